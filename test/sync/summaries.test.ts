// Many edits of generated text make few comments, and none that matters is lost among them.
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { requireProject } from '../../src/project/project.js';
import { readMarks } from '../../src/review/marked.js';
import { reviewersPoints } from '../../src/review/own-notes.js';
import { factChange } from '../../src/sync/summaries/reference-facts.js';
import type { Reviewer } from '../support/reviewer.js';
import { Paper } from './paper.js';

const NAMES = ['Alder', 'Birch', 'Cedar', 'Dogwood', 'Elder'];
const TEXT = `# Methods

Moths come to lamps [@Alder]. They come in the dusk [@Birch] and in the rain [@Cedar; @Dogwood].
Few come in the cold [@Elder], as was first seen long ago [@Alder].

# References
`;
const CONFIG = `csl: vancouver
abstract: |
  We counted *Noctua* at $n = 10$ lamps over two summers [@Alder].

  Most of them came before midnight.
keywords: [light traps, dunes]
`;

let paper: Paper;
beforeAll(async () => {
  paper = new Paper({ 'text.md': TEXT }, CONFIG);
  paper.write('rev.yaml', paper.read('rev.yaml').replace('Moths', 'Where *Noctua* flies at night'));
  const entry = (name: string, n: number) =>
    `@article{${name}, author = {${name}, Ida}, title = {Lamps of {${name}shire}}, journal = {Moth Notes}, volume = {${n + 11}}, year = {2020}}`;
  paper.write('refs.bib', NAMES.map(entry).join('\n'));
  await paper.build();
});
beforeEach(() => paper.write('text.md', TEXT));
afterAll(() => paper.remove());

async function commentsFor(edit: (reviewer: Reviewer) => void) {
  const reviewer = await paper.review('Ana');
  edit(reviewer);
  const { landed } = await paper.sync(reviewer, { again: true });
  expect(paper.settled('accept')).toEqual([TEXT]);
  expect((await paper.sync(reviewer)).landed).toEqual([]);
  return landed.map(({ text }) => text);
}

describe('the reference list', () => {
  it('is one summary when restyled, with a corrected fact apart under its key', async () => {
    const comments = await commentsFor((reviewer) => {
      for (const name of NAMES) {
        reviewer.format(`«${name}» I.`, '<w:b/>');
        reviewer.edit(`${name}shire. Moth «Notes»`, 'Nts');
      }
      reviewer.edit('2020;«13»', '31');
    });
    expect(comments).toHaveLength(2);
    expect(comments[0]).toMatch(/another style for 4 entries.*other formatting in 5 entries/);
    expect(comments[1]).toMatch(/31.* for .*13.* in the reference Cedar, to read “Cedar I\./);
  });

  it('names the key for a small edit of one entry, and quotes a new one whole', async () => {
    const comments = await commentsFor((reviewer) => {
      reviewer.format('«Birchshire»', '<w:i/>');
      reviewer.edit('«Lamps» of Alder', 'lamps');
      reviewer.edit('2020;15.«»', '¶Fir O. Bats. Night Notes. 2019.');
    });
    expect(comments.toSorted()).toEqual([
      'Suggests adding “Fir O. Bats. Night Notes. 2019.” in the reference list.',
      'Suggests making “Birchshire” italic in the reference Birch.',
      expect.stringMatching(/^Suggests “lamps” for “Lamps” in the reference Alder,/),
    ]);
  });

  it.each([
    ['Oak O (2020) Moth Not 5:112-8', []],
    ['OAK, O., 2020. Moth Notes, vol. 5, pp. 112–118.', []],
    ['Oak, Olive. 2021. Moth Notes 5: 112–118.', ['2021']],
    ['Oake, Olive. 2020. Moth Notes 5: 112–118.', ['oake']],
    ['Oak, Olive. 2020. Moth Notes 5: 112–118. https://doi.org/10.1000/x1.', ['10.1000/x1']],
  ])('finds in “%s” the new facts %j', (wanted, facts) => {
    expect(factChange('Oak, Olive. 2020. Moth Notes 5: 112–118.', wanted, undefined).gained).toEqual(facts);
  });
});

it('renumbered citations are one summary, and one that cites another work stays apart', async () => {
  const comments = await commentsFor((reviewer) => {
    reviewer.edit('dusk («2»', '3');
    reviewer.edit('rain («3,4»', '4,5');
    reviewer.edit('cold («5»', '6');
    reviewer.edit('ago (1«»', ',2');
  });
  expect(comments).toEqual([
    expect.stringMatching(
      /^Suggests new numbers for 3 citations: \(2\) → \(3\) after “in the dusk”; \(3,4\) → \(4,5\).*\(5\) → \(6\)/,
    ),
    expect.stringContaining(',2'),
  ]);
});

it('citations that were typed again keep their keys, and the prose beside them lands', async () => {
  const reviewer = await paper.review('Ana');
  reviewer.edit('dusk «(2)»', '(3)');
  reviewer.edit('rain «(3,4)»', '(4,5)');
  reviewer.edit('cold «(5)»', '(6)');
  reviewer.edit('«cold» (6)', 'frost');
  const { landed } = await paper.sync(reviewer, { again: true });
  expect(paper.settled('accept')).toEqual([TEXT.replace('cold', 'frost')]);
  expect(landed.map(({ text }) => text)).toEqual([
    expect.stringContaining('new numbers for 3 citations'),
    'frost',
  ]);
});

it.each([true, false])(
  'citations raised behind the punctuation are one summary (tracked: %s)',
  async (tracked) => {
    const raised = { tracked, properties: '<w:vertAlign w:val="superscript"/>' };
    const comments = await commentsFor((reviewer) => {
      reviewer.edit('lamps (1).«»', '1', raised);
      reviewer.edit('lamps« (1)»', '', { tracked });
      reviewer.edit('dusk« (2)»', '2', raised);
      reviewer.edit('cold (5),«»', '5', raised);
      reviewer.edit('cold« (5)»', '', { tracked });
    });
    expect(comments).toEqual([expect.stringContaining('another style for 3 citations')]);
  },
);

it('an edit of a setting quotes its whole new wording, with the author’s markup', async () => {
  const comments = await commentsFor((reviewer) => {
    reviewer.edit('«flies» at', 'feeds');
    reviewer.edit('at «night»', 'dawn');
    reviewer.edit('«two» summers', 'three');
    reviewer.edit('before «midnight»', '2 a.m. *sharp*');
    reviewer.edit('dunes«»', ', moths');
  });
  expect(
    comments.map((text) => /in the (\w+)\. In rev\.yaml it would read: “([^]*)”$/.exec(text)?.slice(1)),
  ).toEqual([
    ['title', 'Where *Noctua* feeds at dawn'],
    [
      'abstract',
      expect.stringMatching(
        /^We counted \*Noctua\* at \$n = 10\$ lamps over three summers \[@Alder\]\.\s+(¶ )?Most of them came before 2 a\.m\. \\\*sharp\\\*\.$/,
      ),
    ],
    ['keywords', 'light traps, dunes, moths'],
  ]);
});

it('the letter leaves out what a sync worded, unless it was answered', async () => {
  await commentsFor((reviewer) => {
    reviewer.edit('«flies» at', 'feeds');
    reviewer.edit('cold («5»', '6');
    reviewer.comment('«rain»', 'Suggests “drizzle” to me.');
  });
  const points = () => reviewersPoints(readMarks(requireProject(paper.root))).map(({ root }) => root.text);
  expect(points()).toEqual(['Suggests “drizzle” to me.']);
  paper.write('text.md', paper.read('text.md').replace('night”<<}', '$&{>>↪ Ben: Done.<<}'));
  expect(points()).toEqual([expect.stringContaining('in the title'), 'Suggests “drizzle” to me.']);
});
