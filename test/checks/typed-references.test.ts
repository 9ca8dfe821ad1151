import { describe, expect, it } from 'vitest';
import { applySplices } from '../../src/base/ranges.js';
import { countWords } from '../../src/checks/word-count.js';
import { findTypedReferences, referenceMarkdown } from '../../src/markdown/typed-references.js';

const lookup = (kind, number) => (number === '9' ? undefined : `${kind}:n${number}`);

function convert(text) {
  const splices = findTypedReferences(text).flatMap((found) => {
    const around = { before: text.slice(0, found.start), after: text.slice(found.end) };
    const markdown = referenceMarkdown(found, lookup, around);
    return markdown ? [{ ...found, text: markdown }] : [];
  });
  return applySplices(text, splices);
}

describe('typed references', () => {
  it.each([
    ['See Figure 1.', 'See @fig:n1.'],
    ['(fig.\u00a02; Tab.3)', '(@fig:n2; @tbl:n3)'],
    ['Figs. 1 and 2 show', '[@fig:n1; @fig:n2] show'],
    ['Figure 1 and 2 show', '[@fig:n1; @fig:n2] show'],
    ['Tables 1–3', '[@tbl:n1; @tbl:n2; @tbl:n3]'],
    ['Figs. S1-S3', '[@fig:nS1; @fig:nS2; @fig:nS3]'],
    ['Figs. S1-2', '[@fig:nS1; @fig:nS2]'],
    ['Figures 1, 2, and 4', '[@fig:n1; @fig:n2; @fig:n4]'],
    ['Fig. 2a, b', '[@fig:n2]a, b'],
    ['Figs. 1a-c and S2', '[@fig:n1]a-c and @fig:nS2'],
    ['Figs. 1a-2b', '[@fig:n1]a-[@fig:n2]b'],
    ['Eq. (3) and Eqs. 1 & 2', '@eq:n3 and [@eq:n1; @eq:n2]'],
    ['Fig. 1, a map', '@fig:n1, a map'],
    ['Fig. 2A, I think', '[@fig:n2]A, I think'],
    ['(Fig. 1a, p < 0.05)', '([@fig:n1]a, p < 0.05)'],
    ['In Table 1, 2 species', 'In @tbl:n1, 2 species'],
    ['Table 1 and 25 plots', '@tbl:n1 and 25 plots'],
    ['Figure 1-like', '[@fig:n1]-like'],
    ['[see Fig. 1]', '[see [@fig:n1]]'],
    ['Figure 1 [@roe]', '[@fig:n1] [@roe]'],
    ['Figs. 1 and 2(a)', '[@fig:n1; @fig:n2]<!-- -->(a)'],
    ['Figure 1[^note]', '@fig:n1[^note]'],
    ['Figs. 1, 2[^note]', '[@fig:n1; @fig:n2]<!-- -->[^note]'],
    ['Supplementary Table 2', 'Supplementary @tbl:nS2'],
  ])('%s becomes %s', (typed, markdown) => expect(convert(typed)).toBe(markdown));

  it.each([
    'Figs. 1 and 9',
    'Figure 2.1',
    'configure 2 traps',
    'Equation S1',
    'Extended Data Fig. 1',
    'Figure 2 of Roe et al.',
    'the water table 2 m down',
    'Table 2020',
  ])('leaves %s', (typed) => expect(convert(typed)).toBe(typed));
});

describe('countWords', () => {
  it.each([
    ['# One two\n\nThree, four - five.', 5],
    ['---\ntitle: Not this\n---\n\nOne [@roe, p. 3] two @fig:a.', 2],
    ['One {++two ++}{--no --}{~~no no~>three~~}{>>Ana: no<<}', 3],
    ['One $x + y$ `a b`\n\n$$z$$\n\n```\nno\n```', 3],
    ['![No no](a.png)\n\n| no | no |\n|--|--|\n| no | no |\n\n: No\n\nOne^[two].', 2],
    ['蛾は夜 fly—far', 5],
  ])('%j has %i words', (markdown, words) => expect(countWords(markdown)).toBe(words));
});
