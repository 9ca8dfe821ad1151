// From placed edits to changes of the Markdown: removals first, then each surviving passage, new blocks, and headings.
import { firstIndex, type Splice } from '../../base/ranges.js';
import { Sign } from '../../docx/stream.js';
import type { PlacedEdit } from '../place/place-edit.js';
import { continuesItem, isItem, type Line, type Projection } from '../projection.js';
import { typedText } from '../wording.js';
import { Fates, type Arrival, type Stroke } from './fates.js';
import { planHeading } from './headings.js';
import { planPassage } from './inline.js';
import { insertAfter, insertAtEnd, insertBefore, insertRows, joinBlocks } from './insert-blocks.js';
import { joinedFrom } from './joins.js';
import { isTight, margin, newBlocks, separator, shapeAfter, shapeOf } from './new-blocks.js';
import type { Operation, Plan } from './operation.js';
import { keptToken, passageOf, type Passage } from './passage.js';
import { planRemovals } from './removals.js';
import { Cue, isNeutral, typedTokens, wears, withoutCues, type Token } from './tokens.js';
import { isEmptyLine, tokensOfTyped, type TypedLine, type TypingContext } from './typed.js';

export function planChanges(today: Projection, edits: readonly PlacedEdit[], context: TypingContext): Plan {
  const ofText = edits.filter(({ edit }) => edit.kind === undefined);
  const plan = new Planner(new Fates(today, ofText), context).run();
  for (const placed of edits) if (placed.edit.kind !== undefined) planHeading(today, placed, plan);
  // Whatever the reason, typed words that no change holds must not vanish.
  const written = new Set(plan.changes.flatMap((change) => (change.text === '' ? [] : change.edits)));
  for (const placed of edits) {
    if (!written.has(placed) && /[^\s\p{Cc}]/u.test(typedText(placed.edit.typed))) plan.failed.add(placed);
  }
  return plan;
}

class Planner {
  readonly plan: Plan = { changes: [], failed: new Set() };
  readonly today: Projection;
  readonly #removed: Set<Line>;

  constructor(
    readonly fates: Fates,
    readonly context: TypingContext,
  ) {
    this.today = fates.today;
    this.#removed = planRemovals(fates, this.plan);
  }

  run(): Plan {
    const done = new Set<Line>();
    for (const { line } of this.fates.all) {
      if (this.#removed.has(line) || done.has(line)) continue;
      const lines = joinedFrom(line, this.fates, this.#removed, this.plan);
      lines.forEach((joined) => done.add(joined));
      const touched = lines.flatMap((joined) => this.fates.of(joined).strokes);
      this.#passage(passageOf(lines, this.today.scans[line.file]!, touched));
    }
    for (const arrival of this.fates.arrivals) this.#arrive(arrival);
    return this.plan;
  }

  #passage(passage: Passage): void {
    const operations: Operation[] = [];
    passage.lines.forEach((line, index) => {
      const { strokes, endedBy } = this.fates.of(line);
      for (const stroke of strokes) {
        const operation = this.#operation(passage, line, stroke);
        if (operation) append(operations, operation);
        else this.plan.failed.add(stroke.placed);
      }
      if (index + 1 === passage.lines.length) return;
      const joint = passage.units.findIndex((unit) => unit.kind === 'joint' && unit.at === line.end);
      append(operations, { from: joint, to: joint + 1, tokens: [], placed: endedBy! });
    });
    const real = operations.filter(({ from, to, tokens }) => from < to || tokens.length > 0);
    if (real.length > 0) planPassage(passage, trimmedAtBreaks(passage, real), this.plan);
  }

  #operation(passage: Passage, line: Line, stroke: Stroke): Operation | undefined {
    const { units } = passage;
    let from = firstIndex(
      units,
      (unit) =>
        unit.at + unit.text.length > stroke.start ||
        unit.at > stroke.start ||
        (unit.kind === 'joint' && unit.at === stroke.start),
    );
    const to = stroke.start === stroke.end ? from : firstIndex(units, (unit) => unit.at >= stroke.end);
    from = Math.min(from, to);
    const [first, last] = [units[from], units[to - 1]];
    const splitsUnit =
      (first !== undefined && first.at < stroke.start) ||
      (from < to && last!.at + last!.text.length > stroke.end);
    const keepsCaption =
      line.role === 'figure' &&
      (from < to || stroke.typed !== undefined) &&
      !stroke.typed?.slice(0, 1).every(isEmptyLine);
    if (
      splitsUnit ||
      (keepsCaption && !stroke.placed.edit.look) ||
      stroke.typed?.some(({ pieces, isRow }) => !isRow && typedText(pieces).includes(Sign.cellEnd))
    )
      return undefined;
    if (stroke.typed && !line.block && line.source.start === line.row?.row.end) return undefined;
    if (line.role === 'figure' && !stroke.typed) return { from, to: from, tokens: [], placed: stroke.placed };
    const tokens = stroke.typed ? this.#typed(passage, line, stroke, from, to) : [];
    return { from, to, tokens, placed: stroke.placed };
  }

  /** The tokens that go into the passage. Paragraphs typed at its edges become blocks beside it. */
  #typed(passage: Passage, line: Line, stroke: Stroke, from: number, to: number): Token[] {
    const { scan, lines, units } = passage;
    const { placed } = stroke;
    const [left, right] = [units[from < to ? from : from - 1], units[from < to ? to - 1 : to]].map(
      (unit) => unit && keptToken(unit, scan.text),
    );
    const inherited = left?.dress.filter((dress) => !isNeutral(dress) && right && wears(right, dress));
    const oneLine = line.role === 'cell' || line.block?.kind === 'heading';
    const lineBreak = `\\\n${margin(shapeOf(line.block).frames)}`;
    const inline = (typed: TypedLine): Token[] =>
      tokensOfTyped(typed.pieces, this.context, { ambient: placed.ambient, inherited, oneLine }).map(
        (token) => (token.text === Sign.lineBreak ? { ...token, markdown: lineBreak } : token),
      );
    let typed = stroke.typed!;
    if (typed.length === 1) return inline(typed[0]!);

    const keeps = (other: Line, start: number, end: number): boolean =>
      this.fates.keepsText(other, { start, end }) ||
      this.fates
        .of(other)
        .strokes.some(
          (own) =>
            own !== stroke &&
            own.typed &&
            own.start >= start &&
            own.end <= end &&
            (own.start > start || start === other.start),
        );
    const textBefore = lines.some(
      (other) => other.index <= line.index && keeps(other, other.start, Math.min(other.end, stroke.start)),
    );
    const textAfter = lines.some(
      (other) => other.index >= line.index && keeps(other, Math.max(other.start, stroke.end), other.end),
    );
    const standsAlone = line.role !== 'cell' && line.role !== 'inline-note';
    if (!textBefore && !textAfter)
      typed = typed.slice(
        Math.max(
          0,
          typed.findIndex((own) => !isEmptyLine(own)),
        ),
      );
    if (standsAlone && !textAfter && !typed[0]!.isRow) {
      this.#add(line, insertAfter(lines.at(-1)!, scan, typed.slice(1), this.context), placed);
      return inline(typed[0]!);
    }
    if (standsAlone && !textBefore && line.mark === undefined) {
      this.fates.arrivals.push({ before: line.index, typed: typed.slice(0, -1), placed });
      return inline(typed.at(-1)!);
    }
    if (line.role !== 'block' || line.block!.kind === 'caption') {
      return typed.flatMap((own, index) => [...typedTokens(index > 0 ? ' ' : '', []), ...inline(own)]);
    }
    const [shape, tight] = [shapeOf(line.block), isTight(scan, line.block)];
    const blocks = newBlocks(typed.slice(1, -1), shape, this.context, continuesItem(line));
    const rest = shapeAfter(
      blocks.at(-1) ?? shape,
      typed.at(-1)!.paragraph ?? placed.edit.following,
      continuesItem(line) && blocks.length === 0,
    );
    const markdown =
      joinBlocks(shape, blocks, tight) + separator(blocks.at(-1) ?? shape, rest, tight) + rest.lead;
    return [
      ...inline(typed[0]!),
      { kind: 'break', text: '', markdown: Cue.break + markdown + Cue.break, dress: [] },
      ...inline(typed.at(-1)!),
    ];
  }

  /** New paragraphs follow the line before them, so that they stay in its file and its list. */
  #arrive({ before, typed, placed }: Arrival): void {
    const { lines, scans } = this.today;
    const story =
      lines[before]?.mark !== undefined && lines[before - 1]?.mark === lines[before]!.mark
        ? lines[before]!.mark
        : undefined;
    const isAnchor = (line: Line): boolean => !this.#removed.has(line) || line.role === 'code';
    const previous = lines.findLast((line) => line.index < before && line.mark === story && isAnchor(line));
    const next = lines.find((line) => line.index >= before && line.mark === story && isAnchor(line));
    const rows = typed.slice(
      0,
      (typed.findIndex((line) => !line.isRow) + typed.length + 1) % (typed.length + 1),
    );
    const above =
      lines[before - 1]?.role === 'row-end' && previous?.row?.table === lines[before - 1]!.row!.table
        ? previous.row
        : undefined;

    if (rows.length > 0 && (above || next?.row)) {
      const splice = above && insertRows(above.table, above.row, scans[previous!.file]!, rows, this.context);
      if (!splice) return void this.plan.failed.add(placed);
      this.#add(previous!, splice, placed);
      typed = typed.slice(rows.length);
    }
    const opensList =
      typed.findLast((line) => !isEmptyLine(line))?.paragraph?.list !== undefined &&
      isItem(next) &&
      !isItem(previous);
    const replacesOpening =
      next !== undefined &&
      previous?.file !== next.file &&
      lines[before]!.file === next.file &&
      lines[before] !== next;
    if (previous && !opensList && !replacesOpening)
      this.#add(previous, insertAfter(previous, scans[previous.file]!, typed, this.context), placed);
    else if (next) this.#add(next, insertBefore(next, scans[next.file]!, typed, this.context), placed);
    else this.#add({ file: 0 }, insertAtEnd(scans[0]!, typed, this.context), placed);
  }

  #add({ file }: Pick<Line, 'file'>, splice: Splice | undefined, placed: PlacedEdit): void {
    if (!splice) return;
    const rank = withoutCues(splice.text).startsWith('\n') ? 1 : -1;
    this.plan.changes.push({ ...splice, file, rank, edits: [placed] });
  }
}

/** Parts of one edit that touch are one operation. */
function append(operations: Operation[], next: Operation): void {
  const last = operations.at(-1);
  if (last?.placed !== next.placed || last.to !== next.from) operations.push(next);
  else operations[operations.length - 1] = { ...last, to: next.to, tokens: [...last.tokens, ...next.tokens] };
}

/** A paragraph cannot begin with a space, so a break takes the spaces after it. */
function trimmedAtBreaks({ units }: Passage, operations: readonly Operation[]): Operation[] {
  return operations.map((operation, index) => {
    const opensParagraph =
      operation.tokens.at(-1)?.kind === 'break' ||
      (operation.from === 0 && operation.tokens.length === 0 && !operation.placed.edit.look);
    let { to } = operation;
    while (
      opensParagraph &&
      to < (operations[index + 1]?.from ?? units.length) &&
      units[to]!.text === ' ' &&
      units[to]!.kind !== 'code'
    )
      to++;
    return { ...operation, to };
  });
}
