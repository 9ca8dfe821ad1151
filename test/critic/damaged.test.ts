// The parser and the scanner on input that nobody would write.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contains, overlaps } from '../../src/base/ranges.js';
import { parseMarks } from '../../src/critic/parse.js';
import { resolvedView, resolveMarks } from '../../src/critic/resolve.js';
import { threadsOf } from '../../src/critic/threads.js';
import { proseOf } from '../../src/markdown/prose.js';
import { scan, walkInlines } from '../../src/markdown/scan.js';

const PIECES = [
  ...[
    '{++',
    '++}',
    '{--',
    '--}',
    '{~~',
    '~>',
    '~~}',
    '{==',
    '==}',
    '{>>',
    '<<}',
    ']{.mark}',
    ']{.comment-start}',
    '↪ ',
  ],
  ...[
    '`',
    '```',
    '~~~',
    '$',
    '$$',
    '*',
    '**',
    '_',
    '^',
    '~',
    '[',
    ']',
    '](',
    ')',
    '![',
    '[^',
    '@a',
    '\\',
    '{',
    '}',
    '<!--',
    '-->',
  ],
  ...[
    '\n',
    '\n',
    '\n\n',
    '\r\n',
    ' ',
    '    ',
    '\t',
    '- ',
    '> ',
    '# ',
    ': ',
    ':::',
    '|',
    '---',
    '\\begin{a}',
    '\\end{a}',
    'a',
    '蛾',
    '\ud83e',
  ],
];
const TABLES = [
  'a    b    c\n---  ---  ---\nd    e    f\ng    h\n',
  '-------\na   b\n--- ---\nc   d\ne\n\nf   g\n-------\n',
  '--- ---\na   b\nc\n\nd   e\n--- ---\n',
  '+---+---+\n| a | b |\n+===+===+\n| c | d |\n| e |   |\n+---+---+\n',
  '| a | b |\n|---|---|\n| c | d |\n',
];
const noise = (length) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength: length, size: 'max' }).map((parts) => parts.join(''));
/** A table with marks that start and end anywhere in it. */
const brokenTable = fc
  .tuple(
    fc.constantFrom(...TABLES, TABLES.join('\n')),
    fc.array(fc.tuple(fc.nat(70), fc.nat(20), fc.nat(2), noise(3)), { maxLength: 4 }),
  )
  .map(([table, edits]) =>
    edits.reduce((text, [at, length, kind, added]) => {
      const old = text.slice(at, at + length);
      const mark = [`{--${old}--}`, `{++${added}++}${old}`, `{~~${old}~>${added}~~}`][kind];
      return text.slice(0, at) + mark + text.slice(at + length);
    }, table),
  );
const damaged = fc.oneof(noise(40), brokenTable);
const RUNS = { seed: 1, numRuns: 1500 };

describe('damaged input', () => {
  it('gives marks that nest, and resolves with offsets that stay in the file', () => {
    fc.assert(
      fc.property(damaged, (text) => {
        const { marks } = parseMarks(text);
        const crosses = (a, b) => overlaps(a, b) && !contains(a, b) && !contains(b, a);
        expect(marks.some((a) => marks.some((b) => crosses(a, b)))).toBe(false);
        expect(threadsOf(text, marks).length).toBeLessThanOrEqual(marks.length);
        expect(resolveMarks(text, { comments: 'keep' })).toBe(text);
        resolveMarks(text, {
          changes: ({ start }) => ['accept', 'reject', undefined][start % 3],
          comments: 'keep',
        });
        for (const view of [resolvedView(text), resolvedView(text, 'reject')])
          expect(view.toSource(view.text.length)).toBe(text.length);
      }),
      RUNS,
    );
  });

  it('scans to ranges that lie in the text', () => {
    fc.assert(
      fc.property(damaged, (text) => {
        const scanned = scan(text);
        const ranges = scanned.blocks.flatMap((block) => [
          block,
          ...block.lines,
          ...walkInlines(block.inlines),
        ]);
        expect(
          ranges.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length)),
        ).toEqual([]);
        expect(proseOf(scanned).filter((prose) => prose.offsets.length !== prose.text.length)).toEqual([]);
      }),
      RUNS,
    );
  });

  // At this size, a search to the end of the text from each opener would outlast the test's time limit.
  const REPEATS = 100_000;
  it.each([
    ...[
      '`',
      '[a](',
      '[^',
      '\\a{',
      '\\begin{a}',
      '<!--\n\n',
      '```a\n',
      ': a\n',
      '-- --\n',
      '$\\text{',
      '*a ',
      '> ',
    ].map((open) => [open, '']),
    ...[
      ['{++', '--}'],
      ['{>>', '<<}'],
      ['[', '@a]'],
      ['{++a++}', ''],
      ['{>>a<<}', '[a]{.mark}'],
    ],
  ])('of many times %j and %j ends', (open, close) => {
    const text = `{++a++}\n\n${open.repeat(REPEATS)}${close.repeat(REPEATS)}`;
    expect(threadsOf(text, parseMarks(text).marks).length).toBeLessThanOrEqual(REPEATS);
    expect(scan(resolvedView(text).text).blocks[0]).toMatchObject({ kind: 'paragraph', start: 0, end: 1 });
  });
});
