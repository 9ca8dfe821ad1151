// Edits of Markdown that is written inside a string: a chunk's caption, the title, the abstract.
// They are planned on the Markdown that the string holds, as if it were a file, and then quoted.
import { applySplices, byPosition, type Range, type Splice } from '../../base/ranges.js';
import { lineAt, partsByLine, type Projection } from '../../document/projection.js';
import { project } from '../../document/projector.js';
import { Sign } from '../../docx/stream.js';
import { needsQuotes, quote, type QuotedText } from '../../markdown/quoted.js';
import type { PlacedEdit } from '../place/place-edit.js';
import type { PlannedChange, SplicePlan } from '../plan/operation.js';
import { Sentinel, withoutSentinels } from '../plan/sentinels.js';
import { addsParagraphs, typedText } from '../wording.js';

export type Planner = (today: Projection, edits: readonly PlacedEdit[]) => SplicePlan;

/** The string that an edit touches, if any. */
export function stringOf(today: Projection, { edit, ranges, at }: PlacedEdit): QuotedText | undefined {
  if (ranges.length > 0)
    return ranges.flatMap((range) => partsByLine(today, range)).find(({ line }) => line.quoted)?.line.quoted;
  const line = lineAt(today, at);
  if (!addsParagraphs(edit) || (line && line.start < at)) return line?.quoted;
  const above = today.lines[(line?.index ?? today.lines.length) - 1];
  const staysInside =
    above?.quoted === line?.quoted || (above?.block === line?.block && line?.block?.kind === 'metadata');
  const continuesAbstract = edit.typed.some(({ paragraph }) => paragraph?.styleName === 'abstract');
  return staysInside || continuesAbstract ? above?.quoted : undefined;
}

/** Enter at the end of a caption, and more text, is a new paragraph below its chunk. Any other edit is returned as it is. */
export function belowChunk(today: Projection, placed: PlacedEdit): PlacedEdit {
  const { edit, ranges, at } = placed;
  const [first, ...rest] = edit.typed;
  const line = lineAt(today, at);
  const endsCaption = line?.quoted && line.block?.kind === 'code' && at === line.end && ranges.length === 0;
  if (!endsCaption || first?.text !== Sign.lineEnd) return placed;
  const typed = [...rest, { ...first, paragraph: edit.following ?? first.paragraph }];
  return { ...placed, edit: { ...edit, typed }, at: at + 1 };
}

/** Plans other edits in the place of these, and reports in terms of the real ones. */
export function planAs(
  edits: readonly PlacedEdit[],
  standIn: (placed: PlacedEdit) => PlacedEdit,
  plan: (edits: PlacedEdit[]) => SplicePlan,
): SplicePlan {
  const originals = new Map(edits.map((placed) => [standIn(placed), placed]));
  const back = (placed: PlacedEdit): PlacedEdit => originals.get(placed) ?? placed;
  const { changes, failed } = plan([...originals.keys()]);
  return {
    changes: changes.map((change) => ({ ...change, edits: change.edits.map(back) })),
    failed: new Set([...failed].map(back)),
  };
}

export function planString(
  today: Projection,
  string: QuotedText,
  edits: readonly PlacedEdit[],
  plan: Planner,
): SplicePlan {
  const lines = today.lines.filter((line) => line.quoted === string);
  const [origin, end, file] = [lines[0]?.start ?? 0, lines.at(-1)?.end ?? 0, lines[0]?.file ?? 0];
  const moved = (range: Range): Range => ({ start: range.start - origin, end: range.end - origin });
  const holdsParagraphs = string.quoting === 'yaml-literal';
  const fits = ({ edit, ranges }: PlacedEdit): boolean =>
    edit.kind === undefined &&
    ranges.every((range) => origin <= range.start && range.end <= end + Number(holdsParagraphs)) &&
    (holdsParagraphs || !typedText(edit.typed).includes(Sign.lineEnd));
  const inner = planAs(
    edits.filter(fits),
    (placed) => ({ ...placed, ranges: placed.ranges.map(moved), at: placed.at - origin }),
    (own) => plan(project([string.view.text]), own),
  );
  const planned = inner.changes.map((change) => ({ ...change, file })).sort(byPosition);
  const changes = quotedChanges(string, planned);
  const isWritten = (placed: PlacedEdit): boolean => changes.some((change) => change.edits.includes(placed));
  const unwritten = planned.flatMap((change) => change.edits).filter((placed) => !isWritten(placed));
  return {
    changes,
    failed: new Set([...edits.filter((placed) => !fits(placed)), ...inner.failed, ...unwritten]),
  };
}

function quotedChanges(string: QuotedText, changes: readonly PlannedChange[]): PlannedChange[] {
  const { view, quoting } = string;
  const overlap = changes.some((change, index) => change.start < (changes[index - 1]?.end ?? 0));
  const resultOf = (own: readonly Splice[]): string => withoutSentinels(applySplices(view.text, own));
  // Without a caption a figure has no number, and a block of YAML takes its margin from its first line.
  if (overlap || /^\s|^$/.test(resultOf(changes))) return [];
  const [first] = changes;
  // Each change may be accepted alone, so each must leave valid YAML.
  const results = [changes, ...changes.map((change) => [change])].map(resultOf);
  if (first && quoting === 'yaml-plain' && results.some(needsQuotes)) {
    const whole = inQuotes(resultOf(changes), string);
    const edits = [...new Set(changes.flatMap((change) => change.edits))];
    return whole === undefined
      ? []
      : [{ start: string.start, end: string.end, text: whole, file: first.file, edits }];
  }
  return changes.flatMap((change) => {
    const text = quote(change.text.replaceAll(Sentinel.break, ''), string);
    const { start, end } = view.rangeToSource(change);
    return text === undefined
      ? []
      : { ...change, start: string.start + start, end: string.start + end, text };
  });
}

/** Single quotes leave backslashes and double quotes alone, so they suit code and LaTeX. */
function inQuotes(markdown: string, string: QuotedText): string | undefined {
  const [mark, quoting] = /["\\]/.test(markdown)
    ? (["'", 'yaml-single'] as const)
    : (['"', 'yaml-double'] as const);
  const inside = quote(markdown, { ...string, quoting });
  return inside === undefined ? undefined : mark + inside + mark;
}
