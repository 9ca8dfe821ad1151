// A file as the checks read it: changes accepted and comments dropped, with positions that lead back to the disk.
import type { Diagnostic } from '../base/diagnostics.js';
import { locator, type Position } from '../base/lines.js';
import type { Range, Splice } from '../base/ranges.js';
import type { View } from '../base/view.js';
import type { ParsedMarks } from '../critic/marks.js';
import { parseMarks } from '../critic/parse.js';
import { resolveToView } from '../critic/resolve.js';
import { threadsOf, type Thread } from '../critic/threads.js';
import { holdsCode } from '../markdown/computed.js';
import { proseOf, type Prose } from '../markdown/prose.js';
import { scan } from '../markdown/scan.js';
import type { Scan } from '../markdown/types.js';
import type { Section } from '../project/project.js';
import { proseInStrings } from './strings.js';

export interface FilePosition extends Position {
  readonly file: string;
}

export interface Finding extends Diagnostic {
  /** The words that the finding is about. */
  readonly text?: string;
  /** An edit that cannot change the author's meaning, as a range of the file on disk. */
  readonly fix?: Splice & { readonly description: string };
}

export class Document {
  readonly parsed: ParsedMarks;
  readonly view: View;
  /** Of `view.text`. */
  readonly scanned: Scan;
  readonly #locate: (offset: number) => Position;
  #prose: Prose[] | undefined;

  constructor(readonly file: Section) {
    this.parsed = parseMarks(file.text);
    this.view = resolveToView(file.text, { changes: 'accept', comments: 'drop' }, this.parsed.marks);
    this.scanned = scan(this.view.text);
    this.#locate = locator(file.text);
  }

  get prose(): readonly Prose[] {
    return (this.#prose ??= [
      ...proseOf(this.scanned),
      ...(this.holdsCode ? proseInStrings(this.scanned) : []),
    ]);
  }

  /** True for Quarto and R Markdown. */
  get holdsCode(): boolean {
    return holdsCode(this.file.name);
  }

  /** Their ranges are those of the file on disk. */
  get threads(): Thread[] {
    return threadsOf(this.file.text, this.parsed.marks);
  }

  /** Where an offset of the scanned text is on disk. */
  place(offset: number): FilePosition {
    return this.placeInFile(this.view.toSource(offset));
  }

  placeInFile(offset: number): FilePosition {
    return { file: this.file.path, ...this.#locate(offset) };
  }
}

/** Where characters of a passage are in the scanned text. The last one must be plain text. */
export function rangeOf(prose: Prose, { start, end }: Range): Range {
  return { start: prose.offsets[start]!, end: prose.offsets[end - 1]! + 1 };
}

/** By file in the order given, then by position. Findings about other files come last. */
export function inReadingOrder(findings: readonly Finding[], documents: readonly Document[]): Finding[] {
  const order = new Map<string | undefined, number>(documents.map(({ file }, index) => [file.path, index]));
  const rank = ({ file }: Finding): number => order.get(file) ?? documents.length;
  return findings.toSorted(
    (a, b) =>
      rank(a) - rank(b) ||
      (a.file ?? '').localeCompare(b.file ?? '') ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}

const SEVERITIES = ['error', 'warning', 'info'] as const;

export function atLeast(severity: Finding['severity'], findings: readonly Finding[]): Finding[] {
  return findings.filter((found) => SEVERITIES.indexOf(found.severity) <= SEVERITIES.indexOf(severity));
}
