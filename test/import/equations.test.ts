import { expect, it } from 'vitest';
import { equationToLatex } from '../../src/docx/omml/latex.js';
import { parseXml } from '../../src/docx/xml.js';
import { runPandoc } from '../../src/tools/pandoc/index.js';
import { m, XMLNS } from './word-file.js';

const tag = (name: string, ...content: string[]) =>
  `<m:${name}>${content.map((each) => (each.startsWith('<') ? each : m(each))).join('')}</m:${name}>`;
const set = (name: string, value: string) => `<m:${name} m:val="${value}"/>`;
const e = (...content: string[]) => tag('e', ...content);
const half = tag('f', tag('num', '1'), tag('den', '2'));
const latexOf = (xml: string, hidden: 'w:ins' | 'w:del' = 'w:del') =>
  equationToLatex(parseXml(`<m:oMath ${XMLNS}>${xml}</m:oMath>`), hidden);

const EQUATIONS = [
  [m('αx≤𝑦−1'), '\\alpha x\\leq y-1'],
  [
    tag('d', e(half)) + tag('d', tag('dPr', set('begChr', '['), set('endChr', '⟩')), e('a'), e('b')),
    '\\left(\\frac{1}{2}\\right)[a|b\\rangle',
  ],
  [
    tag('sSubSup', e('x'), tag('sub', 'i'), tag('sup', '2')) + tag('sSup', e('ab'), tag('sup', 'c')),
    'x_{i}^{2}{ab}^{c}',
  ],
  [
    tag('nary', tag('naryPr', set('chr', '∑'), set('supHide', '1')), tag('sub', 'i'), tag('sup'), e('x')),
    '\\sum_{i}x',
  ],
  [
    tag('rad', tag('deg', '3'), e('x')) +
      tag('acc', e('y')) +
      tag('bar', tag('barPr', set('pos', 'top')), e('z')),
    '\\sqrt[3]{x}\\hat{y}\\overline{z}',
  ],
  [
    tag('func', tag('fName', tag('limLow', e(m('lim', set('sty', 'p'))), tag('lim', 'n→∞'))), e('a')),
    '\\lim_{n\\rightarrow\\infty}a',
  ],
  [
    tag('func', tag('fName', 'logit'), e('p')) + m(' if ', '<m:nor/>') + m('v', set('sty', 'b')),
    '\\operatorname{logit}p\\text{ if }\\mathbf{v}',
  ],
  [
    tag('m', tag('mr', e('a'), e('b')), tag('mr', e('[c]'), e('d'))),
    '\\begin{matrix} a & b \\\\ {}[c] & d \\end{matrix}',
  ],
  [
    tag('d', tag('dPr', set('begChr', '{'), set('endChr', '')), e(tag('eqArr', e('0&x'), e('1&y')))),
    '\\begin{cases} 0&x \\\\ 1&y \\end{cases}',
  ],
  [m('\\input{x}$ %^^5c&'), '\\backslash input\\{x\\}\\$\\ \\%\\hat{}\\hat{}5c\\&'],
  [
    m('}$\\def', '<m:nor/>') + tag('acc', tag('accPr', set('chr', '}$')), e('x')),
    '\\}\\$\\backslash\\text{def}\\overset{\\}\\$}{x}',
  ],
  [tag('sSup', e('a'), tag('sup', '++')) + m(' '), 'a^{+ +}'],
];

it.each(EQUATIONS)('writes equation %#', (xml, latex) => expect(latexOf(xml)).toBe(latex));

it('writes only what pandoc can turn into an equation again', async () => {
  const input = EQUATIONS.map(([xml]) => `$${latexOf(xml)}$`).join('\n\n');
  const { output, warnings } = await runPandoc({ input, from: 'markdown', to: 'html', args: ['--mathml'] });
  expect(warnings).toEqual([]);
  expect(output.toString().match(/<math/g)).toHaveLength(EQUATIONS.length);
});

it('leaves out the hidden revisions, a tracked bracket among them', () => {
  const xml = tag('d', tag('dPr', '<m:ctrlPr><w:ins/></m:ctrlPr>'), e('a', `<w:del>${m('b')}</w:del>`));
  expect([latexOf(xml), latexOf(xml, 'w:ins'), latexOf(`<w:del>${half}</w:del>`)]).toEqual(['(a)', 'ab', '']);
});
