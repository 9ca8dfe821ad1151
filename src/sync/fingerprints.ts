// What identifies an edit or a comment from one sync to the next, even after the file was saved again.
import { contentHash } from '../base/hash.js';
import { slice } from '../base/ranges.js';
import { oneLine } from '../base/text.js';
import type { Signature } from '../review/ledger.js';
import type { Edit, ReviewComment, Review } from './review.js';
import { fold } from '../document/text.js';
import { typedText } from './wording.js';

/** Characters on each side that tell like edits apart. The ledger holds prints made with this number. */
const CONTEXT = 16;

export function fingerprintsOf({ sent, edits, threads }: Review): Map<Edit | ReviewComment, string> {
  const seen = new Map<string, number>();
  const numbered = (...parts: unknown[]): string => {
    const identity = JSON.stringify(parts);
    seen.set(identity, (seen.get(identity) ?? 0) + 1);
    return contentHash(`${identity}${seen.get(identity)}`);
  };
  const plain = (start: number, end: number): string =>
    oneLine(fold(slice(sent.text, { start: Math.max(0, start), end })));
  const prints = new Map<Edit | ReviewComment, string>();
  for (const edit of edits) {
    const { start, end, tracked, format, remark } = edit;
    // The author of an untracked edit is a guess, which may differ the next time.
    const by = tracked ? edit.by.map(stamp) : [];
    prints.set(
      edit,
      numbered(
        by,
        plain(start - CONTEXT, start),
        plain(start, end),
        plain(end, end + CONTEXT),
        typedText(edit.typed),
        format,
        remark,
        ...(edit.picture === undefined ? [] : [edit.picture]),
      ),
    );
  }
  for (const { comments, quote } of threads) {
    for (const remark of comments)
      prints.set(
        remark,
        numbered(stamp(remark), oneLine(remark.characters ?? remark.text), remark.date ? '' : quote),
      );
  }
  return prints;
}

/** Editors keep a date only to the minute. */
function stamp({ author, date }: Signature): string {
  return `${author} ${date?.slice(0, 16) ?? ''}`;
}
