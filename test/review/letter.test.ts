import { execFileSync } from 'node:child_process';
import JSZip from 'jszip';
import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../../src/project/config.js';
import { readMarked } from '../../src/review/marked.js';
import { Passages } from '../../src/review/passage.js';
import { lacks } from '../support/workspace.js';
import { paper } from './paper.js';

describe('the passage of a comment', () => {
  it.each([
    ['One. Two {==is==}{>>x<<} {~~a~>b~~}\nhere. Three.', 'Two is b here.'],
    ['One. Two. {>>x<<} Three.', 'Two.'],
    ['One. {>>x<<}[Two]{.mark}. Three.', 'Two.'],
    ['{>>x<<}One. Two.', 'One.'],
    ['One. Two.\n\n{>>x<<}\n\nThree.', 'Two.'],
    [
      'One. As Prof. Roe found in *Carex* sp. and Suppl. Tab. 2, moths {==fly==}{>>x<<} 5 m. Three.',
      'As Prof. Roe found in *Carex* sp. and Suppl. Tab. 2, moths fly 5 m.',
    ],
    [
      'One. By Roe et al. and *A. {==b==}{>>x<<}. C* [@d] too. Three.',
      'By Roe et al. and *A. b. C* [@d] too.',
    ],
    [
      '> See {==@fig:a==}{>>x<<}[^1] and\n> Figure @fig:a.\n\n![A](a.png){#fig:a}',
      'See Fig. 1 and Figure 1.',
    ],
    ['![One. A {==map==}{>>x<<}.](a.png){#fig:a}', 'One. A map.'],
    ['| a | b |\n|---|---|\n| c{>>x<<} | d |', 'c'],
  ])('in %j', (text, passage) => {
    const { files, threads } = readMarked([{ name: 'a.md', text }]);
    expect(new Passages(files, resolveConfig({}).crossref).of(threads[0]).join(' ')).toBe(passage);
  });
});

describe('response', () => {
  const letter = async (space, ...args) => (
    await space.rev('response', ...args),
    space.read('response-letter.md')
  );

  it('goes point by point, reviewers first', async () => {
    const text = await letter(paper(), '-a', 'Ben Li');
    expect(text.match(/^#.*/gm)).toEqual([
      ...['# Response to Reviewers', '## Reviewer 2', '### Comment 1'],
      ...['## Ana Roe', '### Comment 1', '### Comment 2', '## Summary'],
    ]);
    expect(text).toContain(
      '*methods.md:3*\n\n> **Reviewer 2:** Why not daily?\n\n*Context:* "We sampled 150 plots, logged monthly."\n\n**Response:**\n\nBatteries.\n\n---',
    );
    expect(text).toContain('- Total comments: 3\n- Addressed: 1\n- Pending: 2\n');
    expect(text).not.toMatch(/RESOLVED|\{/);
  });

  it("leaves out our own threads, and never gives a reviewer's words as ours", async () => {
    const space = paper({
      'start.md': 'A.{>>Cy: Note to self<<} B.{>>Ana: Why?<<}{>>↪ Reviewer 2: Yes, why?<<}',
    });
    const text = await letter(space, 'start.md', '-a', 'Cy', '--no-context', '--no-location');
    expect(text).toContain(
      '### Comment 1\n\n> **Ana:** Why?\n>\n> **Reviewer 2:** Yes, why?\n\n**Response:**\n\n*[TODO: Add response]*',
    );
    expect(text).not.toContain('Note to self');
  });

  it('replaces its own letter, but an edited one only when told to', async () => {
    const space = paper();
    await letter(space);
    space.write('response-letter.md', `${await letter(space)}My words.`);
    expect((await space.json('response')).rule).toBe('output-exists');
    expect(await letter(space, '--force')).not.toContain('My words.');
    await space.rev('undo');
    expect(space.read('response-letter.md')).toContain('My words.');
  });

  it('writes nothing without comments', async () => {
    const space = paper({ 'start.md': 'a', 'methods.md': 'b' });
    await Promise.all([space.rev('response'), space.rev('reply-doc')]);
    expect([space.has('response-letter.md'), space.has('paper_reply.md')]).toEqual([false, false]);
  });

  const TYPED = '\\input{rev.yaml} ![a](rev.yaml) *b* $c$ @d {{title}} <e>';
  const hostile = () => paper({ 'start.md': `Moths.{>>Ana: ${TYPED}<<}` });

  it('is a Word file by its extension, with what was typed as text', async () => {
    const space = hostile();
    await space.rev('response', '-o', 'letter.docx');
    const xml = await (
      await JSZip.loadAsync(space.bytes('letter.docx'))
    )
      .file('word/document.xml')
      .async('string');
    expect(xml.replace(/<[^>]*>/g, '')).toContain(TYPED.replace('<e>', '&lt;e&gt;'));
    expect(space.has('.rev/snapshots')).toBe(false);
  });

  it.skipIf(lacks('pdftotext'))('is a PDF by its extension', async () => {
    const space = hostile();
    await space.rev('response', '-o', 'letter.pdf');
    const text = execFileSync('pdftotext', [space.path('letter.pdf'), '-']).toString();
    expect(text).toContain('Response to Reviewers');
    expect(text).toContain('\\input{rev.yaml}');
  });
});

describe('reply-doc', () => {
  it('writes a form, and keeps one that exists', async () => {
    const space = paper();
    await space.rev('rd', 'start.md');
    expect(space.read('start_reply.md')).toBe(
      '# Start - Response to Reviewer Comments\n\n## Comment 1 (Ana Roe)\n\n> "Why?"\n\n*Context:* "Moths fly at night in great numbers."\n\n**Response:** \n',
    );
    expect((await space.run('reply-doc', '-o', 'start_reply.md')).code).toBe(1);
    await space.rev('reply-doc', '-o', 'start_reply.md', '--force', '--no-context');
    expect(space.read('start_reply.md')).toContain('## Comment 3 (Ana Roe)\n\n> "Fine."\n\n**Response:**');
  });
});
