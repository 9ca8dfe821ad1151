// The open comments as margin notes. Each leaves a numbered mark in the text; notes.tex and notes.typ draw them.
// A comment's words never pass through pandoc, and reach the engine only as escaped text.
import type { Range } from '../../base/ranges.js';
import { withLineEnding } from '../../base/lines.js';
import { singleSpaced } from '../../base/text.js';
import type { Comment } from '../../critic/marks.js';
import { resolvedView } from '../../critic/resolve.js';
import { threadsOf } from '../../critic/threads.js';
import { holdsProse } from '../../markdown/scan.js';
import type { Inline, Scan } from '../../markdown/types.js';
import { typstString } from '../../tools/typst.js';
import { SectionText } from '../section-text.js';
import { buildFile } from '../lua.js';
import type { Job } from '../types.js';
import { escapeLatex } from './escape.js';
import { rawCode, setApart, type PdfLanguage } from './raw-code.js';

type Paragraph = readonly [name: string, words: string];
/** A thread, in pieces that each fit on a page. */
export type MarginNote = readonly (readonly Paragraph[])[];

export interface MarkedSections {
  readonly texts: readonly string[];
  /** The first has the number 1. */
  readonly notes: readonly MarginNote[];
}

/** About 30 lines of the margin, which the smallest page holds. */
const PIECE_LENGTH = 700;
/** About a line of the margin: each paragraph takes at least that. */
const LINE_LENGTH = 28;
const PIECE = new RegExp(`\\S.{0,${PIECE_LENGTH}}(?=\\s|$)|\\S{1,${PIECE_LENGTH}}`, 'gu');
const LONG_WORD = /\S{20}(?=\S)/gu;
const ZERO_WIDTH_SPACE = '\u200b';
const MARKS = { latex: (n: number) => `\\revmark{${n}}`, typst: (n: number) => `#rev-mark(${n});` };

export function markNotes(job: Job, target: PdfLanguage): MarkedSections {
  const notes: MarginNote[] = [];
  const texts = job.sections.map(({ name, path, text: written }) => {
    const text = withLineEnding(written, '\n');
    const view = resolvedView(text);
    const section = new SectionText(name, path, view.text);
    const open = threadsOf(text).filter(({ resolved, root }) => !resolved && !root.text.startsWith('✓'));
    const splices = open.flatMap(({ root, replies, anchor, start }) => {
      notes.push(noteOf(root, replies));
      const at = placeForMark(section.scan, view.fromSource(anchor?.inner.end ?? start, 'left'));
      if (at === undefined) return [];
      const mark = rawCode(target, MARKS[target](notes.length));
      return { start: at, end: at, text: setApart(view.text, at, mark) };
    });
    section.edit(splices);
    return section.text;
  });
  return { texts, notes };
}

export function latexNotes(notes: readonly MarginNote[]): string {
  const escaped = (text: string): string => escapeLatex(text).replaceAll(ZERO_WIDTH_SPACE, '\\allowbreak{}');
  const definitions = notes.flatMap((pieces, note) =>
    pieces.map((paragraphs, piece) => {
      const text = paragraphs
        .map(([name, words]) => `\\textbf{${escaped(name)}}${escaped(words)}`)
        .join('\\par\n');
      return `\\revnote{${note + 1}}{${piece + 1}}{${text}}`;
    }),
  );
  return [buildFile('pdf/notes.tex'), ...definitions].join('\n');
}

export function typstNotes(notes: readonly MarginNote[]): string {
  type Nested = string | readonly Nested[];
  const literal = (value: Nested): string =>
    typeof value === 'string' ? typstString(value) : `(${value.map((item) => `${literal(item)},`).join('')})`;
  return `${buildFile('pdf/notes.typ')}\n#show: rev-with-notes.with(${literal(notes)})\n`;
}

function noteOf(root: Comment, replies: readonly Comment[]): MarginNote {
  const pieces: Paragraph[][] = [];
  let room = 0;
  for (const paragraph of [root, ...replies].flatMap(paragraphsOf)) {
    const length = paragraph.join('').length + LINE_LENGTH;
    if (length > room) {
      pieces.push([]);
      room = PIECE_LENGTH;
    }
    pieces.at(-1)!.push(paragraph);
    room -= length;
  }
  return pieces;
}

function paragraphsOf({ author, text }: Comment, index: number): Paragraph[] {
  const breakable = (words: string): string => words.replace(LONG_WORD, `$&${ZERO_WIDTH_SPACE}`);
  const name = `${index > 0 ? '→ ' : ''}${author ? `${author.slice(0, PIECE_LENGTH)}: ` : ''}`;
  const parts = text.split(/\n\s*\n/).flatMap((part) => singleSpaced(part).match(PIECE) ?? []);
  return (parts.length > 0 ? parts : ['']).map((words, n) => [
    n === 0 ? breakable(name) : '',
    breakable(words),
  ]);
}

/** The nearest place where a mark changes nothing else: in prose, and not inside a link, a citation or math. */
function placeForMark({ blocks, text }: Scan, wanted: number): number | undefined {
  const lines = blocks.filter(holdsProse).map(({ inlines }) => {
    const [first] = inlines;
    // An image that stands alone is a figure only as long as it does, so the mark goes into its caption.
    return inlines.length === 1 && first?.kind === 'image' ? first.children : inlines;
  });
  const distance = (inlines: readonly Inline[]): number =>
    Math.max(inlines[0]!.start - wanted, wanted - inlines.at(-1)!.end, 0);
  const [nearest] = lines.filter((inlines) => inlines.length > 0).sort((a, b) => distance(a) - distance(b));
  if (!nearest) return undefined;
  let at = Math.min(Math.max(wanted, nearest[0]!.start), nearest.at(-1)!.end);
  while (at > nearest[0]!.start && text[at - 1] === ' ') at--;
  // "Figure @fig:map" reads as one reference.
  return outsideAtoms(nearest, text.startsWith(' @', at) ? at + 2 : at);
}

function outsideAtoms(inlines: readonly Inline[], at: number): number {
  const holder = inlines.find((inline) => isInside(inline, at));
  if (!holder || holder.kind === 'text') return at;
  const mayEnter = 'children' in holder && holder.kind !== 'link' && holder.kind !== 'image';
  return mayEnter && isInside(holder.inner, at) ? outsideAtoms(holder.children, at) : holder.end;
}

function isInside({ start, end }: Range, at: number): boolean {
  return start < at && at < end;
}
