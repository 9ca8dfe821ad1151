// The words around a mark, as they read with all changes accepted.
import { slice, type Range } from '../base/ranges.js';
import { singleSpaced } from '../base/text.js';
import type { View } from '../base/view.js';
import { resolvedView, resolveToView } from '../critic/resolve.js';
import type { MarkedFile, NumberedChange, NumberedThread } from './marked.js';

/** Markdown on one line, from within one paragraph. An ellipsis shows where it was cut. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
}

const PARAGRAPH_BREAK = /\n[ \t\r]*\n/;
const views = new WeakMap<MarkedFile, View>();

export function acceptedView(file: MarkedFile): View {
  if (!views.has(file))
    views.set(file, resolveToView(file.text, { changes: 'accept', comments: 'drop' }, file.marks));
  return views.get(file)!;
}

/** Where in the accepted text a thread's words are; an empty range for a comment on a point. */
export function anchorOf(thread: NumberedThread): Range {
  return shown(thread.file, thread.anchor ?? { start: thread.start, end: thread.start });
}

export function threadContext(thread: NumberedThread, reach: number): Surroundings & { anchor: string } {
  const { text } = acceptedView(thread.file);
  const range = anchorOf(thread);
  // Words that a pending change deletes are still what the comment is about.
  const deleted = thread.anchor
    ? resolvedView(slice(thread.file.text, thread.anchor.inner), 'reject').text
    : '';
  return { ...around(text, range, reach), anchor: singleSpaced(slice(text, range) || deleted) };
}

export function changeContext(change: NumberedChange, reach: number): Surroundings {
  return around(acceptedView(change.file).text, shown(change.file, change), reach);
}

/** The two sides of a change, without the marks nested in them. */
export function sidesOf(change: NumberedChange): { old: string; new: string } {
  const side = (range: Range): string => resolvedView(slice(change.file.text, range), 'reject').text;
  return { old: side(change.old), new: side(change.new) };
}

function shown(file: MarkedFile, range: Range): Range {
  const view = acceptedView(file);
  return { start: view.fromSource(range.start), end: view.fromSource(range.end) };
}

function around(text: string, range: Range, reach: number): Surroundings {
  // A comment in a paragraph of its own is about the paragraph before.
  const earlier = text.slice(Math.max(0, range.start - 4 * reach), range.start);
  const later = text.slice(range.end, range.end + 4 * reach).split(PARAGRAPH_BREAK)[0]!;
  const standsAlone = range.start === range.end && later.trim() === '';
  const before = [
    ...singleSpaced((standsAlone ? earlier.trimEnd() : earlier).split(PARAGRAPH_BREAK).at(-1)!).trimStart(),
  ];
  const after = [...singleSpaced(later).trimEnd()];
  return {
    before:
      before.length > reach
        ? `…${before
            .slice(1 - reach)
            .join('')
            .replace(/^\S{1,15} /, '')}`
        : before.join(''),
    after:
      after.length > reach
        ? `${after
            .slice(0, reach - 1)
            .join('')
            .replace(/ \S{1,15}$/, '')}…`
        : after.join(''),
  };
}
