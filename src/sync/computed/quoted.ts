// Edits of Markdown that is written inside a string: a chunk's caption, the title, the abstract.
// They are planned on the Markdown that the string holds, as if it were a file, and then quoted.
import { applySplices, type Range, type Splice } from '../../base/ranges.js';
import { lineAt, partsByLine, project, type Line, type Projection } from '../../document/projection.js';
import { needsQuotes, quote, type QuotedText } from '../../markdown/quoted.js';
import type { PlacedEdit } from '../place/place-edit.js';
import type { PlannedChange, SplicePlan } from '../plan/operation.js';
import { Sentinel, withoutSentinels } from '../plan/sentinels.js';
import { addsParagraphs } from '../wording.js';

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

export function planString(
  today: Projection,
  string: QuotedText,
  edits: readonly PlacedEdit[],
  plan: Planner,
): SplicePlan {
  const lines = today.lines.filter((line): line is Line => line.quoted === string);
  const [origin, end, file] = [lines[0]?.start ?? 0, lines.at(-1)?.end ?? 0, lines[0]?.file ?? 0];
  const moved = (range: Range): Range => ({ start: range.start - origin, end: range.end - origin });
  const isInside = ({ edit, ranges }: PlacedEdit): boolean =>
    edit.kind === undefined && ranges.every((range) => origin <= range.start && range.end <= end + 1);
  const originals = new Map(
    edits
      .filter(isInside)
      .map((own): [PlacedEdit, PlacedEdit] => [
        { ...own, ranges: own.ranges.map(moved), at: own.at - origin },
        own,
      ]),
  );
  const inner = plan(project([string.view.text]), [...originals.keys()]);
  const back = (own: PlacedEdit): PlacedEdit => originals.get(own) ?? own;
  const changes = inner.changes
    .map((change) => ({ ...change, file, edits: change.edits.map(back) }))
    .sort((a, b) => a.start - b.start || a.end - b.end);
  const failed = new Set([...edits.filter((own) => !isInside(own)), ...[...inner.failed].map(back)]);
  const written = quotedChanges(string, changes);
  for (const own of changes.flatMap((change) => change.edits))
    if (!written.some((change) => change.edits.includes(own))) failed.add(own);
  return { changes: written, failed };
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
