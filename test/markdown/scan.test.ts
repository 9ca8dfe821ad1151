import { describe, expect, it } from 'vitest';
import { slice } from '../../src/base/ranges.js';
import { codeSpan, escapeLineStart, escapeTarget, escapeText } from '../../src/markdown/escape.js';
import { OBJECT, plainText, proseOf } from '../../src/markdown/prose.js';
import { figureOf, findInlines, scan } from '../../src/markdown/scan.js';
import { nodesOf, pandocBlocks, wordsOf } from '../support/pandoc-tree.js';
import { lacks } from '../support/workspace.js';
import fc from 'fast-check';
import { parseMarks } from '../../src/critic/parse.js';
import { CASES } from './cases.js';
import { pandocReading, scannerReading } from './readings.js';

const written = (text, kind) => findInlines(scan(text), kind).map((inline) => slice(text, inline));

describe.skipIf(lacks('pandoc'))('the scanner reads as pandoc does', () => {
  it.each(CASES)('%j', (text) => expect(scannerReading(text)).toBe(pandocReading(text)));
});

describe('the scanner', () => {
  it('gives offsets through quotations, lists and CRLF', () => {
    const text = '> - One *two\r\n>   three* [@a, p. 2; @b]\r\n';
    expect(written(text, 'emphasis')).toEqual(['*two\r\n>   three*']);
    expect(findInlines(scan(text), 'citation')[0].keys.map((key) => slice(text, key))).toEqual(['@a', '@b']);
    expect(scan(text).blocks[0].containers.map(({ kind }) => kind)).toEqual(['quote', 'item']);
  });

  it('takes brackets for a citation only when each part cites', () => {
    expect(written('[NAR; @a] [see @b; also @c] [@d, A &amp; B]', 'citation')).toEqual([
      '@a',
      '[see @b; also @c]',
      '[@d, A &amp; B]',
    ]);
  });

  it('finds a heading straight after a page break', () => {
    expect(scan('\\newpage\n# Results').blocks.map(({ kind }) => kind)).toEqual(['paragraph', 'heading']);
  });

  it('reads labels, variables and macros', () => {
    const text = '![A *map*.](m.png){#fig:map width=50%}\n\n$$a$$ {#eq:a} {{date:D MMM}} \\tofill{x}';
    const scanned = scan(text);
    expect(figureOf(scanned.blocks[0])).toMatchObject({
      target: 'm.png',
      attributes: { id: 'fig:map', values: { width: '50%' } },
    });
    expect(findInlines(scanned, 'math')[0].attributes.id).toBe('eq:a');
    expect(findInlines(scanned, 'variable')[0]).toMatchObject({ name: 'date', argument: 'D MMM' });
    expect(written(text, 'tex')).toEqual(['\\tofill{x}']);
  });

  it('gives prose with its offsets, and notes apart', () => {
    const text = 'A *b* `c`^[Note.]\n\n    code';
    const [body, note] = proseOf(scan(text));
    expect([body.text, note.text, note.role]).toEqual([`A b ${OBJECT}`, 'Note.', 'note']);
    expect(body.offsets[2]).toBe(text.indexOf('b'));
  });
});

describe('escaped text', () => {
  const pieces = [
    ...'*_`$@[]()<>{}\\^~#|&:+=-.!1aA ',
    '{++',
    '--}',
    '{>>',
    '~>',
    '\\input{x}',
    '{{title}}',
    '&amp;',
    '1. ',
    'Table: ',
  ];
  const typed = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 })
    .map((parts) => parts.join('').replace(/ +/g, ' ').trim())
    .filter(Boolean);
  const escaped = (text) => escapeLineStart(escapeText(text));

  it('reads back as it was typed, with no mark in it', () => {
    fc.assert(
      fc.property(typed, (text) => {
        const { blocks } = scan(escaped(text));
        expect(blocks.map((block) => [block.kind, block.containers.length])).toEqual([['paragraph', 0]]);
        expect(plainText(escaped(text), blocks[0].inlines)).toBe(text);
        expect(parseMarks(`{++${escaped(text)}++}`).marks).toMatchObject([
          { kind: 'insertion', end: escaped(text).length + 6 },
        ]);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it.skipIf(lacks('pandoc'))('reads back through pandoc', () => {
    const texts = fc.sample(typed, { seed: 2, numRuns: 2000 });
    const paragraphs = nodesOf(pandocBlocks(texts.map(escaped).join('\n\n')), 'Para');
    expect(paragraphs.map((paragraph) => wordsOf(paragraph).replaceAll('\u00a0', ' '))).toEqual(texts);
  });

  it('cannot close a link or a code span', () => {
    expect(findInlines(scan(`[a](${escapeTarget('x) [y](z "q"')})`), 'link')).toHaveLength(1);
    expect(findInlines(scan(codeSpan('a `` b`')), 'code')[0].text).toBe('a `` b`');
  });
});
