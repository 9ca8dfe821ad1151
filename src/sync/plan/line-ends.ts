// Text that a join or a split takes into another kind of block needs that block's line ends.
//
//   One.{~~\n\n> ~> ~~}Two and{~~\n> ~>\n~~}three.        the quotation's margin goes
import { slice } from '../../base/ranges.js';
import { margin, type Shape } from './new-blocks.js';
import type { Operation } from './operation.js';
import type { Passage } from './passage.js';

/** What stands between two lines of a block. A heading has only one. */
export function lineEndIn({ frames }: Shape, isHeading: boolean): string {
  return isHeading ? ' ' : `\n${margin(frames)}`;
}

/** The operations, and one for each line end that no longer fits. Indentation is free, so only quote marks count. */
export function refitLineEnds({ units, scan }: Passage, operations: readonly Operation[]): Operation[] {
  const result = [...operations];
  const quotes = (lineEnd: string): number => lineEnd.split('>').length;
  units.forEach((unit, at) => {
    const written = unit.kind === 'space' ? slice(scan.text, unit) : '';
    const cause = written.includes('\n') && operations.findLast(({ to, lineEnd }) => lineEnd && to <= at);
    if (!cause || (cause.lineEnd !== ' ' && quotes(cause.lineEnd!) === quotes(written))) return;
    const token = { kind: 'written', text: ' ', markdown: cause.lineEnd!, dress: [] } as const;
    const own = { from: at, to: at + 1, tokens: [token], placed: cause.placed };
    const index = result.findLastIndex(({ from }) => from <= at);
    const previous = result[index]!;
    if (previous.to <= at) result.splice(index + 1, 0, own);
    else if (previous.placed.edit.look) {
      const parts = [{ ...previous, to: at }, own, { ...previous, from: at + 1 }];
      result.splice(index, 1, ...parts.filter(({ from, to }) => from < to));
    }
  });
  return result;
}
