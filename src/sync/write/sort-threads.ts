// Sorts a review's comments into new threads, and replies or states for the threads that are already there.
import { groupBy } from '../../base/lists.js';
import type { Range } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import type { Comment } from '../../critic/marks.js';
import type { Thread } from '../../critic/threads.js';
import type { SentText } from '../../project/snapshots.js';
import type { CommentAnchor } from '../place/anchor.js';
import type { ReviewThread, ReviewComment } from '../review.js';
import { fold } from '../../document/text.js';
import type { WorkingFile } from './working-file.js';
import type { CommentToWrite, ThreadUpdate } from './write-comments.js';

/** A comment with the same author and text within this many characters is the same comment. */
const NEAR = 200;
const QUOTED_ANCHOR = /\s*\[on “[^]*”\]$/;

interface Existing {
  readonly file: number;
  readonly thread: Thread;
  readonly comment: Comment;
}

/** The comments in today's files. Each can be claimed once, so that five times "Cite?" stays five comments. */
export class ExistingComments {
  readonly #byText: Map<string, Existing[]>;

  constructor(readonly files: readonly WorkingFile[]) {
    const all = files.flatMap(({ threads }, file) =>
      threads.flatMap((thread) =>
        [thread.root, ...thread.replies].map((comment) => ({ file, thread, comment })),
      ),
    );
    this.#byText = groupBy(all, ({ comment }) => comparableText(comment.text));
  }

  /** With `anywhere`, the closest match counts however far it is. */
  claim(
    { author, text }: Pick<ReviewComment, 'author' | 'text'>,
    place: Range & { file: number },
    anywhere: boolean,
  ): Existing | undefined {
    const candidates = this.#byText.get(comparableText(text)) ?? [];
    const distance = ({ file, thread }: Existing): number => {
      if (file !== place.file) return Number.MAX_SAFE_INTEGER;
      const { view } = this.files[file]!;
      const start = view.fromSource(Math.min(thread.start, thread.anchor?.start ?? Infinity));
      return Math.max(0, start - place.end, place.start - view.fromSource(thread.end));
    };
    // A comment without a name went to Word under the user's own.
    const [closest] = candidates
      .filter(({ comment }) => comment.author === undefined || oneLine(comment.author) === oneLine(author))
      .sort((a, b) => distance(a) - distance(b));
    if (!closest || (!anywhere && distance(closest) > NEAR)) return undefined;
    candidates.splice(candidates.indexOf(closest), 1);
    return closest;
  }
}

function comparableText(text: string): string {
  const bare = text.replace(QUOTED_ANCHOR, '').replace(/^Conflict c\d+: /, '');
  return fold(bare).replace(/[\s\p{Cc}]/gu, '');
}

type Sorted =
  | { readonly kind: 'known' }
  | { readonly kind: 'new'; readonly comments: readonly CommentToWrite[] }
  | ({ readonly kind: 'update'; readonly file: number } & ThreadUpdate);

export interface History {
  readonly sent: SentText['comments'];
  /** Whether an earlier sync brought in this comment, or its resolved state. */
  readonly wasImported: (comment: ReviewComment, what: 'text' | 'resolved') => boolean;
}

export function sortThread(
  thread: ReviewThread,
  anchor: CommentAnchor,
  existing: ExistingComments,
  history: History,
): Sorted {
  const [root] = thread.comments;
  const asSent = (comment: ReviewComment): SentText['comments'][number] | undefined =>
    history.sent.find(
      ({ author, text }) => author === comment.author && text === (comment.characters ?? comment.text),
    );
  const isOld = (comment: ReviewComment): boolean =>
    history.wasImported(comment, 'text') || asSent(comment) !== undefined;
  const found = thread.comments.map((comment) => {
    const claim = (text: string): Existing | undefined =>
      existing.claim({ ...comment, text }, anchor, isOld(comment) || anchor.found === 'none');
    return claim(comment.text) ?? claim(comment.characters ?? comment.text);
  });
  const fresh = thread.comments.filter((comment, index) => !found[index] && !isOld(comment));
  const asComment = (comment: ReviewComment, reply: boolean): CommentToWrite => ({
    ...comment,
    reply,
    resolved: !reply && comment.resolved,
    kind: reply ? 'reply' : 'comment',
  });

  const [home] = found;
  if (home) {
    const wentResolved = asSent(root)?.resolved;
    const closed = root.resolved && !wentResolved && !history.wasImported(root, 'resolved');
    const reopened = !root.resolved && wentResolved === true && !history.wasImported(root, 'resolved');
    const resolved =
      (closed || reopened) && home.thread.resolved !== root.resolved ? root.resolved : undefined;
    if (fresh.length === 0 && resolved === undefined) return { kind: 'known' };
    return {
      kind: 'update',
      file: home.file,
      start: home.thread.start,
      replies: fresh.map((comment) => asComment(comment, true)),
      resolved,
    };
  }
  // A reply to a thread that the author has since removed brings the whole thread back, or it would make no sense.
  if (fresh.length === 0) return { kind: 'known' };
  const comments = thread.comments
    .filter((_, index) => !found[index])
    .map((comment, index) => asComment(comment, index > 0));
  const lostItsWords = anchor.found === 'none' && thread.quote !== '' && !QUOTED_ANCHOR.test(root.text);
  return {
    kind: 'new',
    comments: lostItsWords
      ? comments.with(0, { ...comments[0]!, text: `${root.text} [on “${thread.quote}”]` })
      : comments,
  };
}
