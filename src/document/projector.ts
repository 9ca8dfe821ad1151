// Makes the projection of a manuscript: its blocks in the order in which Word shows them, and then its notes.
import { groupBy } from '../base/lists.js';
import { contains, slice, type Range } from '../base/ranges.js';
import { Sign } from '../docx/stream.js';
import { shownInlines } from '../markdown/computed.js';
import { includedNames, includesOf } from '../markdown/includes.js';
import type { QuotedText } from '../markdown/quoted.js';
import { figureGroups } from '../markdown/figures.js';
import { figureOf, holdsProse, scan } from '../markdown/scan.js';
import type { Block, Inline, InlineOf, Scan, Table } from '../markdown/types.js';
import { leavesOf, type Leaf } from './leaves.js';
import { emptySpot, extentOf, splitAtDisplayMath } from './line-extents.js';
import { footnoteOf, type Line, type Projection, type Role } from './projection.js';
import { leavesInFile, shownBy } from './quoted-lines.js';
import type { SectionLayout } from './section-layout.js';

type Origin = Pick<Line, 'file' | 'row' | 'mark' | 'quoted' | 'output'>;

/** Projects sections that hold no marks. */
export function project(sections: readonly string[], layout: SectionLayout = { names: [] }): Projection {
  return new Projector(
    sections.map((text) => scan(text)),
    layout,
  ).run();
}

class Projector {
  readonly #parts: string[] = [];
  readonly #lines: Line[] = [];
  readonly #marks: { inline: Inline; block: Block; file: number; mark: number }[] = [];
  /** The files and the keys of front matter that are still to be shown. */
  readonly #waiting: Set<number>;
  readonly #keys: Set<string> | undefined;
  #length = 0;

  /** The pictures of each paragraph that holds a row of panels. */
  readonly #panels = new Map<Block, InlineOf<'image'>[]>();

  constructor(
    readonly scans: readonly Scan[],
    readonly layout: SectionLayout,
  ) {
    this.#waiting = new Set(scans.keys());
    this.#keys = layout.keys && new Set(layout.keys);
  }

  run(): Projection {
    for (const { blocks, panels } of this.scans.flatMap(figureGroups))
      for (const block of blocks)
        this.#panels.set(
          block,
          panels.filter((panel) => contains(block, panel)),
        );
    for (const file of this.#waiting) this.#file(file);
    const notes = this.scans.map(({ blocks }) => groupBy(blocks, (block) => footnoteOf(block)?.label));
    for (const { inline, block, file, mark } of [...this.#marks]) {
      if (inline.kind === 'note')
        this.#add('inline-note', block, this.#leaves(file, inline.children), inline.inner, { file, mark });
      if (inline.kind !== 'note-reference') continue;
      const home = notes[file]!.has(inline.label)
        ? file
        : notes.findIndex((labels) => labels.has(inline.label));
      if (home >= 0) this.#blocks(notes[home]!.get(inline.label)!, { file: home, mark });
    }
    return { text: this.#parts.join(''), lines: this.#lines, scans: this.scans, names: this.layout.names };
  }

  #file(file: number): void {
    if (!this.#waiting.delete(file)) return;
    const body = this.scans[file]!.blocks.filter((block) => !footnoteOf(block));
    this.#blocks(body, { file });
  }

  /** Shows the sections that a block includes, and says whether there were any. */
  #include(block: Block, from: number): boolean {
    const { names } = this.layout;
    const [main, name] = [names[0], names[from]];
    if (main === undefined || name === undefined || names.length === 1) return false;
    const files = includesOf(this.scans[from]!.text, block).flatMap(
      (path) =>
        includedNames(path, name, main)
          .map((own) => names.indexOf(own))
          .find((file) => file >= 0) ?? [],
    );
    for (const file of files) this.#file(file);
    return files.length > 0;
  }

  #quoted(block: Block, quoted: QuotedText, origin: Origin): void {
    if (block.kind === 'metadata' && this.#keys?.delete(quoted.key) === false) return;
    const lines = project([quoted.view.text]).lines.filter(({ mark }) => mark === undefined);
    if (!lines.every(({ role }) => role === 'block' || role === 'part')) return;
    for (const { leaves } of lines)
      this.#add('code', block, leavesInFile(leaves, quoted), block, { ...origin, quoted });
  }

  #blocks(blocks: readonly Block[], origin: Origin): void {
    const tableOf = new Map<Block, Table>();
    // A note of one block holds no table, and going through the tables for each note would be slow.
    const tables = origin.mark === undefined || blocks.length > 1 ? this.scans[origin.file]!.tables : [];
    for (const table of tables) {
      for (const block of table.rows.flatMap((row) => row.cells.flatMap((cell) => cell.blocks)))
        tableOf.set(block, table);
      if (table.caption) tableOf.set(table.caption, table);
    }
    let last: Table | undefined;
    for (const block of blocks) {
      const table = tableOf.get(block);
      if (!table) this.#block(block, origin);
      else if (table !== last) this.#table((last = table), origin);
    }
  }

  #block(block: Block, origin: Origin): void {
    if (this.#include(block, origin.file)) return;
    const figures = this.#panels.get(block) ?? [figureOf(block) ?? []].flat();
    const shown = shownBy(this.scans[origin.file]!, block);
    if (shown) {
      for (const part of shown) {
        if (part === 'output') this.#add('code', block, [], block, { ...origin, output: true });
        else this.#quoted(block, part, origin);
      }
    } else if (block.kind === 'code') {
      const text = block.lines.map((line) => slice(this.scans[origin.file]!.text, line)).join(Sign.lineBreak);
      const inline = { kind: 'raw', start: block.start, end: block.end } as const;
      this.#add('code', block, [{ ...inline, kind: 'symbol', text, wrappers: [], inline }], block, origin);
    } else if (figures.length > 0) {
      for (const figure of figures) {
        this.#add('figure', block, this.#leaves(origin.file, [figure]), figure, origin);
        if (figure.children.length === 0) continue;
        this.#add('figure-caption', block, this.#leaves(origin.file, figure.children), figure.inner, origin);
      }
    } else if (holdsProse(block)) {
      const parts = splitAtDisplayMath(
        this.#leaves(origin.file, shownInlines(this.scans[origin.file]!.text, block)),
      );
      for (const part of parts)
        this.#add(parts.length > 1 ? 'part' : 'block', block, part, extentOf(part), origin);
    }
  }

  /** Word shows the caption above the table, and leaves out a header row that is empty. */
  #table(table: Table, outer: Origin): void {
    if (table.caption) this.#block(table.caption, outer);
    for (const row of table.rows) {
      if (row.header && row.cells.every((cell) => cell.blocks.length === 0)) continue;
      const origin = { ...outer, row: { table, row } };
      for (const { blocks, slots } of row.cells) {
        const filled = blocks.filter((block) => block.inlines.length > 0);
        filled.forEach((block, index) => {
          const leaves = this.#leaves(origin.file, block.inlines);
          this.#add(
            'cell',
            block,
            leaves,
            extentOf(leaves),
            origin,
            index + 1 < filled.length ? Sign.cellBreak : Sign.cellEnd,
          );
        });
        if (filled.length === 0)
          this.#add('cell', undefined, [], emptySpot(table, row, slots[0]), origin, Sign.cellEnd);
      }
      this.#add('row-end', undefined, [], { start: row.end, end: row.end }, origin);
    }
  }

  #leaves(file: number, inlines: readonly Inline[]): Leaf[] {
    return leavesOf(this.scans[file]!.text, inlines);
  }

  #add(
    role: Role,
    block: Block | undefined,
    leaves: Leaf[],
    source: Range,
    origin: Origin,
    sign: string = Sign.lineEnd,
  ): void {
    const start = this.#length;
    for (const { text, inline } of leaves) {
      if (text === Sign.note && block && !origin.quoted)
        this.#marks.push({ inline, block, file: origin.file, mark: this.#length });
      this.#parts.push(text);
      this.#length += text.length;
    }
    this.#lines.push({
      index: this.#lines.length,
      start,
      end: this.#length,
      role,
      block,
      leaves,
      source,
      ...origin,
    });
    this.#parts.push(sign);
    this.#length++;
  }
}
