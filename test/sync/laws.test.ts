// The laws over generated manuscripts and reviews. REV_SEED and REV_RUNS widen the search.
import { readFileSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { streamOf } from '../../src/docx/stream.js';
import { preferredPandoc } from '../../src/tools/pandoc/index.js';
import { read } from '../support/docx.js';
import { action, FIXED_SECTION, heedlessReview, manuscript, review, type Action } from './manuscripts.js';
import { Paper } from './paper.js';
import { pipe, reviewTable, tableReview, tableRevision } from './tables.js';

const seed = Number(process.env.REV_SEED ?? 1);
const numRuns = Number(process.env.REV_RUNS ?? (preferredPandoc().kind === 'embedded' ? 3 : 8));

/** A Word file with all changes accepted: its paragraphs, and each word with its formatting. */
async function accepted(bytes: Uint8Array) {
  let [text, look] = ['', ''];
  for (const { text: shown, deleted, content, paragraph, generator, noteText } of streamOf(await read(bytes))
    .pieces) {
    if (deleted || /bibliography/.test(paragraph?.styleName ?? '')) continue;
    const own =
      content?.kind === 'text' && !generator
        ? `${content.style || ''}${content.link?.startsWith('http') ? 'L' : ''}`
        : look;
    if (shown.trim() !== '' && own !== look) text += `‹${(look = own)}›`;
    text += shown + (noteText?.map((piece) => piece.text).join('') ?? '');
  }
  // A typed "Figure 2" becomes a reference, which the build words in its own way.
  return text
    .replace(/Figure(?=\s\d)/g, 'Fig.')
    .replace(/[‘’]/g, "'")
    .replace(/(‹\w*›)(\s+)/g, '$2$1')
    .replace(/ *(‹\w*›)?["“”] */g, '$1"')
    .split('\n')
    .map((line) =>
      line
        .replace(/\s+/g, ' ')
        .replace(/ ?(\p{Cc}) ?/gu, '$1')
        .trim(),
    )
    .filter(Boolean);
}

async function withPaper(text: string, check: (paper: Paper, source: string[]) => Promise<void>) {
  const paper = new Paper({ 'setting.md': FIXED_SECTION, 'moths.md': text });
  try {
    await paper.build();
    await check(paper, paper.texts());
  } finally {
    paper.remove();
  }
}

const actions = fc.array(action, { minLength: 4, maxLength: 16 });
const settings = { seed, numRuns, endOnFailure: true, unbiased: true };
const patience = { timeout: 60_000 * numRuns };

/** Reviews the paper as it was built. False when an edit became a comment, so that law 3 could not be checked. */
async function holdsForReview(paper: Paper, source: string[], planned: Action[], tracked: boolean) {
  const reviewer = await paper.review();
  review(reviewer, planned, tracked);
  const file = await paper.returned(reviewer);
  const { landed } = await paper.sync(file);
  const marked = paper.texts();
  expect(paper.settled('reject'), 'reject restores').toEqual(source);
  await paper.sync(file);
  expect(paper.texts(), 'once only').toEqual(marked);

  const agreed = paper.settled('accept');
  agreed.forEach((section, index) => paper.write(paper.names[index], section));
  await paper.sync(file);
  expect(paper.texts(), 'once only, after accepting').toEqual(agreed);
  if (landed.some(({ kind }) => kind === 'suggestion')) return false;
  expect(
    await accepted(await paper.build()),
    `accept agrees (tracked: ${tracked}) with\n${marked[1]}`,
  ).toEqual(await accepted(readFileSync(file)));
  return true;
}

it('holds laws 1, 2, 3 and 5 for tracked and untracked edits', patience, async () => {
  let compared = 0;
  const property = fc.asyncProperty(manuscript, actions, (text, planned) =>
    withPaper(text, async (paper, source) => {
      const { sent } = paper;
      await paper.sync(await paper.review());
      expect(paper.texts(), 'untouched in, untouched out').toEqual(source);
      for (const tracked of [true, false]) {
        compared += Number(await holdsForReview(paper, source, planned, tracked));
        paper.sent = sent;
        paper.write('moths.md', text);
        rmSync(paper.path('.rev/ledger.json'), { force: true });
      }
    }),
  );
  await fc.assert(property, settings);
  expect(compared, 'most reviews need no comment in place of a change').toBeGreaterThanOrEqual(numRuns);
});

it('holds laws 2 and 3 for tables of like values, whatever is tracked', patience, async () => {
  const property = fc.asyncProperty(tableReview, ({ text, rows }) =>
    withPaper(text, async (paper, source) => {
      const reviewer = await paper.review();
      reviewTable(reviewer, rows);
      const file = await paper.returned(reviewer);
      const { landed } = await paper.sync(file);
      const marked = paper.texts()[1];
      expect(paper.settled('reject'), 'reject restores').toEqual(source);
      expect(
        landed.map(({ kind }) => kind),
        `all are changes in\n${marked}`,
      ).not.toContain('suggestion');
      paper.write('moths.md', paper.settled('accept')[1]);
      expect(await accepted(await paper.build()), `accept agrees with\n${marked}`).toEqual(
        await accepted(readFileSync(file)),
      );
    }),
  );
  await fc.assert(property, settings);
});

it.each(['with', 'without'])(
  'keeps an edit in its row of a table that was revised, %s the snapshot',
  patience,
  async (basis) => {
    const textOf = (rows: string[][]) =>
      `# Moths\n\nWe counted the moths in the traps of every site on each night of the summer, and weighed them.\n\n${pipe(rows).join('\n')}\n\nThe end.\n`;
    const property = fc.asyncProperty(tableRevision, ({ sent, today, row, column, columns }) =>
      withPaper(textOf(sent), async (paper) => {
        const reviewer = await paper.review();
        const [label, old] = [sent[row][0], sent[row][column]];
        reviewer.edit(`${sent[row].slice(0, column).join('¶')}¶«${old}»`, 'NEW');
        const laidOut = (rows: string[][]) =>
          textOf(rows.map((cells, index) => columns.map((own) => cells[own] ?? (index ? '1' : 'More'))));
        paper.write('moths.md', laidOut(today));
        if (basis === 'without') rmSync(paper.path('.rev'), { recursive: true });
        await paper.sync(reviewer);
        const wanted = today.map((cells) =>
          cells[0] === label && cells[column] === old ? cells.with(column, 'NEW') : cells,
        );
        expect(paper.settled('accept')[1], `sent\n${textOf(sent)}marked\n${paper.texts()[1]}`).toBe(
          laidOut(wanted),
        );
        expect(paper.texts()[1], 'nothing is dropped').toContain('NEW');
      }),
    );
    await fc.assert(property, settings);
  },
);

it('holds laws 2, 4 and 6 for two heedless reviewers of an older draft', patience, async () => {
  const rewrites = fc.array(fc.nat(), { maxLength: 6 });
  const property = fc.asyncProperty(manuscript, actions, actions, rewrites, (text, first, second, places) =>
    withPaper(text, async (paper) => {
      const words = [...text.matchAll(/(?<= )(?:moth|light|night|count|river)(?= )/g)];
      const chosen = new Set(places.map((place) => words[place % words.length]?.index));
      paper.write(
        'moths.md',
        text.replace(/[a-z]+/g, (word, at) => (chosen.has(at) ? `Q${word.slice(1)}` : word)),
      );
      const source = paper.texts();

      const tokens = [];
      for (const [name, planned] of Object.entries({ Ana: first, Ben: second })) {
        const reviewer = await paper.review(name);
        tokens.push(...heedlessReview(reviewer, planned));
        await paper.sync(reviewer);
      }
      const marked = paper.texts().join('');
      expect(paper.settled('reject'), 'reject restores').toEqual(source);
      expect(
        tokens.filter((token) => !marked.includes(token)),
        `nothing is dropped from\n${marked}`,
      ).toEqual([]);
      const authors = (texts: string[]) => texts.join('').match(/Q/g)?.length;
      expect(authors(paper.settled('accept')), `the author’s words stay in\n${marked}`).toBe(authors(source));
    }),
  );
  await fc.assert(property, settings);
});
