// Cuts a paragraph into what a comparison takes or leaves whole: words, single other characters,
// objects, fields and generated text. Tokens with equal keys read the same.
import { tokenize } from '../../base/align.js';
import { contentHash } from '../../base/hash.js';
import { firstIndex } from '../../base/ranges.js';
import type { DocxPackage } from '../package.js';
import { childElements, descendants, textOf, valueOf, type XmlElement } from '../xml.js';
import { cutAt, endOf, rising, textIn, type Atom } from './atoms.js';

export interface Token {
  key: string;
  readonly atoms: Atom[];
  /** Says something of whether two paragraphs are one: a word or an object, but no space and no known change. */
  readonly telling: boolean;
}

/** What is known of the changes on one side of a comparison. */
export interface Guide {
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
export function tokensOf(paragraph: readonly Atom[], targets: Targets, guide: Guide): Token[] {
  const edges = wordEdges(paragraph, guide);
  const tokens: Token[] = [];
  let waiting: Atom[] = [];
  let previous: Atom | undefined;
  for (const atom of cutAt(paragraph, rising(edges))) {
    const last = tokens.at(-1);
    if (!atom.unit && (atom.kind === 'marker' || atom.kind === 'code')) {
      const looksBack = last && waiting.length === 0 && ENDS_BEFORE.test(atom.node.name);
      (looksBack ? last.atoms : waiting).push(atom);
      continue;
    }
    const key = keyOf(atom, targets);
    const inWord =
      atom.kind === 'text' && previous?.kind === 'text' && !previous.unit && !edges.has(atom.start);
    if (last && (atom.unit ? atom.unit === previous?.unit : inWord)) {
      last.key += key;
      last.atoms.push(...waiting, atom);
    } else if (atom.kind === 'mark') tokens.push({ key, atoms: [...waiting, atom], telling: false });
    else {
      const tag = guide.tagAt(atom.start);
      const telling = !tag.startsWith('-') && (atom.kind !== 'text' || /[\p{L}\p{N}]/u.test(key));
      tokens.push({ key: `${tag}\0${linkOf(atom, targets)}\0${key}`, atoms: [...waiting, atom], telling });
    }
    [waiting, previous] = [[], atom];
  }
  return tokens;
}

function wordEdges(paragraph: readonly Atom[], { cuts }: Guide): Set<number> {
  let at = paragraph[0]!.start;
  const edges = new Set(tokenize(textIn(paragraph)).map((word) => (at += word.length)));
  for (const { run, start, text } of paragraph) {
    if (valueOf(run, 'w:rPr', 'w:rStyle') !== CODE_STYLE) continue;
    for (const { index } of text.matchAll(/\S(?=\S)/g)) edges.delete(start + index + 1);
  }
  const first = firstIndex(cuts, (cut) => cut > paragraph[0]!.start);
  for (let index = first; (cuts[index] ?? at) < at; index++) edges.add(cuts[index]!);
  paragraph.forEach((atom, index) => {
    if (atom.wrappers.find(isLink) !== paragraph[index + 1]?.wrappers.find(isLink)) edges.add(endOf(atom));
  });
  return edges;
}

function isLink({ name }: XmlElement): boolean {
  return name === 'w:hyperlink';
}

function linkOf({ wrappers }: Atom, targets: Targets): string {
  return targets.get(wrappers.find(isLink)?.attributes['r:id'] ?? '') ?? '';
}

function keyOf({ kind, text, node }: Atom, targets: Targets): string {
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
    return Object.keys(attributes).flatMap((key) =>
      key.startsWith('r:') ? targets.get(attributes[key]!) : [],
    );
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
