// Replying to threads and resolving them. Neither puts a byte outside a comment.
import { RevError } from '../base/diagnostics.js';
import { withLineEnding } from '../base/lines.js';
import { groupBy } from '../base/lists.js';
import { slice, type Splice } from '../base/ranges.js';
import { View } from '../base/view.js';
import { formatComment, withResolved } from '../critic/comment-body.js';
import { isComment } from '../critic/marks.js';
import { parseMarks } from '../critic/parse.js';
import { textChange, type FileChange } from '../project/transaction.js';
import type { Ledger } from './ledger.js';
import type { MarkedFile, NumberedThread } from './marked.js';

export interface Answer {
  readonly thread: NumberedThread;
  readonly reply?: { readonly author: string; readonly text: string };
  readonly resolved?: boolean;
}

/** The writes that carry out the answers, at most one to a thread. The ledger gets the date of each reply. */
export function answer(answers: readonly Answer[], ledger: Ledger, now = new Date()): FileChange[] {
  const date = now.toISOString().replace(/\.\d+Z$/, 'Z');
  const writes = [...groupBy(answers, ({ thread }) => thread.file)].map(([file, inFile]) => {
    const answered = new View(file.text, inFile.flatMap(splicesOf));
    const comments = parseMarks(answered.text).marks.filter(isComment);
    const replies = inFile.filter(({ reply }) => reply);
    if (comments.length !== file.marks.filter(isComment).length + replies.length) throw swallowed(file);
    const starts = new Set(replies.map(({ thread }) => answered.fromSource(thread.end, 'left')));
    for (const comment of comments) {
      if (starts.has(comment.start)) ledger.recordComment(answered.text, comment, { date });
    }
    return textChange(file, answered.text);
  });
  return [...writes, ledger.fileChange()];
}

function splicesOf({ thread, reply, resolved = thread.resolved }: Answer): Splice[] {
  const { root, end, file } = thread;
  const splices: Splice[] = [];
  if (resolved !== thread.resolved) {
    const written = slice(file.text, root);
    const text = written.startsWith('{>>')
      ? withResolved(written, resolved)
      : formatComment({ ...root, resolved });
    splices.push({ start: root.start, end: root.end, text });
  }
  if (reply)
    splices.push({
      start: end,
      end,
      text: withLineEnding(formatComment({ ...reply, reply: true }), file.eol),
    });
  return splices;
}

function swallowed(file: MarkedFile): RevError {
  return new RevError(
    'marks-disturbed',
    'a backtick in the reply would pair with a stray one before the comment, so nothing was written',
    { file: file.path, remedy: 'Write a backslash before the stray backtick, or reply without one.' },
  );
}
