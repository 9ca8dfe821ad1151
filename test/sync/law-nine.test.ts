// Law 9 over generated co-authors, with pandoc as the judge of how the result reads. REV_SEED and REV_RUNS widen the search.
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { isChange } from '../../src/critic/marks.js';
import { parseMarks } from '../../src/critic/parse.js';
import { resolveMarks, type Resolution } from '../../src/critic/resolve.js';
import { readSections, requireProject } from '../../src/project/project.js';
import { openConflicts, settleConflict } from '../../src/sync/conflicts.js';
import { landReview } from '../../src/sync/open-review.js';
import { WorkingCopy } from '../../src/sync/working-copy.js';
import { pandocBlocks } from '../support/pandoc-tree.js';
import { lacks } from '../support/workspace.js';
import {
  fixed,
  fixesOf,
  markdownOf,
  paragraphs,
  recipes,
  typeFixes,
  type Fix,
  type Recipe,
} from './coauthors.js';
import { builtPaper, Paper } from './paper.js';

const seed = Number(process.env.REV_SEED ?? 1);
const runs = Number(process.env.REV_RUNS ?? 8);
const MIXES = 4;
const ATOM = '□';

const [text] = fc.sample(paragraphs, { seed, numRuns: 1, unbiased: true });
const everyParagraph = fc.array(recipes, { minLength: text.length, maxLength: text.length });
const cases = (salt: number) =>
  fc.sample(
    fc.record({
      first: everyParagraph,
      second: everyParagraph,
      keystrokes: fc.array(fc.nat(), { minLength: 7, maxLength: 7 }),
      dice: fc.array(fc.nat(), { minLength: 61, maxLength: 61 }),
    }),
    { seed: seed * 10 + salt, numRuns: runs, unbiased: true },
  );
const fixesIn = (planned: Recipe[][]) => planned.flatMap((own, paragraph) => fixesOf(text, paragraph, own));
const habitsIn = (planned: Recipe[][]) => planned.flat().map(({ keystrokes }) => keystrokes);
const settled = (marked: string, changes: Resolution['changes']) =>
  resolveMarks(marked, { changes, comments: 'drop' });

/** A built paper, and a clone of it that has no snapshot. */
async function papers() {
  const sections = { 'moths.md': markdownOf(text) };
  const [paper, clone] = [await builtPaper(sections), new Paper(sections)];
  onTestFinished(clone.remove);
  const review = async (author: string, fixes: Fix[], keystrokes: number[]) =>
    paper.returned(typeFixes(await paper.review(author), text, fixes, keystrokes));
  return { paper, clone, review };
}

/** Syncs the files onto `today` in memory. */
async function sync(paper: Paper, today: string, ...files: string[]) {
  const project = requireProject(paper.root);
  const copy = new WorkingCopy(project, readSections(project));
  copy.current[0].text = today;
  const reports = [];
  for (const file of files) reports.push(await landReview(copy, file));
  return { copy, marked: copy.current[0].text, landed: reports.at(-1)!.landed };
}

/** What pandoc shows for each text, a line for each paragraph. It runs once for them all. */
function shown(texts: string[]): string[] {
  const walk = (node): string => {
    if (typeof node !== 'object' || node === null) return '';
    if (node.t === 'Str') return node.c;
    if (node.t === 'Cite') return ATOM;
    if (node.t === 'Code') return node.c[1];
    if (node.t === 'HorizontalRule') return '\0';
    if (node.t === 'Space' || node.t === 'SoftBreak') return ' ';
    return Object.values(node).map(walk).join('') + (node.t === 'Para' ? '\n' : '');
  };
  return walk(pandocBlocks(texts.join('\n* * *\n\n')))
    .replace(/ +/g, ' ')
    .split('\0');
}

/** Each word, and each two neighbouring words other than citations. */
function phrasesOf(wording: string): string[] {
  return wording.split('\n').flatMap((line) => {
    const words = line.split(' ');
    return [...words, ...words.slice(1).map((word, at) => `${words[at]} ${word}`)].filter(
      (one) => !one.includes(ATOM),
    );
  });
}

interface Trial {
  today: string;
  marked: string;
  /** The manuscript as each reviewer left it. */
  wanted: string[];
  dice: number[];
}

function expectLawNine(trials: Trial[]) {
  const versions = trials.map(({ today, marked, wanted, dice }) => {
    expect(settled(marked, 'reject'), 'reject restores').toBe(today);
    const starts = parseMarks(marked)
      .marks.filter(isChange)
      .map(({ start }) => start);
    const mixes = Array.from({ length: MIXES }, (_, bit) =>
      settled(marked, ({ start }) =>
        (dice[starts.indexOf(start) % dice.length] >> bit) & 1 ? 'accept' : 'reject',
      ),
    );
    return [settled(marked, 'accept'), ...mixes, today, ...wanted];
  });
  const all = shown(versions.flat());
  trials.forEach(({ marked }, index) => {
    const [accepted, ...rest] = all.splice(0, versions[index].length);
    const written = new Set(rest.slice(MIXES).flatMap(phrasesOf));
    expect(
      phrasesOf(accepted).filter((phrase) => !written.has(phrase)),
      `nobody wrote these, in\n${marked}`,
    ).toEqual([]);
    for (const mix of [accepted, ...rest.slice(0, MIXES)])
      expect(mix, `markup prints, from\n${marked}`).not.toMatch(/[*`@[\]<\\]/);
  });
}

/** Some of one person's fixes, and in other paragraphs fixes of the second person's own. */
function sharing(first: Recipe[][], second: Recipe[][], dice: number[]): Fix[] {
  return text.flatMap((_, paragraph) =>
    paragraph % 2 === 0
      ? fixesOf(text, paragraph, first[paragraph]).filter((__, index) => dice[index + paragraph] % 3 > 0)
      : fixesOf(text, paragraph, second[paragraph]),
  );
}

const judged = it.skipIf(lacks('pandoc'));

judged('lands every edit of the draft that was sent, with the snapshot or without', async () => {
  const { paper, clone, review } = await papers();
  const trials: Trial[] = [];
  for (const [index, { first, dice }] of cases(0).entries()) {
    const [today, fixes] = [markdownOf(text), fixesIn(first)];
    const { marked, landed } = await sync(
      index % 2 ? clone : paper,
      today,
      await review('Ana', fixes, habitsIn(first)),
    );
    expect(
      landed.filter(({ kind }) => kind === 'suggestion'),
      marked,
    ).toEqual([]);
    trials.push({ today, marked, wanted: [markdownOf(fixed(text, fixes))], dice });
  }
  expectLawNine(trials);
  expect(shown(trials.map(({ marked }) => settled(marked, 'accept')))).toEqual(
    shown(trials.map(({ wanted }) => wanted[0])),
  );
});

judged('writes no phrase that nobody wrote into a source that drifted', async () => {
  const { paper, clone, review } = await papers();
  const trials: Trial[] = [];
  for (const [index, { first, second, dice }] of cases(1).entries()) {
    const [today, fixes] = [markdownOf(fixed(text, sharing(first, second, dice))), fixesIn(first)];
    const { marked } = await sync(
      index % 2 ? clone : paper,
      today,
      await review('Ana', fixes, habitsIn(first)),
    );
    trials.push({ today, marked, wanted: [markdownOf(fixed(text, fixes))], dice });
  }
  expectLawNine(trials);
  expect(trials.map(({ marked }) => marked).join('')).toMatch(/\{\+\+[^]*Suggests|Suggests[^]*\{\+\+/);
});

judged(
  'writes no phrase that nobody wrote when two reviewers are merged, whoever wins a conflict',
  async () => {
    const { paper, review } = await papers();
    const trials: Trial[] = [];
    for (const { first, second, keystrokes, dice } of cases(2)) {
      const [today, ana, ben] = [markdownOf(text), fixesIn(first), sharing(first, second, dice)];
      const files = [await review('Ana', ana, habitsIn(first)), await review('Ben', ben, keystrokes)];
      const { copy } = await sync(paper, today, ...(dice[0] % 2 ? files : files.reverse()));
      for (const [index, { id }] of openConflicts(copy).entries()) settleConflict(copy, id, dice[index] % 2);
      const marked = copy.current[0].text;
      trials.push({ today, marked, wanted: [ana, ben].map((fixes) => markdownOf(fixed(text, fixes))), dice });
    }
    expectLawNine(trials);
  },
);

it('adds nothing where the text reads as the reviewer wants, however the edits were cut', async () => {
  const { paper, clone, review } = await papers();
  for (const [index, { first, keystrokes }] of cases(3).entries()) {
    // A moved word is retyped without its markup or its key, and then the two do differ.
    const isPlain = ({ paragraph, from, to }: Fix) =>
      !/[*`@]/.test(markdownOf([text[paragraph].slice(from, to)]));
    const fixes = fixesIn(first).filter(isPlain);
    const file = await review('Ben', fixes, keystrokes);
    const { marked, landed } =
      index % 3 === 0
        ? await sync(paper, markdownOf(text), await review('Ana', fixes, habitsIn(first)), file)
        : await sync(index % 3 === 1 ? paper : clone, markdownOf(fixed(text, fixes)), file);
    expect(landed, `${markdownOf(text)}\n${marked}`).toEqual([]);
  }
});
