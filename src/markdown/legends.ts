// A legend: the caption of a figure or table that is sent as a file of its own. Its label is a span,
// in which a build keeps the word and puts the number right.
//
//   **[Figure 2]{#fig:traps}. Traps.** They stood…
import { slice } from '../base/ranges.js';
import { kindOfId } from './label-syntax.js';
import type { Inline } from './types.js';

/** `series` is `S` where the typed number begins so. Undefined for any other inline. */
export function legendOf(text: string, inline: Inline): { id: string; series: string } | undefined {
  if (inline.kind !== 'span') return undefined;
  const { id = '' } = inline.attributes;
  const series = /^(?:fig|tbl)$/.test(kindOfId(id) ?? '')
    ? /(S?)\d+$/.exec(slice(text, inline.inner))?.[1]
    : undefined;
  return series === undefined ? undefined : { id, series };
}
