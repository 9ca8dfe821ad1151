// Plays a co-author: makes tracked changes and a comment in the Word file of examples/manuscript.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import JSZip from 'jszip';

export const EXAMPLE = fileURLToPath(new URL('../examples/manuscript', import.meta.url));
export const SENT = 'moths-at-dusk.docx';
export const REVIEWER = 'Example Reviewer';

const BIN = fileURLToPath(new URL('../bin/rev.js', import.meta.url));
const BODY = 'word/document.xml';
const EDITS = [
  { after: 'set ', old: 'ten', typed: 'twelve' },
  { after: 'midnight', typed: ' on warm nights' },
  { old: 'very clearly ' },
  { old: '205', typed: '250' },
];
const TEXT_RUN = /<w:r>(<w:rPr>(?:(?!<\/w:rPr>).)*<\/w:rPr>)?<w:t(?: [^>]*)?>([^<]*)<\/w:t><\/w:r>/g;
/** Above the ids of the document's own bookmarks. */
let lastId = 9000;

export async function review(sent, reviewed) {
  const zip = await JSZip.loadAsync(readFileSync(sent));
  zip.file(BODY, EDITS.reduce(track, await zip.file(BODY).async('string')), { createFolders: false });
  writeFileSync(reviewed, await zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' }));
  const comment = ['annotate', reviewed, '-s', 'weekly', '-m', 'Why not daily?', '-a', REVIEWER];
  execFileSync(process.execPath, [BIN, ...comment], { cwd: dirname(reviewed) });
}

/** Splits the run of text that holds the words, as Word does. */
function track(xml, { after = '', old = '', typed = '' }) {
  const found = [...xml.matchAll(TEXT_RUN)].find(([, , text]) => text.includes(after + old));
  if (!found) throw new Error(`The Word file has no run of text with "${after}${old}".`);
  const [whole, look = '', text] = found;
  const at = text.indexOf(after + old) + after.length;
  const run = (words, tag = 'w:t') =>
    words && `<w:r>${look}<${tag} xml:space="preserve">${words}</${tag}></w:r>`;
  return [
    xml.slice(0, found.index),
    run(text.slice(0, at)),
    revision('w:del', run(old, 'w:delText')),
    revision('w:ins', run(typed)),
    run(text.slice(at + old.length)),
    xml.slice(found.index + whole.length),
  ].join('');
}

function revision(tag, run) {
  const date = new Date().toISOString().replace(/\.\d+/, '');
  return run && `<${tag} w:id="${++lastId}" w:author="${REVIEWER}" w:date="${date}">${run}</${tag}>`;
}
