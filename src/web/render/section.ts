// A section as the page shows it.
//
// Text with both sides of its changes is no Markdown: `{~~$a$~>$b$~~}` would read `$a$$b$`. So the view with marks
// is the accepted draft, into which the deleted runs of the rejected draft are laid by their place in the file.
import { lineStart, nextLineStart } from '../../base/lines.js';
import { firstIndex, overlaps, slice, type Range } from '../../base/ranges.js';
import { withPilcrows } from '../../base/text.js';
import { isChange } from '../../critic/marks.js';
import { resolvedView, resolveToView, type Verdict } from '../../critic/resolve.js';
import { scan } from '../../markdown/scan.js';
import type { MarkedFile } from '../../review/marked.js';
import { runsIn, type PageBlock, type Row, type Run, type PageTable, type ViewName } from '../protocol.js';
import { BlockReader, type RunSlot } from './blocks.js';
import { MarkIndex } from './marks.js';
import { RunCutter, type Draft, type ProjectContext } from './runs.js';

export type Drafts = (verdict: Verdict) => Draft;

/** Each is scanned when it is first asked for. */
export function draftsOf({ name, text, marks }: MarkedFile): Drafts {
  const known: Partial<Record<Verdict, Draft>> = {};
  const read = (changes: Verdict): Draft => {
    const view = resolveToView(text, { changes, comments: 'drop' }, marks);
    return { name, view, scan: scan(view.text) };
  };
  return (verdict) =>
    marks.some(isChange) ? (known[verdict] ??= read(verdict)) : (known.accept ??= read('accept'));
}

export function renderSection(
  file: MarkedFile,
  drafts: Drafts,
  view: ViewName,
  around: ProjectContext,
): PageBlock[] {
  const marks = new MarkIndex(file);
  const read = (verdict: Verdict): BlockReader =>
    new BlockReader(new RunCutter(drafts(verdict), verdict === 'accept' ? 'new' : 'old', marks, around));
  const layout = new Layout(read(view === 'sent' ? 'reject' : 'accept'), file);
  if (view === 'marks' && file.marks.some(isChange))
    for (const block of read('reject').blocks) layout.addDeleted(block, marks);
  layout.addUnseen(marks, view === 'marks');
  return layout.blocks
    .map((block) => ({ block, at: block.kind === 'table' ? block.rows[0]?.start : block.runs[0]?.start }))
    .sort((a, b) => (a.at ?? a.block.end) - (b.at ?? b.block.end))
    .map(({ block }) => ({ ...withJoinedRuns(block), ...editableRange(file, block) }));
}

const isDeleted = (run: Run): boolean => run.side === 'old';

class Layout {
  readonly blocks: PageBlock[];
  readonly #places: RunSlot[];

  constructor(
    { blocks, places }: BlockReader,
    readonly file: MarkedFile,
  ) {
    [this.blocks, this.#places] = [blocks, places];
  }

  addDeleted(block: PageBlock, marks: MarkIndex): void {
    if (block.kind === 'table') return this.#addDeletedRows(block, marks);
    const own = block.runs.filter(({ kind }) => kind !== 'label');
    const isGone = own.length > 0 && own.every(isDeleted) && !this.#isReplacedInPlace(own);
    if (isGone) this.blocks.push(block);
    else for (const run of own.filter(isDeleted)) this.#insert(run);
  }

  /** Gives a place to each mark that has no run: a change of mere markup, one nested in another, a comment on a point. */
  addUnseen(marks: MarkIndex, showsMarkup: boolean): void {
    const runs = this.blocks.flatMap(runsIn);
    const seen = new Set(runs.map(({ change, side }) => `${change} ${showsMarkup ? side : ''}`));
    for (const change of this.file.marks.filter(isChange)) {
      const sides = (['old', 'new'] as const).filter((side) => change[side].start < change[side].end);
      for (const side of showsMarkup && sides.length > 0 ? sides : [undefined]) {
        if (seen.has(`${change.start} ${side ?? ''}`)) continue;
        const written = side && resolvedView(slice(this.file.text, change[side])).text;
        const text = written === undefined ? '' : withPilcrows(written).trim() || '␣';
        const { start } = side ? change[side] : change;
        this.#insert({
          kind: text ? 'source' : 'anchor',
          text,
          start,
          end: start,
          change: change.start,
          side,
        });
      }
    }
    const anchored = new Set(runs.flatMap(({ threads }) => threads ?? []));
    for (const { start } of marks.threads.filter((thread) => !anchored.has(thread.start)))
      this.#insert({ kind: 'anchor', text: '', start, end: start, threads: [start] });
  }

  /** True when all the words of one paragraph were replaced, so that the old and the new belong together. */
  #isReplacedInPlace([first]: readonly Run[]): boolean {
    const change = this.file.marks.filter(isChange).find(({ start }) => start === first?.change);
    if (!first || !change || /\n\s*\n/.test(slice(this.file.text, change.old))) return false;
    return this.#placeAt(first.start)?.runs.some((run) => run.change === first.change) ?? false;
  }

  #addDeletedRows(table: PageTable, marks: MarkIndex): void {
    const runsOfRow = (row: Row): Run[] => row.cells.flatMap((cell) => cell.runs);
    const isGone = (row: Row): boolean => {
      const { change } = marks.over({ start: row.start, end: row.start + 1 });
      const mark = this.file.marks.filter(isChange).find(({ start }) => start === change);
      const takesLine = mark !== undefined && slice(this.file.text, mark.old).includes('\n');
      return takesLine && runsOfRow(row).every((run) => isDeleted(run) || run.start === run.end);
    };
    const gone = table.rows.filter(isGone);
    const kept = table.rows.filter((row) => !gone.includes(row));
    for (const run of kept.flatMap(runsOfRow).filter(isDeleted)) this.#insert(run);
    const isSameTable = (block: PageBlock): block is PageTable =>
      block.kind === 'table' && overlaps(block, table);
    const home = kept.length > 0 ? this.blocks.find(isSameTable) : undefined;
    if (!home) return void (gone.length > 0 && this.blocks.push({ ...table, rows: gone }));
    home.rows.push(...gone);
    home.rows.sort((a, b) => a.start - b.start);
  }

  #placeAt(offset: number): RunSlot | undefined {
    return this.#places[Math.max(0, firstIndex(this.#places, ({ start }) => start > offset) - 1)];
  }

  #insert(run: Run): void {
    const { runs } = this.#placeAt(run.start) ?? this.#onlyPlace();
    const next = runs.findIndex(({ start, kind }) => start >= run.start && kind !== 'label');
    runs.splice(next < 0 ? runs.length : next, 0, run);
  }

  /** For a section that is all marks. */
  #onlyPlace(): RunSlot {
    const block: PageBlock = { kind: 'paragraph', start: 0, end: this.file.text.length, level: 0, runs: [] };
    const place = { start: 0, runs: block.runs, block };
    this.blocks.push(block);
    this.#places.push(place);
    return place;
  }
}

/** The scanner parts text at each space and quote. Neighbours that look alike and map to the file one to one are joined again. */
function withJoinedRuns(block: PageBlock): PageBlock {
  const isPlain = ({ kind, text, start, end }: Run): boolean =>
    kind === 'text' && text.length === end - start;
  const look = ({ styles, url, change, side, threads }: Run): string =>
    [styles, url, change, side, threads].join(' ');
  const joined = (runs: readonly Run[]): Run[] => {
    const result: Run[] = [];
    for (const run of runs) {
      const last = result.at(-1);
      if (last?.end === run.start && isPlain(last) && isPlain(run) && look(last) === look(run))
        result[result.length - 1] = { ...last, end: run.end, text: last.text + run.text };
      else result.push(run);
    }
    return result;
  };
  if (block.kind !== 'table') return { ...block, runs: joined(block.runs) };
  const rows = block.rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell) => ({ ...cell, runs: joined(cell.runs) })),
  }));
  return { ...block, rows };
}

/** The block's lines and those of any mark that reaches into them, without the last line end. */
function editableRange({ text, marks }: MarkedFile, block: Range): Range {
  let { start, end } = block;
  for (let reach = -1; reach !== end - start;) {
    reach = end - start;
    for (const mark of marks)
      if (overlaps(mark, { start, end }))
        [start, end] = [Math.min(start, mark.start), Math.max(end, mark.end)];
    start = lineStart(text, start);
    end += text.slice(end, nextLineStart(text, end)).replace(/\r?\n$/, '').length;
  }
  return { start, end };
}
