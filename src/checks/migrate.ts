// Turns the references that were typed by hand into ones that follow their labels.
import { warning, type Diagnostic } from '../base/diagnostics.js';
import { overlaps, slice, type Range, type Splice } from '../base/ranges.js';
import { singleSpaced } from '../base/text.js';
import type { Prose } from '../markdown/prose.js';
import { walkInlines } from '../markdown/scan.js';
import {
  findTypedReferences,
  referenceMarkdown,
  type LabelLookup,
  type TypedReference,
} from '../markdown/typed-references.js';
import { rangeOf, type Document, type FilePosition } from './document.js';
import { touchesMark } from './fixes.js';
import { displayName, type CheckedFiles } from './manuscript.js';

export interface Migration {
  readonly text: string;
  readonly place: FilePosition;
  /** The labels that it means. */
  readonly ids: readonly string[];
  readonly markdown?: string;
  /** The edit, as a range of the scanned text. Absent when there is a `problem`. */
  readonly splice?: Splice;
  readonly problem?: Diagnostic;
}

/** What follows the number in a caption that was typed as a paragraph: "Figure 1. Map", "Table 2: Sites". */
const CAPTION_GOES_ON = /^\s*(?:$|[.:|–—-]|\p{Lu})/u;

/** Every typed reference in the running text. Headings, captions, links, code and comments have none. */
export function planMigration(manuscript: CheckedFiles, document: Document): Migration[] {
  // Only the tool that numbers the figures knows which one "Figure 2" is.
  if (document.holdsCode) return [];
  const labels = [...manuscript.labels.filter((label) => label.document === document), ...manuscript.labels];
  const lookup: LabelLookup = (kind, number) =>
    labels.find((label) => label.kind === kind && label.number === number)?.id;
  return document.prose
    .filter(({ role, block }) => role !== 'caption' && block.kind !== 'heading')
    .flatMap((prose) =>
      findTypedReferences(prose.text)
        .filter((reference) => !isCaption(prose, reference) && !inLink(prose, rangeOf(prose, reference)))
        .map((reference) => migration(document, prose, reference, lookup)),
    )
    .sort((a, b) => a.place.line - b.place.line || a.place.column - b.place.column);
}

/** Whether the reference is the number that opens a caption typed as a paragraph. */
export function isCaption(prose: Prose, reference: TypedReference): boolean {
  const alone = prose.block.containers.length === 0 && prose.role === 'body' && reference.items.length === 1;
  const opens = /^(?:supp\w*\.?\s+)?$/i.test(prose.text.slice(0, reference.start));
  return alone && opens && CAPTION_GOES_ON.test(prose.text.slice(reference.end));
}

function inLink(prose: Prose, range: Range): boolean {
  return [...walkInlines(prose.block.inlines)].some(
    (inline) => inline.kind === 'link' && overlaps(inline, range),
  );
}

function migration(
  document: Document,
  prose: Prose,
  reference: TypedReference,
  lookup: LabelLookup,
): Migration {
  const source = document.scanned.text;
  const { kind, items } = reference;
  const range = rangeOf(prose, reference);
  const text = singleSpaced(slice(prose.text, reference));
  const found = {
    text,
    place: document.place(range.start),
    ids: items.flatMap(({ number }) => lookup(kind, number) ?? []),
  };
  const left = (rule: string, reason: string, remedy: string): Migration => ({
    ...found,
    problem: warning(rule, `"${text}" stays as it is: ${reason}`, { ...found.place, remedy }),
  });

  const around = {
    before: source.slice(prose.block.start, range.start).replaceAll('^[', '('),
    after: source.slice(range.end, prose.block.end),
  };
  const markdown = referenceMarkdown(reference, lookup, around);
  if (markdown === undefined) {
    const { number } = items.find((item) => !lookup(kind, item.number))!;
    return left('no-label', `${displayName({ kind, number })} has no label`, '`rev refs` lists the labels.');
  }
  if (touchesMark(document, range))
    return left('in-mark', 'a comment or a pending change touches it', 'Settle that, then migrate again.');
  const written = slice(source, range);
  const wrapped = written.includes('\n');
  const crossesCellLines = wrapped && prose.block.containers.some(({ kind }) => kind === 'cell');
  if (/[*_^~<[\]]/.test(written) || crossesCellLines)
    return left('in-markup', 'formatting or a cell line ends inside it', `Write ${markdown} by hand.`);
  return {
    ...found,
    markdown,
    splice: wrapped ? keepingWrap(source, range, markdown) : { ...range, text: markdown },
  };
}

/** The line break inside a reference moves to a space next to it, so that the lines around keep their length. */
function keepingWrap(source: string, range: Range, markdown: string): Splice {
  const wrap = /\r?\n[\s>]*/.exec(slice(source, range))![0];
  // A word can start a line without opening a block; "1." or "-" could not.
  const [next, punctuation = ''] = /^([.,;:)]*) (?=\p{L}{2,}[ ,])/u.exec(source.slice(range.end)) ?? [];
  if (next === undefined) return { ...range, text: markdown };
  return { start: range.start, end: range.end + next.length, text: markdown + punctuation + wrap };
}
