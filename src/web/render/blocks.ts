// The paragraphs and tables of one draft of a section.
import { lineStart } from '../../base/lines.js';
import { byPosition, slice, type Range } from '../../base/ranges.js';
import { shownBy } from '../../document/quoted-lines.js';
import { chunkOf } from '../../markdown/chunks.js';
import { figureGroups, type FigureGroup } from '../../markdown/figures.js';
import { ownMarkOf } from '../../markdown/note-marks.js';
import { latexDisplays } from '../../markdown/latex-equations.js';
import { latexFloats } from '../../markdown/latex-figures.js';
import { labelId } from '../../markdown/label-syntax.js';
import { figureOf, holdsProse } from '../../markdown/scan.js';
import type * as Scanned from '../../markdown/types.js';
import type { PageBlock, Cell, PageParagraph, Row, Run, PageTable } from '../protocol.js';
import type { RunCutter } from './runs.js';

/** Where a run from elsewhere goes, if it starts at or after `start` and before the next place does. */
export interface RunSlot {
  readonly start: number;
  readonly runs: Run[];
}

const HIDDEN: readonly Scanned.BlockKind[] = ['div-fence', 'link-definition'];
const KEY_NAMES: Readonly<Record<string, string>> = {
  abstract: 'Abstract',
  authornote: 'Author note',
  keywords: 'Keywords',
};

export class BlockReader {
  readonly blocks: PageBlock[] = [];
  readonly places: RunSlot[] = [];
  /** The number that each list has reached, by its depth. */
  #counts: number[] = [];
  readonly #groups: readonly FigureGroup[];

  constructor(readonly cutter: RunCutter) {
    const { text, blocks, tables } = cutter.draft.scan;
    this.#groups = figureGroups(cutter.draft.scan);
    const tableOf = new Map<Scanned.Block, Scanned.Table>();
    for (const table of tables.filter(({ containers }) => !containers.some(({ kind }) => kind === 'cell')))
      for (const block of table.rows.flatMap((row) => row.cells.flatMap((cell) => cell.blocks)))
        tableOf.set(block, table);
    let last: Scanned.Table | undefined;
    for (const block of blocks.filter(({ kind }) => !HIDDEN.includes(kind))) {
      const table = tableOf.get(block);
      if (block.kind === 'metadata' || chunkOf(text, block)) this.#withQuotedText(block);
      else if (!table) this.#paragraph(block);
      else if (table !== last) this.#table((last = table));
    }
    this.places.sort((a, b) => a.start - b.start);
  }

  /** Whole lines of the file, with the marks that stand at their ends. */
  #extent({ start, end }: Range): Range {
    const { view } = this.cutter.draft;
    return { start: view.toSource(lineStart(view.text, start), 'left'), end: view.toSource(end) };
  }

  #paragraph(block: Scanned.Block): void {
    const runs = this.#runs(block);
    const pilcrow = this.cutter.whole(
      { start: block.end, end: block.end + 1 },
      { kind: 'pilcrow', text: '¶' },
    );
    if (pilcrow.change !== undefined) runs.push(pilcrow);
    const depth = block.containers.filter(({ kind }) => kind === 'item' || kind === 'definition').length;
    const paragraph: PageParagraph = {
      ...this.#extent(block),
      kind: kindOf(block, runs),
      runs,
      level: block.level ?? depth,
      marker: this.#marker(block, depth),
      quoted: block.containers.some(({ kind }) => kind === 'quote') || undefined,
    };
    this.blocks.push(paragraph);
    this.places.push({ start: paragraph.start, runs });
  }

  /** A chunk shows as code, with its captions taken out and set under it. Of front matter only the prose shows. */
  #withQuotedText(block: Scanned.Block): void {
    const { cutter } = this;
    const { view, scan } = cutter.draft;
    const values = (shownBy(scan, block) ?? []).filter((part) => part !== 'output').sort(byPosition);
    const add = (kind: PageParagraph['kind'], extent: Range, runs: Run[], starts: number[]): void => {
      const paragraph = { ...this.#extent(extent), kind, runs, level: kind === 'heading' ? 1 : 0 };
      this.blocks.push(paragraph);
      for (const start of starts) this.places.push({ start, runs });
    };
    if (block.kind === 'code') {
      const runs = [block.start, ...values.map(({ end }) => end)].flatMap((start, n) => {
        const end = values[n]?.start ?? block.end;
        const gap =
          n < values.length ? [cutter.whole({ start: end, end }, { kind: 'label', text: '…' })] : [];
        return [...cutter.text({ start, end }), ...gap];
      });
      add('code', block, runs, [
        this.#extent(block).start,
        ...values.map(({ end }) => view.toSource(end) + 1),
      ]);
    }
    for (const value of values) {
      const start = view.toSource(value.start, 'left');
      const { change, threads } = cutter.marks.over({ start, end: view.toSource(value.end) });
      const repeatsTitle =
        value.key === 'title' && value.view.text === cutter.around.title && change === undefined && !threads;
      if (repeatsTitle) continue;
      const name: Run = { kind: 'label', text: `${KEY_NAMES[value.key]}. `, start, end: start };
      const lead =
        value.key in KEY_NAMES
          ? [name]
          : value.key.endsWith('-cap')
            ? cutter.label(block).map((run) => ({ ...run, start, end: start }))
            : [];
      const kind = block.kind === 'code' ? 'caption' : value.key === 'title' ? 'heading' : 'paragraph';
      add(kind, value, [...lead, ...cutter.quoted(value)], [start]);
    }
  }

  #marker(block: Scanned.Block, depth: number): string | undefined {
    const { text } = this.cutter.draft.scan;
    this.#counts.length = Math.min(this.#counts.length, depth);
    const container = block.containers.at(-1);
    if (container?.kind === 'footnote' && /^\S+\s*$/.test(text.slice(container.start, block.start)))
      return (
        ownMarkOf(container.label) ??
        this.cutter.noteNumber((mark) => mark.kind === 'note-reference' && mark.label === container.label)
      );
    if (container?.kind !== 'item' || block.start > container.start + container.marker.length)
      return undefined;
    const written = container.marker.trim();
    if (/^[-*+]$/.test(written)) return '•';
    // Only a list's first number counts, so "1." on every item still reads 1, 2, 3.
    return written.replace(/\d+|#/, (first) => {
      const previous = this.#counts[depth - 1];
      return String(
        (this.#counts[depth - 1] = previous === undefined ? Number(first.replace('#', '1')) : previous + 1),
      );
    });
  }

  #runs(block: Scanned.Block): Run[] {
    const { cutter } = this;
    const figure = figureOf(block);
    if (figure) return [cutter.image(figure), ...cutter.label(figure), ...cutter.inlines(figure.children)];
    const holder =
      block.kind === 'caption' ? block : this.#groups.find(({ caption }) => caption === block)?.open;
    const label = holder ? cutter.label(holder, block.start) : [];
    if (holdsProse(block)) return [...label, ...cutter.inlines(block.inlines)];
    if (block.kind === 'rule') return [];
    const latex = block.kind === 'raw' ? this.#latex(block) : [];
    if (latex.length > 0) return latex;
    if (block.kind !== 'code') return cutter.text(block);
    return block.lines.flatMap(({ start, end }, n) =>
      cutter.text({ start, end: n + 1 < block.lines.length ? end + 1 : end }, {}, (line) =>
        line.replace(/\r$/, '\n'),
      ),
    );
  }

  /** The equations and figures that a build translates from LaTeX. */
  #latex(block: Scanned.Block): Run[] {
    const { cutter } = this;
    const scanned = { ...cutter.draft.scan, blocks: [block] };
    const equations = latexDisplays(scanned).flatMap((display) =>
      display.equations.map(({ math, label, tag }) => {
        const number = tag ?? (label && cutter.around.labels.get(labelId('eq', label))?.number);
        return cutter.whole(display, { kind: 'display-math', text: math, number });
      }),
    );
    const figures = latexFloats(scanned)
      .filter(({ kind, images }) => kind === 'fig' && images.length > 0)
      .flatMap(({ caption = '', images, ...float }) => [
        ...images.map(({ path }) =>
          cutter.whole(float, { kind: 'image', text: path, ...cutter.around.picture(path) }),
        ),
        ...cutter.label(float),
        cutter.whole(float, { kind: 'text', text: caption }),
      ]);
    return [...equations, ...figures];
  }

  #table(scanned: Scanned.Table): void {
    const { view } = this.cutter.draft;
    const table: PageTable = { kind: 'table', ...this.#extent(scanned), rows: [] };
    const [rule] = scanned.kind === 'pipe' ? scanned.rules : [];
    const dashes = (rule && slice(view.text, rule).match(/:?-+:?/g)) ?? [];
    const aligns = dashes.map((column) =>
      !column.endsWith(':') ? undefined : column.startsWith(':') ? 'center' : 'right',
    );
    /** For each column, the cell that was last begun in it. */
    const above: Cell[] = [];
    for (const { start, header, cells } of scanned.rows) {
      const row: Row = { start: view.toSource(start), header, cells: [] };
      const grown = new Set<Cell>();
      cells.forEach(({ blocks, slots, joins }, column) => {
        const joined = joins && above[joins === 'left' ? column - 1 : column];
        const cell = joined || { runs: this.#cellRuns(blocks), align: aligns[column], columns: 1, rows: 1 };
        if (!joined) row.cells.push(cell);
        else if (row.cells.includes(cell)) cell.columns++;
        else if (!grown.has(cell)) cell.rows++;
        grown.add((above[column] = cell));
        for (const slot of slots)
          this.places.push({ start: view.toSource(slot.start, 'left'), runs: cell.runs });
      });
      table.rows.push(row);
    }
    this.blocks.push(table);
  }

  #cellRuns(blocks: readonly Scanned.Block[]): Run[] {
    return blocks.flatMap((block, n) => {
      const at = { start: block.start, end: block.start };
      const parting = n > 0 ? [this.cutter.whole(at, { kind: 'break', text: '' })] : [];
      const marker = this.#marker(block, 1);
      const bullet = marker ? [this.cutter.whole(at, { kind: 'label', text: `${marker} ` })] : [];
      return [...parting, ...bullet, ...this.#runs(block)];
    });
  }
}

function kindOf(block: Scanned.Block, runs: readonly Run[]): PageParagraph['kind'] {
  if (block.kind === 'heading' || block.kind === 'caption' || block.kind === 'rule') return block.kind;
  if (figureOf(block) || (block.kind === 'raw' && runs[0]?.kind === 'image')) return 'figure';
  if (block.kind !== 'paragraph' && runs[0]?.kind !== 'display-math')
    return block.kind === 'raw' ? 'raw' : 'code';
  if (runs[0]?.kind === 'label') return 'caption';
  return block.containers.some(({ kind }) => kind === 'footnote') ? 'footnote' : 'paragraph';
}
