// Accepting and rejecting marks.
import { contains, firstIndex, slice, type Range, type Splice } from '../base/ranges.js';
import { View } from '../base/view.js';
import { isChange, isComment, type Change, type Mark } from './marks.js';
import { delimitersOf, parseMarks } from './parse.js';

export type Verdict = 'accept' | 'reject';

export interface Resolution {
  /** One verdict for all changes, or one for each; a change without a verdict stays a mark. */
  readonly changes?: Verdict | ((change: Change) => Verdict | undefined);
  /** `drop` also unwraps highlights. Kept comments outlive the discarded text that held them. */
  readonly comments: 'keep' | 'drop';
}

export function resolveMarks(text: string, resolution: Resolution): string {
  return resolveToView(text, resolution).text;
}

/** Plain Markdown as it reads with all changes accepted or rejected, with offsets that map back to the file. */
export function resolvedView(text: string, changes: Verdict = 'accept'): View {
  return resolveToView(text, { changes, comments: 'drop' });
}

/** `marks`, when given, must be those of `text`. */
export function resolveToView(
  text: string,
  resolution: Resolution,
  marks: readonly Mark[] = parseMarks(text).marks,
): View {
  return new View(text, resolvingSplices(text, marks, resolution));
}

function resolvingSplices(text: string, marks: readonly Mark[], resolution: Resolution): Splice[] {
  const { changes, comments } = resolution;
  const kept = comments === 'keep' ? marks.filter(isComment) : [];
  const splices: Splice[] = [];
  const discarded: Range[] = [];
  const remove = (range: Range): void => {
    const inside = kept.slice(
      firstIndex(kept, ({ start }) => start >= range.start),
      firstIndex(kept, ({ start }) => start >= range.end),
    );
    splices.push({
      start: range.start,
      end: range.end,
      text: inside.map((mark) => slice(text, mark)).join(''),
    });
  };

  for (const mark of marks) {
    while (discarded.length > 0 && discarded.at(-1)!.end <= mark.start) discarded.pop();
    if (discarded.some((range) => contains(range, mark))) continue;
    if (!isChange(mark)) {
      if (comments === 'drop') delimitersOf(mark).forEach(remove);
      continue;
    }
    const verdict = typeof changes === 'function' ? changes(mark) : changes;
    if (verdict === undefined) continue;
    const [stays, goes] = verdict === 'accept' ? [mark.new, mark.old] : [mark.old, mark.new];
    remove({ start: mark.start, end: stays.start });
    remove({ start: stays.end, end: mark.end });
    discarded.push(goes);
  }
  return splices;
}
