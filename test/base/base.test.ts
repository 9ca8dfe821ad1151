import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { align, gapsBetween, tokenize } from '../../src/base/align.js';
import { lineEnding, locator } from '../../src/base/lines.js';
import { applySplices, slice } from '../../src/base/ranges.js';
import { View } from '../../src/base/view.js';
import { columnAt, displayWidth } from '../../src/base/width.js';
import { excerpt, nearest } from '../../src/base/words.js';

describe('a view', () => {
  const view = new View('ab--cd', [
    { start: 2, end: 4, text: '' },
    { start: 5, end: 5, text: 'XY' },
  ]);

  it('maps a position to the side that is asked for', () => {
    expect(view.text).toBe('abcXYd');
    expect([view.toSource(2, 'left'), view.toSource(2, 'right'), view.toSource(4)]).toEqual([2, 4, 5]);
    expect([view.fromSource(3), view.fromSource(5, 'left'), view.fromSource(5, 'right')]).toEqual([2, 3, 5]);
    expect(view.rangeToSource({ start: 2, end: 3 })).toEqual({ start: 4, end: 5 });
  });

  it('refuses splices that overlap', () => {
    expect(() =>
      applySplices('abc', [
        { start: 0, end: 2, text: '' },
        { start: 1, end: 3, text: '' },
      ]),
    ).toThrow(RangeError);
  });
});

describe('align', () => {
  const differences = (a, b) =>
    gapsBetween(align(a, b), a.length, b.length).map((gap) => [slice(a, gap.a), slice(b, gap.b)]);

  it('finds whole words, and single characters in scripts without spaces', () => {
    expect(differences('we sampled 100 plots', 'we sampled 150 plots')).toEqual([['100', '150']]);
    expect(tokenize('naïve 蛾類')).toEqual(['naïve', ' ', '蛾', '類']);
  });

  it('gives equal stretches in order, for any two texts', () => {
    const text = fc
      .array(fc.constantFrom('a', 'bb', 'c', ' ', '\n', '蛾', '🦋'), { maxLength: 60, size: 'max' })
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(text, text, (a, b) => {
        const gaps = gapsBetween(align(a, b), a.length, b.length);
        expect(
          applySplices(
            a,
            gaps.map((gap) => ({ ...gap.a, text: slice(b, gap.b) })),
          ),
        ).toBe(b);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('finds one edit among thousands of equal paragraphs, and gives up on unrelated texts', () => {
    const same = 'The same paragraph.\n\n'.repeat(5000);
    expect(differences(`${same}old ${same}`, `${same}new ${same}`)).toEqual([['old', 'new']]);
    const words = (letter) => Array.from({ length: 50_000 }, (_, n) => letter + n).join(' ');
    expect(differences(words('a'), words('b'))).toHaveLength(1);
  });
});

it('lines are counted from 1, whatever ends them', () => {
  expect([0, 3, 4, 6].map(locator('ab\r\nc\n')).map(({ line, column }) => `${line}:${column}`)).toEqual([
    '1:1',
    '1:4',
    '2:1',
    '3:1',
  ]);
  expect(['a\r\nb\r\nc\n', 'a\r\nb\nc\n', ''].map(lineEnding)).toEqual(['\r\n', '\n', '\n']);
});

it('width counts wide characters twice and accents not at all', () => {
  expect(['abc', '蛾類', 'e\u0301'].map(displayWidth)).toEqual([3, 4, 1]);
  expect(columnAt('x\n蛾\tb', 4)).toBe(4);
});

it('an excerpt never cuts a character, and the nearest word comes first', () => {
  expect(excerpt(' 🦋🦋\n🦋🦋 ', 3)).toBe('🦋🦋…');
  expect(nearest('Biuld', ['sync', 'build', 'biuld2'])).toEqual(['biuld2', 'build']);
});
