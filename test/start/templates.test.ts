import { readFileSync } from 'node:fs';
import JSZip from 'jszip';
import { expect, it } from 'vitest';
import { TEMPLATES } from '../../src/project/templates/templates.js';
import { workspace } from '../support/workspace.js';

it.each(Object.keys(TEMPLATES))('the %s template builds as created, with no warning', async (name) => {
  const w = workspace();
  await w.rev('new', 'my-paper', '-t', name);
  expect((await w.rev('build', '-d', 'my-paper')).stderr).toBe('');
  expect(w.read('my-paper/my-paper.pdf')).toMatch(/^%PDF/);
  const docx = await JSZip.loadAsync(readFileSync(w.path('my-paper/my-paper.docx')));
  expect(await docx.file('word/document.xml').async('string')).toMatch(/Introduction|Content/);
});
