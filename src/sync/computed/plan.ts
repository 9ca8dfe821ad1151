// Planning for manuscripts that hold code and front matter, around the planner of plain Markdown.
import { groupBy } from '../../base/lists.js';
import { slice } from '../../base/ranges.js';
import { inlineCodeIn } from '../../markdown/computed.js';
import { linkLabel } from '../../markdown/line-reader.js';
import type { Scan } from '../../markdown/types.js';
import type { Mapping } from '../place/mapping.js';
import type { PlacedEdit } from '../place/place-edit.js';
import type { PlannedChange, SplicePlan } from '../plan/operation.js';
import { breaksTextReference, codeBlocksIn, InlineCodeGuard, touchesBlock } from './guard.js';
import { belowChunk, planAs, planString, stringOf, type Planner } from './quoted.js';
import { changesValue } from './values.js';

export function planAroundCode(mapping: Mapping, edits: readonly PlacedEdit[], planner: Planner): SplicePlan {
  return planAs(
    edits,
    (placed) => belowChunk(mapping.today, placed),
    (own) => planGuarded(mapping, own, planner),
  );
}

function planGuarded(mapping: Mapping, edits: readonly PlacedEdit[], planner: Planner): SplicePlan {
  const { today, review } = mapping;
  const hasValues = today.scans.some(({ text }) => inlineCodeIn(text).length > 0);
  const refused = new Set(hasValues ? edits.filter(({ edit }) => changesValue(mapping, edit)) : []);
  const planMarkdown: Planner = (projection, own) => {
    const plan = planner(projection, own);
    const changes = plan.changes.map((change) => {
      const scanned = projection.scans[change.file];
      return scanned && today.names.some(isRMarkdown) ? withBracketsAsText(change, scanned) : change;
    });
    return { ...plan, changes };
  };
  const byString = groupBy(
    edits.filter((placed) => !refused.has(placed)),
    (placed) => stringOf(today, placed),
  );
  const { changes: inBody, failed } = planMarkdown(today, byString.get(undefined) ?? []);
  const blocks = today.scans.map(codeBlocksIn);
  for (const change of inBody) {
    const [own = [], scanned] = [blocks[change.file], today.scans[change.file]];
    if (scanned && (touchesBlock(change, own, scanned) || breaksTextReference(change, scanned)))
      for (const placed of change.edits) refused.add(placed);
  }
  let changes = [...inBody];
  for (const [string, own] of byString) {
    const plan = string && planString(today, string, own, planMarkdown);
    changes.push(...(plan?.changes ?? []));
    for (const placed of plan?.failed ?? []) refused.add(placed);
  }

  // An edit goes whole, and takes along those that share a change with it.
  const guard = new InlineCodeGuard(today, review);
  for (;;) {
    const isRefused = (change: PlannedChange): boolean =>
      change.edits.some((placed) => refused.has(placed)) || !guard.allows(change, changes);
    const dropped = new Set(changes.filter(isRefused));
    if (dropped.size === 0) return { changes, failed: new Set([...failed, ...refused]) };
    for (const placed of [...dropped].flatMap((change) => change.edits)) refused.add(placed);
    changes = changes.filter((change) => !dropped.has(change));
  }
}

function isRMarkdown(name: string): boolean {
  return /\.rmd$/i.test(name);
}

/** R Markdown reads `\[sic\]` as an equation. Brackets that cannot be a link need no escape, and others become entities. */
function withBracketsAsText(change: PlannedChange, { text, links }: Scan): PlannedChange {
  if (/\\[[\]]/.test(slice(text, change))) return change;
  const unescaped = change.text.replace(
    /\\\[([\p{L}\p{N} ,.;:%–-]+)\\\]|\\[^]/gu,
    (escape, words: string | undefined, at: number) => {
      const before = change.text[at - 1] ?? text[change.start - 1] ?? '';
      const after = change.text[at + escape.length] ?? text[change.end] ?? '';
      const isText =
        words !== undefined &&
        !/[\]!^]/.test(before) &&
        !/[([{:]/.test(after) &&
        !links.has(linkLabel(words));
      return isText ? `[${words}]` : escape.replace('\\[', '&#91;').replace('\\]', '&#93;');
    },
  );
  return { ...change, text: unescaped };
}
