// What a reviewer does besides typing prose: pictures, hidden text, text boxes, formulas in comments.
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { DocxPackage } from '../../src/docx/package.js';
import { rejectedText } from '../../src/docx/sent-text.js';
import { streamOf } from '../../src/docx/stream.js';
import * as w from '../support/docx.js';
import type { Reviewer } from '../support/reviewer.js';
import { Paper } from './paper.js';

const TEXT = `# Methods

We set ten traps on the dunes and emptied them weekly.

![Map of the sites.](plot.png){#fig:map width=50%}

The wardens helped us with the work all summer, in any weather.
`;

const plot = (dot: number) =>
  sharp(
    Buffer.from(
      `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="800"><path d="M0 0h1200v800H0z" fill="white"/><path d="M100 50v650h1000M100 600L600 200l500 300" fill="none" stroke="black" stroke-width="2"/><circle cx="${dot}" cy="400" r="6" fill="red"/></svg>`,
    ),
  );

let paper: Paper;
let [sent, other]: Buffer[] = [];
beforeAll(async () => {
  [sent, other] = await Promise.all([plot(300).png().toBuffer(), plot(700).png().toBuffer()]);
  paper = new Paper({ 'text.md': TEXT });
  paper.write('plot.png', sent);
  await paper.build();
});
beforeEach(() => paper.write('text.md', TEXT));
afterAll(() => paper.remove());

async function synced(edit: (reviewer: Reviewer) => unknown) {
  const reviewer = await paper.review('Ana');
  await edit(reviewer);
  const { landed } = await paper.sync(reviewer, { again: true });
  expect(paper.settled('reject')).toEqual([TEXT]);
  expect((await paper.sync(reviewer)).landed).toEqual([]);
  return landed;
}

describe('a picture', () => {
  const overwrite = (bytes: Buffer) => (reviewer: Reviewer) =>
    reviewer.docx.setBytes(
      reviewer.docx.partNames.find((name) => name.includes('media/'))!,
      bytes,
    );
  const drawing = async ({ docx }: Reviewer) => {
    docx.setBytes('word/media/new.png', other);
    return w.picture(await docx.relate('word/document.xml', 'image', 'word/media/new.png'));
  };
  const replacements: Record<string, (reviewer: Reviewer) => unknown> = {
    'with tracking': async (reviewer) => {
      reviewer.insert('▣«»', await drawing(reviewer));
      reviewer.edit('«▣»▣');
    },
    'by one in a new paragraph': async (reviewer) => {
      reviewer.insertBlocks('«▣»', w.p(w.mark('ins'), w.ins(await drawing(reviewer))));
      reviewer.edit('«▣»¶▣');
    },
    'without tracking': (reviewer) => overwrite(other)(reviewer),
  };

  it.each(Object.keys(replacements))('replaced %s is saved, and only its path changes', async (how) => {
    const [change, ...others] = await synced(replacements[how]);
    expect([change.kind, change.old, others]).toEqual(['substitution', 'plot.png', []]);
    expect(paper.settled('accept')).toEqual([TEXT.replace('plot.png', change.text)]);
    expect(readFileSync(paper.path(change.text))).toEqual(other);
  });

  it('that the editor compressed is no edit, but one with a moved point is', async () => {
    const compressed = (bytes: Buffer) => sharp(bytes).resize(660).jpeg({ quality: 70 }).toBuffer();
    expect(await synced(overwrite(await compressed(sent)))).toEqual([]);
    expect(await synced(overwrite(await compressed(other)))).toMatchObject([{ kind: 'substitution' }]);
  });

  it('that the author has replaced too stays, and a comment says where the other is', async () => {
    const reviewer = await paper.review('Ana');
    overwrite(other)(reviewer);
    const today = TEXT.replace('plot.png', 'map.png');
    paper.write('text.md', today);
    const { landed } = await paper.sync(reviewer, { again: true });
    expect(paper.settled('accept')).toEqual([today]);
    expect(readFileSync(paper.path(/saved as (\S+)\.$/.exec(landed[0].text)![1]))).toEqual(other);
  });
});

it.each([true, false])('hidden text arrives as comments (tracked: %s)', async (tracked) => {
  const landed = await synced((reviewer) => {
    reviewer.edit('weekly.«»', ' Dare we say so?', { tracked, properties: '<w:vanish/>' });
    reviewer.format('summer«, in any weather»', '<w:vanish/>', tracked);
  });
  expect(landed.map(({ text }) => text)).toEqual([
    'Added hidden text: “Dare we say so?”',
    'Suggests hiding “, in any weather”.',
  ]);
  expect(paper.settled('accept')).toEqual([TEXT]);
});

it('a creation time in whole minutes still finds the snapshot', async () => {
  const reviewer = await paper.review('Ana');
  reviewer.edit('«ten» traps', 'twelve', { tracked: false });
  const docx = await DocxPackage.load(await reviewer.save(), 'returned.docx');
  docx.setBytes('docProps/custom.xml', '<Properties/>');
  const core = String(await docx.bytes('docProps/core.xml'));
  docx.setBytes('docProps/core.xml', core.replace(/:\d\dZ</g, ':00Z<'));
  paper.write('../returned.docx', await docx.save());
  expect(await paper.sync(paper.path('../returned.docx'))).toMatchObject({
    basis: 'similar',
    landed: [{ text: 'twelve' }],
  });
});

it('a text box is neither split nor joined with the paragraph that anchors it', async () => {
  const box = `<w:r><w:pict><v:textbox><w:txbxContent>${w.p('Box ', w.del('old'))}</w:txbxContent></v:textbox></w:pict></w:r>`;
  const split = await w.read(w.docx(w.p(w.mark('ins'), 'One, ', box, w.ins('new')) + w.p('two.')));
  expect(rejectedText(streamOf(split), split).text).toBe('One, two.\nBox old\n');
  const joined = await w.read(w.docx(w.p(w.mark('del'), 'One, ', box, w.del('gone')) + w.p('two.')));
  const accepted = streamOf(joined).pieces.filter(({ deleted }) => !deleted);
  expect(accepted.map(({ text }) => text).join('')).toBe('One, two.\nBox \n');
});

it('a comment keeps the meaning of its formulas', async () => {
  const m = (name: string, ...inside: string[]) =>
    `<m:${name}>${inside.map((part) => (part.startsWith('<') ? part : `<m:r><m:t>${part}</m:t></m:r>`)).join('')}</m:${name}>`;
  const fraction = (top: string) => m('f', m('num', top), m('den', 'n'));
  const aligned = (text: string, where: string) => w.r(text, `<w:vertAlign w:val="${where}script"/>`);
  const cases: [xml: string[], text: string][] = [
    [[m('oMath', fraction('k'))], 'k/n'],
    [[m('oMath', '2', fraction('k+1'), 'x')], '2((k+1)/n)x'],
    [[m('oMath', m('rad', m('deg'), m('e', m('sSup', m('e', 'x'), m('sup', '2')), '+1')))], '√(x²+1)'],
    [['10', aligned('−', 'super'), aligned('6 ', 'super'), 'CO', aligned('2', 'sub')], '10⁻⁶ CO₂'],
    [['V', aligned('max', 'sub'), ' on the 2', aligned('nd', 'super')], 'V_(max) on the 2nd'],
    [[w.r('not ', '<w:strike/>'), 'so'], '~~not~~ so'],
  ];
  const comments = cases.map(([xml], id) => `<w:comment w:id="${id}">${w.p(...xml)}</w:comment>`).join('');
  const document = await w.read(w.docx(w.p('Text'), { comments }));
  expect(document.comments.map(({ text }) => text)).toEqual(cases.map(([, text]) => text));
  expect(document.comments[0].characters).toBe('kn');
});
