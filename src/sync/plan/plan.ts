// From placed edits to changes of the Markdown: removals first, then each surviving passage, new blocks, and headings.
import type { PlacedEdit } from '../place/place-edit.js';
import type { Line, Projection } from '../../document/projection.js';
import { typedText } from '../wording.js';
import { planArrival } from './arrivals.js';
import { Fates } from './fates.js';
import { planHeading } from './headings.js';
import { planPassage } from './inline.js';
import { joinedFrom } from './joins.js';
import type { Plan, Planning } from './operation.js';
import { passageOf } from './passage.js';
import { planRemovals } from './removals.js';
import { operationsOn } from './strokes.js';
import type { TypingContext } from './typed.js';

export function planChanges(today: Projection, edits: readonly PlacedEdit[], context: TypingContext): Plan {
  const plan: Plan = { changes: [], failed: new Set() };
  const ofText = edits.filter(({ edit }) => edit.kind === undefined);
  const fates = new Fates(today, ofText);
  const planning = { fates, context, plan, removed: planRemovals(fates, plan) };
  planPassages(planning);
  for (const arrival of fates.arrivals) planArrival(planning, arrival);
  for (const placed of edits) if (placed.edit.kind !== undefined) planHeading(today, placed, plan);

  // Whatever the reason, typed words that no change holds must not vanish.
  const written = new Set(plan.changes.flatMap((change) => (change.text === '' ? [] : change.edits)));
  for (const placed of edits) {
    if (!written.has(placed) && /[^\s\p{Cc}]/u.test(typedText(placed.edit.typed))) plan.failed.add(placed);
  }
  return plan;
}

function planPassages(planning: Planning): void {
  const { fates, removed, plan } = planning;
  const done = new Set<Line>(removed);
  for (const { line } of fates.all) {
    if (done.has(line)) continue;
    const lines = joinedFrom(line, planning);
    for (const joined of lines) done.add(joined);
    const touched = lines.flatMap((joined) => fates.of(joined).strokes);
    const passage = passageOf(lines, fates.today.scans[line.file]!, touched);
    const operations = operationsOn(passage, planning);
    if (operations.length > 0) planPassage(passage, operations, plan);
  }
}
