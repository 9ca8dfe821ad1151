// Adds one comment to a Word file: on words that it finds, or as a reply.
import { RevError } from '../../base/diagnostics.js';
import { lineStart } from '../../base/lines.js';
import { matchRanges, slice, type Range } from '../../base/ranges.js';
import { escapePattern, oneLine } from '../../base/text.js';
import { excerpt } from '../../base/words.js';
import type { WordComment } from '../model.js';
import type { DocxPackage } from '../package.js';
import { readDocument } from '../reader.js';
import { addThreads, commentRanges, type NewComment, type NewThread } from './comments.js';
import { EditableDocx } from './editable.js';

export interface CommentTarget {
  /** Words of the document. Case, the kind of quotation mark and the amount of space do not count. */
  readonly search?: string | undefined;
  /** Which of several places, from 1. */
  readonly occurrence?: number | undefined;
  /** The id of a comment, or words from it. */
  readonly replyTo?: string | undefined;
}

export interface Annotation {
  readonly id: string;
  /** The words that the comment is on. */
  readonly anchor: string;
  readonly replyTo: string | undefined;
}

const MAX_LISTED = 20;
/** How many characters are shown on either side of a place. */
const CONTEXT = 30;
/** Fewer characters than this are found everywhere. */
const SHORTEST_NEAR_MISS = 4;
const LOOK_ALIKES = ["'‘’", '"“”', '-‐‑–'];

/** With no target, the comment stands at the start of the document. */
export async function annotate(
  docx: DocxPackage,
  comment: NewComment,
  target: CommentTarget,
): Promise<Annotation> {
  const editable = await EditableDocx.open(docx);
  const place: Omit<NewThread, 'comments'> =
    target.replyTo === undefined
      ? { range: findWords(editable, target) }
      : await findThread(editable, target.replyTo);
  const [id] = await addThreads(editable, [{ ...place, comments: [comment] }]);
  await editable.write();
  const visible = editable.without('deleted');
  const anchor = visible.text.slice(
    visible.fromSource(place.range.start),
    visible.fromSource(place.range.end),
  );
  return { id: id!, anchor: printable(anchor), replyTo: place.parent };
}

function findWords(editable: EditableDocx, { search, occurrence }: CommentTarget): Range {
  if (!search?.trim()) return { start: 0, end: 0 };
  const visible = editable.without('deleted');
  const found = placesOf(search, visible.text);
  const chosen = occurrence === undefined && found.length > 1 ? undefined : found[(occurrence ?? 1) - 1];
  if (chosen) return visible.rangeToSource(chosen);
  const list = (places: readonly Range[]): string =>
    listing(places.map((place, index) => `${index + 1}. ${inContext(visible.text, place)}`));
  const { file } = editable.docx;
  if (found.length > 0) {
    const times = found.length === 1 ? 'once' : `${found.length} times`;
    const remedy = `Give more of the words, or choose with --occurrence 1 to ${found.length}.`;
    throw new RevError('ambiguous-text', `"${search}" is found ${times}:${list(found)}`, { file, remedy });
  }
  const near = nearMisses(search, visible.text);
  const nearest = near.length > 0 ? `; nearest:${list(near)}` : '';
  const remedy = 'Copy the words from the document. Deleted text, headers and text boxes are not searched.';
  throw new RevError('text-not-found', `"${search}" is not found${nearest}`, { file, remedy });
}

function placesOf(search: string, text: string): Range[] {
  const pattern = escapePattern(search.trim())
    .replace(/\s+/g, '\\s+')
    .replace(/[^]/g, (character) => {
      const alikes = LOOK_ALIKES.find((group) => group.includes(character));
      return alikes ? `[${alikes}]` : character;
    });
  return matchRanges(text, new RegExp(pattern, 'giu'));
}

/** The places of the longest start or end of the search that is found. */
function nearMisses(search: string, text: string): Range[] {
  const characters = [...search.trim()].slice(0, 2 * CONTEXT);
  for (let length = characters.length; length >= SHORTEST_NEAR_MISS; length--) {
    const parts = [characters.slice(0, length), characters.slice(-length)].map((part) => part.join(''));
    const found = parts
      .map((part) => (part.trim() ? placesOf(part, text) : []))
      .find((places) => places.length > 0);
    if (found) return found;
  }
  return [];
}

async function findThread(editable: EditableDocx, wanted: string): Promise<Omit<NewThread, 'comments'>> {
  const { comments } = await readDocument(editable.docx);
  const byId = comments.filter(({ id }) => id === wanted.trim());
  const isNumber = /^\s*\d*\s*$/.test(wanted);
  const found = isNumber ? byId : comments.filter(({ text }) => placesOf(wanted, text).length > 0);
  const threads = new Set(found.map(({ id, parent }) => parent ?? id));
  const [parent] = threads;
  if (parent !== undefined && threads.size === 1) {
    return { parent, range: commentRanges(editable).get(parent) ?? { start: 0, end: 0 } };
  }
  const describe = ({ id, author, text }: WordComment): string =>
    `${id}. ${author}: ${excerpt(text, 2 * CONTEXT)}`;
  const { file } = editable.docx;
  const remedy = comments.length > 0 ? 'Give --reply-to one of these ids.' : 'Start a thread with --search.';
  if (found.length > 0) {
    const message = `several comments say "${wanted}":${listing(found.map(describe))}`;
    throw new RevError('ambiguous-comment', message, { file, remedy });
  }
  const others = comments.length > 0 ? `; there are:${listing(comments.map(describe))}` : '';
  throw new RevError('comment-not-found', `there is no comment "${wanted}"${others}`, { file, remedy });
}

function listing(lines: readonly string[]): string {
  const more = lines.length > MAX_LISTED ? [`and ${lines.length - MAX_LISTED} more`] : [];
  return [...lines.slice(0, MAX_LISTED), ...more].map((line) => `\n  ${line}`).join('');
}

function inContext(text: string, place: Range): string {
  const before = text.slice(Math.max(lineStart(text, place.start), place.start - CONTEXT), place.start);
  const after = text.slice(place.end, place.end + CONTEXT).split('\n')[0];
  return printable(`${before}«${slice(text, place)}»${after}`);
}

function printable(text: string): string {
  return oneLine(text.replace(/[\ufdd0-\ufdef]/g, ''));
}
