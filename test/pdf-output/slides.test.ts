import { describe, expect, it } from 'vitest';
import { ooxmlErrors } from '../support/ooxml.js';
import { PNG, project, unzipped } from './support.js';
import { TALK } from './talk.js';

const textOf = (xml: string) =>
  [...xml.matchAll(/<a:p>(.*?)<\/a:p>/gs)].map(([, inside]) => inside.replace(/<[^>]*>/g, '')).join('|');
const colourOf = (xml: string, word: string) =>
  /val="(\w+)"/.exec(
    xml
      .split('<a:r>')
      .find((run) => run.includes(`<a:t>${word}`))
      .split('<a:t>')[0],
  )?.[1];
const slidesOf = (parts: Record<string, string>) =>
  Object.keys(parts)
    .filter((name) => /^ppt\/slides\/slide\d+\.xml$/.test(name))
    .map((_, index) => parts[`ppt/slides/slide${index + 1}.xml`]);

describe('pptx', () => {
  it.each(['', 'embedded'])(
    'has a slide for each step and bullet, and loses no text (pandoc "%s")',
    async (pandoc) => {
      const files = { 'slides/media/logo-left.png': PNG, 'slides/media/logo-right.png': PNG };
      const ws = project(TALK, { pptx: { theme: 'academic' } }, files);
      ws.env = { REV_PANDOC: pandoc };
      expect((await ws.rev('build', 'pptx')).stderr).toBe('');
      const parts = await unzipped(ws, 't.pptx');
      const slides = slidesOf(parts);
      expect(slides.slice(2).map(textOf)).toEqual([
        'Trapping|Before.|Shown throughout [gap].|Dusk.|Between.|3',
        'Trapping|Before.|Shown throughout [gap].|Dusk.|Between.|Dawn.|After.|4',
        'Findings|Lead-in.|Moths|5',
        'Findings|Lead-in.|Moths|wet|6',
        'Findings|Lead-in.|Moths|wet|Beetles|7',
        'Code|---|8',
      ]);
      const notes = Object.entries(parts).filter(([name]) => /notesSlide\d+\.xml$/.test(name));
      expect(notes.filter(([, xml]) => /Inner note.*Mention the rain/.test(textOf(xml)))).toHaveLength(2);
      expect(['Moths', 'wet', 'Beetles', 'Lead'].map((word) => colourOf(slides[6], word))).toEqual([
        '888888',
        '888888',
        'accent1',
        undefined,
      ]);
      expect(colourOf(slides[2], 'throughout')).toBe('AA0000');
      expect(slides[0].match(/<p:pic>/g)).toHaveLength(2);
      expect(parts['ppt/theme/theme1.xml']).toMatch(
        /2C3E50.*FFFEF9.*8B4513.*"Georgia".*"Palatino Linotype"/s,
      );
      expect(Object.values(parts).join()).not.toMatch(/608C32|revColour/);
      expect(await ooxmlErrors(ws.path('t.pptx'))).toEqual([]);
    },
  );

  it('takes its colours from rev.yaml, and none when recolouring is off', async () => {
    const pptx = { colors: { default: '#112233', title: '445566' }, buildup: { grey: '999999' } };
    const ws = project(TALK, { pptx });
    await ws.rev('build', 'pptx');
    const parts = await unzipped(ws, 't.pptx');
    expect(['Moths', 'Beetles'].map((word) => colourOf(slidesOf(parts)[6], word))).toEqual([
      '999999',
      '112233',
    ]);
    expect(parts['ppt/slideMasters/slideMaster1.xml']).toMatch(/titleStyle.*445566.*bodyStyle.*112233/s);
    const plain = project(TALK, { pptx: { ...pptx, buildup: { enabled: false } } });
    await plain.rev('build', 'pptx');
    expect(Object.values(await unzipped(plain, 't.pptx')).join()).not.toMatch(/112233|445566|888888/);
  });

  it("follows pandoc's rules without the slide syntax, and prefers a reference file to the theme", async () => {
    const first = project('Text\n', { pptx: { theme: 'corporate' } });
    await first.rev('build', 'pptx');
    const pptx = { theme: 'dark', reference: 'own.pptx' };
    const ws = project(
      '# Part\n\n## One\n\na\n\n## Two\n\nb\n',
      { pptx },
      { 'own.pptx': first.bytes('t.pptx') },
    );
    await ws.rev('build', 'pptx');
    const parts = await unzipped(ws, 't.pptx');
    expect(slidesOf(parts).slice(1).map(textOf)).toEqual(['Part', 'One|a|3', 'Two|b|4']);
    expect(parts['ppt/theme/theme1.xml']).toContain('Garamond');
  });

  it('keeps the slides of a deck that has notes but no rules, and warns of an unknown theme', async () => {
    const ws = project('# Part\n\n## One\n\n::: notes\nn\n:::\n\n## Two\n\nb\n', { pptx: { theme: 'neon' } });
    expect((await ws.rev('build', 'pptx')).stderr).toContain('there is no theme "neon"');
    const titles = slidesOf(await unzipped(ws, 't.pptx')).map((xml) => textOf(xml).split('|')[0]);
    expect(titles).toEqual(['T', 'Part', 'One', 'Two']);
  });
});
