// A paragraph that becomes a heading, a heading that becomes a paragraph, and a heading's new level.
//
//   {++## ++}Study area        {--## --}Study area        {~~## ~>### ~~}Study area
//
// This comes last, since the block must read right together with all other changes to it.
import { nextLineStart } from '../../base/lines.js';
import { contains, overlaps, slice, type Splice } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import { DEEPEST_HEADING } from '../../document/write/blocks.js';
import { plainText } from '../../markdown/prose.js';
import { scan } from '../../markdown/scan.js';
import type { Block, Scan } from '../../markdown/types.js';
import { resultWithin } from '../clusters.js';
import type { PlacedEdit } from '../place/place-edit.js';
import { isBlockLine, lineAt, type BlockLine, type Projection } from '../../document/projection.js';
import type { SplicePlan } from './operation.js';
import { Sentinel, withoutSentinels } from './sentinels.js';

export function planHeading(today: Projection, placed: PlacedEdit, plan: SplicePlan): void {
  const { kind } = placed.edit;
  const line = lineAt(today, placed.at);
  if (!isBlockLine(line)) return void plan.failed.add(placed);
  const { file, block } = line;
  const level = typeof kind === 'number' ? kind : undefined;
  const isFree = block.kind !== 'caption' && block.containers.length === 0;
  // A paragraph cannot carry a heading's label.
  const canBe = level ? level <= DEEPEST_HEADING : kind === 'plain' && !block.attributes;
  if (!isFree || !canBe) return void plan.failed.add(placed);

  const others = plan.changes.filter((change) => change.file === file && contains(block, change));
  const splices = headingSplices(today.scans[file]!, line, level, others);
  if (!readsRight(today.scans[file]!, block, level, others, splices)) return void plan.failed.add(placed);
  for (const splice of splices) plan.changes.push({ ...splice, file, rank: -1, edits: [placed] });
}

/** A heading is one line, so the line ends go, up to where the reviewer has split the paragraph. */
function headingSplices(
  { text }: Scan,
  line: BlockLine,
  level: number | undefined,
  others: readonly Splice[],
): Splice[] {
  const block = line.block;
  const marker = { start: block.start, end: line.source.start, text: level ? `${'#'.repeat(level)} ` : '' };
  const closing = { start: block.attributes?.end ?? line.source.end, end: block.end, text: '' };
  const split = others.find((change) => change.text.includes(Sentinel.break))?.start ?? block.end;
  const lineEnds = line.leaves
    .filter((leaf) => leaf.inline.kind === 'softbreak' && leaf.start < split)
    .filter((leaf) => !others.some((change) => overlaps(change, leaf)))
    .map(({ start, end }) => ({ start, end, text: ' ' }));
  // Closing hashes and an underline belong to the old level.
  return [marker, ...lineEnds, ...(slice(text, closing).trim() === '' ? [] : [closing])];
}

/** The block has the wanted kind, and it and the line below show the same words as without the splices. */
function readsRight(
  { text, links }: Scan,
  block: Block,
  level: number | undefined,
  others: readonly Splice[],
  splices: readonly Splice[],
): boolean {
  if (splices.some((splice) => others.some((other) => overlaps(splice, other)))) return false;
  const range = { start: block.start, end: nextLineStart(text, nextLineStart(text, block.end)) };
  const read = (made: readonly Splice[]): Scan =>
    scan(withoutSentinels(resultWithin(text, range, made)), links);
  const shown = (scanned: Scan): string =>
    scanned.blocks.map(({ inlines }) => oneLine(plainText(scanned.text, inlines))).join('\n');
  const after = read([...splices, ...others]);
  const [first] = after.blocks;
  return (
    first?.kind === (level ? 'heading' : 'paragraph') &&
    first.containers.length === 0 &&
    shown(after) === shown(read(others))
  );
}
