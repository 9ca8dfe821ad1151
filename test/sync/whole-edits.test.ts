// Law 9 by example. The Word files are made here and name no snapshot, so each is compared with the source as it is.
import { describe, expect, it, onTestFinished } from 'vitest';
import { formatComment, readCommentBody } from '../../src/critic/comment-body.js';
import { resolveMarks } from '../../src/critic/resolve.js';
import { requireProject } from '../../src/project/project.js';
import { decideChanges } from '../../src/review/actions.js';
import { readMarks } from '../../src/review/marked.js';
import { by, comment, commented, del, docx, field, ins, p, r, row, table } from '../support/docx.js';
import { Paper } from './paper.js';

/** The source, the reviewers' files in order, and the marked source. */
type Case = [name: string, source: string, reviews: string | string[], marked: string];

const OPENING = 'We set the traps along the river in May, and emptied each of them at dawn until the autumn.';
const REVIEWERS = ['Ana', 'Ben'];

/** `[+typed+]`, `[-deleted-]`, `«a citation field»` and `/italics/`. Each line is a paragraph. */
function body(text: string, author: string): string {
  const runs = (own: string) =>
    own
      .split(/(«.*?»|\/.*?\/)/)
      .filter(Boolean)
      .map((part) =>
        part[0] === '«'
          ? field('ADDIN EN.CITE', part.slice(1, -1))
          : part[0] === '/'
            ? r(part.slice(1, -1), '<w:i/>')
            : r(part),
      )
      .join('');
  const revised = (part: string) =>
    part.startsWith('[+')
      ? ins(runs(part.slice(2, -2)), author)
      : part.startsWith('[-')
        ? del(runs(part.slice(2, -2)), author)
        : runs(part);
  return text
    .split('\n')
    .map((line) => (line.startsWith('<w:') ? line : p(...line.split(/(\[\+.*?\+\]|\[-.*?-\])/).map(revised))))
    .join('');
}

async function synced(source: string, reviews: string | string[], extras = {}) {
  const paper = new Paper({ 'a.md': `${OPENING}\n\n${source}\n` });
  onTestFinished(paper.remove);
  for (const [index, review] of [reviews].flat().entries()) {
    paper.write('../review.docx', await docx(body(`${OPENING}\n${review}`, REVIEWERS[index]), extras));
    await paper.sync(paper.path('../review.docx'));
  }
  return { paper, marked: paper.read('a.md').slice(OPENING.length + 2, -1) };
}

const same = (name: string, source: string, review: string): Case => [name, source, review, source];

const drifted: Case[] = [
  same(
    'skips edits that the author made in other keystrokes',
    'Rain had no effect on total mass or size.',
    'Rain had no effect[+ on+] [-mean -][+total +]mass [+or +]size.',
  ),
  same(
    'skips a sentence that begins like the next',
    'Few came. The wood was wet. The field was dry.',
    'Few came. [+The wood was wet. +]The field was dry.',
  ),
  same(
    'skips a paragraph that is there',
    'Few came.\n\nBats hunted there.',
    'Few came.\n[+Bats hunted there.+]',
  ),
  same(
    'skips words that are there beside a reworded neighbour',
    'So we define the aims.',
    'So we hope to [-name-][+define+] the aims.',
  ),
  same(
    'skips a move that the author made',
    'Few came. Bats hunt by the old oak. It was cold by the river.',
    'Few came. [-It was cold by the river. -]Bats hunt by the old oak.[+ It was cold by the river.+]',
  ),
  [
    'deletes a doubled word',
    'Few came in the the cold.',
    'Few came in the [-the -]cold.',
    'Few came in the {--the --}cold.',
  ],
  [
    'glues no words',
    'We saw the effects of lamps on moths here.',
    'We saw bright [+light+] [-effects on moths -]here.',
    'We saw the {==effects of lamps on moths==}{>>Ana: Suggests “light” for “effects on moths” after “We saw bright”.<<} here.',
  ],
  [
    'puts no word beside one that the author changed',
    'Most large moths came late at night.',
    'Most small [-moths-][+flies+] came late at [-night-][+dusk+].',
    'Most large {==moths==}{>>Ana: Suggests “flies” for “moths” after “Most small”.<<} came late at {~~night~>dusk~~}.',
  ],
  [
    'keeps a subject with its verb',
    'Later these still remain in the wood.',
    'Later [-they-][+one+] still remain[+s+] in the wood.',
    'Later these {==still remain==}{>>Ana: Suggests “one still remains” for “they still remain” after “Later”.<<} in the wood.',
  ],
  [
    'opens no bracket that it cannot close',
    'Few came as in all the dry seasons before.',
    'Few came [+(+]as in all the dry years[+)+] before.',
    'Few came {>>Ana: Suggests adding “(” after “Few came”.<<}as in all the dry {>>Ana: Suggests adding “)” after “all the dry years”.<<}seasons before.',
  ],
  [
    'moves no sentence that the author changed',
    'Few came. They all stay close to the hedge. Bats hunt by the oak. So we left.',
    'Few came. [-They stay close to the hedge. -]Bats hunt by the oak. [+They stay close to the hedge. +]So we left.',
    'Few came. They all stay close to the hedge. Bats hunt by the oak. {>>Ana: Suggests moving “They stay close to the hedge.” to after “hunt by the oak.”.<<}So we left.',
  ],
  [
    'repeats no paragraph that the author took in and reworded',
    'Few came.\n\nBats hunted along the hedge on most of the warm nights.\n\nWe left.',
    'Few came.\n[+Bats hunted along the hedge on most of the mild nights.+]\nWe left.',
    'Few came.\n\nBats hunted along the hedge on most of the warm nights.\n\n{>>Ana: Suggests adding “Bats hunted along the hedge on most of the mild nights.”.<<}We left.',
  ],
  [
    'counts each character of Chinese as a word',
    '我们今年在河边设置了十个灯光陷阱。',
    '我们去年在河边设置了[-十-][+八+]个灯光陷阱。',
    '我们今年在河边设置了{~~十~>八~~}个灯光陷阱。',
  ],
];

const edges: Case[] = [
  [
    'parts a sentence at a dropped space',
    'Few came.',
    'Few came. [+None left.+]',
    'Few came.{++ None left.++}',
  ],
  [
    'types between two spaces',
    'Few came. So we left.',
    'Few came. [+None fed.+] So we left.',
    'Few came. {++None fed. ++}So we left.',
  ],
  [
    'applies no half of an edit that begins in a citation',
    'Few came [@Oak2020]. We left.',
    'Few came (Oak [-2020). We-][+2021). I+] left.',
    'Few came {==[@Oak2020]. We==}{>>Ana: Suggests “2021). I” for “2020). We” after “Few came (Oak”.<<} left.',
  ],
  [
    'adds no digit to a generated number',
    'See @fig:map for the sites.',
    'See Figure 1[+2+] for the sites.',
    'See {==@fig:map==}{>>Ana: Suggests “12” for “1” after “See Figure”.<<} for the sites.',
  ],
  [
    'changes the letter after a reference',
    'Few came ([@fig:map]A) at all.',
    'Few came (Figure 1[-A-][+B+]) at all.',
    'Few came ([@fig:map]{~~A~>B~~}) at all.',
  ],
  [
    'deletes a sentence whose raised citation follows its stop',
    'Few came. None fed [@Oak2020]. We left.',
    'Few came. [-None fed.«12» -]We left.',
    'Few came. {--None fed [@Oak2020]. --}We left.',
  ],
];

it('cites no work by its old number once the citations were renumbered', async () => {
  const source = 'Few came [@Oak2020; @Elm2018] in the cold. We left.';
  const { marked } = await synced(
    source,
    'Few came ([-13, 14-][+15, 16+]) in the cold. We left[+ as others did (13, 14)+].',
  );
  expect(marked).toContain('{++ as others did (13, 14)++}');
});

const CITED = [
  ['a field', 'Few came [@Oak2020].', 'Few came «(Oak 2020)».'],
  ['plain text', 'Few came [@Oak2020].', 'Few came (Oak et al., 2020).'],
  ['a field that the source spells out', 'Few came (Oak 2020).', 'Few came «(Oak 2020)».'],
  ['a raised field', 'Few came [@Oak2020].', 'Few came.«12»'],
  ['a raised number', 'Few came [@Oak2020].', 'Few came.12'],
  ['two fields', 'Few came [@Oak2020], [@Elm2018].', 'Few came «[1]», «[2]».'],
  ['a field after the stop', 'Few came.[@Oak2020]', 'Few came.«[1]»'],
];

const merged: Case[] = [
  [
    'counts one fix once, wherever its space was typed',
    'It had no effect mean mass.',
    ['It had no effect[+ on+] [-mean-][+total+] mass.', 'It had no effect [+on +]mean mass.'],
    'It had no effect{++ on++} {~~mean~>total~~} mass.',
  ],
  [
    'makes a conflict of changes to neighbouring words',
    'Our work has shown this.',
    ['Our work [+which +]has shown this.', 'Our work [-has -]shown this.'],
    'Our work {=={++which ++}has ==}{>>Ben: Conflict c1: Suggests deleting “has”.<<}shown this.',
  ],
  [
    'leaves no sentence twice when it is changed, then moved',
    'Few came. So they stay by the hedge. Bats hunt there. We left.',
    [
      'Few came. So [-they-][+moths+] stay by the hedge. Bats hunt there. We left.',
      'Few came. [-So they stay by the hedge. -]Bats hunt there. [+So they stay by the hedge. +]We left.',
    ],
    'Few came. So {~~they~>moths~~} stay by the hedge. Bats hunt there. {>>Ben: Suggests moving “So they stay by the hedge.” to after “hedge. Bats hunt there.”.<<}We left.',
  ],
  [
    'leaves no sentence twice when it is moved, then changed',
    'Few came. So they stay by the hedge. Bats hunt there. We left.',
    [
      'Few came. [-So they stay by the hedge. -]Bats hunt there. [+So they stay by the hedge. +]We left.',
      'Few came. So [-they-][+moths+] stay by the hedge. Bats hunt there. We left.',
    ],
    'Few came. {--So {==they==}{>>Ben: Suggests “moths” for “they” after “Few came. So”.<<} stay by the hedge. --}Bats hunt there. {++So they stay by the hedge. ++}We left.',
  ],
  [
    'parts italics from pending italics',
    'The gene {~~Abc4~>*Abc4*~~} is old.',
    'The gene [+/mt-/+]Abc4 is old.',
    'The gene {++*mt-*<!-- -->++}{~~Abc4~>*Abc4*~~} is old.',
  ],
  [
    'joins two marks that would open a list alone',
    'Step 1. Catch one.',
    `${p(del('Step ', 'Ana'), ins('Part ', 'Ben'), '1. Catch one.')}`,
    '{~~Step ~>Part ~~}1. Catch one.',
  ],
];

const gone = (text: string) =>
  `<w:p><w:pPr><w:rPr><w:del w:id="9" w:author="Ana"/></w:rPr></w:pPr>${del(text)}</w:p>`;
const structure: Case[] = [
  [
    'keeps a heading at the start of its line',
    'One.\n\nTwo.\n\n## Next',
    `One.\n${gone('Two.')}\nNext`,
    'One.{--\n\nTwo.--}\n\n## Next',
  ],
  [
    'keeps an item at the start of its line',
    '- One\n- Two\n- End',
    `One\n${gone('Two')}\nEnd`,
    '- One{--\n- Two--}\n- End',
  ],
  [
    'keeps a row at the start of its line',
    '| Site | Kind |\n|---|---|\n| North | oak |\n| East | elm |\n| South | ash |',
    table(
      2,
      row(['Site', 'Kind']),
      row(['North', 'oak']),
      row(
        [del('East'), del('elm')].map((cell) => p(cell)),
        `<w:del ${by()}/>`,
      ),
      row(['South', 'ash']),
    ),
    '| Site | Kind |\n|---|---|\n| North | oak |{--\n| East | elm |--}\n| South | ash |',
  ],
  [
    'keeps off the fences on both sides',
    '```\nx\n```\n\nOne of them.\n\n::: note\nTwo.\n:::',
    `x\n${gone('One of them.')}\nTwo.`,
    '```\nx\n```\n\n{--One of them.--}\n\n::: note\nTwo.\n:::',
  ],
  [
    'comments above code that a heading follows',
    'One.\n\n```\nx = 1\n```\n\n## Next',
    'One.\nx = [-1-][+2+]\nNext',
    'One.{>>Ana: Suggests “2” for “1” after “x =”.<<}\n\n```\nx = 1\n```\n\n## Next',
  ],
];

describe.each(Object.entries({ drifted, edges, merged, structure }))('%s', (_, cases) => {
  it.each(cases)('%s', async (_name, source, reviews, marked) => {
    expect((await synced(source, reviews)).marked).toBe(marked);
  });
});

it.each(CITED)('lands a sentence after a citation that is %s', async (_, source, shown) => {
  const endings = [
    ['', '[+ None fed.+]'],
    ['', ' [+None fed.+]'],
    [' We left.', '[+ None fed.+] We left.'],
    [' We left.', ' [+None fed. +]We left.'],
    [' We left.', '[+ None fed.+]  We left.'],
    [' We left.', '  [+None fed. +]We left.'],
  ];
  for (const [rest, ending] of endings) {
    const { marked } = await synced(source + rest, shown + ending);
    expect(resolveMarks(marked, { changes: 'accept', comments: 'keep' }), ending).toBe(
      `${source} None fed.${rest}`,
    );
  }
});

it('keeps a comment of several paragraphs inside its heading or row', async () => {
  const comments = comment(1, 'Ana', 'a | b').replace('</w:comment>', `${p('c')}</w:comment>`);
  const { marked } = await synced('## Sites', p(commented(1, 'Sites')), { comments });
  expect(marked).toBe('## {==Sites==}{>>Ana: a &#124; b&#10;c<<}');
  expect(readCommentBody('Ana: a &#124; b&#10;c').text).toBe('a | b\nc');
});

it('writes no blank line and no fence in a comment', () => {
  const text = 'Try:\n\n```\nx &#10;\n```\nor not';
  const written = formatComment({ author: 'Ana', text });
  expect(written).not.toMatch(/\n\s*(?:\n|```)/);
  expect(readCommentBody(written.slice(3, -3)).text).toBe(text);
});

it('says that a conflict is still open when its change is accepted', async () => {
  const { paper } = await synced('We set ten.', ['We set [-ten-][+two+].', 'We set [-ten-][+six+].']);
  const { warnings } = await decideChanges(readMarks(requireProject(paper.root)), 'accept', 'all');
  expect(warnings).toMatchObject([{ message: '1 conflict between reviewers is still open (c1)' }]);
});
