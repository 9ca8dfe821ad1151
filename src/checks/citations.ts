// Compares the keys that the text cites with those that the bibliography has.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { warning } from '../base/diagnostics.js';
import { count } from '../base/words.js';
import { citationKeyAt } from '../markdown/citations.js';
import { meantId } from '../markdown/label-syntax.js';
import { matchAt } from '../markdown/literals.js';
import { DEFAULT_BIBLIOGRAPHY, type Project } from '../project/project.js';
import { bibliographyPaths, readBibliographyKeys, type BibliographyKey } from '../references/bibliography.js';
import type { Finding } from './document.js';
import { safeFix } from './fixes.js';
import { unknownKey } from './keys.js';
import {
  citationUses,
  crossReferences,
  toolLabelNames,
  latexKeys,
  type KeyUse,
  type CheckedFiles,
} from './manuscript.js';

export interface CitationReport {
  /** False when no bibliography could be read, so that no key was judged. */
  readonly checked: boolean;
  readonly uses: readonly KeyUse[];
  /** Each cited key once. */
  readonly keys: readonly string[];
  readonly entries: readonly BibliographyKey[];
  readonly missing: readonly string[];
  readonly unused: readonly string[];
  readonly findings: readonly Finding[];
}

/** The files that rev.yaml names, or else references.bib if it is there. */
export function bibliographyFiles(project: Project): string[] {
  const named = bibliographyPaths(project);
  return named.length > 0
    ? named
    : [join(project.root, DEFAULT_BIBLIOGRAPHY)].filter((path) => existsSync(path));
}

export function checkCitations(
  manuscript: CheckedFiles,
  paths: readonly string[] = bibliographyFiles(manuscript.project),
): CitationReport {
  const { entries, files, diagnostics } = readBibliographyKeys(paths);
  const uses = citationUses(manuscript.documents);
  const keys = [...new Set(uses.map(({ key }) => key))];
  const known = new Set(entries.flatMap(({ key, aliases }) => [key, ...aliases]));
  const checked = files.length > 0;
  const labelNames = toolLabelNames(manuscript);
  const unknown = checked ? uses.filter(({ key }) => !known.has(key) && !labelNames.has(key)) : [];
  const cited = new Set([
    ...[...citationUses(manuscript.all), ...crossReferences(manuscript.all)].map(({ key }) => key),
    ...latexKeys(manuscript.all, '[a-zA-Z]*cite[a-z]*'),
  ]);
  const unused = entries.filter(({ key, aliases }) => ![key, ...aliases].some((name) => cited.has(name)));
  const findings = [
    ...unknown.map((use) => cutAtAccent(use) ?? missingCitation(use, known, manuscript)),
    // Until something is cited, a bibliography that is not there yet does no harm.
    ...diagnostics.map((found) =>
      found.rule === 'missing-file' && uses.length === 0 ? { ...found, severity: 'warning' as const } : found,
    ),
  ];
  if (paths.length === 0 && uses[0]) {
    findings.push(
      warning('no-bibliography', `there is no bibliography for the ${count(keys.length, 'cited key')}`, {
        ...uses[0].document.place(uses[0].start),
        remedy: 'Name one under "bibliography" in rev.yaml.',
      }),
    );
  }
  const missing = [...new Set(unknown.map(({ key }) => key))];
  return { checked, uses, keys, entries, missing, unused: unused.map(({ key }) => key), findings };
}

/** Text pasted from a PDF may hold "ü" as "u" and an accent, and pandoc ends a key at the accent. */
function cutAtAccent({ document, start, end }: KeyUse): Finding | undefined {
  const written = matchAt(/@[^\s;,\]]+/y, document.scanned.text, start)![0];
  const composed = written.normalize();
  const key = citationKeyAt(composed, 0)?.key;
  if (key === undefined || !/^\p{M}/u.test(written.slice(end - start)) || composed === written)
    return undefined;
  return {
    severity: 'error',
    rule: 'missing-citation',
    message: `@${key} has an accent stored apart from its letter, so pandoc reads only part of the key`,
    remedy: 'Type the key again.',
    ...document.place(start),
    text: `@${key}`,
    fix: safeFix(document, { start, end: start + written.length }, composed, `joined the accents of @${key}`),
  };
}

function missingCitation(use: KeyUse, known: ReadonlySet<string>, { labels }: CheckedFiles): Finding {
  // `@tab:sites` is no cross-reference to pandoc, so it arrives here.
  const id = meantId(use.key);
  const meantLabel = labels.some((label) => label.id === id) ? id : undefined;
  const remedy = /^doi:/i.test(use.key)
    ? 'Run `rev doi add` to fetch it.'
    : 'Add the entry, or write \\@ if this is no citation.';
  return {
    severity: 'error',
    rule: 'missing-citation',
    message: `@${use.key} is not in the bibliography`,
    ...unknownKey(use, known, remedy, meantLabel),
  };
}
