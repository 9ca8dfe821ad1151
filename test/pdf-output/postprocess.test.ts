import { chmodSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, it } from 'vitest';
import { lacks } from '../support/workspace.js';
import { project } from './support.js';

const append = (text: string) => `require('fs').appendFileSync(process.env.OUTPUT_FILE, ${text});`;
const fragment = (postprocess: object, files: Record<string, string> = {}, more = {}) =>
  project('Costs 5 units.\n', { tex: { standalone: false }, postprocess, ...more }, files);

it.for([
  ['a.js', append("'+'"), []],
  ['a.mjs', "import fs from 'fs'; fs.appendFileSync(process.env.OUTPUT_FILE, '+');", []],
  ['a.py', "import os\nopen(os.environ['OUTPUT_FILE'], 'a').write('+')", ['python3']],
  ['a b.sh', 'printf + >> "$OUTPUT_FILE"', ['sh']],
])('runs %s on each build, once', async ([name, code, needs], { skip }) => {
  skip(lacks(...needs));
  const ws = fragment({ tex: `./scripts/${name}` }, { [`scripts/${name}`]: code });
  await ws.rev('build', 'tex');
  expect((await ws.rev('build', 'tex')).stderr).toBe('');
  expect(ws.read('t.tex')).toBe('Costs 5 units.\n+');
});

it.skipIf(process.platform === 'win32')('hands a .ps1 to PowerShell', async () => {
  const ws = fragment({ tex: 'a.ps1' }, { 'a.ps1': '', 'bin/pwsh': '#!/bin/sh\necho "$@" > "$OUTPUT_FILE"' });
  chmodSync(ws.path('bin/pwsh'), 0o755);
  ws.env = { PATH: ws.path('bin') + delimiter + process.env.PATH };
  await ws.rev('build', 'tex');
  expect(ws.read('t.tex')).toContain(`-File ${ws.path('a.ps1')}`);
});

it("runs the format's steps, then all, in the script's folder and with the variables set", async () => {
  const shown =
    'const e = process.env; console.log(e.OUTPUT_FORMAT, e.PROJECT_DIR, e.CONFIG_PATH, process.cwd());';
  const files = { 's/own.js': append("'own '") + shown, 's/all.js': append("'all'") };
  const ws = fragment({ all: '../s/all.js', tex: 's/own.js' }, files, { outputDir: 'out' });
  const line = ['tex', ws.root, ws.path('rev.yaml'), ws.path('s')].join(' ');
  expect(Object.values(await ws.rev('build', 'tex')).join()).not.toContain(line);
  expect((await ws.rev('build', 'tex', '--verbose')).stderr).toContain(line);
  expect(ws.read('out/t.tex')).toMatch(/own all$/);
});

it('reports every missing or failing script, keeps the document and fails the build', async () => {
  const broken =
    "require('fs').writeFileSync(process.env.OUTPUT_FILE, 'half'); console.error('no ink'); process.exit(3);";
  const ws = fragment({ tex: 'broken.js', all: 'absent.py' }, { 'broken.js': broken });
  const { code, stderr } = await ws.run('build', 'tex', '--quiet');
  expect(code).toBe(1);
  expect(stderr).toMatch(/broken\.js failed with exit code 3:\s+no ink/);
  expect(stderr).toContain('absent.py does not exist');
  expect(ws.read('t.tex')).toBe('Costs 5 units.\n');
});

it('replaces text and patterns, injects, and says when a step finds nothing', async () => {
  const ws = fragment({
    tex: [
      { type: 'replace', pattern: '(\\d) units', replacement: '$$1$ $& $2' },
      { type: 'replace', pattern: '$5$', replacement: '\\num{5}' },
      { type: 'inject', after: 'Costs', content: '% checked' },
      { type: 'inject', after: 'nowhere', content: 'x' },
    ],
  });
  expect((await ws.rev('build', 'tex')).stderr).toContain('"nowhere" does not occur');
  expect(ws.read('t.tex')).toBe('Costs\n% checked\n \\num{5} $& $2.\n');
});

it('fails on a pattern that is not valid', async () => {
  const ws = fragment({ tex: [{ type: 'replace', pattern: '(', replacement: '' }] });
  const { code, stderr } = await ws.run('build', 'tex');
  expect([code, ws.has('t.tex')]).toEqual([1, true]);
  expect(stderr).toContain('the replace step cannot run');
});
