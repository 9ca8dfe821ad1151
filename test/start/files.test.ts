import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import JSZip from 'jszip';
import { describe, expect, it } from 'vitest';
import { writeOutput } from '../../src/project/outputs.js';
import { lacks, workspace } from '../support/workspace.js';

const PROJECT = {
  'rev.yaml': 'title: "Moths: A Survey"\nsections: [mypaper.md]\ndocx: {reference: house.docx}\n',
  'mypaper.md': '# Moths\n\n![Map](map%20one.pdf)\n\n{--![Old](old.pdf)--}\n',
  'map one.pdf': 'figure',
  'old.pdf': 'figure',
  'house.docx': 'template',
  'review.pdf': 'a review',
  'figures/spare.pdf': 'figure',
  '.gitignore': '*.log',
};

function built(names, extra = {}) {
  const w = workspace({ ...PROJECT, ...extra });
  for (const name of names) writeOutput(w.root, w.path(name), `built ${name}`);
  return w;
}

const namesIn = async (path) => Object.keys((await JSZip.loadAsync(readFileSync(path))).files).sort();

/** The least that counts as a Word file, with a comment by each author. */
function commented(...authors) {
  const space = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
  const link = (type, target) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/></Relationships>`;
  const comments = authors.map(
    (author, id) => `<w:comment w:id="${id}" w:author="${author}"><w:p/></w:comment>`,
  );
  return new JSZip()
    .file('[Content_Types].xml', '<Types/>')
    .file('_rels/.rels', link('officeDocument', 'word/document.xml'))
    .file('word/_rels/document.xml.rels', link('comments', 'comments.xml'))
    .file('word/document.xml', `<w:document ${space}><w:body><w:p/></w:body></w:document>`)
    .file('word/comments.xml', `<w:comments ${space}>${comments.join('')}</w:comments>`)
    .generateAsync({ type: 'nodebuffer' });
}

describe('rev clean', () => {
  it('removes only what rev generated and nobody touched or uses, and can be undone', async () => {
    const w = built(['paper.md', 'a.pdf', 'output/a.tex', 'edited.docx', 'house.docx', '../sent.docx'], {
      '.paper-pdf.md': '',
    });
    w.write('edited.docx', 'reviewed in place');
    const gone = ['.paper-pdf.md', 'a.pdf', 'output/a.tex', 'paper.md'];
    expect((await w.json('clean', '-n')).removed).toEqual(gone.map(w.path));
    expect(gone.filter(w.has)).toEqual(gone);
    expect((await w.rev('clean')).stdout).toContain('Kept edited.docx: it was edited');
    expect(gone.filter(w.has)).toEqual([]);
    expect([...Object.keys(PROJECT), 'edited.docx', '../sent.docx'].filter((name) => !w.has(name))).toEqual(
      [],
    );
    await w.rev('undo');
    expect(w.read('a.pdf')).toBe('built a.pdf');
  });

  it('removes zips only with --all, and only its own', async () => {
    const w = built([], { 'data.zip': 'theirs', 'paper.md': 'Written by hand' });
    await w.rev('backup', '-n', 'b');
    expect((await w.json('clean')).removed).toEqual([]);
    expect((await w.json('clean', '--all')).removed).toEqual([w.path('b.zip')]);
  });
});

describe('rev backup', () => {
  it('holds all but generated and foreign clutter, and never replaces a backup', async () => {
    const w = built(['paper.md', 'output/a.docx'], {
      '.git/HEAD': '',
      'node_modules/x/y': '',
      'top.zip': '',
      'data/raw.zip': '',
    });
    const first = await w.json('backup', '-o', 'backups');
    const second = await w.json('backup', '-o', 'backups');
    expect(first.path).toMatch(/backups.backup-\d{4}-\d\d-\d\d\.zip$/);
    expect(second.path).toBe(first.path.replace('.zip', '_1.zip'));
    expect(await namesIn(second.path)).toEqual(
      [...Object.keys(PROJECT), '.rev/outputs.json', 'data/raw.zip', 'output/a.docx'].sort(),
    );
    const zip = await JSZip.loadAsync(readFileSync(first.path));
    expect(await zip.file('mypaper.md').async('string')).toBe(PROJECT['mypaper.md']);
  });

  it('follows links but not in circles, and needs no sound rev.yaml', async () => {
    const w = workspace({ 'rev.yaml': 'title: [', 'paper.md': 'Mine', '../plots/é.png': '' });
    for (const [name, target] of Object.entries({ figures: '../plots', up: '..', lost: 'nowhere' }))
      symlinkSync(target, w.path(name));
    const { stderr } = await w.rev('backup', '-n', 'b.zip');
    expect(await namesIn(w.path('b.zip'))).toEqual(['figures/é.png', 'paper.md', 'rev.yaml']);
    expect(stderr).toMatch(/lost: .*leads nowhere[^]*up: .*leads back/);
  });
});

describe('rev archive', () => {
  const time = new Date('2026-03-01T09:00:05Z');
  async function reviewed() {
    const files = {
      'a.docx': await commented('Zoë Roe', 'Zoë Roe'),
      'b.docx': await commented('A', 'B'),
      'c.docx': 'broken',
    };
    const w = built(['named.docx'], { ...files, 'moths-a-survey_comments.docx': '', '~$a.docx': '' });
    for (const name of Object.keys(files)) utimesSync(w.path(name), time, time);
    return w;
  }

  it('names reviews by time and reviewer, and leaves outputs and the template', async () => {
    const w = await reviewed();
    const bytes = w.bytes('a.docx');
    expect((await w.json('archive', '--dry-run')).moves).toHaveLength(3);
    expect(w.has('archive')).toBe(false);
    await w.rev('archive');
    const names = ['Zoë-Roe_moths-a-survey', 'moths-a-survey', 'moths-a-survey_1'].map(
      (name) => `20260301_090005_${name}.docx`,
    );
    expect(readdirSync(w.path('archive')).sort()).toEqual(names);
    expect(w.bytes(`archive/${names[0]}`)).toEqual(bytes);
    expect(statSync(w.path(`archive/${names[0]}`)).mtime).toEqual(time);
    expect(w.has('a.docx')).toBe(false);
    await w.rev('undo');
    expect(w.bytes('a.docx')).toEqual(bytes);
  });

  it('takes files, a reviewer and a folder', async () => {
    const w = await reviewed();
    await w.rev('archive', 'a.docx', '--by', '../Reviewer #2', '-d', 'old');
    await w.rev('archive', 'b.docx', '--no-rename', '-d', 'old');
    expect(readdirSync(w.path('old')).sort()).toEqual([
      '20260301_090005_Reviewer-2_moths-a-survey.docx',
      'b.docx',
    ]);
    for (const name of ['house.docx', 'none.docx', 'rev.yaml'])
      expect((await w.run('archive', 'c.docx', name)).code).toBe(1);
    expect(w.has('c.docx')).toBe(true);
  });
});

it.skipIf(lacks('sh'))('rev open hands the path to the opener, and reports its failure', async () => {
  const w = workspace({ '-a $(b).md': '', opener: '#!/bin/sh\nprintf %s "$1" > opened\ntest -f "$1"\n' });
  chmodSync(w.path('opener'), 0o755);
  w.env.REV_OPEN = w.path('opener');
  await w.rev('open', '--', '-a $(b).md');
  expect(w.read('opened')).toBe(w.path('-a $(b).md'));
  expect((await w.run('open')).stderr).toContain('no application could open it');
  expect(w.read('opened')).toBe(w.root);
  expect((await w.json('open', 'none.pdf')).rule).toBe('missing-file');
});

describe.skipIf(lacks('git'))('history and contributors', () => {
  function repository() {
    const w = workspace({ 'rev.yaml': '', 'old.md': 'One\nTwo\nThree\n' });
    const git = (...args) =>
      execFileSync('git', args, { cwd: w.home, env: { PATH: process.env.PATH, HOME: w.home } });
    const commit = (name, subject) => {
      git('add', '-A');
      git('-c', `user.name=${name}`, '-c', 'user.email=a@example.org', 'commit', '-qm', subject);
    };
    git('init', '-q');
    commit('Zoë Roe', 'Draft');
    git('mv', 'paper/old.md', 'paper/a $(b).md');
    commit('Ben Li', 'Rename');
    w.write('a $(b).md', 'One\nTwo\nThree\n\tauthor Four\n');
    commit('Ben Li', 'Add | more');
    w.write('../elsewhere.txt', '');
    commit('Ben Li', 'Outside the project');
    return w;
  }

  it('list commits, through renames', async () => {
    const w = repository();
    const subjects = async (...args) =>
      (await w.json('history', ...args)).commits.map(({ subject }) => subject);
    expect(await subjects('a $(b).md')).toEqual(['Add | more', 'Rename', 'Draft']);
    expect(await subjects('-n', '1')).toEqual(['Add | more']);
    w.write('new.md', 'New');
    expect((await w.rev('history')).stdout).toMatch(/Zoë Roe +Draft\nThere are uncommitted changes/);
    expect((await w.run('history', 'none.md')).code).toBe(1);
  });

  it('count and list lines', async () => {
    const w = repository();
    w.write('new.md', 'New');
    expect(await w.rev('authors')).toMatchObject({
      stdout: 'Zoë Roe  3 lines  75.0%\nBen Li    1 line  25.0%\n',
      stderr: expect.stringContaining('new.md: warning: the file is in no commit'),
    });
    w.write('a $(b).md', `${w.read('a $(b).md')}Five`);
    expect((await w.json('contributors', 'a $(b).md', '--blame')).lines.slice(3)).toMatchObject([
      { line: 4, author: 'Ben Li', text: '\tauthor Four' },
      { line: 5, hash: null, text: 'Five' },
    ]);
    expect((await w.run('contributors', '--blame')).code).toBe(1);
  });

  it.each(['history', 'contributors'])('%s needs a repository', async (command) => {
    expect((await workspace({ 'a.md': '' }).json(command)).rule).toBe('not-a-repository');
  });
});

describe('rev export', () => {
  it('holds the sources, but no review and no earlier draft', async () => {
    const w = built(['moths-a-survey.docx'], {
      'archive/a.docx': '',
      '.rev/undo/1/0': '',
      '.rev/profiles/j.yaml': 'name: J',
    });
    await w.rev('export');
    expect((await w.rev('export')).stderr).toBe('');
    const sources = Object.keys(PROJECT).filter((name) => name !== 'review.pdf');
    expect(await namesIn(w.path('moths-a-survey.zip'))).toEqual([...sources, '.rev/profiles/j.yaml'].sort());
  });

  it('holds a figure that is named without its ending, or found along the resource path', async () => {
    const w = workspace({
      'rev.yaml': 'title: T\npandoc-args: [--resource-path=output]',
      'a.md': '![Map](map)\n\n![Plot](plot.pdf)\n',
      'map.pdf': 'figure',
      'output/plot.pdf': 'figure',
    });
    await w.rev('export');
    expect(await namesIn(w.path('t.zip'))).toEqual(['a.md', 'map.pdf', 'output/plot.pdf', 'rev.yaml']);
  });

  it('warns of a source outside the project, and keeps a file in its way', async () => {
    const w = workspace({
      'rev.yaml': 'bibliography: ../all.bib',
      '../all.bib': '',
      'a.md': '',
      'out/x.zip': 'Mine',
    });
    expect((await w.rev('export', '-o', 'out/x')).stderr).toContain('all.bib: warning: this lies outside');
    expect(await namesIn(w.path('out/x.zip'))).toEqual(['a.md', 'rev.yaml']);
    expect(w.read('out/x-kept-1.zip')).toBe('Mine');
  });

  it('builds first with --include-output', async () => {
    const w = workspace({ 'rev.yaml': 'title: T\npdf: {engine: typst}', 'a.md': 'Text.', 'review.docx': '' });
    await w.rev('export', '--include-output');
    expect(await namesIn(w.path('t.zip'))).toEqual(['a.md', 'paper.md', 'rev.yaml', 't.docx', 't.pdf']);
    expect((await w.json('clean')).removed).toEqual(['paper.md', 't.docx', 't.pdf'].map(w.path));
  });
});
