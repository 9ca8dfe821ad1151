// Text that a join or a split takes into another kind of block needs that block's line ends.
//
//   One.{~~\n\n> ~> ~~}Two and{~~\n> ~>\n~~}three.        the quotation's margin goes
import { slice } from '../../base/ranges.js';
import { margin } from './new-blocks.js';
import type { Operation } from './operation.js';
import type { Passage } from './passage.js';

/** The operations, and one for each line end that no longer fits. Indentation is free, so only quote marks count. */
export function refitLineEnds({ units, scan }: Passage, operations: readonly Operation[]): Operation[] {
  const result = [...operations];
  const quotes = (lineEnd: string): number => lineEnd.split('>').length;
  units.forEach((unit, at) => {
    const written = unit.kind === 'space' ? slice(scan.text, unit) : '';
    const cause = written.includes('\n') && operations.findLast(({ to, into }) => into && to <= at);
    if (!cause) return;
    const isHeading = cause.into!.lead.startsWith('#');
    const markdown = isHeading ? ' ' : `\n${margin(cause.into!.frames)}`;
    if (!isHeading && quotes(markdown) === quotes(written)) return;
    const token = { kind: 'written', text: ' ', markdown, markup: [] } as const;
    const own = { from: at, to: at + 1, tokens: [token], placed: cause.placed };
    const index = result.findLastIndex(({ from }) => from <= at);
    const previous = result[index]!;
    if (previous.to <= at) result.splice(index + 1, 0, own);
    else if (previous.placed.edit.format) {
      const parts = [{ ...previous, to: at }, own, { ...previous, from: at + 1 }];
      result.splice(index, 1, ...parts.filter(({ from, to }) => from < to));
    }
  });
  return result;
}
