// A paragraph (or several that an edit joins) as units that can be kept or deleted one by one.
import { slice, type Range } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import { Style } from '../../docx/model.js';
import { scan } from '../../markdown/scan.js';
import type { Scan } from '../../markdown/types.js';
import { leavesOf, styleOf, type Leaf, type Wrapper } from '../../document/leaves.js';
import { placedLeaves, type Line } from '../../document/projection.js';
import { fold } from '../../document/text.js';
import {
  Sentinel,
  markupOf,
  isBlank,
  isLink,
  withoutBlankEnds,
  withoutSentinels,
  type Token,
} from './tokens.js';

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

/** A bit that no `Style` uses. */
const LINKED = 1 << 16;
/** Plain text further than this from any edit is one unit, since no mark will reach it. */
const REACH = 60;

/** `touched` are the ranges of the projection that edits cover. No unit crosses one's edge. */
export function passageOf(lines: readonly Line[], scanned: Scan, touched: readonly Range[]): Passage {
  const units: Unit[] = [];
  lines.forEach((line, index) => {
    const previous = lines[index - 1];
    if (previous)
      units.push({
        kind: 'joint',
        text: '',
        at: previous.end,
        start: previous.source.end,
        end: line.source.start,
        wrappers: [],
      });
    for (const [leaf, at] of placedLeaves(line)) {
      const { text, start, end, wrappers } = leaf;
      const endsLine = /break$/.test(leaf.inline.kind) && slice(scanned.text, leaf).includes('\n');
      const kind = line.role === 'cell' && endsLine ? 'fixed' : leaf.kind;
      let offset = 0;
      for (const part of kind === 'text' || kind === 'code' ? partsOf(leaf, at, touched) : [text]) {
        const own = kind === 'text' ? start + offset : start;
        units.push({
          kind,
          text: part,
          at: at + offset,
          start: own,
          end: kind === 'text' ? own + part.length : end,
          wrappers,
        });
        offset += part.length;
      }
    }
  });
  return {
    scan: scanned,
    lines,
    units,
    source: { start: lines[0]!.source.start, end: lines.at(-1)!.source.end },
  };
}

/** Words and single spaces, cut where an edit begins or ends. */
function partsOf({ text, wrappers }: Leaf, at: number, touched: readonly Range[]): string[] {
  const near = touched.filter(({ start, end }) => start - REACH < at + text.length && at < end + REACH);
  if (near.length === 0 && wrappers.length === 0) return [text];
  const cuts = near
    .flatMap(({ start, end }) => [start - at, end - at])
    .filter((cut) => cut > 0 && cut < text.length);
  return [...cuts, text.length].flatMap(
    (cut, index) => text.slice(cuts[index - 1] ?? 0, cut).match(/[^ ]+| /g) ?? [],
  );
}

/** The token for a unit that stays. */
export function keptToken(unit: Pick<Unit, 'kind' | 'text' | 'wrappers'> & Range, source: string): Token {
  const markup = unit.wrappers.map((wrapper) => markupOf(wrapper, source));
  if (unit.kind === 'code') return { kind: 'typed', text: unit.text, markdown: '', markup };
  const kind = unit.kind === 'atom' ? 'atom' : unit.kind === 'hidden' ? 'silent' : 'written';
  return { kind, text: unit.text, markdown: slice(source, unit), markup };
}

/** The tokens of a piece of Markdown on one line. */
export function tokensOfMarkdown(markdown: string): Token[] {
  const text = `# ${markdown}`;
  return leavesOf(text, scan(text).blocks[0]!.inlines).map((leaf) => keptToken(leaf, text));
}

/** How tokens look, in a form that compares equal whatever the spelling and spacing. */
function appearance(tokens: readonly Token[]): string {
  let [shown, look] = ['', 0];
  for (const { kind, text, markdown, markup } of tokens) {
    const own = markup.reduce((bits, part) => bits | (isLink(part) ? LINKED : part.style), 0);
    const words = kind === 'atom' ? `⟨${markdown.replace(/[\s>]+/g, '')}⟩` : text;
    // A space looks the same in any style.
    const first = own === look ? -1 : words.search(/\S/);
    shown += first < 0 ? words : `${words.slice(0, first)}\0${(look = own)}\0${words.slice(first)}`;
  }
  return oneLine(fold(shown)).replaceAll('…', '...');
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

/** Inline notes with a later caret in the same word. Pandoc reads what lies between the two as a superscript. */
function gluedNotes(leaves: readonly Leaf[]): number {
  const hasCaret = ({ inline, wrappers }: Leaf): boolean =>
    inline.kind === 'note' || (styleOf(wrappers) & Style.superscript) !== 0;
  return leaves.filter(({ inline }, index) => {
    if (inline.kind !== 'note') return false;
    const next = leaves.find((leaf, at) => at > index && (hasCaret(leaf) || leaf.text.includes(' ')));
    return next !== undefined && hasCaret(next);
  }).length;
}

function flawsIn(leaves: readonly Leaf[]): number {
  return looseEnds(leaves) + gluedNotes(leaves);
}

/** Reads Markdown where the passage stands. Nothing, if it is no longer one block of that kind. */
function reread(
  { scan: scanned, lines }: Passage,
  markdown: string,
  startsBlock: boolean,
): { tokens: Token[]; flaws: number } | undefined {
  const { role, block } = lines[0]!;
  let text = markdown.replace(/\r/g, '').trimEnd();
  if (role === 'figure-caption' || role === 'inline-note') text = `[${text.trimStart()}]{.x}`;
  else if (role === 'cell' || block?.kind === 'caption' || !startsBlock) text = `<a>${text}`;
  else if (block?.kind === 'heading') text = `# ${text}`;
  else if (block?.containers.some(({ kind }) => kind === 'item')) text = `- ${text.replace(/^ /, '')}`;
  const { blocks } = scan(`${text}\n`, scanned.links);
  const [only] = blocks;
  const depth = text.startsWith('- ') && !markdown.startsWith('- ') ? 1 : 0;
  if (!only) return { tokens: [], flaws: 0 };
  if (
    blocks.length > 1 ||
    only.containers.length !== depth ||
    only.attributes ||
    (only.kind === 'heading') !== (block?.kind === 'heading')
  )
    return undefined;
  const leaves = leavesOf(text, only.inlines);
  return { tokens: leaves.map((leaf) => keptToken(leaf, text)), flaws: flawsIn(leaves) };
}

/** True when the planned Markdown of the whole passage would show as the tokens, paragraph by paragraph. */
export function showsAs(passage: Passage, planned: string, wanted: readonly Token[]): boolean {
  const paragraphs = planned.split(Sentinel.break).filter((_, index) => index % 2 === 0);
  const groups: Token[][] = [[]];
  for (const token of wanted) {
    if (token.kind === 'break') groups.push([]);
    else groups.at(-1)!.push(token);
  }
  const allowed = passage.lines.reduce((sum, line) => sum + flawsIn(line.leaves), 0);
  return groups.every((group, index) => {
    const read = reread(
      passage,
      withoutSentinels(paragraphs[index] ?? ''),
      passage.lines[0]!.role !== 'part' || index > 0,
    );
    return (
      read !== undefined &&
      (group.every(isBlank) || read.flaws <= allowed) &&
      appearance(read.tokens) === appearance(withoutBlankEnds(group))
    );
  });
}
