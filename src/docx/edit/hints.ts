// Changes that are known before two documents are compared, as those of CriticMarkup are.
// They make the comparison cut where they do, and they say who made each difference.
import { alignTokens, tokenize } from '../../base/align.js';
import { firstIndex, slice, type Range } from '../../base/ranges.js';
import { rising, type RevisionSide } from './segments.js';
import type { Signature } from './revisions.js';
import type { KnownEdges } from './tokens.js';

/** Ranges of the two documents' texts. Those of different changes must not overlap. */
export interface KnownChange {
  readonly old: Range;
  readonly new: Range;
  readonly by: Signature;
}

interface Span extends Range {
  readonly tag: string;
  readonly by: Signature;
}

export class Hints {
  readonly old: KnownEdges;
  readonly new: KnownEdges;
  readonly exact: boolean;
  readonly #spans: Record<RevisionSide, Span[]>;

  constructor(
    known: readonly KnownChange[],
    oldText: string,
    newText: string,
    readonly fallback: Signature,
  ) {
    const partial = known.map((change) =>
      mostlyStays(slice(oldText, change.old), slice(newText, change.new)),
    );
    const spans = (side: 'old' | 'new'): Span[] =>
      known
        .map((change, index) => ({
          ...change[side],
          by: change.by,
          tag: partial[index] ? `${index}` : `-${side}`,
        }))
        .sort((a, b) => a.end - b.end || a.start - b.start);
    this.#spans = { deleted: spans('old'), inserted: spans('new') };
    [this.old, this.new] = [edgesOf(this.#spans.deleted), edgesOf(this.#spans.inserted)];
    this.exact = known.length > 0;
  }

  /** A difference outside any known change, such as a figure's new number, goes to the nearest. */
  authorOf(side: RevisionSide, offset: number): Signature {
    const spans = this.#spans[side];
    const next = firstIndex(spans, ({ end }) => end > offset);
    const [before, after] = [spans[next - 1], spans[next]];
    if (!before || !after) return (before ?? after)?.by ?? this.fallback;
    return after.start - offset <= offset - before.end ? after.by : before.by;
  }
}

function edgesOf(spans: readonly Span[]): KnownEdges {
  return {
    cuts: rising(spans.flatMap(({ start, end }) => [start, end])),
    tagAt(offset) {
      const span = spans[firstIndex(spans, ({ end }) => end > offset)];
      return span && span.start <= offset ? span.tag : '';
    },
  };
}

/** A replacement that keeps most of its words is shown by those that differ; any other as it was written. */
function mostlyStays(old: string, replacement: string): boolean {
  const wordsOf = (text: string): string[] => tokenize(text).filter((token) => /[\p{L}\p{N}]/u.test(token));
  const [a, b] = [wordsOf(old), wordsOf(replacement)];
  const shared = alignTokens(a, b).reduce((sum, { length }) => sum + length, 0);
  return old === replacement || 2 * shared > Math.max(a.length, b.length);
}
