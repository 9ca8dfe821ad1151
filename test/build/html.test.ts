// The passes that all formats share, seen through the format that is easiest to read.
import { expect, it } from 'vitest';
import { paper } from './support.js';

const FIGURE = '![Map.](m.png){#fig:a}\n\nSee @fig:a.\n';

async function built(files: Record<string, string>, settings = '', ...flags: string[]) {
  const ws = paper(files, settings);
  const { stderr } = await ws.rev('build', 'html', ...flags);
  const html = ws.read('t.html');
  const text = html
    .slice(html.indexOf('</header>'))
    .replace(/<[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  return { html, text, stderr };
}

it('is one file with its figures, math, styles, contents and front page', async () => {
  const { html, text } = await built(
    { 'a.md': `# One\n\n${FIGURE}\n$$x$$ {#eq:x}\n\n\\tofill{n}`, 's.css': 'p { color: teal }' },
    'lang: de\nabstract: Kurz.\nauthors: [{name: Ana, affiliation: Lake}]\nhtml: {css: s.css}',
    '--toc',
  );
  for (const part of [
    'src="data:image/png',
    '<math',
    'teal',
    'lang="de"',
    'Kurz.',
    '<p>Lake</p>',
    'id="TOC"',
    '#C2410C',
  ])
    expect(html).toContain(part);
  expect(html).toContain('Abbildung\u00a0<a href="#fig:a">1</a>');
  expect(text).toMatch(/Abbildung 1: Map\. See Abbildung 1\. .*\(1\) \[n\]$/);
});

it('takes its words from rev.yaml, then from crossref.yaml', async () => {
  const { text, html } = await built(
    { 'a.md': FIGURE, 'crossref.yaml': 'figureTitle: Bild\nfigPrefix: Bild\ntitleDelim: .\nchapters: true' },
    'crossref: {figPrefix: Abb., linkReferences: false}',
  );
  expect(text).toBe('Bild 1. Map. See Abb. 1.');
  expect(html).not.toContain('href="#fig:a"');
});

it('finds a figure by its section, its reference or an escaped name, and survives a missing one', async () => {
  const text = '![A][a]\n\n![B](my%20b.svg)\n\n![C][c]\n\n[a]: ../m.png\n[c]: gone.png';
  const { html, stderr } = await built({
    'ch/a.md': text,
    'ch/my b.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  });
  expect(html.match(/data:image\/|<svg/g)).toHaveLength(3);
  expect(stderr).toMatch(/^ch.a\.md:5: warning: the figure "gone.png" does not exist[^\n]*\n$/);
});

it('reads a file whose lines end in carriage returns', async () => {
  expect((await built({ 'a.md': FIGURE.replaceAll('\n', '\r') })).text).toBe('Figure 1: Map. See Fig. 1.');
});

it('numbers nothing under --no-crossref', async () => {
  const { text } = await built({ 'a.md': FIGURE }, 'bibliography: r.bib', '--no-crossref');
  expect(text).toBe('Map. See @fig:a.');
});

it.each([
  [
    'a heading of its own',
    { 'a.md': '[@li]\n\n# Literature cited\n\n# Tables' },
    /2001\) Literature cited Li, .* Tables$/,
  ],
  ['a div', { 'a.md': '[@li]\n\n::: {#refs}\n:::\n\nEnd' }, /2001\) Li, .* End$/],
  ['a file for it', { 'a.md': '[@li]', 'refs.md': '# Sources', 'z.md': 'End' }, /2001\) Sources Li, .* End$/],
  ['a file that only sounds like one', { 'preferences.md': '[@li]', 'z.md': 'End' }, /End References Li, /],
  ['no citation', { 'a.md': 'Nothing' }, /^Nothing$/],
])('places the reference list by %s', async (_, files, expected) => {
  expect((await built(files, 'bibliography: r.bib')).text).toMatch(expected);
});

it("lays rev.yaml over a journal, and -j over rev.yaml's journal", async () => {
  const files = { 'a.md': 'Moths [@roe].' };
  expect((await built(files, 'bibliography: r.bib\njournal: elife', '-j', 'nature')).html).toMatch(
    /Moths<span[^>]*><sup>/,
  );
  expect((await built(files, 'bibliography: r.bib\njournal: nature\ncsl: apa')).text).toContain(
    '(Roe, 1902)',
  );
});

it('passes pandoc-args in order, and never cites twice', async () => {
  const { html, text } = await built(
    { 'a.md': '# One\n\n[@li]' },
    'bibliography: r.bib\npandoc-args: --citeproc -M "subtitle=Two words" --shift-heading-level-by=1\nhtml: {pandocArgs: [--shift-heading-level-by=2]}',
    '--pandoc-arg=--shift-heading-level-by=3',
  );
  expect(html).toMatch(/Two words[^]*<h4 id="one">/);
  expect(text.match(/Reeds/g)).toHaveLength(1);
});

it('fills variables, and leaves unknown ones and math alone', async () => {
  const { text, html } = await built({
    'a.md': '{{word_count}} {{date:YYYY}}={{year}} {{nope}} $\\frac{{year}}{2}$',
  });
  const year = new Date().getFullYear();
  expect(text).toMatch(new RegExp(`^\\d+ ${year}=${year} \\{\\{nope\\}\\}`));
  expect(html).toContain('\\frac{{year}}{2}');
});
