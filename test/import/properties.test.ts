// Random documents: whatever was typed, styled, tracked and commented, pandoc must read both views as Word shows them.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isComment } from '../../src/critic/marks.js';
import { parseMarks } from '../../src/critic/parse.js';
import { resolveMarks } from '../../src/critic/resolve.js';
import { threadsOf } from '../../src/critic/threads.js';
import { runPandoc } from '../../src/tools/pandoc/index.js';
import { BREAK, from, imported, link, para, r, row, table, to, tracked } from './word-file.js';

const WORDS = [
  'moth',
  'a',
  '1',
  '2.',
  ' ',
  ' ',
  ' ',
  ' b c ',
  '-',
  '--',
  '...',
  '. ',
  ': ',
  ')',
  '(',
  '!',
  '#',
  '+',
  '=',
];
const SIGNS = [
  '*',
  '_',
  '$',
  '@x',
  '[',
  ']',
  '<',
  '>',
  '\\',
  '`',
  '~',
  '^',
  '|',
  '{',
  '}',
  '&amp;',
  '{++',
  '--}',
  '~>',
  '<<}',
];
const run = fc.record({
  text: fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...WORDS) },
    { weight: 1, arbitrary: fc.constantFrom(...SIGNS, '\n', '\n') },
  ),
  look: fc.constantFrom('', '', '', 'b', 'b', 'i', 'bi', '^', '_', 's', 'i^', 'b_', 's_', 'u', 'bu', 'u^'),
  kind: fc.constantFrom('', '', '', 'ins', 'del', 'both'),
  author: fc.constantFrom('Ana', 'Ben'),
  linked: fc.constantFrom(false, false, false, false, true),
  comment: fc.constantFrom('', '', '', '', 'from', 'to'),
});
const paragraph = fc.record({
  runs: fc.array(run, { maxLength: 7 }),
  mark: fc.constantFrom(undefined, undefined, 'ins', 'del'),
  style: fc.constantFrom(undefined, undefined, undefined, 'Quote', 'Overskrift2'),
  list: fc.constantFrom(undefined, undefined, undefined, [1, 0], [1, 1], [2, 0], [2, 2]),
  inTable: fc.constantFrom(false, false, false, false, false, true),
});
const DOCUMENTS = Number(process.env.IMPORT_DOCUMENTS ?? 300);
const LETTERS = { Strong: 'b', Emph: 'i', Superscript: '^', Subscript: '_', Strikeout: 's', Underline: 'u' };

function bodyOf(paragraphs) {
  let [opened, closed] = [0, 0];
  const runXml = ({ text, look, kind, author, linked, comment }) => {
    const plain = text === '\n' ? BREAK : r(text, look);
    const shown = linked ? link(plain) : plain;
    const marker = comment === 'from' ? from(++opened) : comment === 'to' ? to(++closed) : '';
    if (kind === 'both') return marker + tracked('ins', 'Ana', tracked('del', 'Ben', shown));
    return marker + (kind ? tracked(kind, author, shown) : shown);
  };
  const body = paragraphs.map(({ runs, inTable, ...look }) => {
    const xml = para(inTable ? {} : look, ...runs.map(runXml));
    return inTable ? table(row(['k', 'k'], 'ins'), row(['k', xml]), row(['k', 'k'], 'del')) : xml;
  });
  return {
    body,
    comments: Array.from({ length: Math.max(opened, closed) }, (_, n) => ({ text: `Note ${n}` })),
  };
}

/** Each character that is no space, with its look. */
function expected(paragraphs, hidden) {
  return paragraphs.flatMap(({ runs, inTable }) => {
    const shown = runs.filter(({ kind }) => kind !== hidden && kind !== 'both');
    const characters = shown.flatMap(({ text, look, linked }) =>
      [...text.replace(/\s/g, '')].map(
        (character) => character + [...(linked ? `${look.replace('u', '')}l` : look)].sort().join(''),
      ),
    );
    const cells = (count) => Array(count).fill('k');
    if (!inTable) return characters;
    return hidden === 'ins' ? [...cells(1), ...characters, ...cells(2)] : [...cells(3), ...characters];
  });
}

function characters(node, look = '') {
  if (Array.isArray(node)) return node.flatMap((inner) => characters(inner, look));
  if (node?.t === 'Str') return [...node.c].map((character) => character + [...look].sort().join(''));
  if (node?.t === 'Link') return characters(node.c[1], `${look}l`);
  return node?.c ? characters(node.c, look + (LETTERS[node.t] ?? '')) : [];
}

it('writes marks whose two readings are what Word shows, and every comment once', async () => {
  const samples = fc.sample(fc.array(paragraph, { minLength: 1, maxLength: 5 }), {
    seed: 5,
    numRuns: DOCUMENTS,
  });
  const cases = [];
  for (const paragraphs of samples) {
    const { body, comments } = bodyOf(paragraphs);
    const { text: markdown, found } = await imported([para({ style: 'Title' }, 'Moths'), ...body], {
      comments,
    });
    // The import's own check must agree with pandoc. A list has the numbers of only one view, and the check says so.
    const isRenumbered =
      paragraphs.some(({ list }) => list?.[0] === 2) && paragraphs.some(({ mark }) => mark);
    // A heading that a change joins to a paragraph has lost its bold type there too.
    const differences = found
      .map(({ message }) => message)
      .filter((message) => !(/# /.test(markdown) && /only in Word$/.test(message)));
    if (!isRenumbered) expect(differences, markdown).toEqual([]);
    const { marks, warnings } = parseMarks(markdown);
    expect(warnings, markdown).toEqual([]);
    expect(marks.filter(isComment).length, markdown).toBe(comments.length);
    expect(threadsOf(markdown, marks).length, markdown).toBe(comments.length);
    for (const [changes, hidden] of [
      ['accept', 'del'],
      ['reject', 'ins'],
    ] as const) {
      const text = resolveMarks(markdown, { changes, comments: 'drop' });
      cases.push({
        markdown,
        text,
        hasLabels: paragraphs.some(
          ({ list, style }) => list?.[0] === 2 && (style === 'Overskrift2' || /# |table-note/.test(markdown)),
        ),
        wanted: expected(paragraphs, hidden),
      });
    }
  }
  const input = cases.map(({ text }) => `::: case\n\n${text}\n\n:::\n`).join('\n');
  const { blocks } = JSON.parse(
    (await runPandoc({ input, from: 'markdown-auto_identifiers', to: 'json' })).output.toString(),
  );
  const wrong = cases.flatMap(({ markdown, text, hasLabels, wanted }, index) => {
    // Headings lose the bold, italics and underlining that all their words have.
    const isHeaded = /(?<!\\)# /.test(markdown);
    // The automatic number of a heading or a table's note may have become text.
    const comparable = (list) =>
      list
        .filter((each) => !(hasLabels && /^[\d.]/.test(each)))
        .map((each) => (isHeaded ? each[0] + each.slice(1).replace(/[biu]/g, '') : each))
        .join(' ');
    const got = comparable(characters(blocks[index]));
    return got === comparable(wanted) ? [] : { text, got, wanted: comparable(wanted) };
  });
  expect(wrong.sort((a, b) => a.text.length - b.text.length).slice(0, 8)).toEqual([]);
}, 120_000);
