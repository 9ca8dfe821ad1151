import { expect, it } from 'vitest';
import { buildProject, openProject } from '../../src/index.js';
import { subsetOf } from '../../src/references/subset.js';
import { runPandoc } from '../../src/tools/pandoc/index.js';
import { embeddedPandoc } from '../../src/tools/pandoc/choose.js';
import { paper, readWord } from './support.js';

const CITED = String.raw`@string{moths = {Moth Letters}}
@article{roe, author = {Roe, Zoë and van Oak, Ida}, title = {The {DNA} of \emph{Noctua} in {mRNA} Traps},
  abstract = {Long.}, journal = moths, year = 1902, pages = {3--9}, doi = {10.1/a_b}}
@article{math, author = {Li, Arndt von}, title = {On $\alpha^2$ and \texttt{code}}, journal = {J}, year = 2001}
@incollection{part, ids = {chapter}, author = {Yew, B.}, title = {Bats}, crossref = {whole}}
@book{whole, editor = {Ash, C.}, title = {Night}, booktitle = {Night}, publisher = {Reed}, year = 1999}
`;
const OTHERS = Array.from(
  { length: 150 },
  (_, n) => `@book{other${n}, author = {Other${n}, A.}, title = {A book that nobody cites}, year = 2000}\n`,
).join('');
const TEXT = 'Moths [@roe, p. 4; @math] and @part.\n';

async function built(bib: string, text = TEXT) {
  const ws = paper({ 'a.md': text, 'r.bib': bib }, 'bibliography: r.bib\n');
  const build = async () => {
    const { formats } = await buildProject(openProject(ws.root), { formats: ['docx', 'tex'] });
    const diagnostics = formats.flatMap((format) => format.diagnostics);
    return {
      diagnostics,
      word: ws.has('t.docx') && (await readWord(ws.path('t.docx'))).text,
      tex: ws.has('t.tex') && ws.read('t.tex'),
    };
  };
  return { ws, build, first: await build() };
}

it('gives the same output from a large library as from the cited works, and follows its edits', async () => {
  const [small, large] = await Promise.all([built(CITED), built(OTHERS + CITED)]);
  expect([small.ws.has('.rev/cache'), large.ws.has('.rev/cache')]).toEqual([false, true]);
  expect(large.first).toEqual(small.first);
  expect(large.first.word).toContain('mRNA Traps');

  large.ws.write('r.bib', OTHERS + CITED.replace('1902', '1903'));
  large.ws.write('a.md', `${TEXT}Also @other7.\n`);
  expect((await large.build()).word).toMatch(/Oak 1903.*Other7 \(2000\)/s);
});

it('names the line of a fault in a large library', async () => {
  const { ws, first } = await built(`${OTHERS}@book{roe, title = {Open, year = 1}\n${CITED}`);
  expect(first.diagnostics[0]).toMatchObject({ rule: 'bad-bibliography', file: ws.path('r.bib') });
});

it.each([
  ['r.bib', CITED, ['chapter'], /^@string.*\n\n\n@incollection\{part.*\n@book\{whole.*\n$/],
  ['r.bib', CITED, ['roe'], /Traps\},\n +journal = moths/],
  ['r.json', '[{"id": "a"}, {"id": "b"}]', ['b'], /^\[\{"id": "b"\}\]$/],
])('keeps of %s what a key needs', (path, text, keys, wanted) => {
  expect(subsetOf({ path, text }, new Set(keys), ['abstract'])).toMatch(wanted);
});

it('shows a running embedded pandoc the files as they are now', async () => {
  const ws = paper({});
  const convert = async (word: string) => {
    ws.write('after.txt', word);
    const request = {
      input: '',
      from: 'markdown',
      to: 'plain',
      args: ['-s', '-A', 'after.txt'],
      cwd: ws.root,
    };
    return String((await runPandoc(request, embeddedPandoc())).output).trim();
  };
  expect([await convert('one'), await convert('two')]).toEqual(['one', 'two']);
});
