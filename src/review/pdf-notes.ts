// A PDF's annotations as a list of comments at the end of a Markdown file, each only once.
import { RevError } from '../base/diagnostics.js';
import { withLineEnding } from '../base/lines.js';
import { applySplices, type Splice } from '../base/ranges.js';
import { oneLine } from '../base/text.js';
import { formatComment } from '../critic/comment-body.js';
import { threadsOf } from '../critic/threads.js';
import type { PdfAnnotation, PdfRemark } from '../pdf/review.js';
import type { TextFile } from '../project/text-file.js';

const HEADING = '<!-- PDF Comments -->';

export function authorOf({ author }: PdfRemark): string {
  return oneLine(author) || 'Unknown';
}

/** What the reviewer says or proposes. The marked words are quoted on request, and when there is nothing else. */
export function summaryOf({ type, marked, note, replacement }: PdfAnnotation, withText: boolean): string {
  const words = `"${marked}"`;
  if (replacement === undefined) {
    if (!note) return marked ? words : `(${type} without a note)`;
    return withText && marked ? `${words} → ${note}` : note;
  }
  const removed = marked ? words : 'a space';
  const change = type === 'Caret' ? `Insert ${wordingOf(replacement)}` : replacementOf(removed, replacement);
  return note ? `${change} → ${note}` : change;
}

function replacementOf(removed: string, typed: string): string {
  return typed === '' ? `Delete ${removed}` : `Replace ${removed} with ${wordingOf(typed)}`;
}

function wordingOf(typed: string): string {
  if (typed.trim() !== '') return `"${typed.trim()}"`;
  return typed.includes('\n') ? 'a new paragraph' : 'a space';
}

/** A note that the file holds already, resolved or not, gets only the replies that it lacks. */
export function withPdfNotes(
  file: TextFile,
  annotations: readonly PdfAnnotation[],
  withText: boolean,
): { text: string; comments: number; replies: number } {
  const threads = threadsOf(file.text);
  const unclaimed = new Set(threads);
  const splices: Splice[] = [];
  const lines: string[] = [];
  let replies = 0;
  for (const annotation of annotations) {
    const wording = (quote: boolean): string =>
      oneLine(`[p.${annotation.page}] ${summaryOf(annotation, quote)}`);
    const author = authorOf(annotation);
    const thread = [wording(true), wording(false)]
      .map((text) => [...unclaimed].find(({ root }) => root.author === author && oneLine(root.text) === text))
      .find(Boolean);
    const added = annotation.replies
      .map((reply) => ({ author: authorOf(reply), text: oneLine(reply.note), reply: true }))
      .filter(
        (reply) =>
          !thread?.replies.some((old) => old.author === reply.author && oneLine(old.text) === reply.text),
      )
      .map(formatComment);
    replies += added.length;
    if (thread) {
      unclaimed.delete(thread);
      splices.push({ start: thread.end, end: thread.end, text: added.join('') });
    } else {
      lines.push(
        formatComment({ author, text: wording(withText), resolved: annotation.resolved }) + added.join(''),
      );
    }
  }
  const text = applySplices(file.text, splices) + withLineEnding(appendix(file.text, lines), file.eol);
  if (threadsOf(text).length !== threads.length + lines.length) {
    throw new RevError(
      'cannot-append',
      'the file ends inside a code block or a mark, where comments would not count',
      {
        file: file.path,
        remedy: 'Close it, then try again.',
      },
    );
  }
  return { text, comments: lines.length, replies };
}

function appendix(text: string, lines: readonly string[]): string {
  if (lines.length === 0) return '';
  const lineEnd = text === '' || text.endsWith('\n') ? '' : '\n';
  const continues = text.includes(HEADING) && /<<\}\r?\n?$/.test(text);
  const opening = continues ? '' : `${/(?:^|\n\r?\n)$/.test(text) ? '' : '\n'}${HEADING}\n`;
  return `${lineEnd}${opening}${lines.join('\n')}\n`;
}
