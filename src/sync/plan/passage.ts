// A paragraph (or several that an edit joins) as units that can be kept or deleted one by one.
import { slice, type Range } from '../../base/ranges.js';
import { scan } from '../../markdown/scan.js';
import type { Scan } from '../../markdown/types.js';
import { leavesOf, type Leaf, type Wrapper } from '../leaves.js';
import { placedLeaves, type Line } from '../projection.js';
import { fold, squeeze } from '../wording.js';
import { Cue, dressOf, isBlank, isLink, withoutCues, type Token } from './tokens.js';

export interface Unit extends Range {
  /** A `joint` is all that stands between two joined paragraphs. A `fixed` line end lies across other table cells. */
  readonly kind: Leaf['kind'] | 'joint' | 'fixed';
  readonly text: string;
  /** Its offset in the projection. */
  readonly at: number;
  readonly wrappers: readonly Wrapper[];
}

export interface Passage {
  readonly scan: Scan;
  readonly lines: readonly Line[];
  readonly units: readonly Unit[];
  /** Where it is written. */
  readonly source: Range;
}

export function passageOf(lines: readonly Line[], scanned: Scan): Passage {
  const units = lines.flatMap((line, index): Unit[] => {
    const previous = lines[index - 1];
    const own = [...placedLeaves(line)].flatMap(([leaf, at]) => unitsOf(leaf, at, line.role === 'cell'));
    if (!previous) return own;
    return [
      {
        kind: 'joint',
        text: '',
        at: previous.end,
        start: previous.source.end,
        end: line.source.start,
        wrappers: [],
      },
      ...own,
    ];
  });
  return {
    scan: scanned,
    lines,
    units,
    source: { start: lines[0]!.source.start, end: lines.at(-1)!.source.end },
  };
}

function unitsOf(leaf: Leaf, at: number, inCell: boolean): Unit[] {
  const { kind, text, start, end, wrappers } = leaf;
  if (inCell && /break$/.test(leaf.inline.kind)) return [{ kind: 'fixed', text, at, start, end, wrappers }];
  if (kind !== 'text' && kind !== 'code') return [{ kind, text, at, start, end, wrappers }];
  let offset = 0;
  return [...text].map((character) => {
    const own =
      kind === 'text' ? { start: start + offset, end: start + offset + character.length } : { start, end };
    offset += character.length;
    return { kind, text: character, at: at + offset - character.length, ...own, wrappers };
  });
}

/** The token for a unit that stays. */
export function keptToken(unit: Pick<Unit, 'kind' | 'text' | 'wrappers'> & Range, source: string): Token {
  const dress = unit.wrappers.map((wrapper) => dressOf(wrapper, source));
  if (unit.kind === 'code') return { kind: 'typed', text: unit.text, markdown: '', dress };
  const kind = unit.kind === 'atom' ? 'atom' : unit.kind === 'hidden' ? 'silent' : 'written';
  return { kind, text: unit.text, markdown: slice(source, unit), dress };
}

/** The tokens of a piece of Markdown on one line. */
export function tokensOfMarkdown(markdown: string): Token[] {
  const text = `# ${markdown}`;
  return leavesOf(text, scan(text).blocks[0]!.inlines).map((leaf) => keptToken(leaf, text));
}

/** How tokens look, in a form that compares equal whatever the spelling and spacing. */
function appearance(tokens: readonly Token[]): string {
  let [shown, look] = ['', ''];
  for (const token of tokens) {
    const own = `${token.dress.reduce((bits, { style }) => bits | style, 0)}${token.dress.some(isLink) ? 'L' : ''}`;
    const text = token.kind === 'atom' ? `⟨${token.markdown.replace(/[\s>]+/g, '')}⟩` : fold(token.text);
    for (const part of text.match(/ +|[^ ]+/g) ?? []) {
      if (part[0] !== ' ' && own !== look) shown += `\0${(look = own)}\0`;
      shown += part;
    }
  }
  return squeeze(shown).replaceAll('…', '...');
}

/** Markup that is empty, or that begins or ends with a space. Pandoc accepts some of it; no author wants it. */
function looseEnds(leaves: readonly Leaf[]): number {
  return leaves.filter((leaf, index) => {
    if (leaf.kind === 'hidden') return leaf.inline.kind !== 'raw';
    const isEdge = (neighbour: Leaf | undefined): boolean =>
      leaf.kind !== 'code' && leaf.wrappers.some((wrapper) => !neighbour?.wrappers.includes(wrapper));
    return (
      (leaf.text.startsWith(' ') && isEdge(leaves[index - 1])) ||
      (leaf.text.endsWith(' ') && isEdge(leaves[index + 1]))
    );
  }).length;
}

/** Reads Markdown where the passage stands. Nothing, if it is no longer one block of that kind. */
function reread(
  { scan: scanned, lines }: Passage,
  markdown: string,
  startsBlock: boolean,
): { tokens: Token[]; looseEnds: number } | undefined {
  const { role, block } = lines[0]!;
  let text = markdown.replace(/\r/g, '').trimEnd();
  if (role === 'figure-caption' || role === 'inline-note') text = `[${text.trimStart()}]{.x}`;
  else if (role === 'cell' || block?.kind === 'caption' || !startsBlock) text = `<a>${text}`;
  else if (block?.kind === 'heading') text = `# ${text}`;
  else if (block?.containers.some(({ kind }) => kind === 'item')) text = `- ${text.replace(/^ /, '')}`;
  const { blocks } = scan(`${text}\n`, scanned.links);
  const [only] = blocks;
  const depth = text.startsWith('- ') && !markdown.startsWith('- ') ? 1 : 0;
  if (!only) return { tokens: [], looseEnds: 0 };
  if (
    blocks.length > 1 ||
    only.containers.length !== depth ||
    only.attributes ||
    (only.kind === 'heading') !== (block?.kind === 'heading')
  )
    return undefined;
  const leaves = leavesOf(text, only.inlines);
  return { tokens: leaves.map((leaf) => keptToken(leaf, text)), looseEnds: looseEnds(leaves) };
}

/** True when the planned Markdown of the whole passage would show as the tokens, paragraph by paragraph. */
export function showsAs(passage: Passage, planned: string, wanted: readonly Token[]): boolean {
  const paragraphs = planned.split(Cue.break).filter((_, index) => index % 2 === 0);
  const groups: Token[][] = [[]];
  for (const token of wanted) {
    if (token.kind === 'break') groups.push([]);
    else groups.at(-1)!.push(token);
  }
  const allowed = passage.lines.reduce((sum, line) => sum + looseEnds(line.leaves), 0);
  return groups.every((group, index) => {
    const read = reread(
      passage,
      withoutCues(paragraphs[index] ?? ''),
      passage.lines[0]!.role !== 'part' || index > 0,
    );
    const [first, last] = [
      group.findIndex((token) => !isBlank(token)),
      group.findLastIndex((token) => !isBlank(token)),
    ];
    return (
      read !== undefined &&
      (group.every(isBlank) || read.looseEnds <= allowed) &&
      appearance(read.tokens) === appearance(group.slice(first, last + 1))
    );
  });
}
