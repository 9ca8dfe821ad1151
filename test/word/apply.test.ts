import { describe, expect, it } from 'vitest';
import * as w from '../support/docx.js';
import { del, docx, ins, p, pPr, r, row, sketch, table, threadsOfFile } from '../support/docx.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { workspace } from '../support/workspace.js';

async function applied(markdown, base) {
  const paper = workspace({ 'a.md': markdown, 'their.docx': await base, 'm.png': w.PNG });
  const report = await paper.json('apply', 'a.md', 'out.docx', '--base', 'their.docx', '-a', 'Me');
  return { paper, report, out: paper.bytes('out.docx') };
}

describe('rev apply', () => {
  it('writes a loose Markdown file with revisions and comments, and can be undone', async () => {
    const paper = workspace({
      'a.md': 'We had {~~100~>150~~} {==plots==}{>>Ana: Enough?<<}.\n',
      'out.docx': 'earlier',
    });
    await paper.rev('apply', 'a.md', 'out.docx', '-a', 'Me');
    expect(await sketch(paper.bytes('out.docx'), { authors: true })).toBe(
      'We had [-Me:100-][+Me:150+] plots.¶',
    );
    expect(await threadsOfFile(paper.bytes('out.docx'))).toMatchObject([
      { on: 'plots', says: ['Ana: Enough?'] },
    ]);
    expect(await ooxmlErrors(paper.path('out.docx'))).toEqual([]);
    await paper.rev('undo');
    expect(paper.read('out.docx')).toBe('earlier');
  });

  it('refuses its arguments in the wrong order', async () => {
    const paper = workspace({ 'a.md': 'Mine', 'b.docx': await docx(p('x')) });
    expect([(await paper.run('apply', 'b.docx', 'a.md')).code, paper.read('a.md')]).toEqual([1, 'Mine']);
  });
});

describe('rev apply --base', () => {
  const FONT = '<w:rFonts w:ascii="Garamond"/><w:sz w:val="30"/>';
  const own = (text) => p(pPr('<w:jc w:val="both"/>'), r(text, FONT));

  it('writes minimal changes in their formatting, and leaves the other parts alone', async () => {
    const base = await docx(
      own('We sampled 100 plots of dense reed.') + own('Silt was weighed.') + own('The end.'),
      { styles: '', header: p('H') },
    );
    const { paper, out } = await applied(
      'We sampled {~~100~>*150*~~} plots of {~~dense~>**dense**~~} reed.\n\n{--Silt was weighed.\n\n--}The end.{++\n\nMore.++}\n',
      base,
    );
    expect(await sketch(out)).toBe(
      'We sampled [-100-][+150+] plots of dense reed.¶[-Silt was weighed.¶-]The end.[+¶More.+]¶',
    );
    const xml = await w.partOf(out);
    expect(xml).toMatch(
      /<w:rFonts w:ascii="Garamond"\/><w:i\/>(<w:iCs\/>)?<w:sz w:val="30"\/><\/w:rPr><w:t[^>]*>150/,
    );
    expect(xml).toMatch(/<w:b\/>.*?<w:rPrChange w:author="Me".*?>dense</);
    expect(xml.match(/<w:jc w:val="both"\/>/g)).toHaveLength(4);
    expect(await w.changedParts(base, out)).toEqual(['word/document.xml']);
    expect(await ooxmlErrors(paper.path('out.docx'))).toEqual([]);
  });

  it('carries rows, notes, equations, links and pictures, and deletes their fields whole', async () => {
    const base = docx(
      p(
        'Reeds trap silt ',
        w.field('ADDIN ZOTERO_ITEM', '(1)'),
        ' where ',
        w.math('x'),
        ' holds.',
        w.noteMark(1),
      ) +
        table(2, row(['River', 'Plots']), row(['North', '52']), row(['South', '48'])) +
        p('That is all.'),
      { footnotes: w.note(1, p('An old note.')) },
    );
    const { paper, out } = await applied(
      'Reeds{++^[New note.]++} trap silt {--[@roe] --}where {~~$x$~>$y$~~} holds.{--^[An old note.]--}\n\n' +
        '| River | Plots |\n|---|---|\n{--| North | 52 |\n--}| South | 48 |\n{++| East | 7 |\n++}\n' +
        'That is {++[nearly](https://example.org/) ![](m.png) ++}all.\n',
      base,
    );
    expect(await sketch(out)).toBe(
      'Reeds[+^+]([+ New note.¶+]) trap silt [-(1) -]where [-$x$-][+$y$+] holds.[-^-]([-An old note.¶-])¶' +
        '{River¶|Plots¶}{[-North¶-]|[-52¶-]}{South¶|48¶}{[+East¶+]|[+7¶+]}That is [+nearly <image> +]all.¶',
    );
    expect(await w.partOf(out)).toContain('<w:delInstrText');
    expect(await ooxmlErrors(paper.path('out.docx'))).toEqual([]);
    await paper.rev('docx', 'reject', 'out.docx', 'back.docx');
    expect(await sketch(paper.bytes('back.docx'))).toBe(await sketch(base));
  });

  it('keeps their revisions and threads, and repeats none', async () => {
    const base = docx(
      p(
        'We had ',
        del('100'),
        ins('150'),
        ' plots in ',
        w.commented(1, 'spring'),
        ', on ',
        ins('two slow '),
        'rivers',
        ins(' up north', 'Cy'),
        '.',
      ),
      { comments: w.comment(1, 'Ana', 'When?') },
    );
    const { paper, out, report } = await applied(
      'We had {~~100~>150~~} {==plots==}{>>Big?<<} in {==spring==}{>>Ana: When? [RESOLVED]<<}{>>↪ Me: May.<<}, on two {--slow --}rivers.\n',
      base,
    );
    expect(await sketch(out, { authors: true })).toBe(
      'We had [-Ana:100-][+Ana:150+] plots in spring, on [+Ana:two [-Me:slow -]+]rivers[+Cy: up north+].¶',
    );
    expect(await threadsOfFile(out)).toEqual([
      { on: 'spring', says: ['Ana: When?', 'Me: May.'], resolved: true },
      { on: 'plots', says: ['Me: Big?'], resolved: false },
    ]);
    expect(report).toMatchObject({
      changes: { written: 1, present: 2 },
      comments: { written: 2, present: 1 },
    });
    await paper.rev('apply', 'a.md', 'again.docx', '--base', 'out.docx', '-a', 'Me');
    expect(await w.changedParts(out, paper.bytes('again.docx'))).toEqual([]);
  });

  it('leaves a change as a comment where their words are others', async () => {
    const { out } = await applied(
      'The peak came {~~late~>early~~} in every year.\n',
      docx(p('The peak came slowly in every year.')),
    );
    expect(await sketch(out)).toBe('The peak came slowly in every year.¶');
    expect(await threadsOfFile(out)).toMatchObject([{ says: ['Me: Suggests “early” for “late”.'] }]);
  });

  it('lets a later sync bring in what the Markdown lacked', async () => {
    const paper = workspace({
      'rev.yaml': 'sections: [a.md]\n',
      'a.md': 'We had {~~100~>150~~} plots on both of the rivers.\n',
      'their.docx': await docx(p('We had 100 plots on both of the ', ins('slow '), 'rivers.')),
    });
    await paper.rev('apply', 'a.md', 'out.docx', '--base', 'their.docx');
    await paper.rev('sync', 'out.docx', '--force');
    expect(paper.read('a.md')).toBe('We had {~~100~>150~~} plots on both of the {++slow ++}rivers.\n');
  });

  it('says nothing of the item that is left when a list loses one', async () => {
    const { out } = await applied(
      'We saw these.\n\n- {--Reeds go.--}\n\n- Sedges stay.\n',
      docx(p('We saw these.') + p('Reeds go.') + p('Sedges stay.')),
    );
    expect(await sketch(out)).toBe('We saw these.¶[-Reeds go.¶-]Sedges stay.¶');
    expect(await threadsOfFile(out)).toEqual([]);
  });

  it('refuses another document', async () => {
    const paper = workspace({
      'a.md': 'We had {++more ++}plots.\n',
      'their.docx': await docx(p('A recipe for soup.')),
    });
    const { code, stderr } = await paper.run('apply', 'a.md', 'out.docx', '--base', 'their.docx');
    expect([code, stderr, paper.has('out.docx')]).toEqual([
      1,
      expect.stringContaining('does not hold the text'),
      false,
    ]);
  });
});
