// The smallest marks for an operation: only the deleted text, and the typed text where the markup around it gives it its formatting.
//
//   a **very dense**  less "a very "   →   {--a --}**{--very --}dense**
import { byPosition, type Splice } from '../../base/ranges.js';
import { styleOf, type Wrapper } from '../../document/leaves.js';
import { hasMarkup, isBlank, isNeutral, markupOf, SCRIPT } from '../../document/tokens.js';
import { serialize } from '../../document/write/inline.js';
import { clustersOf } from '../clusters.js';
import type { Operation } from './operation.js';
import type { Passage, Unit } from './passage.js';

/** A place between characters and delimiters, with the markup that is open there. */
interface Caret {
  readonly offset: number;
  readonly open: readonly Wrapper[];
}

/** Nothing, when the markup around the operation must be written anew. */
export function minimalSplices(passage: Passage, operation: Operation): Splice[] | undefined {
  const { units, scan } = passage;
  const { from, to, tokens } = operation;
  const gone = units.slice(from, to).filter((unit) => unit.kind !== 'hidden' && unit.kind !== 'fixed');
  const survives = (wrapper: Wrapper): boolean =>
    [units[from - 1], units[to]].some((unit) => unit?.wrappers.includes(wrapper));
  const isInCode = (unit: Unit | undefined): boolean =>
    unit?.kind === 'code' && survives(unit.wrappers.at(-1)!);
  if (gone.some(isInCode)) return undefined;

  const caret = tokens.length > 0 ? bestCaret(passage, operation) : undefined;
  if (tokens.length > 0 && !caret) return undefined;
  const emptied = [...new Set(gone.flatMap((unit) => unit.wrappers))].filter(
    (wrapper) => !survives(wrapper) && !caret?.open.includes(wrapper),
  );
  const delimiters = emptied.flatMap(({ start, end, inner }) => [
    { start, end: inner.start },
    { start: inner.end, end },
  ]);
  const removed = clustersOf([...gone, ...delimiters], (range) => range, true);
  const splices = removed.map(({ start, end }) => ({ start, end, text: '' }));
  if (!caret) return splices;

  const text = serialize(
    tokens,
    'plain',
    caret.open.map((wrapper) => markupOf(wrapper, scan.text)),
  );
  // An escape in a script needs a script of its own.
  if (text.includes('\\') && styleOf(caret.open) & SCRIPT) return undefined;
  const host = splices.findLast(({ start, end }) => start <= caret.offset && caret.offset <= end);
  if (host) host.text = text;
  else splices.push({ start: caret.offset, end: caret.offset, text });
  return splices.sort(byPosition);
}

/** The caret inside as much of the typed text's markup as possible, and inside no other. The later one wins a tie. */
function bestCaret(passage: Passage, { from, to, tokens }: Operation): Caret | undefined {
  const shown = tokens.filter((token) => !isBlank(token));
  const breaks = tokens.some((token) => token.kind === 'break');
  let best: { caret: Caret; score: number } | undefined;
  for (let boundary = from; boundary <= to; boundary++) {
    for (const caret of caretsAt(passage, boundary)) {
      const markup = caret.open.map((wrapper) => markupOf(wrapper, passage.scan.text));
      const needed = markup.filter((open) => !isNeutral(open));
      const givesWantedStyle = shown.every((token) => needed.every((open) => hasMarkup(token, open)));
      if (!givesWantedStyle || (breaks && markup.length > 0)) continue;
      // A span or an internal link takes in a replacement of its text, but not words typed beside it.
      const score =
        shown.length === 0
          ? -markup.length
          : needed.length + (markup.length - needed.length) * (from < to ? 0.5 : -0.5);
      if (!best || score >= best.score) best = { caret, score };
    }
  }
  return best?.caret;
}

/** The carets between two units, as the markup of the first closes and that of the second opens. None lies in code. */
function caretsAt({ units, source }: Passage, boundary: number): Caret[] {
  const [left, right] = [units[boundary - 1], units[boundary]];
  const [closing, opening] = [left?.wrappers ?? [], right?.wrappers ?? []];
  let shared = 0;
  while (shared < closing.length && closing[shared] === opening[shared]) shared++;
  const carets: Caret[] = [];
  if (left && left.kind !== 'code') carets.push({ offset: left.end, open: closing });
  for (let depth = closing.length - 1; depth >= shared; depth--)
    carets.push({ offset: closing[depth]!.end, open: closing.slice(0, depth) });
  if (!left) carets.push({ offset: source.start, open: [] });
  for (let depth = shared; depth < opening.length - (right?.kind === 'code' ? 1 : 0); depth++) {
    carets.push({ offset: opening[depth]!.inner.start, open: opening.slice(0, depth + 1) });
  }
  return carets;
}
