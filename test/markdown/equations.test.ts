import { expect, it } from 'vitest';
import { equationsOf } from '../../src/markdown/equations.js';
import { labelsOf } from '../../src/markdown/labels.js';
import { scan } from '../../src/markdown/scan.js';
import { workspace } from '../support/workspace.js';

const tex = (name, body) => `\\begin{${name}}\n${body}\n\\end{${name}}`;
const fenced = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;
const aligned = (rows) => `\\begin{aligned}${rows}\\end{aligned}`;
const EQUATION = tex('equation', 'a = 1');

it.each([
  [`$x$ is\n${tex('equation', 'a = 1 \\label{a} % why')}\nfor $$y$$`, ['x', 'a = 1', 'y']],
  [tex('align', 'a &= 1 \\\\\nb &= 2 \\\\'), [aligned('a &= 1'), aligned('b &= 2')]],
  [tex('align*', 'a &= 1 \\\\\r\nb &= 2'), [aligned('a &= 1 \\\\\nb &= 2')]],
  [tex('subequations', EQUATION), ['a = 1']],
  [fenced('{=latex}', `% \\begin{equation} b \\end{equation}\n${EQUATION}`), ['a = 1']],
  [`$$${tex('aligned', 'a')}$$`, [tex('aligned', 'a')]],
  [`${fenced('latex', EQUATION)}\n\n${fenced('{=html}', EQUATION)}\n\n<!-- ${EQUATION} -->`, []],
])('finds the equations of %j', (text, expected) => {
  expect(equationsOf(scan(text)).map(({ latex }) => latex)).toEqual(expected);
});

it('numbers an equation whose label is only a prefix', () => {
  const labels = labelsOf([{ name: 'a.md', scan: scan(tex('equation', 'a \\label{eq:}')) }]);
  expect(labels).toMatchObject([{ kind: 'eq', number: '1' }]);
});

it('lists, counts and converts raw environments', async () => {
  const space = workspace({
    'rev.yaml': 'sections: [a.md]\n',
    'a.md': `See \\eqref{eqn:a}.\n\n${tex('equation', 'a = {~~1~>2~~} \\label{eqn:a}')}\n\n${fenced('{=latex}', tex('subequations', tex('equation', 'b')))}\n`,
  });
  expect((await space.json('equations', 'list')).files[0].equations).toEqual([
    { latex: 'a = 2', display: true, line: 3 },
    { latex: 'b', display: true, line: 9 },
  ]);
  expect((await space.json('stats')).equations).toBe(2);
  expect((await space.rev('figures')).stdout).toMatch(/eq:a .* 1\b/);
  await space.rev('equations', 'convert', 'a.md');
  expect((await space.rev('equations', 'from-word', 'a.docx')).stdout).toBe(
    '1. (display) a=2\n2. (display) b\n',
  );
});
