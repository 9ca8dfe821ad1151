import { describe, expect, it } from 'vitest';
import { readPage } from '../../src/build/pdf/typst-page.js';
import { compileTypst } from '../../src/tools/typst.js';
import { lacks, workspace } from '../support/workspace.js';
import { project } from './support.js';

const BEFORE = '# Start\n\nText with $\\alpha${>>Ana: try \\alpah<<} in `\\alpah`.\n';

describe.skipIf(lacks('xelatex'))('a LaTeX failure', () => {
  it.each([
    ['a typo', 'One.\nThe rate $\\alpah$ rose.\n', 2, 'Undefined control sequence \\alpah'],
    ['a typo in an environment', '\\begin{align}\na &= 1 \\\\\nb &= \\bta\n\\end{align}\n', 3, '\\bta'],
    ['bad math', 'Fine $x^2$.\n\nHere $x^2^3$ is not.\n', 3, 'Double superscript'],
    [
      'an unknown environment',
      'Text.\n\n\\begin{lemma}\nx\n\\end{lemma}\n',
      3,
      'Environment lemma undefined',
    ],
    ['an open brace', 'Text.\n\n```{=latex}\n\\textbf{never closed\n```\n', 4, 'File ended while scanning'],
    ['an open environment', 'Text.\n\n```{=latex}\n\\begin{center}\n```\n', 4, '\\begin{center} ended by'],
    ['a missing file', 'Text.\n\n\\input{absent}\n', 3, "File `absent.tex' not found"],
  ])('gives the file, line and cause of %s', async (_, text, line, cause) => {
    const ws = project(BEFORE, { sections: ['main.md', 'second.md'] }, { 'second.md': text });
    const { code, stderr } = await ws.run('build', 'pdf');
    const [error] = stderr.split('\n');
    expect([code, ws.has('t.pdf')]).toEqual([1, false]);
    expect(error).toMatch(new RegExp(`^second\\.md:${line}: error: LaTeX: `));
    expect(error).toContain(cause);
    expect(stderr.trim().split('\n')).toHaveLength(2);
  });

  it.each([
    ['pdf:\n  header-includes: |\n    \\usepackage{absentpackage}\n', 'rev.yaml:3', 'Install that package'],
    ['pdf:\n  headerIncludes: head.tex\n', 'head.tex:2', 'Undefined control sequence \\wrong'],
    ['pdf:\n  mainfont: No Such Font\n', 'rev.yaml:2', 'Install the font'],
  ])('points into the settings: %j', async (settings, place, cause) => {
    const ws = workspace({ 'rev.yaml': settings, 'main.md': 'Text.\n', 'head.tex': '% fine\n\\wrong\n' });
    const { stderr } = await ws.run('build', 'pdf');
    expect(stderr).toContain(`${place}: error: LaTeX: `);
    expect(stderr).toContain(cause);
  });

  it('points into a file that the text reads', async () => {
    const ws = project('\\input{table}\n', {}, { 'table.tex': 'fine\n\\wrong\n' });
    expect((await ws.run('build', 'pdf')).stderr).toContain('table.tex:2: error: LaTeX: Undefined');
  });
});

it('refuses a Typst package, also in an imported file, before the compiler could fetch it', async () => {
  // The panic ends compiling at once, so nothing is fetched even if the refusal were missing.
  const { root } = workspace({ 'own.typ': '#import "@preview/absent:0.1.0": *' });
  const result = await compileTypst({ source: '#panic("compiled")\n#import "own.typ": *', root });
  expect(result).toEqual({ failure: { message: expect.stringContaining('would have to be downloaded') } });
});

it("reads LaTeX's page options for Typst", () => {
  const geometry = ['landscape, hmargin={1in,2in}', 'top=0.5in,includehead'];
  expect(
    readPage({ geometry, classOptions: ['legalpaper'], papersize: undefined, fontsize: '11pt' }),
  ).toEqual({
    ...{ width: 1008, height: 612, fontsize: 11, columns: 1, ignored: ['includehead'] },
    margin: { left: 72, right: 144, top: 36, bottom: 72 },
  });
});
