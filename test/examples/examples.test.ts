import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import JSZip from 'jszip';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { importDocument, openProject, readSections, resolveMarks } from '../../dist/index.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { Workspace, workspace } from '../support/workspace.js';

const inCheckout = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const EXAMPLE = inCheckout('examples/manuscript');
const exampleFiles = () => [
  readdirSync(EXAMPLE, { recursive: true }),
  readFileSync(join(EXAMPLE, 'methods.md')),
];

const demo = new Workspace();
const elsewhere = new Workspace();
const before = exampleFiles();
const node = (script: string, ...args: string[]) =>
  spawnSync(process.execPath, [inCheckout(script), ...args], {
    cwd: elsewhere.root,
    encoding: 'utf8',
    env: { ...process.env, HOME: demo.home, USERPROFILE: demo.home, FORCE_COLOR: '0' },
  });
let shown: ReturnType<typeof node>;

beforeAll(() => {
  shown = node('scripts/demo.js', demo.path('demo'));
});
afterAll(demo.remove);
afterAll(elsewhere.remove);

describe('npm run demo', () => {
  it('shows the review as marks, without a warning, and writes only in its folder', () => {
    expect([shown.status, shown.stderr]).toEqual([0, '']);
    expect(shown.stdout).toContain('reviewed.docx: 4 changes and 1 comment');
    expect(shown.stdout).toContain('- We set ten light traps in three habitats [@Oak2020].');
    expect(shown.stdout).toContain('+ We set {~~ten~>twelve~~} light traps in three habitats [@Oak2020].');
    expect(shown.stdout).toContain('+ The meadow was **{--very clearly --}richer**');
    expect(exampleFiles()).toEqual(before);
    expect(readdirSync(elsewhere.root)).toEqual([]);
  });

  it('makes a valid review, and sends the thread back to Word', async () => {
    expect(await ooxmlErrors(demo.path('demo/reviewed.docx'))).toEqual([]);
    const answered = await JSZip.loadAsync(demo.bytes('demo/moths-at-dusk_comments.docx'));
    expect(await answered.file('word/comments.xml')!.async('string')).toMatch(/Why not daily.*batteries/s);
  });

  it('never writes into a folder that exists', () => {
    expect(node('scripts/demo.js', demo.root)).toMatchObject({ status: 1, stdout: '' });
    expect(demo.has('rev.yaml')).toBe(false);
  });
});

describe('the library', () => {
  it('syncs, lists and builds in examples/library.js', () => {
    const paper = workspace();
    cpSync(EXAMPLE, paper.root, { recursive: true });
    const { status, stdout } = node('examples/library.js', paper.root, demo.path('demo/reviewed.docx'));
    expect(status).toBe(0);
    expect(stdout).toContain('methods.md:3 substitution by Example Reviewer');
    expect(stdout).toContain('methods.md: {~~ten~>twelve~~}');
    expect(paper.read('moths-at-dusk.html')).toMatch(/twelve\s+light/);
  });

  it('throws errors that a caller can tell from bugs', () => {
    const { status, stderr } = node('examples/library.js', demo.path('demo'), demo.path('demo/rev.yaml'));
    expect([status, stderr]).toEqual([1, `${demo.path('demo/rev.yaml')}: this is not a Word document\n`]);
  });

  it('imports a Word file, and resolves its marks', async () => {
    const { root } = workspace();
    await importDocument(demo.path('demo/reviewed.docx'), root);
    const { text } = readSections(openProject(root)).find(({ name }) => name === 'methods.md')!;
    expect(resolveMarks(text, { changes: 'accept', comments: 'drop' })).toContain('We set twelve light');
    expect(resolveMarks(text, { changes: 'reject', comments: 'drop' })).toContain('We set ten light');
  });
});
