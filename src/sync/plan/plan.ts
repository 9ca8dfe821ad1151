// From placed edits to changes of the Markdown: removals first, then each surviving passage, new blocks, and headings.
import type { PlacedEdit } from '../place/place-edit.js';
import type { Line, Projection } from '../../document/projection.js';
import { planAroundCode } from '../computed/plan.js';
import { typedText } from '../wording.js';
import { planTypedBlocks } from './typed-blocks.js';
import { EditedLines } from './edited-lines.js';
import { planHeading } from './headings.js';
import { planPassage } from './inline.js';
import { joinedFrom } from './joins.js';
import type { SplicePlan, Planning } from './operation.js';
import { passageOf } from './passage.js';
import { planPicture } from './pictures.js';
import { planRemovals } from './removals.js';
import { operationsOn } from './hunks.js';
import type { TypingContext } from './typed.js';

export function planChanges(
  today: Projection,
  edits: readonly PlacedEdit[],
  context: TypingContext,
): SplicePlan {
  const mapping = { ...context.atoms.mapping, today };
  return planAroundCode(mapping, edits, (text, own) => planMarkdown(text, own, context));
}

function planMarkdown(today: Projection, edits: readonly PlacedEdit[], context: TypingContext): SplicePlan {
  const plan: SplicePlan = { changes: [], failed: new Set() };
  const ofText = edits.filter(({ edit }) => edit.kind === undefined && edit.picture === undefined);
  const edited = new EditedLines(today, ofText);
  const planning = { edited, context, plan, removed: planRemovals(edited, plan) };
  planPassages(planning);
  for (const blocks of edited.typedBlocks) planTypedBlocks(planning, blocks);
  for (const placed of edits) if (placed.edit.kind !== undefined) planHeading(today, placed, plan);

  // Whatever the reason, typed words that no change holds must not vanish.
  const written = new Set(plan.changes.flatMap((change) => (change.text === '' ? [] : change.edits)));
  for (const placed of edits) {
    const isLost =
      placed.edit.picture === undefined
        ? !written.has(placed) && /[^\s\p{Cc}]/u.test(typedText(placed.edit.typed))
        : !planPicture(today, placed, context, plan);
    if (isLost) plan.failed.add(placed);
  }
  return plan;
}

function planPassages(planning: Planning): void {
  const { edited, removed, plan } = planning;
  const done = new Set<Line>(removed);
  for (const { line } of edited.all) {
    if (done.has(line)) continue;
    const lines = joinedFrom(line, planning);
    for (const joined of lines) done.add(joined);
    const touched = lines.flatMap((joined) => edited.of(joined).hunks);
    const passage = passageOf(lines, edited.today.scans[line.file]!, touched);
    const operations = operationsOn(passage, planning);
    if (operations.length > 0) planPassage(passage, operations, plan);
  }
}
