// Groups comments into threads and finds the words that each is about.
//
//   {==words==}{>>Ana: Why?<<}{>>↪ Ben: Because.<<}           what we write
//   {>>Ana: Why?<<} {>>Ben: Because.<<}[words]{.mark}         what docrev wrote
//
// A comment is a reply when it has `↪ `, or when only spaces part it from the comment before.
// Unmarked comments that touch are separate threads on the same words.
import type { Range } from '../base/ranges.js';
import type { Comment, Highlight, Mark } from './marks.js';
import { parseMarks } from './parse.js';

/** The range runs from the first comment to the end of the last reply. */
export interface Thread extends Range {
  readonly root: Comment;
  readonly replies: readonly Comment[];
  readonly anchor: Highlight | undefined;
  /** The state of the first comment, as in Word. */
  readonly resolved: boolean;
}

interface OpenThread extends Thread {
  end: number;
  replies: Comment[];
  anchor: Highlight | undefined;
}

export function threadsOf(text: string, marks: readonly Mark[] = parseMarks(text).marks): Thread[] {
  const threads: OpenThread[] = [];
  const highlightEndingAt = new Map<number, Highlight>();
  for (const mark of marks) {
    const last = threads.at(-1);
    if (mark.kind === 'highlight') {
      if (mark.syntax === 'critic') highlightEndingAt.set(mark.end, mark);
      else if (last && !/\S/.test(text.slice(last.end, mark.start))) anchorTouching(threads, mark);
    } else if (mark.kind === 'comment') {
      if (last && (mark.reply || /^ +$/.test(text.slice(last.end, mark.start)))) {
        last.replies.push(mark);
        last.end = mark.end;
        continue;
      }
      const anchor =
        highlightEndingAt.get(mark.start) ?? (last?.end === mark.start ? last.anchor : undefined);
      threads.push({
        start: mark.start,
        end: mark.end,
        root: mark,
        replies: [],
        anchor,
        resolved: mark.resolved,
      });
    }
  }
  return threads;
}

/** Gives the span to the last thread and to those that touch it. */
function anchorTouching(threads: readonly OpenThread[], span: Highlight): void {
  for (let index = threads.length - 1; index >= 0; index--) {
    threads[index]!.anchor ??= span;
    if (threads[index - 1]?.end !== threads[index]!.start) return;
  }
}
