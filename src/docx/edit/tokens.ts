// Cuts a paragraph into what a comparison takes or leaves whole: words, single other characters,
// objects, fields and generated text. Tokens with equal keys read the same.
import { tokenize } from '../../base/align.js';
import { contentHash } from '../../base/hash.js';
import { firstIndex } from '../../base/ranges.js';
import type { DocxPackage } from '../package.js';
import { childElements, descendants, textOf, valueOf, type XmlElement } from '../xml.js';
import { cutAt, rising, textIn, type Segment } from './segments.js';

export interface DiffToken {
  key: string;
  readonly segments: Segment[];
  /** Says something of whether two paragraphs are one: a word or an object, but no space and no known change. */
  readonly significant: boolean;
}

/** What is known of the changes on one side of a comparison. */
export interface KnownEdges {
  /** Rising offsets at which a token must end. */
  readonly cuts: readonly number[];
  /** Text under a tag matches only text under the same. A tag that starts with `-` is on one side only. */
  tagAt(offset: number): string;
}

/** What each relationship of a part leads to: a URL, or the hash of a part. */
export type Targets = ReadonlyMap<string, string>;

export const MARK_KEY = '\n';
const COMPARED_KINDS = new Set(['image', 'chart', 'oleObject', 'package', 'diagramData']);
/** In code, only spaces part words. */
const CODE_STYLE = 'VerbatimChar';
const ENDS_BEFORE = /End$|^w:commentReference$/;

export async function targetsOf(docx: DocxPackage, part: string): Promise<Targets> {
  const targets = new Map<string, string>();
  for (const { id, kind, target, external } of await docx.relationships(part)) {
    if (external) targets.set(id, target);
    else if (COMPARED_KINDS.has(kind)) targets.set(id, contentHash((await docx.bytes(target)) ?? ''));
  }
  return targets;
}

/** The last token is the paragraph's mark. Markers go with the token beside them. */
export function tokensOf(paragraph: readonly Segment[], targets: Targets, known: KnownEdges): DiffToken[] {
  const edges = wordEdges(paragraph, known);
  const tokens: DiffToken[] = [];
  let waiting: Segment[] = [];
  let previous: Segment | undefined;
  for (const segment of cutAt(paragraph, rising(edges))) {
    const last = tokens.at(-1);
    if (!segment.field && (segment.kind === 'marker' || segment.kind === 'code')) {
      const looksBack = last && waiting.length === 0 && ENDS_BEFORE.test(segment.node.name);
      (looksBack ? last.segments : waiting).push(segment);
      continue;
    }
    const key = keyOf(segment, targets);
    const followsText = previous?.kind === 'text' && !previous.field;
    const inWord = followsText && segment.kind === 'text' && !edges.has(segment.start);
    if (last && (segment.field ? segment.field === previous?.field : inWord)) {
      last.key += key;
      last.segments.push(...waiting, segment);
    } else if (segment.kind === 'mark')
      tokens.push({ key, segments: [...waiting, segment], significant: false });
    else {
      const tag = known.tagAt(segment.start);
      const significant = !tag.startsWith('-') && (segment.kind !== 'text' || /[\p{L}\p{N}]/u.test(key));
      const fullKey = `${tag}\0${linkOf(segment, targets)}\0${key}`;
      tokens.push({ key: fullKey, segments: [...waiting, segment], significant });
    }
    [waiting, previous] = [[], segment];
  }
  return tokens;
}

function wordEdges(paragraph: readonly Segment[], { cuts }: KnownEdges): Set<number> {
  let at = paragraph[0]!.start;
  const edges = new Set(tokenize(textIn(paragraph)).map((word) => (at += word.length)));
  for (const { run, start, text } of paragraph) {
    if (valueOf(run, 'w:rPr', 'w:rStyle') !== CODE_STYLE) continue;
    for (const { index } of text.matchAll(/\S(?=\S)/g)) edges.delete(start + index + 1);
  }
  const first = firstIndex(cuts, (cut) => cut > paragraph[0]!.start);
  for (let index = first; (cuts[index] ?? at) < at; index++) edges.add(cuts[index]!);
  paragraph.forEach((segment, index) => {
    if (segment.wrappers.find(isLink) !== paragraph[index + 1]?.wrappers.find(isLink)) edges.add(segment.end);
  });
  return edges;
}

function isLink({ name }: XmlElement): boolean {
  return name === 'w:hyperlink';
}

function linkOf({ wrappers }: Segment, targets: Targets): string {
  return targets.get(wrappers.find(isLink)?.attributes['r:id'] ?? '') ?? '';
}

function keyOf({ kind, text, node }: Segment, targets: Targets): string {
  if (kind === 'marker') return '';
  // Editors renumber citations and bookmarks inside field codes as they like, so of those only a link counts.
  if (node.name === 'w:fldChar') return '<>';
  if (kind === 'code') return /https?:\S+"\s*$/.exec(textOf(node))?.[0].trim() ?? '';
  if (kind !== 'object') return text;
  if (node.name.startsWith('m:')) return `<${shapeOfMath(node)}>`;
  const marks = descendants(node).flatMap((inner) => {
    const { name, attributes } = inner;
    if (name === 'wp:extent') return [attributes['cx'], attributes['cy']];
    if (name === 'w:t') return textOf(inner);
    return Object.entries(attributes).flatMap(([key, id]) => (key.startsWith('r:') ? targets.get(id) : []));
  });
  return `<${text || node.name}${marks.join('')}>`;
}

/** An equation's structure and characters, however it is split into runs and whatever its fonts. */
function shapeOfMath(node: XmlElement): string {
  if (node.name === 'm:t') return textOf(node);
  if (!node.name.startsWith('m:') || ['m:rPr', 'm:ctrlPr'].includes(node.name)) return '';
  const inside = childElements(node).map(shapeOfMath).join('');
  const isSilent = node.name === 'm:r' || node.name.endsWith('Pr');
  return isSilent ? inside : `${node.name}${node.attributes['m:val'] ?? ''}(${inside})`;
}
