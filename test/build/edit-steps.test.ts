import { expect, it } from 'vitest';
import { applyEdit, withSingleBackslashes } from '../../src/build/postprocess/edits.js';

const r = String.raw;
const LATEX = r`\begin{document}\toprule`;
const inject = (content: string) => withSingleBackslashes({ type: 'inject', after: 'x', content }, LATEX);

it.each([
  [r`\\begin{longtable}[l]`, r`\begin{longtable}[l]`],
  [r`\\newcommand{\\N}{\\mathcal{N}}`, r`\newcommand{\N}{\mathcal{N}}`],
  [r`\\linenumbers`, r`\linenumbers`],
  [r`a & b \\\\ \\toprule`, r`a & b \\ \toprule`],
  [r`$1\\_2`, r`$1\_2`],
])('doubled backslashes in %s are halved', (written, meant) => {
  expect(inject(written)).toMatchObject({ content: meant });
  const step = { type: 'replace', pattern: 'x', replacement: written } as const;
  expect(withSingleBackslashes(step, LATEX)).toMatchObject({ replacement: meant });
});

it.each([
  r`\\`,
  r`\\[2ex]`,
  r`One \\ two`,
  r`Biology\\University`,
  r`one\\two`,
  r`\author{A\\and{B}}`,
  r`\\\hline`,
])('the line breaks in %s stay', (written) => expect(inject(written)).toMatchObject({ content: written }));

it("a placement that a step adds takes the place of pandoc's", () => {
  const step = {
    type: 'replace',
    pattern: r`\\begin{longtable}`,
    replacement: r`\begin{longtable}[l]`,
  } as const;
  expect(applyEdit(r`\begin{longtable}[]{@{}ll@{}}`, step, {}).text).toBe(r`\begin{longtable}[l]{@{}ll@{}}`);
});
