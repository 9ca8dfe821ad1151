// Every command, once, through the real binary, on a project as docrev leaves it.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { delimiter } from 'node:path';
import JSZip from 'jszip';
import { expect, it, onTestFinished } from 'vitest';
import { commandsIn, withSubcommands } from '../../src/cli/catalogue.js';
import { GROUPS } from '../../src/commands/specs/index.js';
import { del, docx, ins, math, p, PNG, sketch, threadsOfFile } from '../support/docx.js';
import { mockServer } from '../support/network.js';
import { annotatePdf, makePdf } from '../support/pdf.js';
import { mockDoiOrg, send } from '../support/services.js';
import { BIN, lacks, workspace, type Workspace } from '../support/workspace.js';

const INTRO = `# Introduction

Moths {>>Ana: Why?<<} {>>Cy: Bats.<<}[fly at night]{.mark} in the the wood [@Roe2020].

We saw {~~few~>many~~} of them, as Figure 1 shows.{>>Ben: Where?<<}
`;
const METHODS = `# Methods

We set ten traps along the rivver. It was cold on every night of the survey.

![Map](figures/map.png){#fig:map}

$$a = b$$
`;
const SENT = [
  p('Introduction'),
  p('Moths fly at night in the the wood (Roe 2020).'),
  p('We saw many of them, as Figure 1 shows.'),
  p('Methods'),
];
const returned = (...number: string[]) =>
  docx(
    SENT.join('') +
      p('We set ', ...number, ' traps along the rivver. It was cold on every night of the survey.'),
  );
const edit = (reviewer: string, newText: string) => ({
  reviewer,
  type: 'replace',
  oldText: 'It was cold',
  newText,
});

const FILES = {
  'rev.yaml': `title: Moths
authors:
  - name: Zoë Ode
    affiliation: Lakeside College
sections: [intro.md, methods.md]
bibliography: references.bib
csl: null
docx:
  reference: null
  keepComments: true
`,
  'intro.md': INTRO,
  'methods.md': METHODS,
  'references.bib': '@article{Roe2020, author={Roe, A.}, title={Moths}, year={2020}, doi={10.1234/a}}\n',
  'figures/map.png': PNG,
  '.paper-docx.md': 'left over',
  '.rev/conflicts.json': JSON.stringify({
    base: 'base.docx',
    merged: '2025-03-01T09:00:00.000Z',
    conflicts: [
      {
        ...{ id: 'c1', original: 'It was cold', resolved: null },
        changes: [edit('Ana', 'It was warm'), edit('Ben', 'It was wet')],
      },
    ],
  }),
  '../.revrc': '{"userName":"Cy"}',
  '../sent.docx': await returned('ten'),
  '../ana.docx': await returned(del('ten'), ins('two')),
  '../ben.docx': await returned(del('ten', 'Ben'), ins('six', 'Ben')),
  '../math.docx': await docx(p(math('x=1'))),
  '../notes.pdf': await annotatePdf(await makePdf(['We set ten traps.']), [
    { type: 'Highlight', on: 'ten', note: 'Enough?' },
  ]),
};

type Check = (ws: Workspace, stdout: string) => unknown;
interface Case {
  args?: string[];
  check: Check;
  before?: (ws: Workspace) => unknown;
  code?: number;
  needs?: string[];
}

const prints =
  (pattern: RegExp): Check =>
  (_, stdout) =>
    expect(stdout).toMatch(pattern);
const writes =
  (name: string, text: string): Check =>
  (ws) =>
    expect(ws.read(name)).toContain(text);
const draws =
  (name: string, text: string): Check =>
  async (ws) =>
    expect(await sketch(ws.bytes(name))).toContain(text);
const zips =
  (name: string): Check =>
  async (ws) =>
    expect(await (await JSZip.loadAsync(ws.bytes(name))).file('intro.md')!.async('string')).toBe(INTRO);
const comments: Check = async (ws) =>
  expect(await threadsOfFile(ws.bytes('../sent.docx'))).toMatchObject([{ on: 'ten traps' }]);

function program(ws: Workspace, name: string, script: string) {
  ws.write(`../bin/${name}`, `#!/bin/sh\n${script}\n`);
  chmodSync(ws.path(`../bin/${name}`), 0o755);
  ws.env.PATH = ws.path('../bin') + delimiter + process.env.PATH;
}

function viewer(ws: Workspace) {
  program(ws, 'viewer', 'echo "$1" > "$HOME/opened"');
  ws.env.REV_OPEN = 'viewer';
}

function committed(ws: Workspace) {
  const identity = ['-c', 'user.name=Zoë', '-c', 'user.email=z@example.org', '-c', 'commit.gpgsign=false'];
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    ['commit', '-qm', 'First draft'],
  ])
    execFileSync('git', [...identity, ...args], { cwd: ws.root });
  ws.write('methods.md', METHODS.replace('ten', 'two dozen'));
}

const COMMENT = ['../sent.docx', '-s', 'ten traps', '-m', 'Why?'];
const CASES: Record<string, Case> = {
  new: { args: ['next', '-s', 'aims'], check: writes('next/aims.md', '# Aims') },
  init: { check: writes('sections.yaml', 'header: Introduction') },
  config: { args: ['user', 'Ben Li'], check: writes('../.revrc', 'Ben Li') },
  profiles: {
    args: ['--new', 'Moth Letters', '--project'],
    check: writes('.rev/profiles/moth-letters.yaml', 'Moth Letters'),
  },
  import: { args: ['../sent.docx', '-o', 'new'], check: writes('new/methods.md', 'We set ten traps') },
  extract: { args: ['../ana.docx'], check: prints(/We set two traps/) },
  split: {
    args: ['../all.md'],
    before: (ws) => ws.write('../all.md', '# Introduction\n\nOne.\n\n# Methods\n\nTwo.\n'),
    check: writes('methods.md', '# Methods\n\nTwo.\n'),
  },
  equations: { args: ['from-word', '../math.docx'], check: prints(/x ?= ?1/) },
  build: { args: ['docx'], check: draws('moths.docx', 'We saw many of them') },
  preview: { args: ['html'], needs: ['sh'], before: viewer, check: writes('../opened', 'moths.html') },
  refs: { check: prints(/Figure 1: @fig:map \(methods\.md\)/) },
  figures: { check: prints(/Figure 1 +@fig:map +methods\.md:5/) },
  migrate: { args: ['intro.md', '--auto'], check: writes('intro.md', 'as @fig:map shows') },
  sync: { args: ['../ana.docx'], check: writes('methods.md', 'We set {~~ten~>two~~} traps') },
  merge: {
    args: ['../ana.docx', '../ben.docx', '--strategy', 'latest'],
    check: writes('methods.md', '{~~ten~>six~~}'),
  },
  conflicts: { check: prints(/c1[^]*Ana.*warm[^]*Ben.*wet/) },
  'merge-resolve': { args: ['--theirs'], check: writes('methods.md', 'wet~~}') },
  'verify-anchors': {
    args: ['../sent.docx', '--json'],
    before: (ws) => ws.rev('annotate', ...COMMENT),
    check: prints(/"section": "methods.md",\s+"quality": "clean"/),
  },
  'pdf-comments': { args: ['../notes.pdf', '--with-text'], check: prints(/"ten" → Enough\?/) },
  status: { check: prints(/1 change[^]*2 comments: 2 pending/) },
  // Its keys are tried in a terminal, in review/prompts.test.ts.
  review: { code: 1, check: (ws) => expect(ws.read('intro.md')).toBe(INTRO) },
  accept: { args: ['-n', '1'], check: writes('intro.md', 'We saw many of') },
  reject: { args: ['-a'], check: writes('intro.md', 'We saw few of') },
  comments: { check: prints(/#1 .*Why\?[^]*↪ Cy: Bats\.[^]*#2 .*Where\?/) },
  reply: { args: ['-n', '2', '-m', 'Here.'], check: writes('intro.md', 'Where?<<}{>>↪ Cy: Here.<<}') },
  resolve: { args: ['-n', '2'], check: writes('intro.md', 'Where? [RESOLVED]<<}') },
  next: { check: prints(/#1 \[Ana\]/) },
  prev: { check: prints(/#2 \[Ben\]/) },
  first: { check: prints(/#1 \[Ana\]/) },
  last: { check: prints(/#2 \[Ben\]/) },
  todo: { args: ['--by-author'], check: prints(/Ben \(1\)\n.*intro\.md:5 Where\?/) },
  response: { check: writes('response-letter.md', '**Response:**\n\nBats.') },
  'reply-doc': { args: ['intro.md'], check: writes('intro_reply.md', '## Comment 2 (Ben)') },
  strip: { args: ['intro.md'], check: prints(/We saw many of them, as Figure 1 shows\.\n$/) },
  batch: { args: ['strip', 'in*.md'], check: writes('intro.md', 'We saw many of') },
  diff: { needs: ['git'], before: committed, check: prints(/methods\.md +\+2 +-1/) },
  apply: { args: ['intro.md', 'out.docx'], check: draws('out.docx', '[-few-][+many+]') },
  annotate: { args: COMMENT, check: comments },
  comment: { args: COMMENT, check: comments },
  'docx accept': { args: ['../ana.docx', '-o', 'out.docx'], check: draws('out.docx', 'We set two traps') },
  'docx reject': { args: ['../ana.docx', '-o', 'out.docx'], check: draws('out.docx', 'We set ten traps') },
  'docx compare': {
    args: ['../sent.docx', '../ben.docx', '-o', 'out.docx'],
    check: draws('out.docx', '[-ten-][+six+]'),
  },
  'docx unpack': {
    args: ['../sent.docx', '-o', 'parts'],
    check: writes('parts/word/document.xml', 'We set ten traps'),
  },
  'docx pack': {
    args: ['parts', '-o', 'out.docx'],
    before: (ws) => ws.rev('docx', 'unpack', '../ana.docx', '-o', 'parts'),
    check: draws('out.docx', '[-ten-][+two+]'),
  },
  'docx validate': { args: ['../ana.docx', '--json'], check: prints(/"(?:valid|ok)": true/) },
  check: { args: ['--fix'], check: writes('intro.md', 'in the wood') },
  lint: { check: prints(/intro\.md:5:\d+: .*\[pending-change\]/) },
  grammar: { check: prints(/"the the".*\[duplicate-words\]/) },
  spelling: { check: prints(/"rivver".*river/) },
  citations: { check: prints(/Valid +1\nMissing +0/) },
  validate: { args: ['-j', 'nature'], check: prints(/Figures +1 +of 6/) },
  'word-count': { check: prints(/methods\.md +17/) },
  stats: { check: prints(/Sections +2[^]*Figures +1/) },
  search: { args: ['-i', 'TRAPS?'], check: prints(/methods\.md[^]*ten traps/) },
  anonymize: {
    args: ['.', '-o', '../blind'],
    check: (ws) => expect(ws.read('../blind/rev.yaml')).toMatch(/^(?![^]*(?:Ode|Lakeside))title: Moths/),
  },
  doi: {
    args: ['check'],
    before: (ws) => mockDoiOrg(ws, { '10.1234/a': { csl: { title: 'Moths' } } }),
    check: prints(/1 valid/),
  },
  orcid: {
    args: ['0009-0000-1234-567X', '--yaml'],
    async before(ws) {
      const name = { 'given-names': { value: 'Ana' }, 'family-name': { value: 'Roe' } };
      const record = { 'orcid-identifier': { path: '0009-0000-1234-567X' }, person: { name } };
      ws.env.REV_ORCID_URL = (await mockServer((_, response) => send(response, 200, record))).url;
    },
    check: prints(/- name: Ana Roe/),
  },
  undo: { before: (ws) => ws.rev('accept', '-a'), check: writes('intro.md', INTRO) },
  history: { needs: ['git'], before: committed, check: prints(/First draft/) },
  contributors: { needs: ['git'], before: committed, check: prints(/Zoë +11 lines/) },
  backup: { args: ['-n', 'safe'], check: zips('safe.zip') },
  export: { check: zips('moths.zip') },
  archive: { args: ['../ana.docx', '--no-rename'], check: draws('archive/ana.docx', '[+two+]') },
  clean: { check: (ws) => expect([ws.has('.paper-docx.md'), ws.has('intro.md')]).toEqual([false, true]) },
  open: { args: ['intro.md'], needs: ['sh'], before: viewer, check: writes('../opened', 'intro.md') },
  help: { args: ['reply'], check: prints(/rev reply[^]*--message/) },
  completions: { args: ['bash'], check: prints(/complete .*rev/) },
  doctor: { check: prints(/✓ Sections +intro\.md, methods\.md/) },
  install: { args: ['--check'], check: prints(/✓ Node/) },
  version: { check: prints(/^\d+\.\d+\.\d+/) },
  'install-cli-skill': { check: writes('../.claude/skills/docrev/SKILL.md', 'name: docrev') },
  'uninstall-cli-skill': {
    before: (ws) => ws.rev('install-cli-skill'),
    check: (ws) => expect(ws.has('../.claude/skills/docrev')).toBe(false),
  },
};

it('has a case for every command', () => {
  const commands = commandsIn(GROUPS)
    .flatMap((spec) => withSubcommands(spec))
    .filter(({ spec }) => !spec.subcommands);
  // These have tests of their own, since they keep running, need LibreOffice, or act on a clone of rev.
  const others = ['watch', 'docx render', 'upgrade'];
  expect([...Object.keys(CASES), ...others].sort()).toEqual(
    commands.map(({ path }) => path.join(' ')).sort(),
  );
});

for (const [command, { args = [], check, before, code = 0, needs = [] }] of Object.entries(CASES)) {
  it.skipIf(lacks(...needs))(`rev ${command}`, async () => {
    const ws = workspace(FILES);
    await before?.(ws);
    const result = await ws.run(...command.split(' '), ...args);
    expect(result.code, result.stderr).toBe(code);
    await check(ws, result.stdout);
  });
}

it('rev watch', async () => {
  const ws = workspace(FILES);
  const env = { ...process.env, HOME: ws.home, USERPROFILE: ws.home };
  const child = spawn(process.execPath, [BIN, 'watch', 'html', '--no-open'], {
    cwd: ws.root,
    env,
    stdio: 'ignore',
  });
  const ended = once(child, 'exit');
  onTestFinished(async () => void (child.kill('SIGKILL'), await ended));
  await expect
    .poll(() => ws.has('moths.html') && ws.read('moths.html'), { timeout: 60_000 })
    .toContain('We saw many');
});

it.skipIf(lacks('sh'))('rev preview reuses what rev build made', async () => {
  const ws = workspace(FILES);
  viewer(ws);
  await ws.rev('build', 'html', '--quiet');
  expect((await ws.rev('preview', 'html')).stdout).toBe('Up to date: moths.html\n');
});
