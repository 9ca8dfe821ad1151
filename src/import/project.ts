// Makes a new project of a Word file.
import { lstatSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { isChange, isComment } from '../critic/marks.js';
import { parseMarks } from '../critic/parse.js';
import { threadsOf } from '../critic/threads.js';
import type { WordDocument } from '../docx/model.js';
import { DocxPackage } from '../docx/package.js';
import { readDocument } from '../docx/reader.js';
import { snapshotDocument } from '../docx/sent-text.js';
import { child, descendants, textOf } from '../docx/xml.js';
import { CONFIG_FILE } from '../project/project.js';
import { gitignore } from '../project/templates/create.js';
import { commit } from '../project/transaction.js';
import { Ledger } from '../review/ledger.js';
import { checkConversion } from './check/index.js';
import { noteUnread } from './check/unread.js';
import { citationFiles } from './citation-files.js';
import { configOf } from './config.js';
import { readLook, REFERENCE_FILE } from './look/index.js';
import { Pages } from './look/pages.js';
import { Losses } from './losses.js';
import { convertDocument, type ImportedSection, type Conversion } from './convert.js';
import { measurePictures } from './pictures.js';

export interface ImportResult {
  readonly folder: string;
  readonly title: string;
  readonly authors: readonly string[];
  readonly sections: readonly { file: string; changes: number; comments: number; replies: number }[];
  readonly pictures: readonly string[];
  readonly citations: number;
  readonly references: number;
  /** Every file of the project, from its folder. */
  readonly files: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/**
 * `folder` may exist and hold other things, but no file that the import would write.
 * With `plain`, the document's styles and page are left to the build.
 */
export async function importDocument(
  file: string,
  folder: string,
  options: { dryRun?: boolean; plain?: boolean } = {},
): Promise<ImportResult> {
  const docx = await DocxPackage.open(file);
  const document = await readDocument(docx);
  const losses = new Losses();
  const pages = new Pages(child(await docx.xml(await docx.mainPart()), 'w:body'));
  const conversion = convertDocument(document, losses, await measurePictures(docx, pages), !options.plain);
  const look = options.plain ? undefined : await readLook(docx, document, pages, conversion.samples);
  if (!look && (await hasPageText(docx))) losses.add('dropped-page-text');
  const cited = await citationFiles(conversion.citations, document, docx, file);
  const config = configOf(conversion, cited, file, look);
  await noteUnread(docx, document, conversion, losses);
  const differences = checkConversion(document, conversion).map((own) => ({
    ...own,
    file: own.file === undefined ? file : join(folder, own.file),
  }));
  const warnings = [
    ...document.warnings,
    ...losses.warnings(file, conversion.placeOf),
    ...differences,
    ...cited.warnings,
  ];

  const files = new Map<string, string | Uint8Array>([
    [CONFIG_FILE, config.text],
    ...conversion.sections.map(({ name, text }): [string, string] => [name, text]),
    ...cited.files,
  ]);
  if (look) files.set(REFERENCE_FILE, look.reference);
  for (const [part, path] of conversion.pictures) {
    const bytes = await docx.bytes(part);
    if (bytes) files.set(path, bytes);
    else
      warnings.push(
        warning('missing-picture', `the Word file lacks the picture that ${path} should hold`, { file }),
      );
  }
  checkVacant(folder, [...files.keys()]);
  if (!exists(join(folder, '.gitignore'))) files.set('.gitignore', gitignore());
  if (!options.dryRun) await writeProject(folder, files, conversion, document);
  return {
    folder,
    title: config.title,
    authors: conversion.authors.map(({ name }) => name),
    sections: conversion.sections.map(countsOf),
    pictures: [...conversion.pictures.values()],
    citations: conversion.citations.markdown.size,
    references: conversion.works.length,
    files: [...files.keys()],
    warnings,
  };
}

async function writeProject(
  root: string,
  files: ReadonlyMap<string, string | Uint8Array>,
  { sections }: Conversion,
  document: WordDocument,
): Promise<void> {
  const ledger = new Ledger(root);
  for (const section of sections) record(ledger, section);
  const created = [...files].map(([name, content]) => ({
    path: join(root, name),
    before: undefined,
    after: Buffer.from(content),
  }));
  await commit(root, 'import', [...created, ledger.fileChange()]);
  snapshotDocument(root, document, {
    sources: sections.map(({ name, text }) => ({ name, text })),
    changes: 'reject',
  });
}

function record(ledger: Ledger, { text, fragments }: ImportedSection): void {
  const marks = new Map(parseMarks(text).marks.map((mark) => [mark.start, mark]));
  let offset = 0;
  for (const { text: written, by, comment } of fragments) {
    const mark = marks.get(offset);
    offset += written.length;
    if (mark && isChange(mark)) ledger.recordChange(text, mark, by ? [by] : []);
    else if (mark && isComment(mark) && comment)
      ledger.recordComment(text, mark, { date: comment.source.date, quote: comment.quote });
  }
}

function countsOf({ name, text }: ImportedSection): ImportResult['sections'][number] {
  const { marks } = parseMarks(text);
  const comments = threadsOf(text, marks).length;
  return {
    file: name,
    changes: marks.filter(isChange).length,
    comments,
    replies: marks.filter(isComment).length - comments,
  };
}

/** True when a header or footer says more than the page's number. */
async function hasPageText(docx: DocxPackage): Promise<boolean> {
  for (const { kind, target } of await docx.relationships(await docx.mainPart())) {
    const part = kind === 'header' || kind === 'footer' ? await docx.xml(target) : undefined;
    const text = part ? descendants(part, 'w:t').map(textOf).join('') : '';
    if (/\p{L}/u.test(text.replace(/\b(?:page|of)\b/gi, ''))) return true;
  }
  return false;
}

function checkVacant(folder: string, names: readonly string[]): void {
  const remedy = 'Name another folder with --output. To bring a review into a project, run `rev sync` there.';
  if (exists(folder) && !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new RevError('exists', 'this is a file, not a folder', { file: folder, remedy });
  const taken = names.find((name) => exists(join(folder, name)));
  if (taken !== undefined)
    throw new RevError('exists', 'this already exists, so nothing was imported', {
      file: join(folder, taken),
      remedy,
    });
}

/** A link that leads nowhere exists too. */
function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}
