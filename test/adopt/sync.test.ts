// Reviews of a Word file that the author's own tool made, for which there is no snapshot.
import { describe, expect, it } from 'vitest';
import { parseMarks } from '../../src/critic/parse.js';
import { resolveMarks } from '../../src/critic/resolve.js';
import { readFrontMatter } from '../../src/project/front-matter.js';
import { openProject, readSection } from '../../src/project/project.js';
import { annotateMarkdown } from '../../src/sync/annotate.js';
import { syncReview } from '../../src/sync/sync.js';
import { docx, p, pPr, row, table } from '../support/docx.js';
import { Reviewer } from '../support/reviewer.js';
import { workspace } from '../support/workspace.js';

const FENCE = '```';
const BEFORE = 'We emptied all the traps every morning of the season.';
const AFTER = 'The wardens helped us with the work in any weather.';

const chunk = (header: string, ...options: string[]): string =>
  [FENCE + header, ...options, 'plot(d)', FENCE].join('\n');
const settled = (text: string, changes: 'accept' | 'reject'): string =>
  resolveMarks(text, { changes, comments: 'drop' });
const paragraph = (text: string): string => p(pPr('<w:keepLines/>'), text);
/** A line that starts with a tag is XML already. */
const wordFile = (lines: readonly string[]): Promise<Uint8Array> =>
  docx(lines.map((line) => (line.startsWith('<w:') ? line : paragraph(line))).join(''));

interface Synced {
  marked: string;
  accepted: string;
  comments: string[];
}

/** Syncs a review of `shown` into the files, and returns what became of the last of them. */
async function synced(
  files: Record<string, string>,
  shown: readonly string[],
  review: (reviewer: Reviewer) => void,
): Promise<Synced> {
  const space = workspace(files);
  const reviewer = await Reviewer.open(await wordFile(shown), 'Ana');
  review(reviewer);
  space.write('../back.docx', await reviewer.save());
  await syncReview(openProject(space.root), space.path('../back.docx'));
  const texts = Object.keys(files).map(space.read);
  expect(texts.map((text) => settled(text, 'reject'))).toEqual(Object.values(files));
  const marked = texts.at(-1) ?? '';
  const comments = parseMarks(marked).marks.flatMap((mark) => (mark.kind === 'comment' ? mark.text : []));
  return { marked, accepted: settled(marked, 'accept'), comments };
}

const inBody = (markdown: string): string => `${BEFORE}\n\n${markdown}\n\n${AFTER}\n`;
const syncBody = (
  markdown: string,
  shown: string | string[],
  review: (reviewer: Reviewer) => void,
  name = 'paper.Rmd',
): Promise<Synced> => synced({ [name]: inBody(markdown) }, [BEFORE, shown, AFTER].flat(), review);

describe('computed values', () => {
  const source = 'In all we caught `r nrow(d)` moths (p = `r p`) in the marsh. Few were rare.';
  const shown = 'In all we caught 412 moths (p = 0.03) in the marsh. Few were rare.';

  it.each([
    [
      'caught «412» moths',
      '413',
      'Suggests “413” for “412” after “In all we caught”. Computed by “r nrow(d)”.',
    ],
    ['caught 41«2» moths', '3', 'r nrow(d)'],
    ['caught 412«» moths', '0', 'r nrow(d)'],
    ['caught «»412 moths', '-', 'r nrow(d)'],
    ['caught «412 »moths', '', 'r nrow(d)'],
    ['caught «412 moths» (', 'about 400 insects', 'r nrow(d)'],
    ['0.0«3»)', '4', 'Suggests “0.04” for “0.03”'],
  ])('turns %s → %j into a comment', async (place, typed, said) => {
    const { accepted, comments } = await syncBody(source, shown, (r) => r.edit(place, typed));
    expect(accepted).toBe(inBody(source));
    expect(comments).toEqual([expect.stringContaining(said)]);
  });

  it.each([
    ['«caught» 412', 'trapped', source.replace('caught', 'trapped')],
    ['412 «moths» (', 'insects', source.replace('moths', 'insects')],
    ['(«p» = 0.03', 'q', source.replace('(p', '(q')],
    ['moths« (p = 0.03) in the marsh».', '', source.replace(' (p = `r p`) in the marsh', '')],
    [
      'In all «we caught 412 moths» (',
      '412 moths came',
      source.replace('we caught `r nrow(d)` moths', '`r nrow(d)` moths came'),
    ],
  ])('lands %s → %j, and no value takes the place of code', async (place, typed, wanted) => {
    const { accepted, comments } = await syncBody(source, shown, (r) => r.edit(place, typed));
    expect([accepted, comments]).toEqual([inBody(wanted), []]);
  });

  it.each([
    ['It held `{python} n` eggs in May.', 'It held «12» eggs in May.', '{python} n'],
    ['It held {{< meta eggs >}} eggs in May.', 'It held «12» eggs in May.', '{{< meta eggs >}}'],
    ['It is shown in @fig-map for May.', 'It is shown in «Figure 1» for May.', 'Figure 1'],
    ['It is in Figure \\@ref(fig:map) for May.', 'It is in Figure «1» for May.', '“1”'],
  ])('keeps %s', async (markdown, place, said) => {
    const text = place.replace(/[«»]/g, '');
    const { accepted, comments } = await syncBody(markdown, text, (r) => r.edit(place, 'Figure 20'), 'a.qmd');
    expect([accepted, comments]).toEqual([inBody(markdown), [expect.stringContaining(said)]]);
  });

  it('names the chunk whose output is edited, and keeps a chunk between deleted paragraphs', async () => {
    const [first, second] = ['A first paragraph that can go.', 'A second one that can go too.'];
    const code = chunk('{r counts}');
    const edited = await syncBody(code, '## mean 7.25', (r) => r.edit('«7.25»', '7.3'));
    expect(edited.comments).toEqual([expect.stringContaining('Printed by the chunk “counts”.')]);
    const { accepted, marked } = await syncBody([first, code, second].join('\n\n'), [first, second], (r) =>
      r.edit(`«${first}¶${second}¶»`),
    );
    expect(accepted.replace(/\n{3,}/g, '\n\n')).toBe(inBody(code));
    expect(marked).toContain(`\n${code}\n`);
  });

  it('may stand in math, with a dollar sign of its own', async () => {
    const markdown = 'It held ($p = `r fit$p`$) in the wet plots of `r d$site`.';
    const { accepted } = await syncBody(markdown, 'It held (p = 0.03) in the wet plots of Kent.', (r) =>
      r.edit('«wet»', 'dry'),
    );
    expect(accepted).toBe(inBody(markdown.replace('wet', 'dry')));
  });

  it('is not frozen by an import against the source', async () => {
    const space = workspace({ 'a.Rmd': inBody(`${source}\n\n${chunk('{r}')}`) });
    space.write('../a.docx', await wordFile([BEFORE, shown, '## mean 7.25', AFTER]));
    const project = openProject(space.root);
    const { text } = await annotateMarkdown(project, space.path('../a.docx'), readSection(project, 'a.Rmd'));
    expect(text).toBe(inBody(`${source}\n\n${chunk('{r}')}`));
  });
});

describe('typed text', () => {
  const text = 'We set them out weekly, as `r n` others did.';
  const shown = 'We set them out weekly, as 30 others did.';

  it.each([
    ['`r system("ls")`', '&#96;r system("ls")\\`'],
    ['`{python} 1`', '&#96;\\{python\\} 1\\`'],
    ['{{< env HOME >}}', '\\{\\{\\< env HOME >\\}\\}'],
    ['daily [sic]', 'daily [sic]'],
    ['daily [a](b)', 'daily &#91;a&#93;(b)'],
    ['@ref(fig:a)', '\\@ref\\(fig:a)'],
  ])('%s stays text', async (typed, written) => {
    const { accepted } = await syncBody(text, shown, (r) => r.edit('«weekly»', typed));
    expect(accepted).toBe(inBody(text.replace('weekly', written)));
  });

  it('is no code in a comment either, and reads back as typed', async () => {
    const said = `Try \`r 1\`, {{< env A >}}, \`\\r x\` or\n${FENCE}{r}\n1\n${FENCE}`;
    const { marked, comments } = await syncBody(text, shown, (r) => r.comment('«weekly»', said));
    expect(comments).toEqual([said]);
    expect(marked.replace('`r n`', '')).not.toMatch(/`r |\{\{<|```\{r/);
  });
});

describe('captions', () => {
  const shown = 'Figure 1: Nightly catch at the marsh.';

  it.each([
    ['{r a, fig.cap="Nightly catch at the marsh."}', [], '"fen" 5*', 'at the \\"fen\\" 5\\\\*."}'],
    ["{r a, fig.cap='Nightly catch at the marsh.'}", [], "Ann's fen", "at the Ann\\'s fen.'}"],
    ['{r fig.cap=c("Nightly catch at the marsh.", "B")}', [], 'fen', 'at the fen.", "B")}'],
    ['{r}', ['#| fig.cap = "Nightly catch at the marsh."'], 'fen', 'at the fen."'],
    ['{r}', ['#| fig-cap: "Nightly catch at the marsh."'], '"fen"', 'at the \\"fen\\"."'],
    ['{python}', ["#| tbl-cap: 'Nightly catch at the marsh.'"], "Ann's", "at the Ann''s.'"],
    ['{r}', ['#| fig-cap: Nightly catch', '#|   at the marsh.'], 'fen', 'Nightly catch\n#|   at the fen.\n'],
    [
      '{r}',
      ['#| fig-cap: Nightly catch at the marsh.'],
      'fen: #2',
      'fig-cap: "Nightly catch at the fen: #2."\n',
    ],
    [
      '{r}',
      ['#| fig-cap: |', '#|   Nightly catch at the marsh.', '#| echo: false'],
      'a: "b"',
      'the a: "b".\n#| echo',
    ],
    [
      '{r}',
      ['#| fig-subcap:', '#|   - Nightly catch at the marsh.', '#|   - B'],
      'fen',
      'at the fen.\n#|   - B',
    ],
  ])('lands in %s %j', async (header, options, typed, wanted) => {
    const { accepted, comments } = await syncBody(chunk(header, ...options), shown, (r) =>
      r.edit('«marsh»', typed),
    );
    expect([accepted, comments]).toEqual([expect.stringContaining(wanted), []]);
  });

  it('lands in a text reference', async () => {
    const markdown = `(ref:a) Nightly catch at the marsh.\n\n${chunk('{r a, fig.cap="(ref:a)"}')}`;
    const { marked } = await syncBody(markdown, shown, (r) => r.edit('«Nightly»', 'Daily'));
    expect(marked).toContain('(ref:a) {~~Nightly~>Daily~~} catch');
    for (const [place, typed] of [
      [`«${shown}¶»`, ''],
      ['catch «»at', '¶'],
    ] as const) {
      const { accepted, comments } = await syncBody(markdown, shown, (r) => r.edit(place, typed));
      expect([accepted, comments.length]).toEqual([inBody(markdown), 1]);
    }
  });

  it('leaves a computed caption alone, and keeps comments out of the chunk', async () => {
    const code = chunk('{r a, fig.cap=paste("Nightly catch at the", site)}');
    const { marked, comments } = await syncBody(code, shown, (r) => r.edit('«catch»', 'haul'));
    expect([marked, comments]).toEqual([
      expect.stringContaining(`\n${code}\n`),
      [expect.stringContaining('haul')],
    ]);
    const own = chunk('{r a, fig.cap="Nightly catch at the marsh."}');
    expect((await syncBody(own, shown, (r) => r.comment('«marsh»', 'Which "one"?'))).marked).toContain(
      `\n${own}\n`,
    );
  });

  it('puts a paragraph that was typed after a caption below its chunk', async () => {
    const code = chunk('{r a, fig.cap="Nightly catch at the marsh."}');
    const { accepted } = await syncBody(code, shown, (r) => r.edit('marsh.«»', '¶It rose in June.'));
    expect(accepted).toBe(inBody(`${code}\n\nIt rose in June.`));
  });

  it('reads marks in a chunk’s options, and never in its code', () => {
    const text = `${FENCE}{r a, x=d$a, fig.cap="{~~a~>b~~}"}\n#| fig-alt: {++c++} $\nx$y <- "{++d++}"\n${FENCE}\n\n{--e--}`;
    expect(parseMarks(text).marks.map(({ kind }) => kind)).toEqual(['substitution', 'insertion', 'deletion']);
  });
});

describe('front matter', () => {
  const shown = ['Moths at dusk', 'We counted moths in a wet year.', BEFORE, AFTER];
  const paper = (abstract: string, ending = '\n'): string =>
    `---\ntitle: Moths at dusk # short\nabstract: ${abstract}\nparams:\n  day: !r Sys.Date()\n---\n\n${BEFORE}\n\n${AFTER}\n`.replaceAll(
      '\n',
      ending,
    );

  it.each([
    ['We counted moths in a wet year.', '\n'],
    ['"We counted moths\n  in a wet year."', '\r\n'],
    ["'We counted moths in a wet year.'", '\n'],
    ['>\n  We counted moths\n  in a wet year.', '\n'],
    ['|\n  We counted moths\n  in a wet year.', '\r\n'],
  ])('takes edits of the title, and of the abstract %j', async (abstract, ending) => {
    const { marked, comments } = await synced({ 'a.qmd': paper(abstract, ending) }, shown, (r) => {
      r.edit('dusk«»', ': a count');
      r.edit('a «wet» year', `dry: "Ann's" #1`);
    });
    const data = readFrontMatter(marked);
    expect([data['title'], String(data['abstract']).replace(/\s+/g, ' ').trim(), comments]).toEqual([
      'Moths at dusk: a count',
      `We counted moths in a dry: "Ann's" #1 year.`,
      [],
    ]);
  });

  it('adds a paragraph to an abstract, and nothing above the front matter', async () => {
    const { marked, accepted, comments } = await synced(
      { 'a.Rmd': paper(`|\n  ${shown[1]}`) },
      shown,
      (r) => {
        r.edit('wet year.«»', '¶Bats came too.');
        r.edit('«»Moths at dusk', 'A running head¶');
      },
    );
    expect(readFrontMatter(accepted)['abstract']).toBe(`${shown[1]}\n\nBats came too.\n`);
    expect([marked.slice(0, 10), comments]).toEqual([
      '---\ntitle:',
      [expect.stringContaining('A running head')],
    ]);
  });

  it('leaves a title alone that rev.yaml overrides', async () => {
    const files = { 'rev.yaml': 'title: Moths at dusk\n', 'a.md': paper(shown[1] ?? '') };
    const { accepted, comments } = await synced(files, shown, (r) => r.edit('«dusk»', 'dawn'));
    expect([accepted, comments]).toEqual([files['a.md'], [expect.stringContaining('dawn')]]);
  });
});

it.each([
  ['paper.qmd', '{{< include text/_a.qmd >}}', 'text/_a.qmd'],
  ['paper.Rmd', `${FENCE}{r, child="text/_a.Rmd"}\n${FENCE}`, 'text/_a.Rmd'],
])('follows %s into the file that it includes', async (main, line, name) => {
  const files = { [main]: inBody(line), [name]: '# Sites\n\nAll were wet.\n' };
  const { marked } = await synced(files, [BEFORE, 'Sites', 'All were wet.', AFTER], (r) =>
    r.edit('«Sites»', 'Plots'),
  );
  expect(marked).toBe('# {~~Sites~>Plots~~}\n\nAll were wet.\n');
});

describe('Quarto’s floats, which Word gets inside a table of one cell', () => {
  const framed = (...content: string[]): string =>
    `<w:tbl><w:tblPr/><w:tblGrid><w:gridCol/></w:tblGrid><w:tr><w:tc>${content.join('')}</w:tc></w:tr></w:tbl>`;
  const caption = (text: string): string =>
    p(pPr('<w:jc w:val="center"/>'), pPr('<w:pStyle w:val="ImageCaption"/>'), text);
  const counts = table(2, row(['Site', 'Moths']), row(['Marsh', '214']), row(['Wood', '67']));
  const markdown = [
    chunk('{r}', '#| label: fig-a', '#| fig-cap: Nightly catch.'),
    '![Map of the sites.](map.png){#fig-b}',
    '| Site | Moths |\n|---|---|\n| Marsh | 214 |\n| Wood | 67 |\n\n: Counts by site {#tbl-c}',
    chunk('{r}', '#| label: tbl-d', '#| tbl-cap: Bats by month'),
  ].join('\n\n');
  const shown = [
    framed(caption('Figure 1: Nightly catch.')),
    paragraph(''),
    framed(caption('Figure 2: Map of the sites.')),
    paragraph(''),
    framed(caption('Table 1: Counts by site'), counts, paragraph('')),
    paragraph(''),
    framed(caption('Table 2: Bats by month'), table(2, row(['May', '3']), row(['June', '9'])), paragraph('')),
  ];

  it.each([
    ['«Nightly» catch', 'Daily'],
    ['Nightly «catch».', 'haul'],
    ['of the «sites».', 'plots'],
    ['«Counts» by site', 'Totals'],
    ['«214»', '215'],
    ['«Wood»', 'Forest'],
    ['by «month»', 'week'],
  ])('take the edit %s', async (place, typed) => {
    const { accepted, comments } = await syncBody(markdown, shown, (r) => r.edit(place, typed), 'a.qmd');
    const wanted = markdown.replace(place.replace(/[«»]/g, ''), place.replace(/«.*»/, typed));
    expect([accepted, comments]).toEqual([inBody(wanted), []]);
  });

  it('take words typed at the end of a caption', async () => {
    const { accepted } = await syncBody(
      markdown,
      shown,
      (r) => r.edit('catch.«»', ' Bars are means.'),
      'a.qmd',
    );
    expect(accepted).toContain('#| fig-cap: Nightly catch. Bars are means.\n');
  });
});
