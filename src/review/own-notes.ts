// The comments that a sync writes itself, for an edit that could not be a change. They carry the reviewer's name,
// but are no point that the reviewer raised.
import { Ledger } from './ledger.js';
import type { MarkedProject, NumberedThread } from './marked.js';

/** For a comment of which the ledger does not say who wrote it. A person hardly types these words with curled quotes. */
const OWN_WORDING =
  /^(?:Conflict c\d+: )?Suggests (?:(?:adding |deleting |making |moving )?“|that this equation read \$)/;

/** The threads for a response letter. One of our own counts once somebody has replied to it. */
export function reviewersPoints({ project, threads }: MarkedProject): NumberedThread[] {
  const ledger = new Ledger(project.root);
  return threads.filter(({ file, root, replies }) => {
    const isOwn = ledger.commentRecord(file.text, root)?.generated ?? OWN_WORDING.test(root.text);
    return !isOwn || replies.length > 0;
  });
}
