import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compare, openToCompare } from '../../src/docx/edit/compare.js';
import { resolveRevisions, revisionsIn } from '../../src/docx/edit/resolve.js';
import { isContent, paragraphsIn } from '../../src/docx/model.js';
import { readDocument } from '../../src/docx/reader.js';
import { validateDocx } from '../../src/docx/validate.js';
import * as w from '../support/docx.js';
import { docx, p, r, row, sketch, table } from '../support/docx.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { workspace } from '../support/workspace.js';

async function redline(old, current) {
  const [a, b] = [await openToCompare(await w.load(old)), await openToCompare(await w.load(current))];
  await compare(a, b, { author: 'Ana', date: w.DATE });
  return b.docx.save();
}

async function settled(bytes, verdict) {
  const file = await w.load(bytes);
  await resolveRevisions(file, () => verdict);
  expect(await revisionsIn(file)).toEqual([]);
  return file.save();
}

/** The text, with the look, link, field and picture of each character and the style of each paragraph. */
async function looks(bytes) {
  const file = await w.load(bytes);
  const found = [await sketch(bytes)];
  for (const { items, styleName, list } of paragraphsIn((await readDocument(file)).body)) {
    for (const item of items.filter(isContent)) {
      const image = item.kind === 'image' ? (await file.bytes(item.target)).toString('hex').slice(-4) : '';
      const look = `${item.style}${item.link ?? ''}${item.fields.length}${image} `;
      found.push(look.repeat(item.kind === 'text' ? item.text.length : 1));
    }
    found.push(`${styleName} ${list?.ordered}\n`);
  }
  return found.join('');
}

async function expectRedline(old, current) {
  const result = await redline(old, current);
  expect(await validateDocx(await w.load(result))).toEqual([]);
  expect(await looks(await settled(result, 'accept'))).toBe(await looks(current));
  expect(await looks(await settled(result, 'reject'))).toBe(await looks(old));
  return result;
}

const heading = (text) => p(w.pPr('<w:pStyle w:val="Heading1"/>'), text);
const item = (text, id = 1) =>
  p(w.pPr(`<w:numPr><w:ilvl w:val="0"/><w:numId w:val="${id}"/></w:numPr>`), text);
const list = (format) =>
  `<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:numFmt w:val="${format}"/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>`;

describe('a redline', () => {
  it.each([
    ['a word', p('We sampled 100 plots.'), p('We sampled 150 plots.'), 'We sampled [-100-][+150+] plots.¶'],
    ['a word across runs', p('sam', 'pled it'), p('samp', 'led all'), 'sampled [-it-][+all+]¶'],
    [
      'a phrase',
      p('It is very dense here'),
      p('It is rather thin here'),
      'It is [-very dense-][+rather thin+] here¶',
    ],
    ['a new paragraph', p('A a.') + p('C c.'), p('A a.') + p('B b.') + p('C c.'), 'A a.¶[+B b.¶+]C c.¶'],
    ['a last paragraph', p('A a.'), p('A a.') + p('B b.'), 'A a.[+¶B b.+]¶'],
    ['a lost last paragraph', p('A a.') + heading('B b.'), p('A a.'), 'A a.[-¶B b.-]¶'],
    [
      'a split',
      p('One two. Three four.'),
      p('One two.') + p('Three four.'),
      'One two.[- -][+¶+]Three four.¶',
    ],
    ['a join', p('One two.') + p('Three four.'), p('One two. Three four.'), 'One two.[-¶-][+ +]Three four.¶'],
    [
      'an edit beside a new paragraph',
      p('The peak came late.') + p('End'),
      p('The peak came early.') + p('Silt built up.') + p('End'),
      'The peak came [-late-][+early+].¶[+Silt built up.¶+]End¶',
    ],
    [
      'rows and cells',
      table(2, row(['North', '52']), row(['South', '48'])) + p('End'),
      table(2, row(['North', '53']), row(['East', '7']), row(['West', '9'])) + p('End'),
      '{North¶|[-52-][+53+]¶}{[-South¶-]|[-48¶-]}{[+East¶+]|[+7¶+]}{[+West¶+]|[+9¶+]}End¶',
    ],
    ['a lost table', p('A') + table(1, row(['x'])) + p('B'), p('A') + p('B'), 'A¶{[-x¶-]}B¶'],
    ['an equation', p('so ', w.math('x+1')), p('so ', w.math('x+2')), 'so [-$x+1$-][+$x+2$+]¶'],
    [
      'a field, as a whole',
      p('see ', w.field('ADDIN a', '(Roe 2019)')),
      p('see ', w.field('ADDIN b', '(Roe 2020)')),
      'see [-(Roe 2019)-][+(Roe 2020)+]¶',
    ],
    [
      'generated text, as a whole',
      p('see ', w.bookmark('_rev_1', 'Figure 1')),
      p('see ', w.bookmark('_rev_1', 'Figure 2')),
      'see [-Figure 1-][+Figure 2+]¶',
    ],
    ['Chinese', p('芦苇减缓了洪水'), p('芦苇加快了洪水'), '芦苇[-减缓-][+加快+]了洪水¶'],
  ])('marks only %s', async (_, old, current, wanted) => {
    expect(await sketch(await expectRedline(docx(old), docx(current)))).toBe(wanted);
  });

  it('changes no part when nothing differs', async () => {
    const current = await docx(p('Same ', 'words'));
    expect(await w.changedParts(current, redline(docx(p('Same words')), current))).toEqual([]);
  });

  it('tracks formatting without touching the text', async () => {
    const result = await expectRedline(
      docx(p('a very dense stand') + p('B')),
      docx(p('a ', r('very dense', '<w:b/>'), ' stand') + heading('B')),
    );
    expect(await sketch(result)).toBe('a very dense stand¶B¶');
    expect((await w.partOf(result)).match(/<w:[pr]PrChange/g)).toEqual(['<w:rPrChange', '<w:pPrChange']);
  });

  it('compares headers', async () => {
    const result = await redline(
      docx(p('A'), { header: p('Draft 1') }),
      docx(p('A'), { header: p('Draft 2') }),
    );
    expect(await w.partOf(result, 'word/header.xml')).toMatch(/<w:del .*>1<.*<w:ins .*>2</);
  });

  it('brings deleted notes, pictures, links, lists and styles along, in a valid file', async () => {
    const old = docx(
      heading('Gone') +
        item('step') +
        p('Text', w.noteMark(1), ' and ', w.link('site', 'site'), w.picture('one'), w.math('x')) +
        p('Kept', w.noteMark(2)),
      {
        footnotes: w.note(1, p('Lost note')) + w.note(2, p('An old note')),
        images: { one: w.PNG },
        links: { site: 'https://example.org/' },
        numbering: list('decimal'),
        styles: '<w:style w:type="paragraph" w:styleId="Heading1"><w:name w:val="heading 1"/></w:style>',
      },
    );
    const current = docx(p('Text and ', w.picture('one')) + p('Kept', w.noteMark(1)) + item('point'), {
      footnotes: w.note(1, p('A new note')),
      images: { one: Buffer.concat([w.PNG, Buffer.from('x')]) },
      numbering: list('bullet'),
    });
    const result = await expectRedline(old, current);
    expect(await sketch(result)).toContain(
      'Text[-^-]([-Lost note¶-]) and [-site<image>$x$-][+<image>+]¶Kept^([-An old-][+A new+] note¶)',
    );
    expect(await ooxmlErrors(workspace({ 'redline.docx': result }).path('redline.docx'))).toEqual([]);
  });

  it('gives the new document when accepted and the old when rejected, whatever they hold', async () => {
    const word = fc.constantFrom('reed ', 'bed ', 'flood', ' ', 'silt, ', 'the ', '.');
    const inline = fc.oneof(
      {
        weight: 8,
        arbitrary: fc.tuple(word, fc.constantFrom('', '', '<w:b/>')).map((args) => () => r(...args)),
      },
      word.map((text) => () => w.link(text.length > 4 ? 'a' : 'b', text)),
      word.map((text) => () => w.field('REF x', text)),
      word.map((text) => () => w.math(text.trim() || 'x')),
      word.map((text) => () => w.bookmark('mark', text)),
      word.map((text) => (notes) => w.noteMark(notes.push(w.note(notes.length + 1, p(text))))),
      fc.constantFrom('one', 'two').map((id) => () => w.picture(id)),
    );
    const all = (makers, notes) => makers.map((make) => make(notes)).join('');
    const paragraph = fc.tuple(fc.constantFrom(p, p, heading, item), fc.array(inline, { maxLength: 6 })).map(
      ([kind, inlines]) =>
        (notes) =>
          kind(all(inlines, notes)),
    );
    const cell = fc.array(paragraph, { minLength: 1, maxLength: 2 });
    const grid = fc
      .array(fc.tuple(cell, cell), { minLength: 1, maxLength: 3 })
      .map((rows) => (notes) => table(2, ...rows.map((cells) => row(cells.map((each) => all(each, notes))))));
    const control = cell.map(
      (inside) => (notes) => `<w:sdt><w:sdtContent>${all(inside, notes)}</w:sdtContent></w:sdt>`,
    );
    const block = fc.oneof({ weight: 5, arbitrary: paragraph }, grid, control);
    const versions = fc.array(fc.tuple(block, block, fc.nat(4)), { maxLength: 6 });
    const build = (blocks) => {
      const notes = [];
      const body = all(blocks, notes);
      return docx(body, {
        footnotes: notes.join(''),
        numbering: list('decimal'),
        links: { a: 'https://example.org/a', b: 'https://example.org/b' },
        images: { one: w.PNG, two: Buffer.concat([w.PNG, Buffer.from('x')]) },
      });
    };
    await fc.assert(
      fc.asyncProperty(versions, paragraph, paragraph, async (blocks, lastOld, lastNew) => {
        const old = blocks.flatMap(([a, , fate]) => (fate === 0 ? [] : a));
        const current = blocks.flatMap(([a, b, fate]) => (fate === 1 ? [] : fate === 2 ? a : b));
        await expectRedline(await build([...old, lastOld]), await build([...current, lastNew]));
      }),
      { seed: 4, numRuns: Number(process.env.RUNS ?? 100) },
    );
  });
});
