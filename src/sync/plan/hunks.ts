// Turns the edited ranges of a paragraph into operations: which words go, and which tokens take their place.
//
// Typed text may hold paragraph ends. Where it stands in the passage decides what they become:
//
//   at its end       One.{++\n\nNew.++}           blocks after it
//   at its start     {++New.\n\n++}One.           blocks before it
//   in between       One.{~~ ~>\n\n~~}Two.        a break
import { contains, firstIndex, type Range } from '../../base/ranges.js';
import { hasMarkup, isNeutral, keptToken, typedTokens, type Token } from '../../document/tokens.js';
import { Sign } from '../../docx/stream.js';
import { continuesItem, isBlockLine, type Line } from '../../document/projection.js';
import { typedText } from '../wording.js';
import { Sentinel } from './sentinels.js';
import { addBlocks } from './typed-blocks.js';
import type { EditedLines, LineEdit } from './edited-lines.js';
import { insertAfter, joinBlocks } from './insert-blocks.js';
import { refitLineEnds } from './line-ends.js';
import { isTight, margin, newBlocks, separator, shapeAfter, shapeOf, type Shape } from './new-blocks.js';
import type { Operation, Planning } from './operation.js';
import { type Passage, type Unit } from './passage.js';
import { isEmptyLine, tokensOfTyped, type TypedLine, type TypingContext } from './typed.js';

type UnitRange = Pick<Operation, 'from' | 'to'>;

interface Site {
  readonly passage: Passage;
  readonly line: Line;
  readonly hunk: LineEdit;
  /** The block that the text before the hunk is in, after the joins and splits so far. */
  readonly current: Shape;
}

/** In order. Blocks that were typed at the passage's edges are planned as new blocks instead. */
export function operationsOn(passage: Passage, planning: Planning): Operation[] {
  const operations: Operation[] = [];
  const { block } = passage.lines[0];
  let current: Shape = { ...shapeOf(block), lead: '#'.repeat(block?.level ?? 0) };
  for (const line of passage.lines) {
    const { hunks, endedBy } = planning.edited.of(line);
    for (const hunk of hunks) {
      const operation = operationOf({ passage, line, hunk, current }, planning);
      current = operation?.into ?? current;
      if (operation) append(operations, operation);
      else planning.plan.failed.add(hunk.placed);
    }
    const joint = passage.units.findIndex((unit) => unit.kind === 'joint' && unit.at === line.end);
    if (joint >= 0)
      append(operations, { from: joint, to: joint + 1, tokens: [], placed: endedBy!, into: current });
  }
  const real = operations.filter(({ from, to, tokens }) => from < to || tokens.length > 0);
  return refitLineEnds(passage, trimmedAtBreaks(passage, real));
}

/** Nothing, when Markdown cannot make this change. */
function operationOf(site: Site, planning: Planning): Operation | undefined {
  const { passage, line, hunk } = site;
  const { placed, typed } = hunk;
  const range = unitsUnder(passage.units, hunk);
  if (!range) return undefined;
  if (!typed) {
    if (line.role !== 'figure') return { ...range, tokens: [], placed };
    // A picture goes only with its caption, as a removal.
    return range.from === range.to || placed.edit.format
      ? { ...range, to: range.from, tokens: [], placed }
      : undefined;
  }
  const typesBesidePicture = line.role === 'figure' && !isEmptyLine(typed[0]!);
  const addsCell = typed.some(
    ({ pieces, isRow }) => (line.row || !isRow) && typedText(pieces).includes(Sign.cellEnd),
  );
  const fillsUnwrittenCell = !line.block && line.source.start === line.row?.row.end;
  const fillsJoinedCell = line.row?.row.cells.some(
    ({ joins, slots }) => joins && slots.some((slot) => contains(slot, line.source)),
  );
  if (typesBesidePicture || addsCell || fillsUnwrittenCell || fillsJoinedCell) return undefined;
  const inline = inlineTyping(site, range, planning.context);
  if (typed.length === 1) return { ...range, tokens: inline(typed[0]!), placed };
  return { ...range, ...typedAcrossLines(site, inline, planning), placed };
}

/** Nothing, when an end of the range lies inside a unit. */
function unitsUnder(units: readonly Unit[], { start, end }: Range): UnitRange | undefined {
  const endOf = (unit: Unit): number => unit.at + unit.text.length;
  const reached = firstIndex(
    units,
    (unit) => endOf(unit) > start || unit.at > start || (unit.kind === 'joint' && unit.at === start),
  );
  const to = start === end ? reached : firstIndex(units, (unit) => unit.at >= end);
  const from = Math.min(reached, to);
  const splitsUnit = (units[from]?.at ?? start) < start || (from < to && endOf(units[to - 1]!) > end);
  return splitsUnit ? undefined : { from, to };
}

/** Gives the tokens of a typed line that stands in place of the units. */
function inlineTyping(
  { passage: { scan, units }, line, hunk, current }: Site,
  { from, to }: UnitRange,
  context: TypingContext,
): (typed: TypedLine) => Token[] {
  const edges = from < to ? [units[from], units[to - 1]] : [units[from - 1], units[to]];
  const [left, right] = edges.map((unit) => unit && keptToken(unit, scan.text));
  const setting = {
    ambient: hunk.placed.ambient,
    inherited: left?.markup.filter((markup) => !isNeutral(markup) && right && hasMarkup(right, markup)),
    lineBreak:
      line.role === 'cell' || line.block?.kind === 'heading' ? undefined : `\\\n${margin(current.frames)}`,
  };
  return ({ pieces }) => tokensOfTyped(pieces, context, setting);
}

/** The tokens that go into the passage, for typed text that holds paragraph ends. */
function typedAcrossLines(
  site: Site,
  inline: (typed: TypedLine) => Token[],
  { edited, context, plan }: Planning,
): Pick<Operation, 'tokens' | 'into'> {
  const { passage, line, hunk, current } = site;
  const { scan, lines } = passage;
  const { placed } = hunk;
  const { before, after } = textAround(site, edited);
  const firstFilled = hunk.typed!.findIndex((own) => !isEmptyLine(own));
  const typed = hunk.typed!.slice(before || after ? 0 : Math.max(0, firstFilled));
  const [first, last] = [typed[0]!, typed.at(-1)!];

  const standsAlone = line.role !== 'cell' && line.role !== 'inline-note';
  if (standsAlone && !after && !first.isRow) {
    addBlocks(plan, line.file, insertAfter(lines.at(-1)!, scan, typed.slice(1), context, current), placed);
    return { tokens: inline(first) };
  }
  if (standsAlone && !before && line.mark === undefined) {
    edited.typedBlocks.push({ before: line.index, typed: typed.slice(0, -1), placed });
    return { tokens: inline(last) };
  }
  // A cell, a caption or an inline note holds one paragraph, so there a space stands for the break.
  if (!isBlockLine(line) || line.block.kind === 'caption')
    return {
      tokens: typed.flatMap((own, index) => [...typedTokens(index > 0 ? ' ' : '', []), ...inline(own)]),
    };

  const [shape, tight] = [shapeOf(line.block), isTight(scan, line.block)];
  const blocks = newBlocks(typed.slice(1, -1), shape, context, continuesItem(line));
  const rest = shapeAfter(
    blocks.at(-1) ?? shape,
    last.paragraph ?? placed.edit.following,
    continuesItem(line) && blocks.length === 0,
  );
  const markdown =
    joinBlocks(current, blocks, tight) + separator(blocks.at(-1) ?? current, rest, tight) + rest.lead;
  const split: Token = {
    kind: 'break',
    text: '',
    markdown: Sentinel.break + markdown + Sentinel.break,
    markup: [],
  };
  return {
    tokens: [...inline(first), split, ...inline(last)],
    into: rest,
  };
}

/** Whether the passage will have text on each side of the hunk, kept or typed by another edit. */
function textAround(
  { passage: { lines }, line, hunk }: Site,
  edited: EditedLines,
): { before: boolean; after: boolean } {
  const hasText = (other: Line, start: number, end: number): boolean => {
    const typesWithin = (own: LineEdit): boolean =>
      own !== hunk &&
      own.typed !== undefined &&
      own.end <= end &&
      (own.start > start || (own.start === start && start === other.start));
    return edited.keepsText(other, { start, end }) || edited.of(other).hunks.some(typesWithin);
  };
  return {
    before: lines.some(
      (other) => other.index <= line.index && hasText(other, other.start, Math.min(other.end, hunk.start)),
    ),
    after: lines.some(
      (other) => other.index >= line.index && hasText(other, Math.max(other.start, hunk.end), other.end),
    ),
  };
}

/** Parts of one edit that touch are one operation. */
function append(operations: Operation[], next: Operation): void {
  const last = operations.at(-1);
  if (last?.placed !== next.placed || last.to !== next.from) operations.push(next);
  else
    operations[operations.length - 1] = {
      ...last,
      ...next,
      from: last.from,
      tokens: [...last.tokens, ...next.tokens],
    };
}

/** A paragraph cannot begin with a space, so a break takes the spaces after it. */
function trimmedAtBreaks({ units }: Passage, operations: readonly Operation[]): Operation[] {
  return operations.map((operation, index) => {
    const deletesStart =
      operation.from === 0 && operation.tokens.length === 0 && !operation.placed.edit.format;
    if (!deletesStart && operation.tokens.at(-1)?.kind !== 'break') return operation;
    let { to } = operation;
    const isSpace = (unit: Unit | undefined): boolean => unit?.text === ' ' && unit.kind !== 'code';
    while (to < (operations[index + 1]?.from ?? units.length) && isSpace(units[to])) to++;
    return { ...operation, to };
  });
}
