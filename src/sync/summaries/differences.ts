// Two wordings of one passage, as the words in which they differ.
import { alignTokens, gapsBetween } from '../../base/align.js';

export interface Difference {
  readonly old: string;
  readonly new: string;
}

export function differencesOf(old: string, wanted: string): Difference[] {
  const [a, b] = [old.trim().split(/\s+/), wanted.trim().split(/\s+/)];
  return gapsBetween(alignTokens(a, b), a.length, b.length).map((gap) => ({
    old: a.slice(gap.a.start, gap.a.end).join(' '),
    new: b.slice(gap.b.start, gap.b.end).join(' '),
  }));
}

export function describeDifference(difference: Difference): string {
  if (difference.old === '') return `adding “${difference.new}”`;
  return difference.new === ''
    ? `deleting “${difference.old}”`
    : `“${difference.new}” for “${difference.old}”`;
}
