// The labels that pandoc gives the items of ordered lists: only the first marker of a list counts.
import { formatNumber } from '../../docx/numbering.js';
import type { Block, Container, Scan } from '../../markdown/types.js';

interface Counted {
  readonly item: Container;
  /** The marker with `#` for its number. */
  readonly shape: string;
  readonly format: string | undefined;
  readonly number: number;
}

const FORMATS = ['decimal', 'lowerLetter', 'upperLetter', 'lowerRoman', 'upperRoman'];
/** No list that is counted in letters or Roman numerals goes further. */
const NUMBERS = Array.from({ length: 100 }, (_, index) => index + 1);

/** By the first block of each item. */
export function itemLabels({ blocks }: Scan): Map<Block, string> {
  const labels = new Map<Block, string>();
  let open: Counted[] = [];
  for (const block of blocks) {
    open = block.containers
      .flatMap((item) => (item.kind === 'item' ? item : []))
      .map((item, depth, items) => {
        const isInSameItem = depth === 0 || open[depth - 1]?.item === items[depth - 1];
        const before = isInSameItem ? open[depth] : undefined;
        if (before?.item === item) return before;
        const own = counted(item, item.marker.trim(), before);
        if (own.format) labels.set(block, own.shape.replace('#', formatNumber(own.number, own.format) ?? ''));
        return own;
      });
  }
  return labels;
}

function counted(item: Container, marker: string, before: Counted | undefined): Counted {
  const [written = '', shape] = [/\w+/.exec(marker)?.[0], marker.replace(/\w+/, '#')];
  const valueIn = (format: string | undefined): number | undefined =>
    format === 'decimal' && /^\d+$/.test(written)
      ? Number(written)
      : NUMBERS.find((number) => formatNumber(number, format ?? '') === written);
  if (before?.shape === shape && valueIn(before.format) !== undefined)
    return { ...before, item, number: before.number + 1 };
  const isRoman = /^i$|^[a-z]{2}/i.test(written);
  const format = FORMATS.find((each) => each.endsWith('Roman') === isRoman && valueIn(each) !== undefined);
  return { item, shape, format, number: valueIn(format) ?? 0 };
}
