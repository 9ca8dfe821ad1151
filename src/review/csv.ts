// Comments as CSV, with a row for each reply under its thread's number.
import { withoutControls } from '../base/text.js';
import { threadContext } from './context.js';
import { ANONYMOUS, type NumberedThread } from './marked.js';

const HEADER = ['number', 'author', 'comment', 'context', 'status', 'file', 'line'];
const CONTEXT_LENGTH = 50;
/**
 * Where a spreadsheet would start a formula. One that parts fields at semicolons or tabs
 * ignores our quotes, so it starts a cell after each of those and on each line too.
 */
const FORMULA = /(?<=^ *|[;\t\n]"*)[=+\-@＝＋－＠]/g;

export function commentsCsv(threads: readonly NumberedThread[]): string {
  const rows = threads.flatMap((thread) => {
    const { before, anchor } = threadContext(thread, CONTEXT_LENGTH);
    return [thread.root, ...thread.replies].map((comment, n) => [
      String(thread.number),
      `${n > 0 ? '↪ ' : ''}${comment.author ?? ANONYMOUS}`,
      comment.text,
      (before + anchor).trim(),
      thread.resolved ? 'resolved' : 'pending',
      thread.file.name,
      String(thread.line),
    ]);
  });
  return [HEADER, ...rows].map((row) => row.map(field).join(',')).join('\n');
}

function field(value: string): string {
  const text = withoutControls(value).replace(FORMULA, "'$&");
  return /[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
