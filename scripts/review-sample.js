// An invented manuscript under review, with one of everything that the review page shows.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A change is followed by the number of its reviewer, in double brackets. */
const SECTIONS = {
  'introduction.md': `# Introduction

Street lamps draw moths away from the {~~plants~>flowers~~}[[1]] that they pollinate [@oak2020]. The effect is {--very --}[[2]]strong for white light, but {==little is known about amber lamps==}{>>Reviewer 1: Is there really nothing? Elm and Ash tried sodium lamps.<<}{>>↪ Author: True. We now cite them in the next sentence.<<}. {++Sodium lamps, which are similar in colour, attract fewer species [@elm2018]. ++}[[1]]We asked whether *Noctua pronuba* avoids them.
`,
  'methods.md': `# Methods

We set {=={~~ten~>twelve~~}[[1]]==}{>>Reviewer 2: Conflict c1: Suggests “fourteen” for “ten”.<<} traps along a hedge, and emptied them {==weekly==}{>>Reviewer 2: Why not daily? Birds may have eaten part of the catch.<<}{++ from May to August++}[[2]]. The nightly catch $y$ at a distance $d$ from the lamp follows

$$y = \\alpha e^{-\\beta d} + \\varepsilon$$ {#eq:catch}

where $\\beta$ {~~measures~>sets~~}[[3]] how fast the attraction fades.

# Results

Amber lamps caught {~~far fewer~>47% fewer~~}[[3]] moths than white ones (@fig:catch, @tbl:catch), and {==the gap widened on warm nights==}{>>Reviewer 3: Please give the temperatures.<<}.[^wind]

[^wind]: Nights with strong wind were left out.

![Nightly catch {++by distance ++}[[2]]under white and amber lamps.](catch.svg){#fig:catch}

| Lamp | Nights | Moths |
|---|--:|--:|
| White | 60 | {~~1,204~>1,240~~}[[1]] |
| Amber | 60 | 657 |
{++| None | 60 | 48 |
++}[[2]]
: The catch under each lamp. {#tbl:catch}

# Discussion

Two things follow from @eq:catch:

1. Amber light is {--clearly --}[[1]]the lesser harm.
1. Lamps should stand {==well back from hedges==}{>>Reviewer 1: How far? [RESOLVED]<<}.
`,
};

const curve = (height, colour) =>
  `<polyline fill="none" stroke="${colour}" stroke-width="3" points="${Array.from({ length: 25 }, (_, n) => `${30 + n * 16},${Math.round(140 - height * Math.exp(-n / 7))}`).join(' ')}"/>`;

const OTHER_FILES = {
  'rev.yaml': `title: Moths at dusk\nbibliography: references.bib\nsections: [${Object.keys(SECTIONS).join(', ')}]\n`,
  'references.bib': `@article{oak2020, author = {Oak, O.}, title = {Moths and lamps}, journal = {Example Letters}, year = {2020}}
@book{elm2018, author = {Elm, E. and Ash, A.}, title = {Light traps}, publisher = {Example Press}, year = {2018}}\n`,
  'catch.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="440" height="160"><path d="M30 10v135h395" fill="none" stroke="#555"/>${curve(125, '#5b7aa8')}${curve(65, '#e09b1a')}</svg>`,
  '.rev/conflicts.json': JSON.stringify({
    version: 1,
    conflicts: [
      {
        ...{
          id: 'c1',
          file: 'methods.md',
          before: 'We set ',
          original: 'ten',
          after: ' traps along a hedge.',
        },
        changes: [
          { reviewer: 'Reviewer 1', newText: 'twelve' },
          { reviewer: 'Reviewer 2', newText: 'fourteen' },
        ],
      },
    ],
  }),
};
const SIGNED_CHANGE = /\{(?:\+\+([^{}]*)\+\+|--([^{}]*)--|~~([^{}]*)~>([^{}]*)~~)\}\[\[(\d)\]\]/g;

export function writeReviewSample(folder) {
  const spaced = (side = '') => side.replace(/\s+/g, ' ');
  const changes = [...Object.values(SECTIONS).join('').matchAll(SIGNED_CHANGE)].map(
    ([, added, deleted, old, typed, number]) => ({
      ...{ old: spaced(deleted ?? old), new: spaced(added ?? typed), context: '' },
      by: [{ author: `Reviewer ${number}` }],
    }),
  );
  const ledger = JSON.stringify({ version: 1, changes, comments: [], imported: [] });
  for (const [name, text] of Object.entries({ ...SECTIONS, ...OTHER_FILES, '.rev/ledger.json': ledger })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text.replace(/\[\[\d\]\]/g, ''));
  }
}
