// How well each comment of a returned file can be placed. It is the placement that `sync` uses.
import { basename } from 'node:path';
import type { Diagnostic } from '../base/diagnostics.js';
import { lineStart } from '../base/lines.js';
import { slice, type Range } from '../base/ranges.js';
import type { WorkingCopy } from './working-copy.js';
import { openReview } from './open-review.js';
import { anchorOf, type CommentAnchor } from './place/anchor.js';
import { survivors, type Mapping } from './place/mapping.js';
import type { ReviewThread } from './review.js';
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
  copy: WorkingCopy,
  path: string,
): Promise<{ report: AnchorReport; warnings: readonly Diagnostic[] }> {
  const { mapping, files, warnings } = await openReview(copy, path);
  const shown = files.map((_, file) => {
    const lines = mapping.today.lines.filter((line) => line.file === file);
    return fold(lines.map((line) => slice(mapping.today.text, line)).join('\n'));
  });
  const comments = mapping.review.threads.flatMap((thread) => {
    const anchor = anchorOf(mapping, thread.range);
    const [quality, strategy] = rate(mapping, thread, anchor);
    const occurrences = Math.max(
      timesIn(shown[anchor.file]!, fold(thread.quote)),
      anchor.found === 'all' ? 1 : 0,
    );
    const place = {
      section: files[anchor.file]!.name,
      quality,
      strategy,
      anchor: thread.quote,
      occurrences,
    };
    return thread.comments.map(({ id, author, text }) => ({ id, author, text, ...place }));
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

function rate(
  mapping: Mapping,
  { range, quote, startsTyped }: ReviewThread,
  anchor: CommentAnchor,
): [Quality, string] {
  if (!range) return ['unmatched', 'no-anchor'];
  const { text } = mapping.review.sent;
  const survives = (part: Range): boolean =>
    survivors(mapping, part).some((left) => hasWords(slice(mapping.today.text, left)));
  if (anchor.found === 'some')
    return [
      'drift',
      survives({ start: range.start, end: range.start + 1 }) ? 'partial-start' : 'partial-window',
    ];
  if (anchor.found === 'all' && !(startsTyped && range.start === range.end)) {
    const paragraph = anchor.line ? fold(slice(mapping.today.text, anchor.line)) : '';
    // Twins that were all there when the file was sent are told apart by their order.
    const twins = timesIn(`\n${fold(mapping.today.text)}`.replaceAll('\n', '\n\n'), `\n${paragraph}\n`);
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
