import { readFileSync } from 'node:fs';
import JSZip from 'jszip';
import { expect, it } from 'vitest';
import { TEMPLATES } from '../../src/project/templates/templates.js';
import { lacks, workspace } from '../support/workspace.js';

it.each(Object.keys(TEMPLATES))('the %s template builds as created', async (name) => {
  const w = workspace();
  await w.rev('new', 'my-paper', '-t', name);
  const { stderr } = await w.rev('build', '-d', 'my-paper');
  const isTypst = ['xelatex', 'pdflatex', 'lualatex'].every((engine) => lacks(engine));
  // Typst has no report class, and says so.
  if (name === 'thesis' && isTypst) expect(stderr).toMatch(/^.*warning: Typst has no counterpart.*\n$/);
  else expect(stderr).toBe('');
  expect(w.read('my-paper/my-paper.pdf')).toMatch(/^%PDF/);
  const docx = await JSZip.loadAsync(readFileSync(w.path('my-paper/my-paper.docx')));
  expect(await docx.file('word/document.xml').async('string')).toMatch(/Introduction|Content/);
});
