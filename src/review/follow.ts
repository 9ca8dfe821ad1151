// Finds marks again in files that were saved while the user was being asked about them.
import { groupBy } from '../base/lists.js';
import { slice } from '../base/ranges.js';
import { singleSpaced } from '../base/text.js';
import { readSection } from '../project/project.js';
import {
  readMarked,
  type Marked,
  type Numbered,
  type NumberedChange,
  type NumberedThread,
} from './marked.js';

/** Each gives the mark as the file has it now, or nothing where it is gone or cannot be told from others with the same wording. */
export interface Follower {
  change(change: NumberedChange): NumberedChange | undefined;
  thread(thread: NumberedThread): NumberedThread | undefined;
}

export function followEdits(root: string, marked: Marked): Follower {
  const now = readMarked(marked.files.map((file) => readSection({ root }, file.path)));
  return {
    change: matcher(marked.changes, now.changes, (change) => slice(change.file.text, change)),
    thread: matcher(marked.threads, now.threads, ({ root: { author, text } }) => `${author}\0${text}`),
  };
}

function matcher<Item extends Numbered>(
  earlier: readonly Item[],
  later: readonly Item[],
  wording: (item: Item) => string,
): (item: Item) => Item | undefined {
  const keyOf = (item: Item): string => `${item.file.path}\0${singleSpaced(wording(item))}`;
  const [was, now] = [groupBy(earlier, keyOf), groupBy(later, keyOf)];
  return (item) => {
    const [twins, found] = [was.get(keyOf(item)) ?? [], now.get(keyOf(item))];
    return found?.length === twins.length ? found[twins.indexOf(item)] : undefined;
  };
}
