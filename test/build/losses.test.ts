import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Diagnostic } from '../../src/base/diagnostics.js';
import { lintProject } from '../../src/build/losses/lint.js';
import { LOSS_RULES } from '../../src/build/losses/types.js';
import type { BuildResult } from '../../src/build/types.js';
import { requireProject } from '../../src/project/project.js';
import { buildProject } from '../../src/redline/build.js';
import { Workspace } from '../support/workspace.js';
import { paper, PNG } from './support.js';

/** Each paragraph, with what Word's warning must name. The loss is on its last line. */
const LOST = [
  [String.raw`A \frobnicate{word} here.`, 'frobnicate{word}'],
  [String.raw`We saw \unknown 12 moths.`, 'unknown 12'],
  [String.raw`In \textcolor{red}{colour}.`, 'textcolor'],
  [String.raw`\begin{tabular}{c} 1 \end{tabular}`, 'tabular'],
  ['A List<String> type.', '<String>'],
  ['A [side]{.aside} remark.', '.aside'],
  ['A <span style="color: red">red</span> word.', 'color: red'],
  ['Text `#v(1em)`{=typst}.', 'typst'],
  ['| a | b |\n|---|---|\n| 1 | 2 | 3 |', '"3"'],
  ['Text above\n![Nobody sees this caption](m.png)', 'Nobody sees'],
  ['An ![inline](m.png){#fig:inline} picture.', '#fig:inline'],
  ['[1]: Roe 1902', 'Roe 1902'],
  ['Cited.[^a]\n\n[^a]: Outer note.^[A note within a note.]', 'within a note'],
];
const KEPT = String.raw`\noindent Plain \vspace{1em} text, <!-- aside --> [caps]{.smallcaps}, $\alpha$, an ![icon](m.png) and \SI{5}{\meter}.

\newpage

~~~r
x <- "\n" # <b>&amp;
~~~

::: {.box custom-style="Box"}
Boxed.
:::
`;
const TEXT = `---\ntitle: T\nthanks: The fund\n---\n\n${LOST.map(([text]) => `${text}\n\n`).join('')}${KEPT}`;
const lineOf = (text: string) => TEXT.slice(0, TEXT.indexOf(text) + text.length).split('\n').length;
const losses = (found: readonly Diagnostic[]) =>
  found
    .filter(({ rule }) => (LOSS_RULES as readonly string[]).includes(rule))
    .map(({ line, message }) => ({ line, message }))
    .sort((a, b) => a.line! - b.line! || a.message.localeCompare(b.message));

describe('a manuscript with things that Word cannot show', () => {
  const ws = new Workspace({ 'rev.yaml': 'title: T\nsections: [a.md]\n', 'a.md': TEXT, 'm.png': PNG });
  let result: BuildResult;
  beforeAll(async () => {
    result = await buildProject(requireProject(ws.root), { formats: ['docx'] });
  });
  afterAll(ws.remove);

  it('builds, with one warning for each at its line, and no other', () => {
    expect(result.ok).toBe(true);
    expect(losses(result.formats[0].diagnostics)).toEqual([
      { line: 3, message: expect.stringContaining('"thanks"') },
      ...LOST.map(([text, named]) => ({ line: lineOf(text), message: expect.stringContaining(named) })),
    ]);
  });

  it('gets the same warnings from lint', async () => {
    const { findings } = await lintProject(requireProject(ws.root));
    expect(losses(findings)).toEqual(losses(result.formats[0].diagnostics));
  });

  it('fails under --strict, even when it is up to date', async () => {
    const strict = await buildProject(requireProject(ws.root), { formats: ['docx'], strict: true });
    expect(strict).toMatchObject({
      ok: false,
      formats: [{ status: 'unchanged' }],
      diagnostics: [{ rule: 'strict' }],
    });
  });
});

it('counts a habit instead of listing it, and finds what a template leaves out', async () => {
  const ws = paper(
    { 'a.md': '<blink>One</blink>\n\n'.repeat(9), 'bare.tex': '$title$\n$body$' },
    'abstract: Reeds delay floods.\npdf: {template: bare.tex}',
  );
  const { formats } = await buildProject(requireProject(ws.root), { formats: ['tex'] });
  expect(formats[0].diagnostics.map(({ message }) => message)).toEqual([
    ...Array(4).fill('the HTML "<blink>" is left out of the tex file'),
    'the HTML "<blink>" is left out of the tex file (and 4 more like it)',
    '"Reeds delay floods." is left out of the tex file',
  ]);
});

it("says nothing of what the author's filter deals with, and lint never runs that filter", async () => {
  const filter = 'function RawInline() io.open("ran", "w"):close() return "x" end';
  const ws = paper(
    { 'a.md': 'A \\mine{b} [c]{.mine}.\n', 'f.lua': filter },
    'pandoc-args: [--lua-filter=f.lua]',
  );
  await lintProject(requireProject(ws.root));
  expect(ws.has('ran')).toBe(false);
  expect((await buildProject(requireProject(ws.root), { formats: ['html'] })).formats[0].diagnostics).toEqual(
    [],
  );
});
