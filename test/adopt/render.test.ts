// The call of Quarto and of an author's own command, against stand-in programs. R is in knit.external.test.ts.
import { chmodSync, readdirSync } from 'node:fs';
import { delimiter } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import type { BuildOptions, BuildResult } from '../../src/build/types.js';
import { requireProject } from '../../src/project/project.js';
import { buildProject } from '../../src/redline/build.js';
import { docx, p, partOf, pPr, row, sketch, table, threadsOfFile } from '../support/docx.js';
import { workspace, type Workspace } from '../support/workspace.js';

const MARKED = '# Results\n\nWe set {~~ten~>twelve~~} traps.{>>Ana: Why?<<}\n';
const RESOLVED = '# Results\n\nWe set twelve traps.\n';

afterEach(() => vi.unstubAllEnvs());

/** A project with a program on PATH that notes how it was called, runs `script`, and writes a Word file to `output`. */
async function withProgram(
  name: string,
  files: Record<string, string>,
  output: string,
  script = '',
): Promise<Workspace> {
  const space = workspace(files);
  space.write('../made.docx', await docx(p('We set twelve traps.')));
  space.write(
    `../bin/${name}`,
    `#!/bin/sh\necho "$@" > '${space.path('../args')}'\n${script}\nmkdir -p "$(dirname '${output}')"\ncp '${space.path('../made.docx')}' '${output}'\n`,
  );
  chmodSync(space.path(`../bin/${name}`), 0o755);
  vi.stubEnv('PATH', space.path('../bin') + delimiter + process.env['PATH']);
  return space;
}

const build = (space: Workspace, options: BuildOptions = {}): Promise<BuildResult> =>
  buildProject(requireProject(space.root), { output: 'sent', ...options });
const diagnosticsOf = (result: BuildResult): unknown[] =>
  result.formats.flatMap(({ diagnostics }) => diagnostics);

describe.skipIf(process.platform === 'win32')('a manuscript that its own tool builds', () => {
  it.each<[string, Record<string, string>, string, string]>([
    ['a file', {}, 'index.docx', 'render index.qmd --to docx'],
    [
      'a journal’s format',
      { '_quarto.yml': 'format: {html: default, apaquarto-docx: default}' },
      'index.docx',
      'render index.qmd --to apaquarto-docx',
    ],
    [
      'an output folder',
      { '_quarto.yml': 'project: {output-dir: docs}', 'docs/index.docx': 'Reviewed' },
      'docs/index.docx',
      'render index.qmd --to docx',
    ],
    ['a book', { '_quarto.yml': 'book: {chapters: [index.qmd]}' }, '_book/Moths.docx', 'render --to docx'],
  ])('goes to Quarto as %s', async (_, more, output, args) => {
    const files = { 'rev.yaml': 'sections: [index.qmd]', 'index.qmd': MARKED, 'index.docx': 'Mine', ...more };
    const space = await withProgram('quarto', files, output);
    expect(await build(space)).toMatchObject({ ok: true, formats: [{ format: 'docx', diagnostics: [] }] });
    expect(space.read('../args')).toBe(`${args}\n`);
    expect(await sketch(space.bytes('sent.docx'))).toContain('We set twelve traps.');
    expect(Object.keys(files).map(space.read)).toEqual(Object.values(files));
    expect(readdirSync(space.path('.rev/snapshots'))).toHaveLength(1);
  });

  it('is read with its marks resolved, beside its data, and keeps its caches', async () => {
    const files = {
      'rev.yaml': 'sections: [a.qmd, more.qmd]',
      'a.qmd': `${MARKED}\n{{< include t/_b.qmd >}}\n`,
      't/_b.qmd': 'An {++included ++}text.\n',
      'more.qmd': '---\ntitle: More\n---\nThe end.\n',
      'data/near.csv': 'near\n',
      '../far.csv': 'far\n',
      'a_cache/old': 'cached\n',
    };
    const script = `cat a.qmd t/_b.qmd data/near.csv ../far.csv a_cache/old > a_cache/seen
      echo spoilt | tee a.qmd t/_b.qmd data/near.csv a.knit.md fit.rds; mkdir _freeze; touch _freeze/a.json
      echo 'WARN: Unable to resolve crossref @fig-a' >&2`;
    const space = await withProgram('quarto', files, 'a.docx', script);
    expect(diagnosticsOf(await build(space))).toMatchObject([{ message: expect.stringContaining('@fig-a') }]);
    expect(space.read('a_cache/seen')).toBe(
      `${RESOLVED}\n{{< include t/_b.qmd >}}\n\n\n\nThe end.\nAn included text.\nnear\nfar\ncached\n`,
    );
    expect(Object.keys(files).map(space.read)).toEqual(Object.values(files));
    expect(['_freeze/a.json', 'fit.rds', 'a.knit.md', 'a.docx', 'paper.md'].filter(space.has)).toEqual([
      '_freeze/a.json',
      'fit.rds',
    ]);
  });

  it.each([
    ['stays as it is without a cache', {}, 'old'],
    ['keeps in step with a cache', { 'cache/a.rdb': '' }, 'new\n'],
  ])('has a figure that %s', async (_, cache, wanted) => {
    const files = { 'rev.yaml': '', 'a.qmd': MARKED, 'figures/map-1.png': 'old', ...cache };
    const space = await withProgram('quarto', files, 'a.docx', 'echo new > figures/map-1.png');
    await build(space);
    expect(space.read('figures/map-1.png')).toBe(wanted);
  });

  it('finds its data in the output folder', async () => {
    const files = {
      'rev.yaml': '',
      'a.qmd': MARKED,
      '_quarto.yml': 'project: {output-dir: out}',
      'out/n.csv': '1',
    };
    const space = await withProgram('quarto', files, 'out/a.docx', 'test -f out/n.csv || exit 1');
    expect((await build(space)).ok).toBe(true);
  });

  it.each(['render: make word', 'render: {command: [make, word], output: build/out.docx}'])(
    'runs `%s`',
    async (setting) => {
      const files = { 'rev.yaml': `sections: [a.md]\n${setting}`, 'a.md': MARKED, 'build/out.docx': 'Old' };
      const space = await withProgram('make', files, 'build/out.docx');
      expect([(await build(space)).ok, space.read('../args'), space.read('build/out.docx')]).toEqual([
        true,
        'word\n',
        'Old',
      ]);
    },
  );

  it.each([
    ['echo "Error: no object n in $PWD/a.qmd" >&2; exit 1', /no object n in .*paper\/a\.qmd/],
    ['exit 0', /wrote no \.docx file/],
  ])('reports a tool that ends with %j', async (script, said) => {
    const space = await withProgram('quarto', { 'rev.yaml': '', 'a.qmd': MARKED }, 'a.docx', script);
    expect(diagnosticsOf(await build(space))).toMatchObject([
      { severity: 'error', message: expect.stringMatching(said) },
    ]);
    expect(space.has('sent.docx')).toBe(false);
  });

  it('shows a pending change of a caption, and a comment, in Quarto’s frame', async () => {
    const framed = (words: string): Promise<Buffer> =>
      docx(
        table(1, row([p(pPr('<w:jc w:val="center"/>'), pPr('<w:pStyle w:val="ImageCaption"/>'), words)])) +
          p('The end.'),
      );
    const text = '![We set {~~ten~>twelve~~} {==traps==}{>>Ana: Why?<<}.](a.png){#fig-a}\n\nThe end.\n';
    const script = 'grep -q twelve a.qmd && cp new.bin a.docx || cp old.bin a.docx; exit';
    const space = await withProgram('quarto', { 'rev.yaml': '', 'a.qmd': text }, 'a.docx', script);
    space.write('old.bin', await framed('Figure 1: We set ten traps.'));
    space.write('new.bin', await framed('Figure 1: We set twelve traps.'));
    await build(space, { showChanges: true });
    expect(await sketch(space.bytes('sent-changes.docx'))).toContain('We set [-ten-][+twelve+] traps.');
    expect(await partOf(space.bytes('sent-changes.docx'))).toContain('ImageCaption');
    expect(await threadsOfFile(space.bytes('sent-changes.docx'))).toMatchObject([{ on: 'traps' }]);
  });

  it('is not built with --no-scripts', async () => {
    const space = await withProgram('quarto', { 'rev.yaml': '', 'a.qmd': MARKED }, 'a.docx');
    await expect(build(space, { scripts: false })).rejects.toThrow('quarto render');
    expect(space.has('../args')).toBe(false);
  });

  it.each([
    ['a.qmd', 'Quarto'],
    ['a.Rmd', 'Rscript'],
  ])('names the program that %s lacks', async (name, program) => {
    const space = workspace({ 'rev.yaml': '', [name]: MARKED });
    vi.stubEnv('PATH', space.root);
    expect(diagnosticsOf(await build(space))).toMatchObject([
      { rule: 'missing-program', message: expect.stringContaining(program) },
    ]);
  });
});
