// The files beside the sections that a build needs, each cleaned as its kind allows.
import { readdirSync, statSync } from 'node:fs';
import { basename, extname, isAbsolute, join } from 'node:path';
import { warning, type Diagnostic } from '../../base/diagnostics.js';
import { lineStart } from '../../base/lines.js';
import { applySplices, overlaps } from '../../base/ranges.js';
import { readBytes } from '../../project/files.js';
import { nameIn } from '../../project/project.js';
import { encodeText, readTextFile } from '../../project/text-file.js';
import { scanBibtex } from '../../references/bibtex.js';
import { forLatex, type Identity } from './identity.js';
import { anonymizeOffice } from './office.js';

/** Where files from outside the project, or from a hidden folder, go. Their own paths may name the user. */
const OUTSIDE_FOLDER = 'included';
const OFFICE = /\.(?:doc|dot|ppt|pot)[xm]$/i;
const LATEX = /\.(?:tex|latex|sty|cls)$/i;
const TEXT = /\.(?:md|html?|css|typ|lua|m?js|py|sh|ps1|txt)$/i;
/** Reference managers write the user's name and home folder into these. */
const PRIVATE_FIELD = /^(?:file|owner|local-url|annote|annotation|bdsk-file-\d+)$/;

export class Assets {
  /** From the file to its name in the copy. */
  readonly names = new Map<string, string>();

  constructor(private readonly root: string) {}

  /** Takes a file or a folder into the copy, and gives its name there. */
  add(path: string): string {
    const name = this.names.get(path) ?? this.#nameFor(path);
    if (!statSync(path).isDirectory()) this.names.set(path, name);
    else for (const inner of filesIn(path)) this.names.set(join(path, inner), `${name}/${inner}`);
    return name;
  }

  #nameFor(path: string): string {
    const own = nameIn(this.root, path);
    if (!isAbsolute(own) && !/(?:^|\/)\./.test(own)) return own;
    const taken = new Set(this.names.values());
    const plain = basename(path)
      .replace(/[^\w.-]+/g, '-')
      .replace(/^\./, '');
    for (let copy = 1; ; copy++) {
      const name = `${OUTSIDE_FOLDER}/${copy > 1 ? `${copy}-` : ''}${plain}`;
      if (!taken.has(name)) return name;
    }
  }
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.'))
    .flatMap((entry) => {
      if (!entry.isDirectory()) return entry.isFile() ? entry.name : [];
      return filesIn(join(folder, entry.name)).map((inner) => `${entry.name}/${inner}`);
    });
}

export async function anonymizeAsset(
  path: string,
  identity: Identity,
  warnings: Diagnostic[],
): Promise<Buffer> {
  if (OFFICE.test(path)) return anonymizeOffice(path, identity);
  if (LATEX.test(path) || TEXT.test(path)) {
    const file = readTextFile(path);
    const found = identity.find(file.text);
    return encodeText(file, applySplices(file.text, LATEX.test(path) ? found.map(forLatex) : found));
  }
  if (extname(path).toLowerCase().startsWith('.bib')) return anonymizeBibtex(path, identity);
  const bytes = readBytes(path);
  // A CSL bibliography names its authors rightly.
  if (!/\.(?:json|ya?ml)$/i.test(path) && identity.find(bytes.toString().replaceAll('\0', '')).length > 0) {
    warnings.push(
      warning('name-in-file', 'an author is named inside this file, perhaps in its metadata', {
        file: path,
        remedy: 'Export it again without the name, into the copy.',
      }),
    );
  }
  return bytes;
}

/** The authors of the works stay: blind review asks for self-citations in the third person, not for none. */
function anonymizeBibtex(path: string, identity: Identity): Buffer {
  const file = readTextFile(path);
  const entries = scanBibtex(file.text);
  const fields = entries
    .flatMap((entry) => entry.fields.filter(({ name }) => PRIVATE_FIELD.test(name)))
    .map(({ start, end }) => ({
      start,
      end: end + /^(?:\s*,)?/.exec(file.text.slice(end))![0].length,
      text: '',
    }));
  const inComments = identity
    .find(file.text)
    .filter((found) => !entries.some((entry) => overlaps(entry, found)))
    .filter(({ start }) => /^\s*%/.test(file.text.slice(lineStart(file.text, start), start)));
  return encodeText(file, applySplices(file.text, [...fields, ...inComments]));
}
