import JSZip from 'jszip';
import { greyBox } from '../../src/build/placeholder.js';
import { DocxPackage } from '../../src/docx/package.js';
import { readDocument } from '../../src/docx/reader.js';
import { rejectedText } from '../../src/docx/sent-text.js';
import { streamOf } from '../../src/docx/stream.js';
import { workspace } from '../support/workspace.js';

export const PNG = greyBox();
export const BIB = `@article{roe, author={Roe, Zoë}, title={Moths}, journal={Letters}, year={1902}}
@book{li, author={Li, Ben}, title={Reeds}, publisher={Press}, year={2001}}
`;

/** A project called T, whose sections are the Markdown files in the order given. */
export function paper(files: Record<string, string | Uint8Array>, settings = '') {
  const sections = Object.keys(files).filter((name) => name.endsWith('.md'));
  return workspace({
    'rev.yaml': `title: T\nsections: [${sections}]\n${settings}`,
    'm.png': PNG,
    'r.bib': BIB,
    ...files,
  });
}

/** A Word file's text with plain spaces, the stretches marked as generated, and its parts. */
export async function readWord(path: string) {
  const docx = await DocxPackage.open(path);
  const document = await readDocument(docx);
  const sent = rejectedText(streamOf(document), document);
  const text = sent.text.replaceAll('\u00a0', ' ');
  return {
    text,
    generated: sent.generated.map(({ start, end }) => text.slice(start, end)),
    properties: document.properties,
    part: async (name: string) => String((await docx.bytes(name)) ?? ''),
    xml: String(await docx.bytes('word/document.xml')),
  };
}

export async function withPart(bytes: Buffer, name: string, change: (xml: string) => string) {
  const zip = await JSZip.loadAsync(bytes);
  zip.file(name, change(await zip.file(name)!.async('string')));
  return zip.generateAsync({ type: 'nodebuffer' });
}
