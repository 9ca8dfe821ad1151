// The words around a mark, as they read with all changes accepted.
import { slice, type Range } from '../base/ranges.js';
import { singleSpaced } from '../base/text.js';
import type { View } from '../base/view.js';
import { shortened } from '../base/words.js';
import { resolvedView, resolveToView } from '../critic/resolve.js';
import type { MarkedFile, NumberedChange, NumberedThread } from './marked.js';

/** Markdown on one line, from within one paragraph. An ellipsis shows where it was cut. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
}

const PARAGRAPH_BREAK = /\n[ \t\r]*\n/;
/** More text is read than is shown, since spaces collapse and one character may be two UTF-16 units. */
const SLACK = 4;
const views = new WeakMap<MarkedFile, View>();

export function acceptedView(file: MarkedFile): View {
  const view =
    views.get(file) ?? resolveToView(file.text, { changes: 'accept', comments: 'drop' }, file.marks);
  views.set(file, view);
  return view;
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
  const earlier = text.slice(Math.max(0, range.start - SLACK * reach), range.start);
  const [later = ''] = text.slice(range.end, range.end + SLACK * reach).split(PARAGRAPH_BREAK);
  // A comment in a paragraph of its own is about the paragraph before.
  const standsAlone = range.start === range.end && later.trim() === '';
  const before = (standsAlone ? earlier.trimEnd() : earlier).split(PARAGRAPH_BREAK).at(-1) ?? '';
  return {
    before: lastWords(singleSpaced(before).trimStart(), reach),
    after: firstWords(singleSpaced(later).trimEnd(), reach),
  };
}

/** At most `limit` characters. The part of a word that the cut leaves goes too, unless it is long. */
function lastWords(text: string, limit: number): string {
  const characters = [...text];
  if (characters.length <= limit) return text;
  const kept = characters.slice(1 - limit).join('');
  return `…${kept.replace(/^\S{1,15} /, '')}`;
}

function firstWords(text: string, limit: number): string {
  const cut = shortened(text, limit);
  return cut === text ? text : cut.replace(/ \S{1,15}…$/, '…');
}
