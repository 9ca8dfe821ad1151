// `rev apply --base`: our marks as tracked changes and comments inside somebody's own document.
//
//   Markdown        We sampled {~~100~>150~~} plots.
//   our redline     We sampled [-100-][+150+] plots.      a Word file that we render, with two hunks
//   their document  We then sampled 100 plots.            in their styles, with their own revisions
//   the result      We then sampled [-100-][+150+] plots.
//
// A TextMap pairs the characters that the redline and their document share. present.ts finds the hunks that they
// have already, positions.ts where each other one goes, match-formatting.ts how new text looks, and transplant.ts writes it.
import { tokenize } from '../../base/align.js';
import { RevError } from '../../base/diagnostics.js';
import { cached } from '../../base/lists.js';
import { firstIndex, slice, spanOf, type Range } from '../../base/ranges.js';
import {
  addThreads,
  commentRanges,
  resolveComments,
  type NewComment,
  type NewThread,
} from '../../docx/edit/comments.js';
import { EditableDocx } from '../../docx/edit/editable.js';
import { revisionsIn, sideOf } from '../../docx/edit/resolve.js';
import { signatureOf } from '../../docx/edit/revisions.js';
import type { DocxPackage } from '../../docx/package.js';
import { readDocument } from '../../docx/reader.js';
import { hasWords } from '../../document/text.js';
import type { Job } from '../../build/types.js';
import { changesIn, renderRedline } from '../redline.js';
import type { Signing } from '../signing.js';
import { SourcePlaces } from '../source-places.js';
import { placeThreads, takeSame } from '../threads.js';
import { hunksOf } from '../hunks.js';
import { TextMap } from '../text-map.js';
import { transplant, type Tally } from './transplant.js';

export interface BaseResult {
  readonly changes: Tally;
  readonly comments: { readonly written: number; readonly present: number };
}

/** What the Markdown holds, of all that the document now does. */
export interface OurReview {
  readonly comments: NewComment[];
  /** Those who changed any formatting. */
  readonly reformatters: ReadonlySet<string>;
  hasChange(author: string, old: string, replacement: string): boolean;
}

/** Below this share of our words, their document is another text. */
const LEAST_SHARE = 0.25;
/** A comparison may put the space or paragraph mark of a change just outside it. */
const SLACK = 2;

export async function applyToBase(
  job: Job,
  base: DocxPackage,
  signing: Signing,
): Promise<BaseResult & { ours: OurReview }> {
  const texts = job.sections.map(({ text }) => text);
  const theirs = await EditableDocx.open(base);
  const ours = await EditableDocx.open(await renderRedline(job, signing));
  const map = new TextMap(ours, theirs, 'inserted');
  if (!isSameManuscript(map)) {
    throw new RevError('other-document', 'this document does not hold the text of the Markdown', {
      file: base.file,
      remedy: 'Name the Word file that the Markdown came from, or leave out --base.',
    });
  }
  const { tally, remarks } = await transplant(map, markedIn(texts, ours), signing.user);
  const editable = await EditableDocx.open(base);
  const threads = placeThreads(texts, editable, signing);
  const formattingChanges = (await revisionsIn(ours.docx)).filter((revision) => !sideOf(revision));
  const reformatters = new Set(formattingChanges.map((revision) => signatureOf(revision).author));
  const comments = [...threads, ...remarks].flatMap((thread) => thread.comments);
  return {
    changes: tally,
    comments: await addNewComments(threads, editable),
    ours: { comments, reformatters, hasChange: changesOf(ours) },
  };
}

/** A change of theirs is ours too when its words are among those that the same author changed in our redline. */
function changesOf(redline: EditableDocx): OurReview['hasChange'] {
  const words = new Map<string, Set<string>>();
  for (const hunk of hunksOf(redline)) {
    const own = cached(words, `${hunk.side} ${hunk.by.author}`, () => new Set<string>());
    for (const word of tokenize(slice(redline.text, hunk))) own.add(word);
  }
  const isAmong = (key: string, text: string): boolean => {
    const [own, ours] = [tokenize(text).filter(hasWords), words.get(key)];
    return ours ? 2 * own.filter((word) => ours.has(word)).length >= own.length : text === '';
  };
  return (author, old, replacement) =>
    isAmong(`deleted ${author}`, old) && isAmong(`inserted ${author}`, replacement);
}

/** Their document may have our changes made already, or be one chapter of ours. */
function isSameManuscript({ ours, theirs, share }: TextMap): boolean {
  if (share >= LEAST_SHARE || new TextMap(ours, theirs, 'deleted').share >= LEAST_SHARE) return true;
  return theirs.text.trim() !== '' && new TextMap(theirs, ours, 'inserted').share > 1 - LEAST_SHARE;
}

/** Tells a range of the redline that comes from a mark from one that only follows from it, such as a new number. */
function markedIn(texts: readonly string[], redline: EditableDocx): (range: Range) => boolean {
  const readings = [new SourcePlaces(texts, 'reject', redline), new SourcePlaces(texts, 'accept', redline)];
  const marks = texts
    .flatMap((text, file) =>
      changesIn(text).map((change) => spanOf(readings.map((places) => places.rangeOf(file, change)))),
    )
    .sort((a, b) => a.end - b.end);
  return ({ start, end }) => {
    const from = firstIndex(marks, (mark) => mark.end + SLACK >= start);
    return marks.slice(from).some((mark) => mark.start - SLACK <= end);
  };
}

/** New threads are added. Of those that their document has, it gets the new replies and the resolved state. */
async function addNewComments(
  ours: readonly NewThread[],
  editable: EditableDocx,
): Promise<BaseResult['comments']> {
  const base = editable.docx;
  const pool = [...(await readDocument(base)).comments];
  const ranges = commentRanges(editable);
  const resolved: string[] = [];
  let present = 0;
  const threads = ours.flatMap((thread): NewThread | [] => {
    const root = takeSame(pool, thread.comments[0]!);
    if (!root) return thread;
    const twins = [root, ...thread.comments.slice(1).map((reply) => takeSame(pool, reply))];
    const comments = thread.comments.filter((_, index) => !twins[index]);
    present += thread.comments.length - comments.length;
    if (thread.comments[0]!.resolved)
      resolved.push(...twins.flatMap((twin) => (twin && !twin.resolved ? twin.id : [])));
    return comments.length > 0
      ? { parent: root.parent ?? root.id, range: ranges.get(root.id) ?? thread.range, comments }
      : [];
  });
  await resolveComments(base, resolved);
  await addThreads(editable, threads);
  await editable.write();
  return { written: threads.flatMap(({ comments }) => comments).length, present };
}
