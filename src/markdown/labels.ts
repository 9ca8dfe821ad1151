// The numbers of a manuscript's figures, tables, equations and sections. Every format and check takes them from here.
//
// Only what has a label is numbered, so a caption that was typed as "Figure 1. …" is left as it is.
import { slice, type Range } from '../base/ranges.js';
import { oneLine } from '../base/text.js';
import { letterOf } from '../base/words.js';
import { legendOf } from './legends.js';
import { chunkLabels } from './chunk-labels.js';
import { holdsCode } from './computed.js';
import { isSupplementary } from './supplement.js';
import { figureGroups, type FigureGroup } from './figures.js';
import { kindOfId, LABEL_KINDS, labelId, labelName, type LabelKind } from './label-syntax.js';
import { latexDisplays, splitTag } from './latex-equations.js';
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
  /** How a reference to it is written, where that is not `@` and its id. */
  readonly reference?: string;
  /** For a panel, the id of its figure. Its number is that figure's and a letter. */
  readonly panel?: string;
  /** True for an equation that a `\tag` numbers, which is not counted. */
  readonly tagged?: boolean;
  /** For a legend, the letter of its series: `S`, or nothing. */
  readonly legend?: string;
}

type Facts = Pick<Label, 'caption' | 'path' | 'latex' | 'panel' | 'legend'> & {
  readonly heading?: Block;
  readonly tag?: string;
  readonly letter?: string;
};
type Anchor = Range & Facts & Pick<Label, 'kind' | 'id'>;
type Labelled = Range & Pick<Block, 'attributes'>;

/** LaTeX numbers an equation that has no label too, so that one is counted but not listed. */
const UNLABELLED = '';

/** In reading order. A label that is defined twice is listed twice. */
export function labelsOf(files: readonly ScannedFile[]): Label[] {
  const headings = headingNumbers(files);
  const counters = new Map<string, number>();
  const next = (kind: LabelKind, file: string, legend?: string): string => {
    const series = legend ?? (kind !== 'eq' && isSupplementary(file) ? 'S' : '');
    counters.set(kind + series, (counters.get(kind + series) ?? 0) + 1);
    return series + counters.get(kind + series);
  };
  const isBookdown = files.some(({ scan }) => scan.text.includes('\\@ref('));
  let latest = '';
  const labels = files.flatMap(({ name, scan }) =>
    anchorsIn(scan, holdsCode(name) ? chunkLabels(scan, isBookdown) : []).map(
      ({ start, heading, tag, letter, ...anchor }) => {
        const given = heading ? (headings.get(heading) ?? '') : letter === undefined ? tag : latest + letter;
        const number = given ?? (latest = next(anchor.kind, name, anchor.legend));
        const tagged = tag === undefined ? {} : { tagged: true };
        return { ...anchor, ...tagged, label: labelName(anchor.id), number, file: name, offset: start };
      },
    ),
  );
  return labels.filter(({ id }) => id !== UNLABELLED);
}

export function referenceTo({ id, reference }: Label): string {
  return reference ?? `@${id}`;
}

/** The first definition of each id, which is the one that references mean. */
export function labelsById(labels: readonly Label[]): Map<string, Label> {
  return new Map(labels.toReversed().map((label) => [label.id, label]));
}

/** The number of every heading that is not `{-}`. The highest level in use counts 1, 2, 3, and after `\appendix` A, B, C. */
export function headingNumbers(files: readonly ScannedFile[]): Map<Block, string> {
  const isNumbered = ({ kind, containers, attributes }: Block): boolean =>
    kind === 'heading' && containers.length === 0 && !attributes?.classes.includes('unnumbered');
  const blocks = files.flatMap(({ scan }) =>
    scan.blocks.filter((block) => isNumbered(block) || opensAppendix(scan.text, block)),
  );
  const top = blocks.reduce((highest, { level = Infinity }) => Math.min(highest, level), Infinity);
  const numbers = new Map<Block, string>();
  let [counters, inAppendix] = [[] as number[], false];
  for (const block of blocks) {
    if (block.level === undefined) {
      [counters, inAppendix] = [[], true];
      continue;
    }
    const depth = block.level - top;
    // A level that was skipped counts as 1, as it does in Word.
    counters = [...Array.from({ length: depth }, (_, n) => counters[n] ?? 1), (counters[depth] ?? 0) + 1];
    numbers.set(
      block,
      counters.map((count, n) => (inAppendix && n === 0 ? letterOf(count).toUpperCase() : count)).join('.'),
    );
  }
  return numbers;
}

function opensAppendix(text: string, block: Block): boolean {
  if (block.kind === 'raw') return /^[`~].*\{=(?:la)?tex\}[^]*\\appendix\b/.test(slice(text, block));
  return (
    block.kind === 'paragraph' &&
    block.inlines.some((inline) => inline.kind === 'tex' && inline.name === 'appendix')
  );
}

/** The label that the argument of a `\ref` means. */
export function labelOfRef(labels: readonly Label[], written: string): Label | undefined {
  const ids = [written, ...LABEL_KINDS.map((kind) => labelId(kind, written))];
  return labels.find(({ id }) => ids.includes(id));
}

function anchorsIn(scanned: Scan, inChunks: readonly Anchor[]): Anchor[] {
  const groups = figureGroups(scanned);
  const panels = new Set(groups.flatMap(({ blocks }) => blocks));
  const inMarkdown = scanned.blocks.flatMap((block) =>
    panels.has(block) ? [] : markdownAnchors(scanned.text, block),
  );
  const inGroups = groups.flatMap((group) => groupAnchors(scanned.text, group));
  return [
    ...inMarkdown,
    ...inGroups,
    ...inChunks,
    ...floatAnchors(scanned),
    ...equationAnchors(scanned),
  ].sort((a, b) => a.start - b.start);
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
    if (inline.kind === 'math')
      add(inline, ['eq'], () => ({
        caption: slice(text, inline.inner).trim(),
        tag: splitTag(slice(text, inline.inner)).tag,
      }));
    const legend = legendOf(text, inline);
    if (legend && inline.kind === 'span') {
      const words = (): string =>
        caption()
          .replace(slice(text, inline.inner), '')
          .replace(/^[\s.:|–—-]+/, '');
      add(inline, ['fig', 'tbl'], () => ({ caption: words(), legend: legend.series }));
    }
    // An image with a table's label is a table that was pasted as a picture.
    if (inline.kind === 'image')
      add(inline, ['fig', 'tbl'], () => ({ caption: plainText(text, inline.children), path: inline.target }));
  }
  return anchors;
}

function groupAnchors(text: string, { id, open, close, panels, caption }: FigureGroup): Anchor[] {
  const own = panels.flatMap(({ start, end, attributes, children, target }, index): Anchor | [] => {
    if (!attributes?.id || kindOfId(attributes.id) !== 'fig') return [];
    const letter = panels.length > 1 ? letterOf(index + 1) : '';
    return {
      kind: 'fig',
      id: attributes.id,
      start,
      end,
      caption: plainText(text, children),
      path: target,
      panel: id,
      letter,
    };
  });
  const words = plainText(text, caption?.inlines ?? []);
  return [
    { kind: 'fig', id, start: open.start, end: close.end, caption: words, path: panels[0]?.target },
    ...own,
  ];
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
    equations.flatMap(({ math, numbered, label, tag }) => {
      const id = label ? labelId('eq', label) : UNLABELLED;
      return numbered ? { start, end, kind: 'eq', id, caption: math, latex: label, tag } : [];
    }),
  );
}
