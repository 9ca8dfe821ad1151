// A paragraph (or several that an edit joins) as units that can be kept or deleted one by one.
import type { NonEmpty } from '../../base/non-empty.js';
import { slice, type Range } from '../../base/ranges.js';
import { isBlank, keptToken, withoutBlankEnds, type Token } from '../../document/tokens.js';
import { appearance, flawsIn } from '../../document/write/check.js';
import { scan } from '../../markdown/scan.js';
import type { Scan } from '../../markdown/types.js';
import { leavesOf, type Leaf, type Wrapper } from '../../document/leaves.js';
import { placedLeaves, type Line } from '../../document/projection.js';
import { Sentinel, withoutSentinels } from './sentinels.js';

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
  readonly lines: Readonly<NonEmpty<Line>>;
  readonly units: readonly Unit[];
  /** Where it is written. */
  readonly source: Range;
}

/** Plain text further than this from any edit is one unit, since no mark will reach it. */
const REACH = 60;

/** `touched` are the ranges of the projection that edits cover. No unit crosses one's edge. */
export function passageOf(lines: Passage['lines'], scanned: Scan, touched: readonly Range[]): Passage {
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
    source: { start: lines[0].source.start, end: lines.at(-1)!.source.end },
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

/** Reads Markdown where the passage stands. Nothing, if it is no longer one block of that kind. */
function reread(
  { scan: scanned, lines }: Passage,
  markdown: string,
  startsBlock: boolean,
): { tokens: Token[]; flaws: number } | undefined {
  const { role, block } = lines[0];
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
      passage.lines[0].role !== 'part' || index > 0,
    );
    return (
      read !== undefined &&
      (group.every(isBlank) || read.flaws <= allowed) &&
      appearance(read.tokens) === appearance(withoutBlankEnds(group))
    );
  });
}
