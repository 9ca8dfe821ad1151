import { readdirSync } from 'node:fs';
import { load } from 'js-yaml';
import { describe, expect, it } from 'vitest';
import { isChange, isComment } from '../../src/critic/marks.js';
import { parseMarks } from '../../src/critic/parse.js';
import { listSnapshots, loadSnapshot } from '../../src/project/snapshots.js';
import { Ledger } from '../../src/review/ledger.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { workspace } from '../support/workspace.js';
import {
  DATE,
  del,
  from,
  h,
  ins,
  m,
  math,
  note,
  p,
  para,
  picture,
  PNG,
  r,
  row,
  table,
  to,
  wordFile,
  zotero,
} from './word-file.js';

const roe = { type: 'book', title: 'Moths', author: [{ family: 'Roe' }], issued: { 'date-parts': [[2020]] } };
const DRAFT = await wordFile(
  [
    para({ style: 'Title' }, 'Night flight'),
    p('Ana Roe, Ben Li'),
    h(1, 'Methods'),
    p(
      'We set ',
      del('10'),
      ins('12'),
      ' ',
      from(1),
      'light traps ',
      r('near', 'b'),
      to(1),
      r(' water', 'b'),
      ' ',
      zotero('(Roe, 2020)', { itemData: roe }),
      note(1),
    ),
    h(1, 'Results'),
    p('In Figure 1, ', math(m('α<1')), ' and p < 0.05.'),
    p(picture()),
    p('Figure 1. Map'),
    table(row(['Site', 'n'])),
  ],
  {
    comments: [{ text: 'Which?' }, { author: 'Ana', text: 'UV.', parent: 1 }],
    notes: [p('At dusk.')],
    header: 'Draft',
    properties: { ZOTERO_PREF_1: '<style id="http://www.zotero.org/styles/apa"/>' },
  },
);
const METHODS =
  '# Methods\n\nWe set {~~10~>12~~} {==light traps ==}{>>Ben: Which?<<}{>>↪ Ana: UV.<<}**near water** [@roeMoths2020]<!-- -->[^1]\n\n[^1]: At dusk.\n';

describe('rev import', () => {
  it('makes a project named after the file', async () => {
    const w = workspace({ 'draft.docx': DRAFT });
    const { stdout, stderr } = await w.rev('import', 'draft.docx', '--plain');
    expect(stdout).toMatch(/methods\.md +1 +1 +1\n/);
    expect(stderr).toContain('headers and footers were left out');
    expect(w.read('draft/methods.md')).toBe(METHODS);
    expect(w.bytes('draft/figures/map.png')).toEqual(PNG);
    expect(w.read('draft/references.bib')).toContain('@book{roeMoths2020,');
    expect(load(w.read('draft/rev.yaml'))).toEqual({
      title: 'Night flight',
      authors: ['Ana Roe', 'Ben Li'],
      sections: ['methods.md', 'results.md'],
      bibliography: 'references.bib',
      csl: 'apa',
      docx: { citations: 'zotero' },
      crossref: { figPrefix: ['Figure', 'Figures'] },
    });

    const root = w.path('draft');
    const [ledger, { marks }] = [new Ledger(root), parseMarks(METHODS)];
    expect(ledger.authorsOf(METHODS, marks.find(isChange)!)).toEqual([{ author: 'Ana', date: DATE }]);
    expect(ledger.commentRecord(METHODS, marks.find(isComment)!)).toMatchObject({
      date: DATE,
      quote: 'light traps **near',
    });
    const { snapshot } = loadSnapshot(root, listSnapshots(root)[0]!.id);
    expect(snapshot).toMatchObject({
      changes: 'reject',
      sources: [{ text: METHODS }, { name: 'results.md' }],
    });
  });

  it('makes one that builds at once', async () => {
    const w = workspace({ 'draft.docx': DRAFT });
    await w.rev('import', 'draft.docx', '--output', '.');
    expect((await w.rev('build', 'docx')).stderr).not.toContain('warning');
    const { stdout } = await w.rev('extract', 'night-flight.docx');
    expect(stdout).toContain('We set 12 light traps near water (Roe, 2020)');
    expect(stdout).toMatch(/Figure.1: Map/);
  });

  it('overwrites nothing, and can be undone', async () => {
    const w = workspace({ 'draft.docx': DRAFT, 'mine/results.md': 'Mine', '.gitignore': 'mine' });
    expect(await w.run('import', 'draft.docx', '-o', 'mine')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/results\.md.*already exists/),
    });
    expect(readdirSync(w.path('mine'))).toEqual(['results.md']);
    expect((await w.run('import', 'draft.docx', '-o', 'draft.docx')).stderr).toContain('not a folder');
    await w.rev('import', 'draft.docx', '-o', '.');
    await w.rev('undo');
    expect([w.has('methods.md'), w.has('rev.yaml'), w.read('.gitignore')]).toEqual([false, false, 'mine']);
  });

  it('writes nothing on a dry run, or for what is no Word file', async () => {
    const w = workspace({ 'draft.docx': DRAFT, 'notes.docx': 'Notes' });
    expect(await w.json('import', 'draft.docx', '--dry-run')).toMatchObject({
      dryRun: true,
      sections: [{ file: 'methods.md', changes: 1, comments: 1, replies: 1 }, { file: 'results.md' }],
      pictures: ['figures/map.png'],
      references: 1,
    });
    expect(await w.run('import', 'notes.docx')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('notes.docx'),
    });
    expect(readdirSync(w.root)).toEqual(['draft.docx', 'notes.docx']);
  });
});

describe('rev import with an original', () => {
  const ORIGINAL = '# Methods\n\nWe set ten *light* traps by the lake\nand emptied them at dawn.\n';
  const MARKED =
    '# Methods\n\nWe set {~~ten~>twelve~~} *light* traps by the lake\nand emptied them {++daily ++}at dawn.\n';
  const files = async () => ({
    'methods.md': ORIGINAL,
    'back.docx': await wordFile([
      h(1, 'Methods'),
      p('We set twelve ', r('light', 'i'), ' traps by the lake and emptied them ', ins('daily '), 'at dawn.'),
    ]),
  });

  it('marks tracked and untracked edits in place', async () => {
    const w = workspace(await files());
    const { landed } = await w.json('import', 'back.docx', 'methods.md', '-a', 'Cy Ode');
    expect(landed.map(({ author }) => author)).toEqual(['Cy Ode', 'Ana']);
    expect(w.read('methods.md')).toBe(MARKED);
  });

  it('leaves the original alone with --output or --dry-run, and never replaces the Word file', async () => {
    const w = workspace(await files());
    expect((await w.rev('import', 'back.docx', 'methods.md', '--dry-run')).stdout).toContain(MARKED);
    await w.rev('import', 'back.docx', 'methods.md', '-o', 'marked.md');
    expect([w.read('methods.md'), w.read('marked.md')]).toEqual([ORIGINAL, MARKED]);
    expect((await w.run('import', 'back.docx', 'methods.md', '-o', 'back.docx')).stderr).toContain(
      'would replace the input',
    );
  });
});

describe('rev extract', () => {
  const TEXT =
    'Night flight\n\nAna Roe, Ben Li\n\n# Methods\n\nWe set 12 light traps near water (Roe, 2020)[^1]\n\n# Results\n\nIn Figure 1, $\\alpha<1$ and p < 0.05.\n\nFigure 1. Map\n\n| Site | n |\n\n[^1]: At dusk.\n';

  it('gives the accepted text, and never replaces its input', async () => {
    const w = workspace({ 'draft.docx': DRAFT });
    expect((await w.rev('extract', 'draft.docx')).stdout).toBe(TEXT);
    expect((await w.json('extract', 'draft.docx')).text).toBe(TEXT);
    await w.rev('extract', 'draft.docx', '-o', 'draft.txt');
    expect(w.read('draft.txt')).toBe(TEXT);
    expect((await w.run('extract', 'draft.docx', '-o', './draft.docx')).code).toBe(1);
    expect(w.bytes('draft.docx')).toEqual(DRAFT);
  });
});

describe('rev split', () => {
  const PROJECT = {
    'rev.yaml': 'sections: [intro.md, methods.md, results.md]\n',
    'intro.md': '---\nnote: mine\n---\n\n# Introduction\n',
    'methods.md': '# Methods\r\n',
    'results.md': '# Results\n',
  };
  const INTRO =
    'First words.\n\n# Introduction\n\n## Methods\n\n```\n# Methods\n```\n\n## Introduction of species\n';

  it('cuts at the headings of sections only, and keeps what each file has of its own', async () => {
    const w = workspace({
      ...PROJECT,
      'paper.md': `---\ntitle: T\n---\n\n${INTRO}\n# 2. Materials and methods\n\nA {++new++} way.\n`,
    });
    expect((await w.json('split', 'paper.md', '--dry-run')).sections).toMatchObject([
      { file: 'intro.md' },
      { file: 'methods.md' },
    ]);
    expect(w.read('intro.md')).toBe(PROJECT['intro.md']);
    expect((await w.rev('split', 'paper.md')).stderr).toContain('results.md');
    expect(w.read('intro.md')).toBe(`---\nnote: mine\n---\n\n${INTRO}`);
    expect(w.read('methods.md')).toBe('# 2. Materials and methods\r\n\r\nA {++new++} way.\r\n');
    expect(w.read('results.md')).toBe(PROJECT['results.md']);
  });

  it('follows markers, and a configuration in another folder', async () => {
    const w = workspace({
      'p/parts.yaml': 'sections:\n  a.md: {header: Methods, aliases: [How]}\n',
      'all.md': '# How\n\nSo.\n',
      'marked.md': '<!-- @section:b.md -->\n\nOne\n\n<!-- @section:c/d.md -->\nTwo\n',
    });
    await w.rev('split', 'all.md', '-d', 'p', '-c', 'parts.yaml');
    await w.rev('split', 'marked.md');
    expect(['p/a.md', 'b.md', 'c/d.md'].map(w.read)).toEqual(['# How\n\nSo.\n', 'One\n', 'Two\n']);
  });

  it.each([
    ['No headings.\n', 'no heading'],
    ['<!-- @section:../out.md -->\nx\n', 'no Markdown file of the project'],
    ['<!-- @section:all.md -->\nx\n', 'also one of its sections'],
  ])('refuses %j', async (text, message) => {
    const w = workspace({ ...PROJECT, 'all.md': text });
    expect(await w.run('split', 'all.md')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('rev equations', () => {
  const FILES = {
    'methods.md': 'Not `$a$` but {~~$old$~>$x^2$~~}, for $5.\n\n$$\\frac{a}{b}$$ {#eq:r}\n',
    'notes.md': 'None.\n',
  };

  it('counts them, and makes a sheet', async () => {
    const w = workspace(FILES);
    expect((await w.rev('eq', 'list')).stdout).toMatch(/methods\.md +1 +1\nTotal +1 +1/);
    await w.rev('equations', 'extract', 'methods.md');
    expect(w.read('methods-equations.md')).toContain(
      '## Equation 2 (display, line 3)\n\n```latex\n\\frac{a}{b}\n```\n\n$$\\frac{a}{b}$$\n',
    );
    expect(await w.json('equations', 'list')).toMatchObject({ display: 1, inline: 1 });
    expect((await w.run('equations', 'extract', 'notes.md')).code).toBe(1);
    expect((await w.run('equations', 'convert')).stderr).toContain('needs a file');
  });

  it('takes a numbered one for displayed', async () => {
    const w = workspace({ 'rev.yaml': 'title: T\n', 'a.md': 'With $b$ (1) too.\n\n$$a$$ {#eq:a}\n' });
    await w.rev('build', 'docx');
    expect((await w.rev('equations', 'from-word', 't.docx')).stdout).toBe('1. (inline) b\n2. (display) a\n');
  });

  it('takes them to Word and back', async () => {
    const w = workspace(FILES);
    await w.rev('equations', 'convert', 'methods.md');
    expect((await w.rev('equations', 'from-word', 'methods.docx')).stdout).toBe(
      '1. (inline) x^{2}\n2. (display) \\frac{a}{b}\n',
    );
    await w.rev('equations', 'extract', 'methods.md', '-o', 'sheet.docx');
    expect(await ooxmlErrors(w.path('sheet.docx'))).toEqual([]);
    await w.rev('equations', 'from-word', 'sheet.docx', '-o', 'all.tex');
    expect(w.read('all.tex')).toBe(
      '%% Equation 1 (inline)\n$x^{2}$\n\n%% Equation 2 (display)\n$$\\frac{a}{b}$$\n',
    );
  });
});
