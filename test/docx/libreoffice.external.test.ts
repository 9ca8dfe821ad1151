import { expect, it } from 'vitest';
import { docx, p } from '../support/docx.js';
import { lacks, workspace } from '../support/workspace.js';

it.skipIf(lacks('soffice', 'pdftoppm'))(
  'rev docx render draws each page at the given resolution',
  async () => {
    const paper = workspace({
      'a.docx': await docx(p('one', '<w:r><w:br w:type="page"/></w:r>') + p('two')),
    });
    const { pages } = await paper.json('docx', 'render', 'a.docx', '--dpi', '20');
    expect(pages.map((page) => page.replace('\\', '/'))).toEqual([
      'a-pages/page-1.png',
      'a-pages/page-2.png',
    ]);
    expect(paper.bytes(pages[0]).readUInt32BE(16)).toBeCloseTo(168, -1);
  },
);

it.skipIf(lacks('soffice'))(
  'rev import reads RTF through LibreOffice',
  async () => {
    const w = workspace({ 'old_draft.rtf': '{\\rtf1 {\\b Methods}\\par We set {\\i light} traps.\\par}' });
    await w.rev('import', 'old_draft.rtf');
    expect(w.read('old_draft/methods.md')).toBe('# Methods\n\nWe set *light* traps.\n');
    expect(w.read('old_draft/rev.yaml')).toContain('title: old draft');
  },
  120_000,
);
