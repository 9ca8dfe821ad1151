// How well each comment of a returned file can be placed. It is the placement that `sync` uses.
import { basename } from 'node:path';
import type { Diagnostic } from '../base/diagnostics.js';
import { lineStart } from '../base/lines.js';
import { slice, type Range } from '../base/ranges.js';
import type { Desk } from './desk.js';
import { openReview } from './open-review.js';
import { anchorOf, type Anchor } from './place/anchor.js';
import { survivors, type Route } from './place/route.js';
import type { Discussion } from './review.js';
import { fold, hasWords } from '../document/text.js';

export const QUALITIES = ['clean', 'drift', 'context-only', 'ambiguous', 'unmatched'] as const;
type Quality = (typeof QUALITIES)[number];

export interface AnchorRating {
  readonly id: string;
  readonly author: string;
  readonly text: string;
  readonly section: string;
  readonly quality: Quality;
  readonly strategy: string;
  readonly anchor: string;
  /** Of the anchor's words in the section. */
  readonly occurrences: number;
}

export interface AnchorReport {
  readonly file: string;
  readonly totalComments: number;
  readonly summary: Record<Quality, number>;
  readonly comments: readonly AnchorRating[];
}

export async function verifyAnchors(
  desk: Desk,
  path: string,
): Promise<{ report: AnchorReport; warnings: readonly Diagnostic[] }> {
  const { route, files, warnings } = await openReview(desk, path);
  const shown = files.map((_, file) => {
    const lines = route.today.lines.filter((line) => line.file === file);
    return fold(lines.map((line) => slice(route.today.text, line)).join('\n'));
  });
  const comments = route.review.discussions.flatMap((discussion) => {
    const anchor = anchorOf(route, discussion.range);
    const [quality, strategy] = rate(route, discussion, anchor);
    const occurrences = Math.max(
      timesIn(shown[anchor.file]!, fold(discussion.quote)),
      anchor.found === 'all' ? 1 : 0,
    );
    const place = {
      section: files[anchor.file]!.name,
      quality,
      strategy,
      anchor: discussion.quote,
      occurrences,
    };
    return discussion.comments.map(({ id, author, text }) => ({ id, author, text, ...place }));
  });
  const summary = Object.fromEntries(
    QUALITIES.map((name) => [name, comments.filter(({ quality }) => quality === name).length]),
  );
  return {
    report: {
      file: basename(path),
      totalComments: comments.length,
      summary: summary as AnchorReport['summary'],
      comments,
    },
    warnings,
  };
}

function timesIn(text: string, words: string): number {
  return words === '' ? 0 : text.split(words).length - 1;
}

function rate(route: Route, { range, quote, startsTyped }: Discussion, anchor: Anchor): [Quality, string] {
  if (!range) return ['unmatched', 'no-anchor'];
  const { text } = route.review.sent;
  const survives = (part: Range): boolean =>
    survivors(route, part).some((left) => hasWords(slice(route.today.text, left)));
  if (anchor.found === 'some')
    return [
      'drift',
      survives({ start: range.start, end: range.start + 1 }) ? 'partial-start' : 'partial-window',
    ];
  if (anchor.found === 'all' && !(startsTyped && range.start === range.end)) {
    const paragraph = anchor.line ? fold(slice(route.today.text, anchor.line)) : '';
    // Twins that were all there when the file was sent are told apart by their order.
    const twins = timesIn(`\n${fold(route.today.text)}`.replaceAll('\n', '\n\n'), `\n${paragraph}\n`);
    const isAmbiguous =
      twins > 1 && twins !== timesIn(`\n${fold(text)}`.replaceAll('\n', '\n\n'), `\n${paragraph}\n`);
    return [isAmbiguous ? 'ambiguous' : 'clean', paragraph.includes(fold(quote)) ? 'direct' : 'normalized'];
  }
  const lineEnd = text.indexOf('\n', range.end);
  const before = survives({ start: lineStart(text, range.start), end: range.start });
  const after = survives({ start: range.end, end: lineEnd < 0 ? text.length : lineEnd });
  if (before || after)
    return ['context-only', before && after ? 'context-both' : before ? 'context-before' : 'context-after'];
  return ['unmatched', quote === '' ? 'empty-anchor' : 'failed'];
}
