import { slice, type Range } from '../base/ranges.js';
import { oneLine } from '../base/text.js';
import { isSpaceOrTab } from './characters.js';
import type { Block, Container, Table } from './types.js';

/** What a scan has found so far. */
export interface Findings {
  readonly blocks: Block[];
  readonly tables: Table[];
  /** Targets of reference links, by normalised label. */
  readonly links: Map<string, string>;
}

/** The lines inside one container, with the container's prefixes taken off. */
export class LineReader {
  readonly #searched = new Map<string, Range>();

  constructor(
    readonly text: string,
    readonly lines: readonly Range[],
    readonly containers: readonly Container[],
    readonly found: Findings,
    /** Reads all blocks of a reader. Passed in so that tables and lists can recurse. */
    readonly readBlocks: (reader: LineReader) => void,
  ) {}

  /** The text of a line; empty past the end. */
  at(index: number): string {
    const line = this.lines[index];
    return line ? slice(this.text, line) : '';
  }

  isBlank(index: number): boolean {
    const line = this.lines[index];
    return !line || indentationEnd(this.text, line) >= line.end;
  }

  /** The first line from `index` that passes the test, or the number of lines. */
  find(index: number, test: (line: string, index: number) => boolean): number {
    while (index < this.lines.length && !test(this.at(index), index)) index++;
    return Math.min(index, this.lines.length);
  }

  /** As `find`, for a search that many lines may start: `name` stands for the test, and the last answer is kept. */
  seek(name: string, index: number, test: (line: string, index: number) => boolean): number {
    const last = this.#searched.get(name);
    if (last && last.start <= index && index <= last.end) return last.end;
    const end = this.find(index, test);
    this.#searched.set(name, { start: index, end });
    return end;
  }

  nextBlank(index: number): number {
    return this.seek('blank', index, (_, at) => this.isBlank(at));
  }

  nextFilled(index: number): number {
    return this.find(index, (_, at) => !this.isBlank(at));
  }

  /** From the first character of line `from` to the end of the line before `to`. */
  span(from: number, to: number): Range {
    return { start: this.trim(this.lines[from]!).start, end: this.lines[to - 1]!.end };
  }

  trim(range: Range): Range {
    const start = indentationEnd(this.text, range);
    let { end } = range;
    while (end > start && isSpaceOrTab(this.text[end - 1])) end--;
    return { start, end };
  }

  /** The line without up to `columns` of its indentation. */
  dedent(index: number, columns: number): Range {
    const { start, end } = this.lines[index]!;
    let at = start;
    for (let width = 0; width < columns && at < end && isSpaceOrTab(this.text[at]); at++) {
      width += this.text[at] === '\t' ? 4 - (width % 4) : 1;
    }
    return { start: at, end };
  }

  add(block: Omit<Block, 'containers' | 'inlines'>): Block {
    const added = { ...block, containers: this.containers, inlines: [] };
    this.found.blocks.push(added);
    return added;
  }

  inside(container: Container, lines: readonly Range[]): LineReader {
    return new LineReader(this.text, lines, [...this.containers, container], this.found, this.readBlocks);
  }
}

/** Reads a block that starts at line `index` and returns the line after it, or nothing if none starts there. */
export type BlockRule = (reader: LineReader, index: number) => number | undefined;

/** The width of a line's indentation, with tab stops every four columns. */
export function indentation(line: string): number {
  let width = 0;
  for (let at = 0; isSpaceOrTab(line[at]); at++) width += line[at] === '\t' ? 4 - (width % 4) : 1;
  return width;
}

/** Where the spaces and tabs that open a range end. */
export function indentationEnd(text: string, { start, end }: Range): number {
  while (start < end && isSpaceOrTab(text[start])) start++;
  return start;
}

export function linkLabel(label: string): string {
  return oneLine(label).toLowerCase();
}
