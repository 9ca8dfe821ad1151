// The stretches of a file that new changes alter, and how each reads with some of its marks accepted.
import { lineStart } from '../../base/lines.js';
import {
  byPosition,
  contains,
  firstIndex,
  overlaps,
  slice,
  type Range,
  type Splice,
} from '../../base/ranges.js';
import { leavesOf } from '../../document/leaves.js';
import type { Line, Projection } from '../../document/projection.js';
import { Sign } from '../../docx/stream.js';
import { inlineCodeIn } from '../../markdown/computed.js';
import type { QuotedText } from '../../markdown/quoted.js';
import { holdsProse, scan } from '../../markdown/scan.js';
import type { Inline, Scan } from '../../markdown/types.js';
import { clustersOf, resultWithin } from '../clusters.js';
import type { PlannedChange } from '../plan/operation.js';
import { withoutSentinels } from '../plan/sentinels.js';
import type { WorkingFile } from '../write/working-file.js';

/** A paragraph, a cell's line, or the blocks that a change joins or adds. Ranges are of the file's view. */
export interface Region extends Range {
  readonly scan: Scan;
  /** Markdown that puts the stretch in its kind of block when it is scanned alone. */
  readonly lead: string;
  readonly changes: readonly PlannedChange[];
  /** Earlier changes that the view shows rejected. */
  readonly pending: readonly Splice[];
  /** What rejecting would do to the earlier changes that the view shows accepted. */
  readonly reversals: readonly Splice[];
}

export interface Rendering {
  /** What shows, a line for each paragraph. A computed value counts as an atom. */
  readonly text: string;
  readonly citedKeys: readonly string[];
  /** Grows with each block, heading, list and quotation. */
  readonly structure: number;
}

type WrittenLine = Range & { readonly line: Line };

/** Whole rows are left out: they are no Markdown without their table, and their cells were checked as they were written. */
export function regionsOf(today: Projection, file: WorkingFile, changes: readonly PlannedChange[]): Region[] {
  const index = changes[0]?.file;
  if (index === undefined) return [];
  const scanned = today.scans[index]!;
  const contents = contentsOf(today, index);
  const touched = (range: Range): WrittenLine[] =>
    contents.slice(
      firstIndex(contents, ({ end }) => end >= range.start),
      firstIndex(contents, ({ start }) => start > range.end),
    );
  const isMarkdown = (splice: Splice): boolean =>
    (touched(splice).length > 0 ||
      !scanned.tables.some(({ start, end }) => start < splice.start && splice.start <= end)) &&
    touched(splice).every((own) => {
      const { row, quoted } = own.line;
      if (quoted)
        return contains(own, splice) && readsAsWritten(quoted, slice(scanned.text, own), splice.text);
      return !row || (contains(own, splice) && !splice.text.includes('\n'));
    });
  const reach = (splice: Range): Range => {
    const own = touched(splice);
    return {
      start: Math.min(splice.start, own[0]?.start ?? Infinity),
      end: Math.max(splice.end, own.at(-1)?.end ?? 0),
    };
  };
  const [fresh, reversals] = [new Set<Splice>(changes), new Set(file.reversals)];
  const all = [...file.pending, ...file.reversals, ...changes].filter(isMarkdown);
  return clustersOf(all, reach, true).flatMap(({ start, end, members }) => {
    const own = members.filter((member): member is PlannedChange => fresh.has(member));
    if (own.length === 0) return [];
    const earlier = members.filter(
      (member) => !fresh.has(member) && !own.some((change) => overlaps(change, member)),
    );
    const pending = earlier.filter((member) => !reversals.has(member));
    return {
      start,
      end,
      scan: scanned,
      lead: leadOf(scanned.text, start, touched({ start, end })[0]),
      changes: own,
      pending,
      reversals: earlier.filter(
        (member) => reversals.has(member) && !pending.some((other) => overlaps(other, member)),
      ),
    };
  });
}

/** How the region reads once these splices are made. Of insertions at one place, list the earlier mark first. */
export function read(region: Region, splices: readonly Splice[]): Rendering {
  const made = splices.map(({ start, end, text }) => ({ start, end, text: withoutSentinels(text) }));
  const markdown = `${region.lead}${resultWithin(region.scan.text, region, made)}\n`;
  const { blocks } = scan(markdown, region.scan.links);
  const citedKeys: string[] = [];
  const shown = (inlines: readonly Inline[]): string => {
    let [line, notes] = ['', ''];
    for (const { kind, text, inline } of leavesOf(markdown, inlines)) {
      const isComputed = kind === 'code' && inlineCodeIn(slice(markdown, inline)).length > 0;
      line += isComputed ? Sign.atom : text;
      if (inline.kind === 'citation') citedKeys.push(...inline.keys.map(({ key }) => key));
      if (inline.kind === 'note' || inline.kind === 'image') notes += shown(inline.children);
    }
    return line + Sign.lineEnd + notes;
  };
  return {
    text: blocks.map((block) => (holdsProse(block) ? shown(block.inlines) : '')).join(''),
    citedKeys,
    structure: blocks.reduce(
      (sum, { kind, containers }) => sum + (kind === 'paragraph' ? 1 : 2) + containers.length,
      0,
    ),
  };
}

/** Where the file's text is written, in order. Inline notes and a figure's caption lie inside other lines. */
function contentsOf({ lines }: Projection, file: number): WrittenLine[] {
  return lines
    .filter((line) => line.file === file && !['inline-note', 'figure-caption'].includes(line.role))
    .filter((line) => line.role !== 'code' || line.quoted)
    .flatMap((line) => {
      const ranges = line.role === 'cell' && line.block ? line.block.lines : [line.quoted ?? line.source];
      return ranges.map(({ start, end }) => ({ start, end, line }));
    })
    .sort(byPosition);
}

/** A string of YAML or R that has no escapes, gets no quotes, and does not run over a chunk's `#|` lines. */
function readsAsWritten({ quoting }: QuotedText, old: string, typed: string): boolean {
  const written = old + typed;
  const escapes = quoting.endsWith('double') ? /[\\"]/ : quoting.endsWith('single') ? /[\\']/ : undefined;
  const getsQuotes = quoting === 'yaml-plain' && /^["']/.test(typed);
  return !getsQuotes && !escapes?.test(written) && !/\n\s*\S{1,2}\|/.test(written);
}

function leadOf(text: string, start: number, first: WrittenLine | undefined): string {
  const block = first?.line.block;
  if (first?.line.row || first?.line.quoted || block?.kind === 'caption') return '<a>';
  if (!first || !block || start === lineStart(text, start)) return '';
  const markers = block.containers.map(({ kind }) => (kind === 'quote' ? '> ' : kind === 'item' ? '- ' : ''));
  return markers.join('') + (block.kind === 'heading' && start >= first.start ? '# ' : '');
}
