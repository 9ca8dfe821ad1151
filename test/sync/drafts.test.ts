// Reviews of older drafts, without a snapshot, and in later rounds.
import { rmSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { resolveRevisions } from '../../src/docx/edit/resolve.js';
import { listSnapshots } from '../../src/project/snapshots.js';
import { ins } from '../support/docx.js';
import { Reviewer } from '../support/reviewer.js';
import { builtPaper, SECTIONS, type Paper } from './paper.js';

const rewrite = (paper: Paper, name: string, old: string, text: string) =>
  paper.write(name, paper.read(name).replace(old, text));
const forget = (paper: Paper) => rmSync(paper.path('.rev'), { recursive: true });

describe('an older draft', () => {
  it('is carried onto text that was wrapped anew, moved to another file and added to', async () => {
    const paper = await builtPaper(SECTIONS);
    const word = (await paper.review('Ana'))
      .edit('«Rainy»', 'Wet')
      .edit('«at dawn»', 'daily')
      .comment('«the wood»', 'Which?');
    paper.write('rev.yaml', paper.read('rev.yaml').replace('methods.md, results.md', 'first.md, rest.md'));
    paper.write(
      'first.md',
      '# Methods\n\nA new start.\n\nWe set ten light traps along the river [@Oak2020]. They were emptied at\ndawn, and every moth was counted.\n',
    );
    paper.write('rest.md', `${SECTIONS['results.md']}\nRainy nights were left out of the record.\n`);
    await paper.sync(word);
    expect(paper.read('first.md')).toContain('emptied {~~at\ndawn~>daily~~}, and');
    expect(paper.read('rest.md')).toContain('{==the wood==}{>>Ana: Which?<<}.\n\n{~~Rainy~>Wet~~} nights');
  });

  it('keeps the author’s words where both changed them', async () => {
    const paper = await builtPaper(SECTIONS);
    const word = (await paper.review('Ana')).edit('«ten»', 'two').edit('river« (Oak 2020)»');
    rewrite(paper, 'methods.md', 'ten', 'twelve');
    rewrite(paper, 'methods.md', '@Oak2020', '@Elm2018');
    const today = paper.texts();
    await paper.sync(word);
    expect(paper.settled('accept')).toEqual(today);
    expect(paper.read('methods.md')).toMatch(/Suggests “two” for “ten”[^]*Suggests deleting “\(Oak 2020\)”/);
  });

  it('adds nothing for an edit that the author made too', async () => {
    const paper = await builtPaper(SECTIONS);
    const word = (await paper.review()).edit('«ten»', 'twelve').edit('Most «»moths', 'large ');
    rewrite(paper, 'methods.md', 'ten', 'twelve');
    rewrite(paper, 'results.md', 'Most', 'Most large');
    expect(await paper.sync(word)).toMatchObject({ landed: [], alreadyThere: 2 });
  });

  it('suggests no italics that the author set in a sentence of other words', async () => {
    const paper = await builtPaper(SECTIONS);
    const word = (await paper.review()).format('«record»', '<w:i/>');
    rewrite(
      paper,
      'methods.md',
      'were left out of the record.',
      'are missing from every table, figure and *record* that we kept throughout that whole long summer.',
    );
    expect((await paper.sync(word)).landed).toEqual([]);
  });

  it('does not land on a chance word of a rewritten paragraph', async () => {
    const paper = await builtPaper(SECTIONS);
    const word = (await paper.review('Ana'))
      .edit('out of «the» record', 'our')
      .comment('«Rainy nights»', 'How many?');
    rewrite(
      paper,
      'methods.md',
      'Rainy nights were left out of the record.',
      'Whenever storms kept us away from the site, we went back a week later to make up for it.',
    );
    const today = paper.texts();
    await paper.sync(word);
    expect(paper.settled('accept')).toEqual(today);
    expect(paper.read('methods.md')).toContain('{>>Ana: How many? [on “Rainy nights”]<<}');
  });
});

it('opens a snapshot that has no layout', async () => {
  const paper = await builtPaper(SECTIONS);
  const word = (await paper.review()).edit('«ten»', 'two', { tracked: false }).restyle('«Rainy»', 'Heading2');
  const name = `.rev/snapshots/${listSnapshots(paper.root)[0].id}.json.gz`;
  const stored = JSON.parse(gunzipSync(paper.bytes(name)).toString());
  delete stored.sent.layout;
  paper.write(name, gzipSync(JSON.stringify(stored)));
  expect(await paper.sync(word)).toMatchObject({
    basis: 'snapshot',
    warnings: [],
    landed: [{ text: 'two' }, { text: '## ' }],
  });
});

describe('without the snapshot', () => {
  it('applies tracked changes, and only counts untracked ones', async () => {
    const paper = await builtPaper(SECTIONS);
    const word = (await paper.review()).edit('«ten»', 'two').edit('«cold»', 'frost', { tracked: false });
    forget(paper);
    expect(await paper.sync(word)).toMatchObject({
      basis: 'source',
      untrackedNotApplied: 1,
      landed: [{ old: 'ten', text: 'two' }],
    });
  });

  it('keeps the one space that stands for two in Word', async () => {
    const paper = await builtPaper(SECTIONS);
    const word = (await paper.review()).edit('midnight.«»', ' ', { tracked: false }).edit('midnight.« » Few');
    forget(paper);
    expect((await paper.sync(word)).landed).toEqual([]);
  });

  it('knows a comment that went out under the user’s name', async () => {
    const paper = await builtPaper({ 'a.md': 'The moth{>>check this<<} flies at night.\n' }, '', {
      dual: true,
    });
    forget(paper);
    expect((await paper.sync(await paper.review())).landed).toEqual([]);
  });

  it('does not take a later draft for that of a file without an id', async () => {
    const paper = await builtPaper(SECTIONS);
    const word = (await paper.review()).edit('«ten»', 'two');
    await word.docx.remove('docProps/custom.xml');
    const core = (await word.docx.bytes('docProps/core.xml'))!.toString();
    word.docx.setBytes('docProps/core.xml', core.replace(/>\d{4}-/g, '>2001-'));
    forget(paper);
    rewrite(paper, 'results.md', 'cold', 'frost');
    await paper.build();
    expect(await paper.sync(word)).toMatchObject({ basis: 'source', landed: [{ old: 'ten' }] });
  });

  it('merges against the base that docrev kept', async () => {
    const paper = await builtPaper(SECTIONS);
    const word = await paper.review();
    await word.docx.remove('docProps/custom.xml');
    forget(paper);
    paper.write('.rev/base.docx', await word.save());
    await paper.rev('merge', await paper.returned(word.edit('«cold»', 'frost', { tracked: false })));
    expect(paper.read('results.md')).toContain('{~~cold~>frost~~}');
  });

  it('adds nothing twice, even with the ledger gone', async () => {
    const paper = await builtPaper(SECTIONS);
    const word = (await paper.review())
      .edit('«ten»', 'two')
      .edit('Oak «2020»)', '2021')
      .edit('record.«»', '¶More.');
    const file = await paper.returned(word.comment('«cold»', 'Why?', { replies: [['Ben', 'So.']] }));
    await paper.sync(file);
    const once = paper.texts();
    forget(paper);
    await paper.sync(file);
    expect(paper.texts()).toEqual(once);
  });

  it('finds the most similar snapshot for a file that lost its id', async () => {
    const paper = await builtPaper(SECTIONS);
    const word = (await paper.review()).edit('«cold»', 'frost', { tracked: false });
    await word.docx.remove('docProps/custom.xml');
    rewrite(paper, 'results.md', 'The meadow had more', 'Our field had many more');
    await paper.build();
    expect(await paper.sync(word)).toMatchObject({
      basis: 'similar',
      landed: [{ old: 'cold', text: 'frost' }],
    });
  });
});

describe('a later round', () => {
  const MARKED = {
    ...SECTIONS,
    'methods.md': SECTIONS['methods.md'].replace(
      'ten light',
      '{++all of ++}ten {==light==}{>>Ana: What kind?<<}',
    ),
  };

  it('nests an edit in a pending change that went out accepted', async () => {
    const paper = await builtPaper(MARKED);
    await paper.sync((await paper.review()).edit('«all»', 'some').edit('«ten light»', 'six'));
    expect(paper.read('methods.md')).toContain('{++{~~all~>some~~} of ++}');
    expect(paper.settled('accept')[0]).toContain('We set some of six traps');
    expect(paper.read('methods.md')).toContain('{>>Ana: What kind?<<}');
  });

  it('joins new replies to their thread, and takes over the resolved state', async () => {
    const paper = await builtPaper(MARKED, '', { dual: true });
    const word = await (await paper.review('Ben')).answer('What kind?', { reply: 'Mercury.', done: true });
    const file = await paper.returned(word);
    await paper.sync(file);
    const thread = '{>>Ana: What kind? [RESOLVED]<<}{>>↪ Ben: Mercury.<<}';
    expect(paper.read('methods.md')).toBe(MARKED['methods.md'].replace('{>>Ana: What kind?<<}', thread));
    rewrite(paper, 'methods.md', ' [RESOLVED]', '');
    expect((await paper.sync(file)).landed).toEqual([]);
  });

  it.each([true, false])('does not repeat a heading that went out (tracked: %s)', async (showChanges) => {
    const text = '{++## ++}Moths\n\n{~~## ~>### ~~}At dusk\n\n{--## --}They fly.\n';
    const paper = await builtPaper({ 'a.md': text }, '', { showChanges });
    await paper.sync((await paper.review('Ben')).edit('«fly»', 'rest'));
    expect(paper.texts()).toEqual([text.replace('fly', '{~~fly~>rest~~}')]);
  });

  it('does not repeat formatting that went out tracked', async () => {
    const paper = await builtPaper({ 'a.md': 'The {~~luna~>*luna*~~} moth flies.\n' }, '', {
      showChanges: true,
    });
    expect((await paper.sync(await paper.review('Ben'))).landed).toEqual([]);
  });

  it('doubles no word of a change that went out, was rejected in Word and typed elsewhere', async () => {
    const text = 'The rain had no effect {++on ++}mean mass in any year of the study.\n';
    const paper = await builtPaper({ 'a.md': text }, '', { showChanges: true });
    const word = await Reviewer.open(paper.sent, 'Ben');
    await resolveRevisions(word.docx, () => 'reject');
    const again = await Reviewer.open(await word.docx.save(), 'Ben');
    await paper.sync(again.edit('«mean»', 'total').edit('effect«»', ' on'));
    expect(paper.settled('accept')[0]).not.toContain('on on');
    expect(paper.read('a.md')).toContain('total');
  });

  it('does not repeat the revisions that went out', async () => {
    const paper = await builtPaper(MARKED, '', { showChanges: true });
    const report = await paper.sync((await paper.review('Ben')).edit('«cold»', 'frost'));
    expect(report).toMatchObject({ landed: [{ old: 'cold', author: 'Ben' }], decisions: [] });
  });

  it.each(['accept', 'reject'] as const)('reports a change that was %sed in Word', async (verdict) => {
    const paper = await builtPaper(MARKED, '', { showChanges: true });
    const word = await Reviewer.open(paper.sent);
    await resolveRevisions(word.docx, () => verdict);
    expect(await paper.sync(word)).toMatchObject({
      landed: [],
      decisions: [{ verdict: `${verdict}ed`, new: 'all of' }],
    });
  });

  it('loses nothing over three rounds with two reviewers', async () => {
    const paper = await builtPaper(SECTIONS);
    const merge = async (...reviews: Reviewer[]) => {
      const files = [];
      for (const review of reviews) files.push(await paper.returned(review));
      await paper.rev('merge', ...files, '--strategy', 'first');
    };
    const [ana, ben] = [await paper.review('Ana'), await paper.review('Ben')];
    rewrite(paper, 'results.md', 'Few came', 'Hardly any came');
    await merge(
      ana.edit('«ten»', 'twelve').comment('«at dawn»', 'Why then?'),
      ben.edit('«ten»', 'nine').edit('«Rainy»', 'Wet'),
    );
    await paper.rev('reply', '-n', '2', '-m', 'Birds.', '-a', 'Cy');
    await paper.rev('accept', '--author', 'Ben');

    await paper.build({ showChanges: true });
    const [ana2, ben2] = [await paper.review('Ana'), await paper.review('Ben')];
    rewrite(paper, 'results.md', '# Results\n', '# Results\n\nWe caught 900 moths.\n');
    await merge(
      await ana2.answer('Why then?', { reply: 'Fine.', done: true }),
      ben2.edit('«meadow»', 'field').comment('«midnight»', 'Local time?'),
    );

    await paper.build({ dual: true });
    const [ana3, ben3] = [await paper.review('Ana'), await paper.review('Ben')];
    rewrite(paper, 'methods.md', 'every moth', 'each moth');
    await merge(
      (await ana3.answer('Local time?', { reply: 'Yes.' })).edit('«900»', '950'),
      ben3.edit('wood.«»', '¶Bats hunted there.'),
    );

    expect(paper.settled('accept')).toEqual([
      SECTIONS['methods.md'].replace('ten', 'twelve').replace('Rainy', 'Wet').replace('every', 'each'),
      '# Results\n\nWe caught 950 moths.\n\nMost moths came before midnight. Hardly any came in the cold.\n\nThe field had more species than the wood.\n\nBats hunted there.\n',
    ]);
    expect(
      paper
        .texts()
        .join('')
        .match(/\{>>.*?<<\}/g),
    ).toEqual([
      '{>>Ben: Conflict c1: Suggests “nine” for “ten”. [RESOLVED]<<}',
      '{>>Ana: Why then? [RESOLVED]<<}',
      '{>>↪ Cy: Birds.<<}',
      '{>>↪ Ana: Fine.<<}',
      '{>>Ben: Local time?<<}',
      '{>>↪ Ana: Yes.<<}',
    ]);
  });
});

it.each([
  ['a numbered citation style', { journal: 'nature' }],
  ['a table of contents', { toc: true }],
])('holds with %s, variables and macros', async (_, options) => {
  const notes =
    '# Notes\n\nMade in {{year}} for {{title}} [@Oak2020], with \\tofill{a count} of moths. More here [@Elm2018].\n';
  const paper = await builtPaper({ 'notes.md': notes }, '', options);
  expect((await paper.sync(await paper.review())).landed).toEqual([]);
  const word = await paper.review();
  await paper.sync(
    word
      .edit([
        word.find('«» More')[0],
        word.cells.findIndex((cell, at) => at > word.find('«More»')[0] && cell.text === '¶'),
      ])
      .edit('of «moths»', 'bats'),
  );
  expect(paper.read('notes.md')).toContain('of {~~moths~>bats~~}.{-- More here [@Elm2018].--}');
});

it('marks nothing in an original that already has the tracked change made', async () => {
  const paper = await builtPaper({ 'methods.md': SECTIONS['methods.md'] });
  const file = await paper.returned((await paper.review()).edit('«ten»', 'twelve'));
  rewrite(paper, 'methods.md', 'ten', 'twelve');
  const today = paper.texts();
  await paper.rev('import', file, 'methods.md', '-a', 'Somebody');
  expect(paper.texts()).toEqual(today);
});

it('brings a tracked edit of the page header as a comment, once', async () => {
  const paper = await builtPaper(SECTIONS, 'docx: {header: Draft}');
  const word = await paper.review();
  const part = (await word.docx.related('word/document.xml', 'header'))!;
  word.docx.setBytes(
    part,
    (await word.docx.bytes(part))!.toString().replace('</w:p>', `${ins(' two')}</w:p>`),
  );
  const file = await paper.returned(word);
  expect((await paper.sync(file)).landed).toMatchObject([
    { author: 'Ana', text: 'Suggests “Draft two” for “Draft” in the page header.' },
  ]);
  expect((await paper.sync(file)).landed).toEqual([]);
});
