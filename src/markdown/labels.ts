// The numbers of a manuscript's figures, tables, equations and sections. Every format and check takes them from here.
//
// Only what has a label is numbered, so a caption that was typed as "Figure 1. …" is left as it is.
import { slice, type Range } from '../base/ranges.js';
import { oneLine } from '../base/text.js';
import { isSupplementary } from './supplement.js';
import { kindOfId, LABEL_KINDS, labelId, labelName, type LabelKind } from './label-syntax.js';
import { latexDisplays } from './latex-equations.js';
import { latexFloats } from './latex-figures.js';
import { plainText } from './prose.js';
import { walkInlines } from './scan.js';
import type { Block, Scan } from './types.js';

/** A section file without marks. For one that may hold marks, scan the text of `resolvedView`. */
export interface ScannedFile {
  readonly name: string;
  readonly scan: Scan;
}

export interface Label {
  readonly kind: LabelKind;
  /** As references write it: `fig:map`. */
  readonly id: string;
  /** Without its kind: `map`. */
  readonly label: string;
  /** `2`, `S1` or `3.1`. Empty for an unnumbered heading. */
  readonly number: string;
  /** Plain text: the caption, the heading or the equation's LaTeX. */
  readonly caption: string;
  readonly file: string;
  /** Where the image, caption, equation, heading or environment starts in the scanned text. */
  readonly offset: number;
  readonly end: number;
  /** The image of a figure. */
  readonly path?: string;
  /** For a raw LaTeX environment, the argument of its `\label`. */
  readonly latex?: string;
}

type Facts = Pick<Label, 'caption' | 'path' | 'latex'> & { readonly heading?: Block };
type Anchor = Range & Facts & Pick<Label, 'kind' | 'id'>;
type Labelled = Range & Pick<Block, 'attributes'>;

/** LaTeX numbers an equation that has no label too, so that one is counted but not listed. */
const UNLABELLED = '';

/** In reading order. A label that is defined twice is listed twice. */
export function labelsOf(files: readonly ScannedFile[]): Label[] {
  const headings = headingNumbers(files);
  const counters = new Map<string, number>();
  const next = (kind: LabelKind, file: string): string => {
    const series = kind !== 'eq' && isSupplementary(file) ? 'S' : '';
    counters.set(kind + series, (counters.get(kind + series) ?? 0) + 1);
    return series + counters.get(kind + series);
  };
  const labels = files.flatMap(({ name, scan }) =>
    anchorsIn(scan).map(({ start, heading, ...anchor }) => {
      const number = heading ? (headings.get(heading) ?? '') : next(anchor.kind, name);
      return { ...anchor, label: labelName(anchor.id), number, file: name, offset: start };
    }),
  );
  return labels.filter(({ id }) => id !== UNLABELLED);
}

/** The first definition of each id, which is the one that references mean. */
export function labelsById(labels: readonly Label[]): Map<string, Label> {
  return new Map(labels.toReversed().map((label) => [label.id, label]));
}

/** The number of every heading that is not `{-}`. The highest level in use counts 1, 2, 3. */
export function headingNumbers(files: readonly ScannedFile[]): Map<Block, string> {
  const headings = files
    .flatMap(({ scan }) => scan.blocks)
    .filter(({ kind, containers }) => kind === 'heading' && containers.length === 0)
    .filter(({ attributes }) => !attributes?.classes.includes('unnumbered'));
  const top = headings.reduce((highest, { level }) => Math.min(highest, level!), Infinity);
  let counters: number[] = [];
  return new Map(
    headings.map((heading) => {
      const depth = heading.level! - top;
      // A level that was skipped counts as 1, as it does in Word.
      counters = [...Array.from({ length: depth }, (_, n) => counters[n] ?? 1), (counters[depth] ?? 0) + 1];
      return [heading, counters.join('.')];
    }),
  );
}

/** The label that the argument of a `\ref` means. */
export function labelOfRef(labels: readonly Label[], written: string): Label | undefined {
  const ids = [written, ...LABEL_KINDS.map((kind) => labelId(kind, written))];
  return labels.find(({ id }) => ids.includes(id));
}

function anchorsIn(scanned: Scan): Anchor[] {
  const inMarkdown = scanned.blocks.flatMap((block) => markdownAnchors(scanned.text, block));
  return [...inMarkdown, ...floatAnchors(scanned), ...equationAnchors(scanned)].sort(
    (a, b) => a.start - b.start,
  );
}

function markdownAnchors(text: string, block: Block): Anchor[] {
  const anchors: Anchor[] = [];
  const add = (holder: Labelled, kinds: LabelKind[], facts: () => Facts): void => {
    const { start, end, attributes: { id = '' } = {} } = holder;
    const kind = kindOfId(id);
    if (kind && kinds.includes(kind)) anchors.push({ kind, id, start, end, ...facts() });
  };
  const caption = (): string => plainText(text, block.inlines);
  if (block.kind === 'heading') add(block, ['sec'], () => ({ caption: caption(), heading: block }));
  if (block.kind === 'caption') add(block, ['tbl'], () => ({ caption: caption() }));
  for (const inline of walkInlines(block.inlines)) {
    if (inline.kind === 'math') add(inline, ['eq'], () => ({ caption: slice(text, inline.inner).trim() }));
    // An image with a table's label is a table that was pasted as a picture.
    if (inline.kind === 'image')
      add(inline, ['fig', 'tbl'], () => ({ caption: plainText(text, inline.children), path: inline.target }));
  }
  return anchors;
}

function floatAnchors(scanned: Scan): Anchor[] {
  return latexFloats(scanned).flatMap(({ start, end, kind, label, caption = '', images }) => {
    if (!label) return [];
    const id = labelId(kind, label);
    return { start, end, kind, id, caption: oneLine(caption), path: images[0]?.path, latex: label };
  });
}

function equationAnchors(scanned: Scan): Anchor[] {
  return latexDisplays(scanned).flatMap(({ start, end, equations }) =>
    equations.flatMap(({ math, numbered, label }) => {
      const id = label ? labelId('eq', label) : UNLABELLED;
      return numbered ? { start, end, kind: 'eq', id, caption: math, latex: label } : [];
    }),
  );
}
