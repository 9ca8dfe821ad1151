import { describe, expect, it } from 'vitest';
import { resolveConfig, slugOf } from '../../src/project/config.js';
import { openProject, requireProject } from '../../src/project/project.js';
import { workspace } from '../support/workspace.js';

const open = (yaml, files = {}) => openProject(workspace({ 'rev.yaml': yaml, ...files }).root);
function failure(work) {
  try {
    return work();
  } catch (error) {
    return error.diagnostic;
  }
}

describe('rev.yaml', () => {
  it.each([
    'authors:\n\t- name: A\n\t\temail: a@b',
    'authors:\n\t- name: A\n\t  email: a@b',
    'authors:\n-\tname: A\n\temail: a@b',
    'authors:\n  - name: A\n\temail: a@b',
    'authors:\n      - name: A\n\temail: a@b',
    'authors:\n  - name: A\n  \temail: a@b',
    'authors:\u00a0\n  - name:\u00a0A\n    email:\u00a0a@b',
  ])('reads the tabs and no-break spaces in %j', (yaml) => {
    expect(open(yaml).config.authors).toMatchObject([{ name: 'A', email: 'a@b' }]);
  });

  it.each([
    [
      'title: T\npdf:\n  fontsize: 11pt\n  toc: perhaps\n',
      '"pdf.toc" must be true or false, not "perhaps"',
      4,
    ],
    ['# sections: no\nsections: a.md\n', '"sections" must be a list', 2],
    [
      'authors:\n  - name: A\n  - name: B\n    corresponding: [x]\n',
      '"authors[2].corresponding" must be true or false',
      4,
    ],
    ['title: T\ndocx: 3\n', '"docx" must be a map', 2],
    ['- a\n', 'the file must be a map', 1],
    ['title: T\nabstract: Moths: a study\n', 'not valid YAML', 2],
  ])('%j names the key and its line', (yaml, message, line) => {
    expect(failure(() => open(yaml))).toMatchObject({ message: expect.stringContaining(message), line });
  });

  it('warns of an unknown key, with the nearest known one', () => {
    expect(open('title: T\npdf:\n  fontsise: 9pt\n').warnings).toMatchObject([
      { rule: 'config-unknown-key', line: 3, remedy: expect.stringContaining('"fontsize"') },
    ]);
  });

  it('reads the same however it was saved', () => {
    const yaml = 'title: Café 1.10\npdf:\n  toc: yes\n  linestretch: 2';
    const saved = [
      `\ufeff${yaml}`,
      yaml.replaceAll('\n', '\r\n'),
      yaml.replaceAll('  ', '\t'),
      Buffer.from(yaml, 'latin1'),
      Buffer.from(`\ufeff${yaml}`, 'utf16le'),
    ];
    for (const bytes of saved)
      expect(open(bytes).config).toMatchObject({ title: 'Café 1.10', pdf: { toc: true, linestretch: 2 } });
    expect(open('').config.title).toBe('Untitled Document');
  });

  it('takes settings under `output`, and later layers win key by key', () => {
    const { written } = open(
      'output:\n  docx: {reference-doc: r.docx}\n  pdf: {fontsize: 10pt}\n  tex: name\n',
    );
    expect(resolveConfig({ pdf: { fontsize: '9pt', linestretch: 2 } }, written)).toMatchObject({
      docx: { reference: 'r.docx' },
      pdf: { fontsize: '10pt', linestretch: 2, documentclass: 'article' },
      output: { tex: 'name' },
    });
  });

  it('gives outputs a name from the title', () => {
    expect(['Moths: a Study!', '蛾', 'word '.repeat(30)].map(slugOf)).toEqual([
      'moths-a-study',
      'paper',
      'word-'.repeat(16).slice(0, -1),
    ]);
  });
});

describe('the sections', () => {
  const FILES = {
    'a.md': '',
    'b.md': '',
    'c.md': '',
    'paper.md': '',
    'README.md': '',
    'a_reply.md': '',
    'response-letter.md': '',
  };

  it('are those of rev.yaml, each once, with a warning for a missing one', () => {
    const { sections, warnings } = open('sections:\n  - b.md\n  - gone.md\n  - ./b.md\n  - a.md\n', FILES);
    expect([sections, warnings]).toMatchObject([['b.md', 'a.md'], [{ rule: 'missing-section', line: 3 }]]);
  });

  it('are else those of sections.yaml, in its order', () => {
    const listed =
      'sections:\n  a.md: Intro\n  b.md: {header: B, order: 2}\n  c.md: {order: 1, aliases: [C]}\n';
    expect(open('', { ...FILES, 'sections.yaml': listed }).sections).toEqual(['c.md', 'b.md', 'a.md']);
  });

  it('are else the Markdown files that nobody generated', () => {
    expect(open('', FILES).sections).toEqual(['a.md', 'b.md', 'c.md']);
  });

  it('are found from a folder below the root', () => {
    const space = workspace({ 'rev.yaml': '', 'figures/x': '' });
    expect(openProject(space.path('figures')).root).toBe(space.root);
    expect(failure(() => requireProject(workspace().root)).rule).toBe('no-project');
  });
});
