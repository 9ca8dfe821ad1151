import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { readWord } from '../build/support.js';
import { lacks, workspace } from '../support/workspace.js';
import { ENGINES, project, prose, unzipped } from './support.js';

describe('raw LaTeX equations count with the labelled ones', () => {
  const text = String.raw`$$a$$ {#eq:a}

\begin{align}
b &= \begin{pmatrix}1\\2\end{pmatrix} \nonumber \\
  &= c \\
d &= e \label{eqn:d}
\end{align}

\begin{equation*}f\end{equation*}

$$g$$ {#eq:g}

See \eqref{eqn:d}, @eq:d and @eq:g.
`;
  const expectNumbers = (shown: string) => {
    expect(shown.match(/\(\d\)/g)).toEqual(['(1)', '(2)', '(3)', '(4)', '(3)']);
    expect(shown).toContain('See (3), Equation 3 and Equation 4.');
  };

  it('in Word', async () => {
    const ws = project(text);
    expect((await ws.rev('build', 'docx')).stderr).toBe('');
    expectNumbers((await readWord(ws.path('t.docx'))).text);
  });

  for (const { engine, absent } of ENGINES) {
    it.skipIf(absent)(`in a PDF by ${engine}`, async () => {
      const ws = project(text, { pdf: { engine } });
      await ws.rev('build', 'pdf');
      expectNumbers(prose(ws));
    });
  }
});

it.skipIf(ENGINES[0].absent)('gives no affiliation in LaTeX to an author who has none', async () => {
  const ws = project('Moths.', { authors: ['Ana Roe', { name: 'Cy Ode', affiliation: 'Lakeside' }] });
  await ws.rev('build', 'pdf');
  expect(prose(ws)).toMatch(/Ana Roe ?, Cy Ode ?1 1 ?Lakeside/);
});

it.skipIf(lacks('pandoc', 'xelatex'))(
  "rev doctor names the system's tools, and follows rev.yaml",
  async () => {
    const w = workspace();
    w.env.REV_PANDOC = '';
    expect((await w.rev('doctor')).stdout).toMatch(/✓ pandoc +[\d.]+ \(.*pandoc\)\n.*PDF engine +xelatex/);
    w.write('rev.yaml', 'pdf: {engine: typst}');
    expect((await w.rev('doctor')).stdout).toMatch(/PDF engine .*Typst/);
  },
);

it.skipIf(lacks('xelatex', 'pdftotext', 'python3'))(
  'builds the postprocess example, whose Word file still syncs cleanly',
  async () => {
    const ws = workspace();
    cpSync(fileURLToPath(new URL('../../examples/postprocess', import.meta.url)), ws.root, {
      recursive: true,
    });
    const [name, text] = ['postprocess-example', ws.read('text.md')];
    const { stderr } = await ws.rev('build', 'all', 'html', '--verbose');
    expect(stderr).toContain(`docx: ${name}.docx`);
    expect(prose(ws, `${name}.pdf`)).toContain('DRAFT');
    expect(ws.read(`${name}.tex`)).toMatch(/Materials and Methods[^]*% Built on \d{4}/);
    expect(ws.read(`${name}.html`)).toContain('noindex');
    expect((await unzipped(ws, `${name}.docx`))['docProps/core.xml']).toContain('Confidential draft');
    await ws.rev('sync', `${name}.docx`);
    expect(ws.read('text.md')).toBe(text);
  },
);
