// Rounds with real R, rmarkdown and bookdown.
import { cpSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sketch, threadsOfFile } from '../support/docx.js';
import { Reviewer } from '../support/reviewer.js';
import { lacks, workspace, type Workspace } from '../support/workspace.js';

const FENCE = '```';

async function review(space: Workspace, sent: string, edit: (reviewer: Reviewer) => void): Promise<void> {
  const reviewer = await Reviewer.open(space.bytes(sent), 'Ana');
  edit(reviewer);
  space.write('../back.docx', await reviewer.save());
  await space.rev('sync', '../back.docx');
}

describe.skipIf(lacks('Rscript', 'pandoc'))('R Markdown', () => {
  it('takes the example through a round', async () => {
    const space = workspace();
    cpSync('examples/r-markdown', space.root, { recursive: true });
    await space.rev('init');
    expect((await space.rev('build')).stderr).toBe('');
    await review(space, 'moths-at-dusk.docx', (reviewer) => {
      reviewer.edit('«dusk»', 'dusk: a count');
      reviewer.edit('caught «412» moths', '413');
      reviewer.edit('emptied «weekly»', '`r stop()` [daily]', { tracked: false });
      reviewer.edit('in «each» habitat', `Ann's "5*" \\`);
      reviewer.comment('«richest»', 'In species too?');
    });
    const marked = space.read('paper.Rmd');
    expect(marked).toContain('Computed by “r sum(catch$moths)”');

    await space.rev('build', '--show-changes', '-o', 'again');
    expect(space.read('paper.Rmd')).toBe(marked);
    const shown = await sketch(space.bytes('again-changes.docx'));
    for (const words of ['412', '`r stop()` [daily]', 'Ann’s “5*” \\', ': a count'])
      expect(shown).toContain(words);
    expect(JSON.stringify(await threadsOfFile(space.bytes('again-changes.docx')))).toContain(
      'In species too?',
    );
  });

  it('builds a book with a child and data from above, and leaves the folder as it was', async () => {
    const files = {
      '_bookdown.yml': 'book_filename: thesis\noutput_dir: docs\n',
      'index.Rmd':
        '---\ntitle: Moths\noutput: bookdown::gitbook\n---\n\n# Aims\n\nChapter \\@ref(counts) has {--all --}the counts.\n',
      '01-counts.Rmd': `# Counts\n\n${FENCE}{r child="text/_sites.Rmd"}\n${FENCE}\n\nNothing else flew at night.\n`,
      'text/_sites.Rmd': 'The {++wet ++}marsh gave `r readLines("../../n.txt")` moths in all.\n',
    };
    const space = workspace({ ...files, '../n.txt': '412\n' });
    await space.rev('init');
    await space.rev('build');
    expect(await sketch(space.bytes('moths.docx'))).toMatch(
      /Chapter .?2.? has the counts[^]*The wet marsh gave 412 moths/,
    );
    expect(Object.keys(files).map(space.read)).toEqual(Object.values(files));
    expect(readdirSync(space.root).sort().join(' ')).toBe(
      '.rev 01-counts.Rmd _bookdown.yml index.Rmd moths.docx rev.yaml sections.yaml text',
    );
    await review(
      space,
      'moths.docx',
      (reviewer) => void reviewer.edit('«in all»', 'alone', { tracked: false }),
    );
    expect(space.read('text/_sites.Rmd')).toContain('moths {~~in all~>alone~~}.');
  });
});
