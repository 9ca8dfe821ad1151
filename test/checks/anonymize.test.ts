import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import JSZip from 'jszip';
import { describe, expect, it } from 'vitest';
import { Document } from '../../src/checks/document.js';
import { Identity } from '../../src/checks/anonymize/identity.js';
import { anonymizeMarkdown } from '../../src/checks/anonymize/markdown.js';
import { decodeTextFile } from '../../src/project/text-file.js';
import { workspace } from '../support/workspace.js';

const identity = new Identity(
  [{ authors: ['Ana M. Roe', { name: 'Núñez, José', email: 'jn@example.org' }] }],
  ['Bo Li'],
);
const anonymous = (text) =>
  anonymizeMarkdown(new Document({ ...decodeTextFile('a.md', Buffer.from(text)), name: 'a.md' }), identity)
    .text;
const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==',
  'base64',
);

describe('anonymous Markdown', () => {
  it.each([
    [
      'ANA\nROE, A. M. Roe; Roe, Ana and Jose Nunez’s (jn@example.org)',
      '[AUTHOR], [AUTHOR]; [AUTHOR] and [AUTHOR]’s ([EMAIL])',
    ],
    ['Diana Roe ate roe [@Roe2020] with {{authors}}.', 'Diana Roe ate roe [@Roe2020] with [AUTHOR].'],
    ['A{>>Ana Roe: Hm<<} {~~b~>Ana ~~}Roe<!-- by me -->.', 'A [AUTHOR].'],
    ['---\ntitle: Moths\nauthor:\n  - name: X\nemail: x\n---\n\nText\n', '---\ntitle: Moths\n---\n\nText\n'],
    ['---\nauthor: X\n---\n\nText\n', 'Text\n'],
    [
      '# 5. Acknowledgements\n\nLazy Zoe.\n\n## More\n\nZ.\n\n# Data\n\nKept.\n\n## Funding\n\nGrant 1.',
      '# Data\n\nKept.\n\n',
    ],
    ['Ask aroe@example.org.', 'Ask [EMAIL].'],
    ['# Funding\n\nGrant.\n\n**Figure 1.** Map.\n', '**Figure 1.** Map.\n'],
    ['# Funding\n\nGrant.\n\n![Map](m.png)\n', '![Map](m.png)\n'],
    ['# Funding of parks\n\n```\n# Funding\n```\n', '# Funding of parks\n\n```\n# Funding\n```\n'],
    ['**Funding.** Grant 1.\n\n**Author contributions**\n\nAR wrote.\n\nKept.\n', 'Kept.\n'],
    [
      'A[^a]\n\n# Funding\n\nB[^b]\n\n[^a]: Kept.\n\n[^b]: Gone.\n\n::: {#refs}\n:::\n',
      'A[^a]\n\n[^a]: Kept.\n\n::: {#refs}\n:::\n',
    ],
    [
      '\\begin{center}\nBy\\\\ Ana Roe\n\\end{center}\n',
      '\\begin{center}\nBy\\\\ {[AUTHOR]}\n\\end{center}\n',
    ],
    [
      '+-------+---+\n| Bo Li | x |\n+-------+---+\n',
      '+----------+---+\n| [AUTHOR] | x |\n+----------+---+\n',
    ],
  ])('%j', (text, expected) => expect(anonymous(text)).toBe(expected));
});

describe('rev anonymize', () => {
  it('copies a file, keeps its citations and points them out', async () => {
    const text = 'Ana Roe and Ben Li saw it [@Roe2020].\r\n\r\n# Funding\r\n\r\nGrant.\r\n';
    const ws = workspace({ 'rev.yaml': 'authors: [Ana Roe]\n', 'a.md': text });
    await ws.rev('anonymize', 'a.md', '--dry-run');
    expect(ws.has('a-anonymous.md')).toBe(false);
    expect((await ws.rev('anonymize', 'a.md')).stderr).toMatch(/a-anonymous\.md:1:\d+: .*\[self-citation\]/);
    expect(ws.read('a-anonymous.md')).toBe('[AUTHOR] and Ben Li saw it [@Roe2020].\r\n\r\n');
    await ws.rev('anonymize', 'a.md', '--authors', 'Cy Ode, Ben Li', '-o', 'blind.md');
    expect(ws.read('blind.md')).toContain('[AUTHOR] and [AUTHOR]');
    expect((await ws.run('anonymize', 'a.md', '-o', 'a.md')).code).toBe(1);
    expect((await ws.run('anonymize', '.', '-o', '.', '--force')).code).toBe(1);
    expect(ws.read('a.md')).toBe(text);
  });

  it('points out a self-citation that its key does not show', async () => {
    const ws = workspace({
      'rev.yaml': 'authors: [Ana Roe]\n',
      'a.md': 'See @poe.\n',
      'references.bib': '@book{poe, author={Poe, Di and Roe, Ana}}\n@book{uncited, author={Roe, Ana}}\n',
    });
    expect((await ws.json('anonymize', '.', '--dry-run')).warnings).toMatchObject([
      { rule: 'self-citation', line: 1 },
    ]);
  });

  it('copies a project to one that builds and names no author', async () => {
    const ws = workspace({ 'rev.yaml': 'title: Style\nauthors: [Ana Roe]\n', 'a.md': 'Text\n' });
    await ws.rev('build', 'docx');
    const template = await JSZip.loadAsync(ws.bytes('style.docx'));
    const body = await template.file('word/document.xml').async('string');
    const split =
      '<w:p><w:r><w:t>By Ana R</w:t></w:r><w:ins w:id="1" w:author="Zed"><w:r><w:t>oe</w:t></w:r></w:ins></w:p>';
    template.file('word/document.xml', body.replace('<w:body>', `<w:body>${split}`));
    ws.write('style/ref.docx', await template.generateAsync({ type: 'nodebuffer' }));
    ws.write(
      'rev.yaml',
      '# By Ana Roe\ntitle: Moths\nauthors:\n  - {name: Ana Roe, affiliations: [lake]}\naffiliations: {lake: Lakeside College}\n' +
        'sections: [text/a.md]\nbibliography: ../lib.bib\njournal: moth\noutput: {docx: Roe-2020}\ndocx: {reference: style/ref.docx, header: Ana Roe}\n',
    );
    ws.write('.rev/profiles/moth.yaml', 'name: Moth\nformatting: {pdf: {fontsize: 9pt}}\n');
    ws.write('.git/config', 'Ana Roe');
    ws.write('figures/map.png', PIXEL);
    ws.write(
      'text/a.md',
      'At Lakeside College [@poe].{>>Zed: Hm<<}\n\n![Map](figures/map.png)\n\n![Far](../far.png)\n',
    );
    writeFileSync(join(ws.home, 'far.png'), PIXEL);
    writeFileSync(
      join(ws.home, 'lib.bib'),
      '% Made for Ana Roe\n@book{poe, file={/home/Roe/x.pdf}, title={Bats}, year={1999}}\n',
    );

    await ws.rev('anonymize', '.');
    const copy = `${ws.root}-anonymous`;
    const files = readdirSync(copy, { recursive: true })
      .map((name) => name.replaceAll('\\', '/'))
      .filter((name) => name.includes('.'));
    expect(files.sort()).toEqual([
      'figures/map.png',
      'included/far.png',
      'included/lib.bib',
      'rev.yaml',
      'style/ref.docx',
      'text/a.md',
    ]);
    expect(readFileSync(join(copy, 'rev.yaml'), 'utf8')).toContain('fontsize: 9pt');
    expect((await ws.run('anonymize', '.')).stderr).toContain('--force');
    await ws.rev('anonymize', '.', '--force');

    expect((await ws.rev('build', 'docx', '-d', copy)).stderr).not.toContain('warning');
    for (const name of [...files, 'moths.docx']) {
      const bytes = readFileSync(join(copy, name));
      const parts = name.endsWith('.docx')
        ? (await JSZip.loadAsync(bytes)).file(/./).map((part) => part.async('string'))
        : [String(bytes)];
      expect((await Promise.all(parts)).join(), name).not.toMatch(/\bAna\b|Roe|Zed|Lakeside/);
    }
  });
});
