// A document's comments, grouped into threads.
import type { Range } from '../base/ranges.js';
import type { WordComment, WordDocument } from './model.js';
import type { Stream } from './stream.js';

/** A first comment and its replies. The range indexes the stream's pieces. */
export interface WordThread {
  readonly comments: readonly [WordComment, ...WordComment[]];
  readonly range: Range | undefined;
}

/** Where an editor records no replies, a later comment on exactly the same range is one. */
export function threadsIn(document: WordDocument, stream: Stream): WordThread[] {
  const threads = new Map<string, { comments: [WordComment, ...WordComment[]]; range: Range | undefined }>();
  const ids = new Set(document.comments.map(({ id }) => id));
  const isReply = ({ parent }: WordComment): boolean => parent !== undefined && ids.has(parent);
  for (const comment of [
    ...document.comments.filter((c) => !isReply(c)),
    ...document.comments.filter(isReply),
  ]) {
    const range = stream.commentRanges.get(comment.id);
    const place = !document.linksThreads && range ? `at ${range.start} ${range.end}` : undefined;
    const key = place ?? `id ${isReply(comment) ? comment.parent : comment.id}`;
    const thread = threads.get(key);
    if (thread) {
      thread.comments.push(comment);
      thread.range ??= range;
    } else threads.set(key, { comments: [comment], range });
  }
  return [...threads.values()];
}
