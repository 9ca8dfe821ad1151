// The files being checked, with the labels of the whole manuscript and the keys that they use.
import { countsOf } from '../base/lists.js';
import type { Range } from '../base/ranges.js';
import { labelNamesIn } from '../markdown/chunk-labels.js';
import { isCrossReference } from '../markdown/citations.js';
import { referenceId } from '../markdown/label-syntax.js';
import { labelOfRef, labelsById, labelsOf, type Label } from '../markdown/labels.js';
import { latexArguments, rawLatex } from '../markdown/latex.js';
import { findInlines } from '../markdown/scan.js';
import { readSection, type Project, type Section } from '../project/project.js';
import { Document } from './document.js';
import { keysInStrings } from './strings.js';

export interface Anchor extends Label {
  readonly document: Document;
}

/** `@key`, as a range of the scanned text. */
export interface KeyUse extends Range {
  readonly key: string;
  readonly document: Document;
}

export interface CheckedFiles {
  readonly project: Project;
  /** The files to report on. */
  readonly documents: readonly Document[];
  /** The sections, then any other file that was named. */
  readonly all: readonly Document[];
  readonly labels: readonly Anchor[];
}

export function openManuscript(project: Project, files: readonly Section[]): CheckedFiles {
  const documents = files.map((file) => new Document(file));
  const sections = project.sections.map(
    (name) => documents.find(({ file }) => file.name === name) ?? new Document(readSection(project, name)),
  );
  const others = documents.filter((document) => !sections.includes(document));
  const labels = anchorsOf(sections);
  // A file outside the manuscript, such as a joined copy of it, is numbered by itself.
  const known = labelsById(labels);
  labels.push(...anchorsOf(others).filter(({ id }) => !known.has(id)));
  return { project, documents, all: [...sections, ...others], labels };
}

function anchorsOf(documents: readonly Document[]): Anchor[] {
  const byName = new Map(documents.map((document) => [document.file.name, document]));
  return labelsOf(documents.map(({ file, scanned }) => ({ name: file.name, scan: scanned }))).map(
    (label) => ({
      ...label,
      document: byName.get(label.file)!,
    }),
  );
}

/** Quarto numbers listings, theorems, callouts and floats of the author's own kinds too. */
const OTHER_QUARTO_LABEL =
  /^(?:lst|thm|lem|cor|prp|cnj|def|exm|exr|sol|rem|alg|tip|nte|wrn|imp|cau|apx|s(?:upp)?(?:fig|tbl|tab))-/i;

function keyUses(document: Document): KeyUse[] {
  const inText = findInlines(document.scanned, 'citation').flatMap(({ keys }) => keys);
  return [...inText, ...keysInStrings(document.scanned)].map((key) => ({ ...key, document }));
}

export function crossReferences(documents: readonly Document[]): KeyUse[] {
  return documents.flatMap(keyUses).filter(({ key }) => isCrossReference(key));
}

/** Leaves out `@*`, and `(@good)` where it names an item of an example list. */
export function citationUses(documents: readonly Document[]): KeyUse[] {
  const examples = new Set(
    documents
      .flatMap(({ scanned }) => scanned.blocks.flatMap((block) => block.containers))
      .flatMap((container) => ('marker' in container ? (/@([\w-]+)/.exec(container.marker)?.[1] ?? []) : [])),
  );
  return documents
    .flatMap(keyUses)
    .filter(({ key }) => !isCrossReference(key) && key !== '*' && !examples.has(key))
    .filter(({ key, document }) => !document.holdsCode || !OTHER_QUARTO_LABEL.test(key));
}

/** The names that Quarto or bookdown may know as labels, beyond those that we can number. */
export function toolLabelNames({ all }: CheckedFiles): Set<string> {
  return new Set(all.flatMap(({ scanned, holdsCode }) => (holdsCode ? labelNamesIn(scanned) : [])));
}

/** The comma-separated arguments of the LaTeX commands whose names match. */
export function latexKeys(documents: readonly Document[], command: string): string[] {
  return documents
    .flatMap(({ scanned }) => rawLatex(scanned))
    .flatMap(({ code }) => latexArguments(code, command))
    .flatMap(({ argument }) => argument.split(',').map((key) => key.trim()));
}

/** How often each label is referred to: by `@fig:map`, by a link to `#fig:map` or by `\ref`. */
export function referenceCounts({ all, labels }: CheckedFiles): Map<string, number> {
  return countsOf([
    ...crossReferences(all).map(({ key }) => referenceId(key)),
    ...all
      .flatMap(({ scanned }) => findInlines(scanned, 'link'))
      .map(({ target }) => target.replace(/^#/, '')),
    ...latexKeys(all, '(?:auto|eq|[cC])?ref').flatMap((key) => labelOfRef(labels, key)?.id ?? []),
  ]);
}

const KIND_NAMES = { fig: 'Figure', tbl: 'Table', eq: 'Equation', sec: 'Section' } as const;

/** "Figure S2". */
export function displayName({ kind, number }: Pick<Label, 'kind' | 'number'>): string {
  return `${KIND_NAMES[kind]} ${number}`.trim();
}
