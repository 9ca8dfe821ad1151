// Our BibTeX scanner, held to citation-js's parser.
import { plugins } from '@citation-js/core';
import '@citation-js/plugin-bibtex';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scanBibtex } from '../../src/references/bibtex.js';
import { mutated, search } from '../support/mutations.js';

const joined = (part: fc.Arbitrary<string>, separator = '', minLength = 0) =>
  fc.array(part, { minLength, maxLength: 4 }).map((parts) => parts.join(separator));
const gap = fc.constantFrom('', ' ', '\n  ', '\r\n\t', ' % a remark, with = and }\n');
const words = joined(
  fc.constantFrom(
    'Moths',
    ' ',
    '\n',
    'é',
    '{DNA}',
    '{a {b}}',
    '{\\"o}',
    '\\&',
    '\\\\',
    '{\\{}',
    '50%',
    'a@b.org',
    ',',
    '=',
    '#',
    ')',
  ),
);
const part = fc.oneof(
  words.map((text) => `{${text}}`),
  words.map((text) => `"${text}"`),
  fc.constantFrom('2020', 'jnl', 'JNL', '{say "so"}'),
);
const field = fc
  .tuple(
    gap,
    fc.constantFrom('title', 'Author', 'YEAR', 'bdsk-url-1', 'a_b:c'),
    gap,
    gap,
    joined(part, ' # ', 1),
    gap,
  )
  .map(([a, name, b, c, value, d]) => `${a}${name}${b}=${c}${value}${d}`);
const entry = fc
  .tuple(
    fc.constantFrom('@article', '@Book ', '@ misc'),
    fc.constantFrom('{}', '()'),
    fc.constantFrom('Oak2020', 'elm:2018a', '10.1/x-y', 'Müller_1', "o'neil+1"),
    joined(field, ',', 1),
    fc.constantFrom('', ',', ',\n'),
  )
  .map(([type, [open, close], key, fields, last]) => `${type}${open}${key},${fields}${last}${close}`);
const other = fc.constantFrom(
  '',
  'Loose words.',
  '% A remark',
  '@comment{a b}',
  '@preamble{"a" # {b}}',
  '@STRING(jnl = {Other} # " Notes")',
);
const files = joined(fc.oneof({ weight: 3, arbitrary: entry }, other), '\n', 1).map(
  (text) => `@string{jnl = "Moth Notes"}\n${text}\n`,
);

const ours = (text: string) =>
  scanBibtex(text).map(({ type, key, fields, fault }) => ({
    type,
    label: key,
    properties: Object.fromEntries(fields.map(({ name, value }) => [name, value])),
    fault,
  }));

function theirs(text: string) {
  try {
    const entries = plugins.input.data(text, '@biblatex/text') as { properties: object }[];
    return entries.map((each) => ({
      ...each,
      properties: Object.fromEntries(
        Object.entries(each.properties).map(([name, value]) => [name, `${value}`]),
      ),
    }));
  } catch {
    return undefined;
  }
}

it('finds the entries and fields that citation-js does', () => {
  fc.assert(
    fc.property(files, (text) => void expect(ours(text)).toEqual(theirs(text))),
    search(300),
  );
});

it('reads a damaged file as citation-js does, or names a fault inside an entry', () => {
  let compared = 0;
  fc.assert(
    fc.property(
      mutated(files, ['{', '}', '(', ')', '"', ',', '=', '#', '@', '%', '\\', ' ', '\n']),
      (text) => {
        const entries = scanBibtex(text);
        entries.forEach(({ start, end, fault }, index) => {
          expect(start).toBeGreaterThanOrEqual(entries[index - 1]?.end ?? 0);
          expect(fault?.offset ?? start).toSatisfy((offset: number) => offset >= start && offset <= end);
        });
        // Like pandoc, we keep a name that no @string defines. citation-js drops it, so here each stands for itself.
        const defined = `${[...new Set(text.match(/[a-z_][\w:+-]*/gi))].map((name) => `@string{${name} = "${name}"}`).join('')}\n${text}`;
        const expected = theirs(defined);
        // Like biber, we leave out an entry behind a percent sign or inside @comment. citation-js reads 020 as 20.
        const isCommentedOut = /%.*@\s*\w+\s*[{(]|@comment(?!\{a b\})/.test(text);
        if (!expected || isCommentedOut || /\b0\d/.test(text) || entries.some(({ fault }) => fault)) return;
        compared++;
        expect(ours(defined)).toEqual(expected);
      },
    ),
    search(800),
  );
  expect(compared).toBeGreaterThan(0);
});
