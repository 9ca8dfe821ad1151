// Finds which picture, table or equation each caption belongs to, in one view of one section.
//
//   [picture]
//   Figure 1.            a label that stands alone
//   Map of the sites     its words            →   ![Map of the sites](figures/map-sites.png){#fig:map-sites}
import { captionLabel, type CaptionLabel } from './caption-label.js';
import { fused, revisionIn, textOfTokens, trimmed, type TrackedToken } from './tracked.js';
import type { ViewTable, ViewParagraph, ViewBlock, SectionView } from './views.js';

export interface Caption extends CaptionLabel {
  /** The first token of its label, by which the other view knows it. */
  readonly first: TrackedToken;
  /** The line with the label. */
  readonly line: ViewParagraph;
  /** The line with the words, which is a later one where the label stands alone. */
  readonly body: ViewParagraph;
  readonly words: TrackedToken[];
  /** What it is the caption of. */
  readonly subject: ViewBlock | undefined;
}

const EQUATION = /^\ufffc\s*([,.;]?)\s*\((\d+)\)$/;

/** Pictures mostly stand above their captions and tables below, unless the other way round pairs more of them. */
export function findCaptions(blocks: readonly ViewBlock[]): Caption[] {
  const paired = (captions: Caption[]): number => captions.filter(({ subject }) => subject).length;
  const best = (kind: 'fig' | 'tbl', usual: number): Caption[] => {
    const [first, second] = [pair(blocks, kind, [usual]), pair(blocks, kind, [-usual])];
    return pair(blocks, kind, paired(second) > paired(first) ? [-usual, usual] : [usual, -usual]);
  };
  return [...best('fig', -1), ...best('tbl', 1), ...blocks.flatMap((block) => numberedEquation(block) ?? [])];
}

/** `sides` are tried in turn: -1 looks for the subject above each caption, and 1 below. */
function pair(blocks: readonly ViewBlock[], kind: 'fig' | 'tbl', sides: readonly number[]): Caption[] {
  const claimed = new Set<ViewBlock | undefined>();
  const isSubject = (block: ViewBlock | undefined): boolean =>
    !claimed.has(block) && (kind === 'tbl' ? block?.kind === 'table' : isPicture(block));
  const found = blocks.flatMap((line, index) => {
    const own = line.kind === 'paragraph' && line.role.kind !== 'code' ? labelled(line, kind) : undefined;
    if (!own) return [];
    const end = own.words.length > 0 ? index : index + distanceToWords(blocks, index, isSubject);
    const body = blocks[end] as ViewParagraph;
    const words = end > index ? withoutPictures(body) : own.words;
    const inside = blocks
      .slice(index, end + 1)
      .find((block) => isSubject(block) || (kind === 'fig' && hasPicture(block)));
    claimed.add(inside);
    return { ...own, body, words, index, end, subject: words.length > 0 ? inside : undefined };
  });
  // A label that stands alone has its picture too, which is then not that of the last legend above.
  const bare = found.filter(({ words }) => words.length === 0);
  const [above = [], below = []] = [-1, 1].map((side) =>
    bare.map(({ index }) => blocks[index + side]).filter(isSubject),
  );
  for (const own of below.length > above.length ? below : above) claimed.add(own);
  for (const side of sides) {
    for (const caption of found.filter(({ subject, words }) => !subject && words.length > 0)) {
      const above = (): ViewBlock | undefined =>
        blocks
          .slice(0, caption.index)
          .findLast((block) => block.kind === 'table' || block.role.kind !== 'note');
      const beside = side < 0 ? above() : blocks[caption.end + 1];
      // Legends in a row, and then pictures in a row.
      const earlier = found[found.indexOf(caption) - 1];
      const endsList = side > 0 && earlier && !earlier.subject && isSubject(blocks[caption.end + 2]);
      if (isSubject(beside) && !endsList) claimed.add((caption.subject = beside));
    }
  }
  return found;
}

function labelled(line: ViewParagraph, kind: 'fig' | 'tbl'): Omit<Caption, 'body' | 'subject'> | undefined {
  const tokens = kind === 'fig' ? withoutPictures(line) : line.tokens;
  const [label, first] = [captionLabel(tokens), tokens[0]];
  if (!label || !first) return undefined;
  // A caption without a label is of whatever stands beside it.
  const fits = label.kind === kind || (label.number === '' && first.paragraph.styleName === 'caption');
  return fits ? { ...label, kind, first, line, words: trimmed(tokens.slice(label.length)) } : undefined;
}

/**
 * How many blocks after a label that stands alone its words are; 0 if it has none. They come next, with the
 * subject after them, or beyond the subject where a tracked change joins them to the label.
 */
function distanceToWords(
  blocks: readonly ViewBlock[],
  index: number,
  isSubject: (block?: ViewBlock) => boolean,
): number {
  const isWords = (block: ViewBlock | undefined): block is ViewParagraph =>
    block?.kind === 'paragraph' && withoutPictures(block).length > 0 && !captionLabel(block.tokens)?.number;
  const [next, after] = [blocks[index + 1], blocks[index + 2]];
  if (isWords(next) && (isSubject(after) || next.splitBy)) return 1;
  return isSubject(next) && isWords(after) && after.splitBy ? 2 : 0;
}

function numberedEquation(line: ViewBlock): Caption | undefined {
  if (line.kind !== 'paragraph' || !line.tokens[0]?.kind.endsWith('math')) return undefined;
  const number = EQUATION.exec(textOfTokens(line.tokens))?.[2];
  const first = line.tokens.at(-1);
  if (number === undefined || !first) return undefined;
  return {
    kind: 'eq',
    word: '',
    number,
    length: 0,
    named: 0,
    first,
    line,
    body: line,
    words: [],
    subject: line,
  };
}

/** Makes one figure, table or equation of the caption and its subject. */
export function attach(view: SectionView, caption: Caption, label: string): void {
  const { kind, line, body, words, subject } = caption;
  if (kind === 'eq') return labelEquation(line, label);
  // With a label, a build would give it a number that Word never showed.
  const isNumbered = caption.number !== '';
  const leftovers = new Map<ViewBlock, TrackedToken[]>();
  if (kind === 'tbl')
    (subject as ViewTable).caption = {
      line: { ...body, tokens: words },
      label: isNumbered ? label : undefined,
    };
  const pictures = (block: ViewParagraph): TrackedToken[] =>
    block.tokens.filter((token) => token.kind === 'image' && !words.includes(token));
  for (const each of new Set([line, body, ...(kind === 'fig' ? [subject as ViewParagraph] : [])]))
    leftovers.set(each, pictures(each));
  // Of several pictures side by side, the last takes the caption.
  const image = kind === 'fig' && subject ? leftovers.get(subject)?.pop() : undefined;
  const last = view.blocks.findLast((block) => leftovers.has(block));
  const key = words.find((token) => !revisionIn(token))?.id ?? body.key;
  view.blocks = view.blocks.flatMap((block): ViewBlock[] => {
    const tokens = leftovers.get(block);
    if (!tokens || block.kind === 'table') return [block];
    const rest = tokens[0] ? [{ ...block, key: tokens[0].id, role: { kind: 'text' } as const, tokens }] : [];
    if (block !== last || !image) return rest;
    return [
      ...rest,
      { ...body, key, role: { kind: 'text' }, tokens: words, figure: { image, label, isNumbered } },
    ];
  });
}

function labelEquation(line: ViewParagraph, label: string): void {
  const [math, ...number] = line.tokens;
  const [, punctuation = ''] = EQUATION.exec(textOfTokens(line.tokens)) ?? [];
  if (!math) return;
  line.tokens = [
    { ...math, kind: 'display-math', text: math.text + punctuation },
    { ...fused(number, ` {#${label}}`), kind: 'silent', style: 0, link: undefined },
  ];
}

/** At either end of the line. */
function hasPicture(block: ViewBlock | undefined): block is ViewParagraph {
  return (
    block?.kind === 'paragraph' &&
    [block.tokens[0], block.tokens.at(-1)].some((token) => token?.kind === 'image')
  );
}

function isPicture(block: ViewBlock | undefined): boolean {
  return hasPicture(block) && withoutPictures(block).length === 0;
}

/** Without the pictures at either end. */
function withoutPictures({ tokens }: ViewParagraph): TrackedToken[] {
  const isText = ({ kind }: TrackedToken): boolean => !['image', 'space', 'break'].includes(kind);
  return tokens.slice(Math.max(tokens.findIndex(isText), 0), tokens.findLastIndex(isText) + 1);
}
