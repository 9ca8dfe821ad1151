// Each kind of edit, and the exact marks that it leaves.
import { describe, expect, it } from 'vitest';
import { contentHash } from '../../src/base/hash.js';
import { descendants } from '../../src/docx/xml.js';
import { by, field, math, p, picture, pPr, r, row, table } from '../support/docx.js';
import type { Reviewer } from '../support/reviewer.js';
import { builtPaper } from './paper.js';

type Case = [name: string, source: string, act: (word: Reviewer) => unknown, marked: string];

const inserted = (properties = '') => pPr(`${properties}<w:rPr><w:ins ${by('Ana')}/></w:rPr>`);
const typed = (text: string, author = 'Ana') => `<w:ins ${by(author)}>${r(text)}</w:ins>`;
const OAK = {
  type: 'article-journal',
  title: 'Moths at dusk',
  author: [{ family: 'Oak' }],
  issued: { 'date-parts': [[2020]] },
};
const UNTRACKED = { tracked: false };
const PIPE = '| Site | Count |\n|---|---|\n| North | 12 |\n| South |  |';
const GRID =
  '+-------+-------+\n| Site  | Count |\n+=======+=======+\n| East  | 12    |\n+-------+-------+\n| West  | 7     |\n+-------+-------+';

const words: Case[] = [
  [
    'keeps typed LaTeX as text in a superscript',
    'So m^2^ grew.',
    (w) => w.edit('m2«»', '\\input{x}'),
    'So m^2^{++^\\\\^^input^^\\{^^x^^\\}^++} grew.',
  ],
  [
    'restyles no space',
    'It was **very clearly richer** here.',
    (w) => w.edit('was« very clearly»', '', { tracked: false }),
    'It was **{--very clearly --}richer** here.',
  ],
  [
    'keeps what another reviewer took back',
    'It grew.',
    (w) => Object.assign(w.edit('grew«»', ' very fast'), { author: 'Ben' }).edit('«very »'),
    'It grew{++ {--very --}fast++}.',
  ],
  [
    'takes a link away',
    'See [this](https://example.org) now.',
    (w) => void (w.cells[w.find('«this»')[0]].parent.name = 'w:smartTag'),
    'See {~~[this](https://example.org)~>this~~} now.',
  ],
  [
    'links to no script',
    'See it.',
    (w) => w.insert('See «»', field('HYPERLINK "javascript:go()"', 'a ')),
    'See {++a ++}it.',
  ],
  [
    'lets no name into the text',
    'It grew.',
    (w) => Object.assign(w.edit('grew«»', ' a'), { author: 'B\ufde0\\input{x}' }).edit('grew a«»', ' b'),
    'It grew{++ a++}{++ b++}.',
  ],
  ['replaces a word', 'We set ten traps.', (w) => w.edit('set «ten»', 'two'), 'We set {~~ten~>two~~} traps.'],
  [
    'keeps a wrapped line',
    'It flies at\nnight only.',
    (w) => w.edit('«at night»', 'late'),
    'It flies {~~at\nnight~>late~~} only.',
  ],
  [
    'stays inside markup',
    'See a **very big** one.',
    (w) => w.edit('«a very »big'),
    'See {--a --}**{--very --}big** one.',
  ],
  ['takes emptied markup along', 'The *luna* moth.', (w) => w.edit('«luna »moth'), 'The {--*luna* --}moth.'],
  [
    'leaves no space inside bold',
    'A **big grey** one.',
    (w) => w.edit('big «grey»'),
    'A {~~**big grey**~>**big** ~~} one.',
  ],
  [
    'makes bold',
    'Cut in strips now.',
    (w) => w.format('«strips»', '<w:b/>'),
    'Cut in {~~strips~>**strips**~~} now.',
  ],
  [
    'takes bold away',
    'A **b c d** e.',
    (w) => w.format('b «c» d', '<w:b w:val="0"/>'),
    'A {~~**b c d**~>**b** c **d**~~} e.',
  ],
  [
    'makes a subscript',
    'The CO2 rose.',
    (w) => w.format('CO«2»', '<w:vertAlign w:val="subscript"/>'),
    'The CO{~~2~>~2~~~} rose.',
  ],
  [
    'strikes half of a quotation through',
    'A "dry year" came.',
    (w) => w.format('«"dry»', '<w:strike/>'),
    'A {~~"dry~>~~\\"dry~~~~} year" came.',
  ],
  [
    'opens no note’s mark in a link',
    'See [it now](https://example.org).',
    (w) => w.format('See «it»', '<w:vertAlign w:val="superscript"/>'),
    'See {~~[it now](https://example.org)~>[<!-- -->^it^ now](https://example.org)~~}.',
  ],
  [
    'makes code',
    'Run fit now.',
    (w) => w.format('«fit»', '<w:rStyle w:val="VerbatimChar"/>'),
    'Run {~~fit~>`fit`~~} now.',
  ],
  [
    'types into markup that the next edit rewrites',
    'So it **a b** c.',
    (w) => w.edit('«it »', 'x ', { properties: '<w:b/>' }).format('«a» b', '<w:i/>'),
    'So {~~it **a b**~>**x *a* b**~~} c.',
  ],
  [
    'makes half of a quotation bold',
    'A "dry year" came.',
    (w) => w.format('«A "dry»', '<w:b/>'),
    '{~~A "dry~>**A \\"dry**~~} year" came.',
  ],
  [
    'wraps a whole code span',
    'Run `fit_a()` now.',
    (w) => w.edit('fit_«a»', 'b'),
    'Run {~~`fit_a()`~>`fit_b()`~~} now.',
  ],
  [
    'keeps typed markup as text',
    'Costs rose.',
    (w) => w.edit('rose«»', ' $5 *a* @b \\input{c} {{title}}'),
    'Costs rose{++ \\$5 \\*a\\* \\@b \\\\input\\{c\\} \\{\\{title\\}\\}++}.',
  ],
  [
    'opens no list by deleting',
    'Step 1. Catch one.',
    (w) => w.edit('«Step »1'),
    '{~~Step 1. ~>1\\. ~~}Catch one.',
  ],
  ['leaves no blank line', 'One\ntwo\nthree.', (w) => w.edit('«two»'), '{~~One\ntwo\nthree.~>One  three.~~}'],
  [
    'glues nothing to math',
    'So $x$ grew.',
    (w) => w.edit('∑«»', '5'),
    'So{~~ $x$ grew.~> $x$<!-- -->5 grew.~~}',
  ],
  [
    'finds untracked edits',
    'A dry year.',
    (w) => w.edit('«dry»', 'wet', { tracked: false }),
    'A {~~dry~>wet~~} year.',
  ],
  [
    'adds a link',
    'See here.',
    (w) =>
      w.insert(
        'See «»',
        `<w:fldSimple w:instr='HYPERLINK "https://example.org/a b"'>${r('this')}</w:fldSimple>`,
      ),
    'See {++[this](https://example.org/a%20b)++}here.',
  ],
  ['adds an equation', 'So it grew.', (w) => w.insert('it «»', math('y')), 'So it {++$y$++}grew.'],
  [
    'parts an insertion by author',
    'It grew.',
    (w) => Object.assign(w.edit('grew«»', ' fast'), { author: 'Ben' }).edit('fast«»', ' too'),
    'It grew{++ fast++}{++ too++}.',
  ],
];

const atoms: Case[] = [
  [
    'cites a work of the bibliography',
    'It flies.',
    (w) =>
      w.insert(
        'flies«»',
        field(
          `ADDIN ZOTERO_ITEM CSL_CITATION ${JSON.stringify({ citationItems: [{ itemData: OAK }] })}`,
          '[7]',
        ),
      ),
    'It flies{++[@Oak2020]++}.',
  ],
  [
    'comments on an edit inside an equation',
    'So $x$ grew.',
    (w) => void (descendants(w.cells[w.find('«∑»')[0]].run!, 'm:t')[0].children = ['y']),
    'So {==$x$==}{>>Reviewer: Suggests that this equation read $y$<<} grew.',
  ],
  [
    'stores a new picture',
    'One.',
    (w) =>
      w.docx.setBytes('word/media/new.png', Buffer.from('new')) ??
      w.docx
        .relate('word/document.xml', 'image', 'word/media/new.png')
        .then((id) => w.insert('One.«»', picture(id))),
    `One.{++![](figures/review-${contentHash('new').slice(0, 10)}.png)++}`,
  ],
  [
    'deletes a citation whole',
    'It flies [@Oak2020].',
    (w) => w.edit('flies« (Oak 2020)»'),
    'It flies{-- [@Oak2020]--}.',
  ],
  [
    'types before a reference that follows a citation',
    '![Map.](map.png){#fig:m}\n\nSee @Oak2020 @fig:m here.',
    (w) => w.edit('(2020) «»Fig. 1 here', 'and '),
    '![Map.](map.png){#fig:m}\n\nSee @Oak2020 {++and ++}@fig:m here.',
  ],
  [
    'moves a citation',
    'One [@Oak2020]. Two.',
    (w) => w.edit('Two«»', ' (Oak 2020)').edit('One« (Oak 2020)»'),
    'One{-- [@Oak2020]--}. Two{++ [@Oak2020]++}.',
  ],
  [
    'comments on an edit inside a citation',
    'It flies [@Oak2020].',
    (w) => w.edit('Oak «2020»)', '2021'),
    'It flies {==[@Oak2020]==}{>>Ana: Suggests “2021” for “2020” after “It flies (Oak”.<<}.',
  ],
  [
    'labels a typed reference',
    '![Map.](map.png){#fig:m}\n\nIt lies north.',
    (w) => w.edit('north«»', ' (Figure 1)'),
    '![Map.](map.png){#fig:m}\n\nIt lies north{++ (@fig:m)++}.',
  ],
  [
    'keeps typed panels with their reference',
    '![Map.](map.png){#fig:m}\n\nIt lies north.',
    (w) => w.edit('north«»', ' (Fig. 1a, b)'),
    '![Map.](map.png){#fig:m}\n\nIt lies north{++ ([@{fig:m}a, b])++}.',
  ],
  [
    'keeps a citation apart from emphasis that comes to touch it',
    'As *we* @Oak2020 found.',
    (w) => w.edit('we« »Oak'),
    'As{~~ *we* @Oak2020 ~> *we*<!-- -->@Oak2020 ~~}found.',
  ],
  [
    'edits a caption',
    '![A map.](map.png){#fig:m}',
    (w) => w.edit('A «map»', 'plan'),
    '![A {~~map~>plan~~}.](map.png){#fig:m}',
  ],
  [
    'deletes a figure',
    'One.\n\n![Map.](map.png){#fig:m}\n\nTwo.',
    (w) => w.edit('«▣¶Figure 1: Map.¶»'),
    'One.\n\n{--![Map.](map.png){#fig:m}\n\n--}Two.',
  ],
  [
    'adds a footnote',
    'It flies.[^a] Far.\n\n[^a]: Up.',
    (w) => w.addFootnote('Far.«»', 'Or not.'),
    'It flies.[^a] Far.{++^[Or not.]++}\n\n[^a]: Up.',
  ],
  [
    'deletes a footnote',
    'It flies.[^a] Far.\n\n[^a]: Up.\n\nEnd.',
    (w) => w.edit('«†»'),
    'It flies.{--[^a]--} Far.\n\n{--[^a]: Up.\n\n--}End.',
  ],
  [
    'edits an inline note',
    'It flies.^[Very high.] Far.',
    (w) => w.edit('«Very»', 'Not'),
    'It flies.^[{~~Very~>Not~~} high.] Far.',
  ],
  [
    'comments after a code block',
    '```\nx = 1\n```\n\nEnd.',
    (w) => w.edit('= «1»', '2'),
    '```\nx = 1\n```\n\n{>>Ana: Suggests “2” for “1” after “x =”.<<}End.',
  ],
];

const structure: Case[] = [
  [
    'comments on a deleted header row',
    PIPE,
    (w) => w.deleteRow('«Site»'),
    PIPE.replace('Site', '{==Site==}{>>Ana: Suggests deleting “Site ¦ Count ¦”.<<}'),
  ],
  ['adds a paragraph', 'One.\n\nTwo.', (w) => w.edit('One.«»', '¶New.'), 'One.{++\n\nNew.++}\n\nTwo.'],
  [
    'adds a heading',
    'One.\n\nTwo.',
    (w) => w.insertBlocks('«One»', p(inserted('<w:pStyle w:val="Heading2"/>'), typed('Next'))),
    'One.{++\n\n## Next++}\n\nTwo.',
  ],
  [
    'adds a numbered item',
    '1. One.\n2. Two.',
    (w) => w.edit('Two.«»', '¶Three.'),
    '1. One.\n2. Two.{++\n3. Three.++}',
  ],
  [
    'adds a nested item',
    '- One.\n  - Two.\n- End.',
    (w) => w.edit('Two.«»', '¶New.'),
    '- One.\n  - Two.{++\n  - New.++}\n- End.',
  ],
  ['splits a quotation', '> One. Two.', (w) => w.edit('One.«» ', '¶'), '> One.{~~ ~>\n>\n> ~~}Two.'],
  ['splits inside bold', 'A **b c** d.', (w) => w.edit('b« »c', '¶'), 'A {~~**b c**~>**b**\n\n**c**~~} d.'],
  ['joins paragraphs', 'One.\n\nTwo.', (w) => w.edit('One.«¶»', ' '), 'One.{~~\n\n~> ~~}Two.'],
  [
    'joins an item to a paragraph',
    'One.\n\n- Two.\n- End.',
    (w) => w.edit('One.«¶»'),
    'One.{--\n\n- --}Two.{++\n++}\n- End.',
  ],
  [
    'keeps a hidden note between paragraphs',
    'One.\n\n<!-- mine -->\n\nTwo.',
    (w) => w.edit('One.«¶»'),
    'One.{>>Ana: Suggests joining this paragraph to the next.<<}\n\n<!-- mine -->\n\nTwo.',
  ],
  [
    'deletes a heading with its label',
    'One.\n\n## Old {#sec:a}\n\nTwo.',
    (w) => w.edit('«Old¶»'),
    'One.\n\n{--## Old {#sec:a}\n\n--}Two.',
  ],
  [
    'deletes a paragraph and the start of the item below',
    'Top.\n\nOne.\n\n- Two.\n\n  End.',
    (w) => w.edit('«One.¶Two.¶»'),
    'Top.{--\n\nOne.--}\n\n- {--Two.\n\n  --}End.',
  ],
  [
    'deletes a paragraph above a fence',
    'Top.\n\nOne.\n\n```\nx\n\ny\n```\n\nTwo.',
    (w) => w.edit('«Two»', 'End').edit('«One.¶»'),
    'Top.{--\n\nOne.--}\n\n```\nx\n\ny\n```\n\n{~~Two~>End~~}.',
  ],
  [
    'adds a paragraph below a fence',
    '```\nx\n\ny\n```\n\nTwo.',
    (w) => w.edit('«»Two', 'One.¶'),
    '```\nx\n\ny\n```\n\n{++One.\n\n++}Two.',
  ],
  [
    'adds a paragraph below indented code',
    '    x\n\nTwo.',
    (w) => w.edit('«»Two', 'One.¶'),
    '    x\n\n{++One.\n\n++}Two.',
  ],
  ['takes a line break away', 'One \\\ntwo.', (w) => w.edit('«↵»', ' '), 'One{~~ \\\n~> ~~}two.'],
  [
    'finds an untracked line break',
    'One two.',
    (w) => w.edit('One« »', '', { tracked: false }).insert('One«»', '<w:r><w:br/></w:r>', false),
    'One{~~ ~>\\\n~~}two.',
  ],
  [
    'checks text that is joined to a heading',
    '## One\n\nA **b c**\nd.',
    (w) => w.edit('A «b» c').edit('One«¶»', ' '),
    '## One{~~\n\n~> ~~}A {~~**b c**~> **c**~~}{~~\n~> ~~}d.',
  ],
  [
    'splits the rest out of a quotation',
    '> One. Two\n> and three.',
    (w) => w.edit('One.« »', '¶').restyle('«Two»', 'BodyText'),
    '> One.{~~ Two\n> ~>\n\nTwo\n~~}and three.',
  ],
  [
    'splits the rest off as a heading',
    'One. Two\nand three',
    (w) => w.edit('One.« »', '¶').restyle('«Two»', 'Heading2'),
    'One.{~~ ~>\n\n## ~~}Two{~~\n~> ~~}and three',
  ],
  [
    'joins a quotation that is made bold',
    'One.\n\n> Two\n> three.',
    (w) => w.format('«Two three»', '<w:b/>').edit('One.«¶»', ' '),
    'One.{~~\n\n> Two\n> three~> **Two**\n**three**~~}.',
  ],
  [
    'splits a quotation that was joined to a paragraph',
    'One.\n\n> Two. Three.',
    (w) => w.edit('Two.« »', '¶').edit('One.«¶»', ' '),
    'One.{~~\n\n> ~> ~~}Two.{~~ ~>\n\n> ~~}Three.',
  ],
  ['keeps a list counting from one', '1. One.\n2. Two.', (w) => w.edit('«One.¶»'), '1. {--One.\n2. --}Two.'],
  [
    'moves a paragraph as written',
    'A *b*\n$x$ c.\n\nEnd.',
    (w) =>
      w
        .insertBlocks(
          '«End»',
          p(inserted(), typed('A b '), `<w:ins ${by()}>${math('x')}</w:ins>`, typed(' c.')),
        )
        .edit('«A b ∑ c.¶»'),
    '{--A *b*\n$x$ c.\n\n--}End.{++\n\nA *b*\n$x$ c.++}',
  ],
  ...[{ tracked: true }, UNTRACKED].flatMap((how): Case[] => [
    [
      `takes a cell's break away, ${JSON.stringify(how)}`,
      PIPE.replace('12', 'up <br> down'),
      (w) => w.edit('up«↵»', ' ', how),
      PIPE.replace('12', 'up{~~ <br> ~> ~~}down'),
    ],
    [
      `breaks a cell's line, ${JSON.stringify(how)}`,
      PIPE.replace('12', 'up down'),
      (w) => w.edit('up« »', '', how).insert('up«»', '<w:r><w:br/></w:r>', how.tracked),
      PIPE.replace('12', 'up{~~ ~><br>~~}down'),
    ],
  ]),
  [
    "keeps a cell's break in a phrase that is written anew",
    PIPE.replace('12', '**up<br>down low**'),
    (w) => w.edit('«low»'),
    PIPE.replace('12', '{~~**up<br>down low**~>**up<br>down** ~~}'),
  ],
  [
    'splits a cell into lines',
    PIPE.replace('12', 'up down'),
    (w) => w.edit('up« »', '¶'),
    PIPE.replace('12', 'up{~~ ~><br>~~}down'),
  ],
  [
    'keeps the label of an emptied caption',
    `${PIPE}\n\n: Of sites. {#tbl:a}`,
    (w) => w.edit('«Of sites.»'),
    `${PIPE}\n\n: {--Of sites.--} {#tbl:a}`,
  ],
  [
    'finds an untracked row beside a changed cell',
    PIPE,
    (w) => w.addRow('«North»', ['East', '12'], false).edit('«12»', '0', UNTRACKED),
    PIPE.replace('12 |', '{~~12~>0~~} |{++\n| East | 12 |++}'),
  ],
  [
    'types into the row below a deleted one',
    PIPE,
    (w) => w.edit('«»South', 'Far ').deleteRow('«North»'),
    PIPE.replace('| North | 12 |\n| ', '{--| North | 12 |\n--}| {++Far ++}'),
  ],
  [
    'comments on a column that is deleted without tracking',
    '| A | B |\n|---|---|\n| 1 | 1 |',
    (w) => descendants(w.stories[0], 'w:tr').forEach((own) => own.children.splice(-2, 1)),
    '| {==A==}{>>Reviewer: Suggests deleting “A ¦”.<<} | B |\n|---|---|\n| {==1==}{>>Reviewer: Suggests deleting “1 ¦”.<<} | 1 |',
  ],
  ['fills an empty cell', PIPE, (w) => w.edit('South¶«»', '9'), PIPE.replace('|  |', '| {++9++} |')],
  [
    'adds a row',
    PIPE,
    (w) => w.addRow('«North»', ['a|b', '3']),
    PIPE.replace('12 |', '12 |{++\n| a\\|b | 3 |++}'),
  ],
  [
    'adds a first row, and keeps off the rule',
    PIPE,
    (w) => w.addRow('«Site»', ['East', '3']),
    PIPE.replace('| North', '{++| East | 3 |\n++}| North'),
  ],
  [
    'deletes a row',
    PIPE,
    (w) => w.deleteRow('«North»'),
    PIPE.replace('| North | 12 |\n', '{--| North | 12 |\n--}'),
  ],
  [
    'deletes a row of a grid',
    GRID,
    (w) => w.deleteRow('«East»'),
    GRID.replace('| East  | 12    |\n+-------+-------+\n', '{--| East  | 12    |\n+-------+-------+\n--}'),
  ],
  [
    'adds a table',
    'One.\n\nTwo.',
    (w) =>
      w.insertBlocks(
        '«One»',
        table(
          2,
          ...[
            ['a', 'b'],
            ['c', 'd'],
          ].map((cells) => row(cells, `<w:ins ${by()}/>`)),
        ),
      ),
    'One.{++\n\n| a | b |\n|---|---|\n| c | d |++}\n\nTwo.',
  ],
];

const notes: Case[] = [
  [
    'deletes the second of two that read alike',
    'One.^[Ibid.] Two.^[Ibid.] End.',
    (w) => w.edit('Two.«†»', '', UNTRACKED),
    'One.^[Ibid.] Two.{--^[Ibid.]--} End.',
  ],
  [
    'deletes the first of two that read alike',
    'One.[^a] Two.[^b] End.\n\n[^a]: See page 4.\n\n[^b]: See page 4.',
    (w) => w.edit('One.«†»', '', UNTRACKED),
    'One.{--[^a]--} Two.[^b] End.{--\n\n[^a]: See page 4.--}\n\n[^b]: See page 4.',
  ],
  [
    'deletes one and edits its neighbour',
    'One.^[See page 4.] Two.^[See page 5.] End.',
    (w) => w.edit('page «4»', '5', UNTRACKED).edit('Two.«†»', '', UNTRACKED),
    'One.^[See page {~~4~>5~~}.] Two.{--^[See page 5.]--} End.',
  ],
  [
    'adds one without tracking',
    'One. Two.^[Or so.] End.',
    (w) => w.addFootnote('One.«»', 'Or not.', false),
    'One.{++^[Or not.]++} Two.^[Or so.] End.',
  ],
  ['adds an empty one without tracking', 'One.', (w) => w.addFootnote('One.«»', '', false), 'One.{++^[ ]++}'],
  [
    'runs no two together',
    'One^[Up high.] or two^[Down low.].',
    (w) => w.edit('†« or »two'),
    'One^[Up high.] {==or==}{>>Ana: Suggests deleting “or” after “One[note]”.<<} two^[Down low.].',
  ],
  [
    'empties none whose mark stays',
    'One.^[Or so.] End.',
    (w) => w.edit('«Or so.»'),
    'One.^[{==Or so.==}{>>Ana: Suggests deleting “Or so.”.<<}] End.',
  ],
];

const kinds = (options: { tracked: boolean }): Case[] => {
  const name = options.tracked ? 'Ana' : 'Reviewer';
  const make = (style: string) => (w: Reviewer) => w.restyle('«One»', style, options);
  const ordinary = `{>>${name}: Suggests making this paragraph an ordinary paragraph.<<}`;
  return [
    ['makes a heading', 'One', make('Heading2'), '{++## ++}One'],
    ['makes a heading of two lines', 'One\nor two', make('Heading2'), '{++## ++}One{~~\n~> ~~}or two'],
    ['makes a paragraph', '## One ##', make('BodyText'), '{~~## One ##~>One~~}'],
    ['changes a level', '## One {#sec:a}', make('Heading3'), '{~~## ~>### ~~}One {#sec:a}'],
    ['changes an underlined level', 'One\n---', make('Heading3'), '{++### ++}One{--\n-----}'],
    ['ignores another look', 'One', make('BlockText'), 'One'],
    [
      'makes a heading with other words',
      'One site',
      (w) => make('Heading2')(w.edit('«site»', 'plot', options)),
      '{++## ++}One {~~site~>plot~~}',
    ],
    [
      'splits a heading off',
      'One. We set\nten traps.',
      (w) => make('Heading2')(w.edit('One«. »', '¶', options)),
      '{++## ++}One{~~. ~>\n\n~~}We set\nten traps.',
    ],
    ['loses no label', '## One {#sec:a}', make('BodyText'), `## One${ordinary} {#sec:a}`],
    ['opens no list', '## 1. One', make('BodyText'), `## 1. One${ordinary}`],
    ['joins no line below', '## One\nTwo.', make('BodyText'), `## One${ordinary}\nTwo.`],
    [
      'comments on an indented item',
      '- Top\n- One',
      (w) => {
        const [id] = descendants(w.cells[w.find('«One»')[0]].paragraph, 'w:numId');
        const properties = `<w:numPr><w:ilvl w:val="1"/><w:numId w:val="${id.attributes['w:val']}"/></w:numPr>`;
        w.restyle('«One»', 'Compact', { ...options, properties });
      },
      `- Top\n- One{>>${name}: Suggests making this paragraph a bulleted list item at level 2.<<}`,
    ],
    ['comments on an item', '- One\n- Two', make('BodyText'), `- One${ordinary}\n- Two`],
  ];
};

const comments: Case[] = [
  [
    'on words',
    'Logged monthly here.',
    (w) => w.comment('«monthly»', 'Why?'),
    'Logged {==monthly==}{>>Ana: Why?<<} here.',
  ],
  ['at a point', 'One. Two.', (w) => w.comment('One.«»', 'More.'), 'One.{>>Ana: More.<<} Two.'],
  [
    'with replies, resolved',
    'One.',
    (w) => w.comment('«One»', 'Why?', { replies: [['Ben', 'So.']], done: true }),
    '{==One==}{>>Ana: Why? [RESOLVED]<<}{>>↪ Ben: So.<<}.',
  ],
  [
    'whose text looks like marks',
    'One.',
    (w) => w.comment('«One»', 'a <<} b\nc'),
    '{==One==}{>>Ana: a <<\\} b\nc<<}.',
  ],
  ['across markup', 'A **b c** d.', (w) => w.comment('«A b» c', 'Hm.'), '{==A **b c**==}{>>Ana: Hm.<<} d.'],
  [
    'that overlap',
    'So a b c d.',
    (w) => w.comment('«a b»', 'One.').comment('«b c»', 'Two.'),
    'So {==a b==}{>>Ana: One.<<}{== c==}{>>Ana: Two.<<} d.',
  ],
  [
    'that nest',
    'So a b c d.',
    (w) => w.comment('«a b c»', 'One.').comment('«b» c', 'Two.'),
    'So {==a {==b==}{>>Ana: Two.<<} c==}{>>Ana: One.<<} d.',
  ],
  [
    'a space apart',
    'So b.',
    (w) => w.comment('So«»', 'One.').comment('So «»', 'Two.'),
    'So{>>Ana: One.<<} {====}{>>Ana: Two.<<}b.',
  ],
  [
    'on a replacement',
    'We set ten.',
    (w) => w.edit('«ten»', 'two').comment('«two»', 'Typo.'),
    'We set {=={~~ten~>two~~}==}{>>Ana: Typo.<<}.',
  ],
  [
    'inside an insertion',
    'We set.',
    (w) => w.edit('set«»', ' ten big traps').comment('«big»', 'Size?'),
    'We set{++ ten {==big==}{>>Ana: Size?<<} traps++}.',
  ],
];

const groups = {
  words,
  atoms,
  structure,
  notes,
  'tracked kinds of paragraph': kinds({ tracked: true }),
  'untracked kinds of paragraph': kinds(UNTRACKED),
  comments,
};

describe.each(Object.entries(groups))('%s', (_, cases) => {
  it.each(cases)('%s', async (_name, source, act, marked) => {
    const whole = (text: string) => `# Notes\n\n${text}\n\n# Last\n`;
    const paper = await builtPaper({ 'notes.md': whole(source) });
    const reviewer = await paper.review('Ana');
    await act(reviewer);
    await paper.sync(reviewer);
    expect(paper.read('notes.md')).toBe(whole(marked));
    expect(paper.settled('reject')).toEqual([whole(source)]);
  });
});
