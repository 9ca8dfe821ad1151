// Which change and which threads cover each stretch of a section's Markdown.
import { firstIndex, type Range } from '../../base/ranges.js';
import { isChange } from '../../critic/marks.js';
import { delimitersOf } from '../../critic/parse.js';
import { threadsOf, type Thread } from '../../critic/threads.js';
import type { MarkedFile } from '../../review/marked.js';
import type { Run } from '../protocol.js';

export type RunMarks = Pick<Run, 'change' | 'threads'>;

export class MarkIndex {
  readonly threads: readonly Thread[];
  /** Both edges of every delimiter, in order. The nth cover is that of the text from the nth edge to the next. */
  readonly edges: readonly number[];
  readonly #covers: { change?: number; threads: number[] }[];

  constructor({ text, marks }: MarkedFile) {
    this.threads = threadsOf(text, marks);
    const edges = marks.flatMap(delimitersOf).flatMap(({ start, end }) => [start, end]);
    this.edges = [...new Set([0, ...edges])].sort((a, b) => a - b);
    this.#covers = this.edges.map(() => ({ threads: [] }));
    // A nested change comes later, and so takes its own text from the change around it.
    for (const change of marks.filter(isChange))
      for (const cover of this.#within(change)) cover.change = change.start;
    for (const { anchor, start } of this.threads)
      for (const cover of anchor ? this.#within(anchor.inner) : []) cover.threads.push(start);
  }

  /** The first change that touches the ranges, and all threads that do. */
  over(...ranges: Range[]): RunMarks {
    const covers = ranges.flatMap((range) => this.#within(range));
    const threads = [...new Set(covers.flatMap((cover) => cover.threads))];
    const change = covers.find((cover) => cover.change !== undefined)?.change;
    return { change, threads: threads.length > 0 ? threads : undefined };
  }

  #within({ start, end }: Range): { change?: number; threads: number[] }[] {
    if (start >= end) return [];
    return this.#covers.slice(
      firstIndex(this.edges, (edge) => edge > start) - 1,
      firstIndex(this.edges, (edge) => edge >= end),
    );
  }
}
