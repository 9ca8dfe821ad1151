import { describe, expect, it } from 'vitest';
import { openProject } from '../../src/project/project.js';
import { workspace } from '../support/workspace.js';

const FENCE = '```';
const TEXT = '# Moths\n\nThey fly at dusk, and we counted them.\n';
const LONG = TEXT + 'More was tried, and came to nothing. '.repeat(3);
const titled = (title: string): string => `---\ntitle: ${title}\n---\n\n${TEXT}`;
const child = (option: string): string => `${TEXT}\n${FENCE}{r, ${option}}\n${FENCE}\n`;
const all = (...names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, TEXT]));

describe('the manuscript of a folder without settings', () => {
  it.each<[string, Record<string, string>, string]>([
    ['a lone paper.md', all('paper.md', 'README.md', 'CODE_OF_CONDUCT.md'), 'paper.md'],
    ['sections, and not their joined copy', all('intro.md', 'methods.md', 'paper.md'), 'intro.md methods.md'],
    ['no letter', all('text.md', 'cover_letter.md', 'response-to-reviewers.md'), 'text.md'],
    ['no knitted copy', { ...all('ms.Rmd', 'README.Rmd'), 'ms.md': LONG, 'ms.knit.md': LONG }, 'ms.Rmd'],
    [
      'the paper among analyses',
      { 'explore.qmd': LONG, 'supplement.qmd': LONG, 'paper.qmd': TEXT },
      'paper.qmd',
    ],
    [
      'a paper in a subfolder',
      { 'notes.md': LONG, ...all('analysis/paper/paper.qmd') },
      'analysis/paper/paper.qmd',
    ],
    [
      'numbered files in a subfolder',
      all('content/10.end.md', 'content/2.intro.md', 'USAGE.md'),
      'content/2.intro.md content/10.end.md',
    ],
    [
      'a chapter in a folder',
      all('text/1-a.md', 'text/2-b/x.md', 'text/3-c.md', 'text/references.md', 'text/todo.md'),
      'text/1-a.md text/2-b/x.md text/3-c.md text/references.md',
    ],
    ['numbered R Markdown', { '01-a.Rmd': titled('A'), '02-b.Rmd': TEXT }, '01-a.Rmd 02-b.Rmd'],
    ['not another project', all('other/rev.yaml', 'other/paper.md'), ''],
    [
      'includes, in depth',
      {
        'index.qmd': '{{< include t/_a.qmd >}}\n\n<!-- {{< include _c.qmd >}} -->\n',
        't/_a.qmd': '{{< include _b.qmd >}}',
        ...all('t/_b.qmd', '_c.qmd'),
      },
      'index.qmd t/_a.qmd t/_b.qmd',
    ],
    [
      'children',
      { 'z.Rmd': child('child=c("b.Rmd", here::here("t", "a.Rmd"))'), 'b.Rmd': LONG, 't/a.Rmd': TEXT },
      'z.Rmd b.Rmd t/a.Rmd',
    ],
    ['no child outside the folder', { 'a.Rmd': child('child="../b.Rmd"'), '../b.Rmd': TEXT }, 'a.Rmd'],
    [
      'a Quarto book',
      {
        '_quarto.yml':
          'book:\n  appendices: [a.qmd]\n  chapters:\n    - index.qmd\n    - part: Field\n      chapters: [z.qmd, {href: b.qmd}]\n',
        ...all('index.qmd', 'a.qmd', 'b.qmd', 'z.qmd', 'unused.qmd'),
      },
      'index.qmd z.qmd b.qmd a.qmd',
    ],
    [
      'a Quarto manuscript',
      {
        '_quarto.yml': 'project: {type: manuscript}\nmanuscript: {article: a.qmd}',
        'a.qmd': TEXT,
        'paper.qmd': LONG,
      },
      'a.qmd',
    ],
    [
      'a bookdown list',
      {
        '_bookdown.yml': 'rmd_files: [z.Rmd, index.Rmd, a.Rmd]',
        ...all('index.Rmd', 'a.Rmd', 'b.Rmd', 'z.Rmd'),
      },
      'index.Rmd z.Rmd a.Rmd',
    ],
    [
      'bookdown by name',
      { '_bookdown.yml': 'book_filename: thesis', ...all('index.Rmd', '01-a.Rmd', '_x.Rmd', 'thesis.Rmd') },
      'index.Rmd 01-a.Rmd',
    ],
  ])('is %s', (_, files, wanted) => {
    expect(openProject(workspace(files).root).sections.join(' ')).toBe(wanted);
  });
});

it('expands patterns in `sections`, and warns of one that matches nothing', () => {
  const files = all('a [1].md', 't/10-c.md', 't/2-b.md', 't/README.md');
  const project = openProject(
    workspace({ ...files, 'rev.yaml': 'sections: ["a [1].md", t/*.md, u/*.md]' }).root,
  );
  expect(project.sections).toEqual(['a [1].md', 't/2-b.md', 't/10-c.md']);
  expect(project.warnings).toMatchObject([
    { rule: 'missing-section', message: expect.stringContaining('u/*.md') },
  ]);
});

describe('front matter', () => {
  const paper = `---
title: {~~Moths~>Bats~~} at dusk
date: !r Sys.Date()
author:
  - Ana Roe
  - name: {given: Ben, family: Li}
    affiliation: "1,2"
    corresponding: yes
affiliation: [{id: "1", institution: Lake Station}, {id: "2", name: Hill Institute}]
abstract: We counted them.
bibliography: refs.bib
csl: apa
---
`;

  it('counts where rev.yaml is silent', () => {
    const files = { 't/a.md': paper, 't/refs.bib': '', 'rev.yaml': 'sections: [t/a.md]\nabstract: Ours.' };
    expect(openProject(workspace(files).root).config).toMatchObject({
      title: 'Bats at dusk',
      abstract: 'Ours.',
      authors: [{ name: 'Ana Roe' }, { name: 'Ben Li', affiliations: ['1', '2'], corresponding: true }],
      affiliations: { 1: 'Lake Station', 2: 'Hill Institute' },
      bibliography: ['t/refs.bib'],
      csl: 'apa',
    });
  });

  it('takes no chapter’s title for the document’s', () => {
    const space = workspace({ 'a.md': TEXT, 'b.md': titled('B'), 'c.md': titled('C'), 'rev.yaml': '' });
    expect(openProject(space.root).written.title).toBeUndefined();
  });
});

it('rev init says what it chose, and changes no source', async () => {
  const files = { 'paper.Rmd': child('child="_a.Rmd"'), '_a.Rmd': TEXT, 'explore.Rmd': TEXT };
  const space = workspace(files);
  expect((await space.rev('init')).stdout).toMatch(
    /paper\.Rmd +Moths\n +_a\.Rmd +Moths\nLeft out: explore\.Rmd\./,
  );
  expect(space.read('rev.yaml')).toBe('sections:\n  - paper.Rmd\n');
  expect(Object.keys(files).map(space.read)).toEqual(Object.values(files));
});
