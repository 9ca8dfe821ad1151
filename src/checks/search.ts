// Searches the lines of files as they are on disk, marks and all.
import { lineRanges } from '../base/lines.js';
import { matchRanges, slice, type Range } from '../base/ranges.js';
import { escapePattern } from '../base/text.js';
import type { Section } from '../project/project.js';

export interface SearchMatch {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly text: string;
  /** Of `text`. */
  readonly ranges: readonly Range[];
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** The query as a regular expression, or as literal text when it is not a valid one. */
export function searchPattern(query: string, ignoreCase: boolean): RegExp {
  const flags = ignoreCase ? 'gi' : 'g';
  try {
    return new RegExp(query, /\\[pP]\{/.test(query) ? `${flags}u` : flags);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return new RegExp(escapePattern(query), flags);
  }
}

export function search(file: Section, pattern: RegExp, context: number): SearchMatch[] {
  const lines = lineRanges(file.text).map((range) => slice(file.text, range));
  if (lines.at(-1) === '') lines.pop();
  return lines.flatMap((text, index) => {
    const ranges = matchRanges(text, pattern);
    if (ranges.length === 0) return [];
    return {
      file: file.path,
      line: index + 1,
      column: ranges[0]!.start + 1,
      text,
      ranges,
      before: lines.slice(Math.max(0, index - context), index),
      after: lines.slice(index + 1, index + 1 + context),
    };
  });
}
