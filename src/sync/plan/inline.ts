// Turns the operations on one passage into splices whose result is known to render as the reviewer's text.
//
// Each operation starts with the smallest marks. The result is scanned again, and where it does not
// show as wanted (a word glued to `$x$`, bold that now starts with a space, a line that now opens a list)
// the operation takes the next step: rewrite the markup it touches, then the neighbouring words with
// every escape, then with separators. What still fails becomes a comment.
import { contains, type Range, type Splice } from '../../base/ranges.js';
import { hasMarkup, isLink, isNeutral, keptToken, markupFor, type Token } from '../../document/tokens.js';
import { serialize, type Escaping } from '../../document/write/inline.js';
import { Sign } from '../../docx/stream.js';
import { escapeLineStart } from '../../markdown/escape.js';
import { resultWithin } from '../clusters.js';
import type { FormatChange } from '../review.js';
import { minimalSplices } from './minimal.js';
import type { Operation, SplicePlan } from './operation.js';
import { showsAs, type Passage, type Unit } from './passage.js';
import { Sentinel } from './sentinels.js';

const STEPS: readonly (Escaping | 'minimal')[] = ['minimal', 'plain', 'guarded', 'separated'];

interface Attempt {
  readonly from: number;
  readonly to: number;
  /** An index into `STEPS`. From 1 on, the region's Markdown is written anew. */
  readonly step: number;
  readonly operations: readonly Operation[];
  readonly splices: readonly Splice[] | undefined;
}

/** `operations` are in order and do not overlap. */
export function planPassage(passage: Passage, operations: readonly Operation[], plan: SplicePlan): void {
  const waiting = operations.map((operation) =>
    attemptAt(passage, [operation], operation.placed.edit.format ? 1 : 0),
  );
  const fits = (attempts: readonly Attempt[]): boolean =>
    attempts.every(
      (attempt, index) => attempt.splices && (index === 0 || !collides(attempts[index - 1]!, attempt)),
    ) && rendersRight(passage, attempts);
  const done = fits(waiting) ? waiting.splice(0) : [];
  // Markdown that does not even read back as it is cannot be checked, only marked as best we can.
  const checkable = waiting.length === 0 || rendersRight(passage, []);

  const widened = (attempts: readonly Attempt[], least: number): Attempt => {
    const own = attempts
      .flatMap((attempt) => attempt.operations)
      .sort((a, b) => a.from - b.from || a.to - b.to);
    return attemptAt(passage, own, Math.max(least, ...attempts.map(({ step }) => step)));
  };
  for (let attempt = waiting.shift(); attempt; attempt = waiting.shift()) {
    if (done.length > 0 && collides(done.at(-1)!, attempt))
      waiting.unshift(widened([done.pop()!, attempt], 1));
    else if (waiting[0] && collides(attempt, waiting[0])) waiting[0] = widened([attempt, waiting[0]], 1);
    else if (attempt.splices && (!checkable || rendersRight(passage, [...done, attempt]))) done.push(attempt);
    else if (attempt.step + 1 < STEPS.length) waiting.unshift(widened([attempt], attempt.step + 1));
    else for (const { placed } of attempt.operations) plan.failed.add(placed);
  }
  for (const attempt of done) {
    const edits = [...new Set(attempt.operations.map(({ placed }) => placed))];
    for (const splice of attempt.splices!)
      plan.changes.push({ ...splice, file: passage.lines[0].file, edits });
  }
}

/** Rewritten regions that only touch are joined too, since their delimiters could run together. */
function collides(first: Attempt, second: Attempt): boolean {
  const isEmpty = (attempt: Attempt): boolean => attempt.from === attempt.to;
  const rewritten = [first, second].filter(({ step }) => step > 0).length;
  const runTogether = rewritten === 2 || (rewritten === 1 && [first, second].some(isEmpty));
  // Typed text may stand inside markup that its neighbour rewrites.
  const sharesSource = (first.splices?.at(-1)?.end ?? 0) > (second.splices?.[0]?.start ?? Infinity);
  return sharesSource || second.from < first.to || (second.from === first.to && runTogether);
}

function attemptAt(passage: Passage, operations: readonly Operation[], step: number): Attempt {
  const { units } = passage;
  let [from, to] = [operations[0]!.from, Math.max(...operations.map((operation) => operation.to))];
  const escaping = STEPS[step]!;
  if (escaping === 'minimal')
    return {
      from,
      to,
      step,
      operations,
      splices: atBlockStart(passage, from, minimalSplices(passage, operations[0]!)),
    };
  if (escaping !== 'plain') [from, to] = [pastWord(units, from, -1), pastWord(units, to, 1)];
  const splitsMarkup = (boundary: number): boolean =>
    units[boundary - 1]?.wrappers[0] !== undefined &&
    units[boundary - 1]!.wrappers[0] === units[boundary]?.wrappers[0];
  while (splitsMarkup(from)) from--;
  while (splitsMarkup(to)) to++;
  if (units.slice(from, to).some((unit) => unit.kind === 'fixed'))
    return { from, to, step, operations, splices: undefined };

  const edge = (unit: Unit | undefined): Range | undefined => unit?.wrappers[0] ?? unit;
  const start = from < to ? edge(units[from])!.start : (edge(units[from - 1])?.end ?? passage.source.start);
  const text = serialize(wantedTokens(passage, operations, from, to), escaping);
  const splice = { start, end: from < to ? edge(units[to - 1])!.end : start, text };
  return { from, to, step, operations, splices: atBlockStart(passage, from, [splice]) };
}

/** Past the spaces and the word on one side of a boundary, and the spaces after that. */
function pastWord(units: readonly Unit[], boundary: number, direction: 1 | -1): number {
  const next = (): Unit | undefined => {
    const unit = units[direction === 1 ? boundary : boundary - 1];
    return unit?.kind === 'fixed' || unit?.kind === 'joint' ? undefined : unit;
  };
  for (const wantsSpace of [true, false, true]) {
    while (next() && (next()!.text === ' ') === wantsSpace) boundary += direction;
  }
  return boundary;
}

/** Text that opens a paragraph must not open a list or a heading instead. */
function atBlockStart(
  { lines, source }: Passage,
  from: number,
  splices: Splice[] | undefined,
): Splice[] | undefined {
  const opensParagraph = from === 0 && lines[0].role === 'block' && lines[0].block?.kind === 'paragraph';
  return splices?.map((splice) => {
    const parts = splice.text.split(Sentinel.break);
    const guarded = parts.map((part, index) =>
      index % 2 === 0 && (index > 0 || (opensParagraph && splice.start === source.start))
        ? escapeLineStart(part)
        : part,
    );
    return { ...splice, text: guarded.join(Sentinel.break) };
  });
}

/** What units `from` up to `to` should show after the operations. */
function wantedTokens(
  { units, scan }: Passage,
  operations: readonly Operation[],
  from: number,
  to: number,
): Token[] {
  const tokens: Token[] = [];
  const kept = (start: number, end: number): Token[] =>
    units
      .slice(start, end)
      .map((unit) => keptToken(unit.kind === 'joint' ? { ...unit, text: ' ' } : unit, scan.text));
  let at = from;
  for (const operation of operations) {
    const { format } = operation.placed.edit;
    const own = kept(operation.from, operation.to);
    const [left, right] = [operation.from - 1, operation.to].map(
      (index) => kept(Math.max(index, 0), index + 1)[0],
    );
    const around =
      left && right ? left.markup.filter((markup) => isNeutral(markup) && hasMarkup(right, markup)) : [];
    const typed = operation.tokens.map((token) =>
      token.kind === 'break' ? token : { ...token, markup: [...around, ...token.markup] },
    );
    const stays = (token: Token, index: number): boolean =>
      token.kind === 'silent' || units[operation.from + index]!.kind === 'fixed';
    for (const token of [
      ...kept(at, operation.from),
      ...(format ? own.map((token) => restyled(token, format)) : [...own.filter(stays), ...typed]),
    ])
      tokens.push(token);
    at = operation.to;
  }
  return tokens.concat(kept(at, to));
}

function restyled(token: Token, { add, remove, link }: FormatChange): Token {
  const left = token.markup.filter(
    (markup) => !(markup.style & remove) && !(link !== undefined && isLink(markup)),
  );
  const added = markupFor(add, link ?? undefined).filter((markup) => !hasMarkup({ markup: left }, markup));
  return { ...token, markup: [...left, ...added] };
}

function rendersRight(passage: Passage, attempts: readonly Attempt[]): boolean {
  const { scan, units, source, lines } = passage;
  const isHeading = lines[0].block?.kind === 'heading';
  const splices = attempts
    .flatMap((attempt) => attempt.splices ?? [])
    .map((splice) => ({ ...splice, text: splice.text.replace(/\n[ \t>]*/g, '\n') }));
  const lineEnds = units.flatMap((unit) => {
    // Lines that are joined to a heading must read right before their ends are replaced, too.
    const text = isHeading && unit.kind === 'space' ? ' ' : bareLineEnd(unit, scan.text);
    return text === undefined || splices.some((splice) => contains(splice, unit)) ? [] : { ...unit, text };
  });
  const operations = attempts.flatMap((attempt) => attempt.operations);
  const planned = resultWithin(scan.text, source, [...splices, ...lineEnds]);
  return showsAs(passage, planned, wantedTokens(passage, operations, 0, units.length));
}

/** A line end without the indentation, the quote marks or the other cells that follow it. */
function bareLineEnd({ kind, text, start, end }: Unit, source: string): string | undefined {
  if (kind === 'joint' || kind === 'fixed') return ' ';
  if (text === Sign.lineBreak) return source.slice(start, end).includes('\n') ? '\\\n' : undefined;
  if (kind === 'symbol') return /^[^\n]*\n/.exec(source.slice(start, end))?.[0];
  return kind === 'space' ? /^ ?\r?\n/.exec(source.slice(start, end))?.[0] : undefined;
}
