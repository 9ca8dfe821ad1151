// A conflict in the Markdown: the first reviewer's change stands, highlighted, and each other wording is a comment on it.
//
//   {=={~~100~>150~~}==}{>>Ben Li: Conflict c1: Suggests “120” for “100”.<<}
import { overlaps, slice, spanOf, type Range } from '../../base/ranges.js';
import { withPilcrows } from '../../base/text.js';
import { conflictLabel, type ConflictOption } from '../conflict-store.js';
import type { WorkingCopy } from '../working-copy.js';
import { suggestion } from '../../document/text.js';
import { sentenceAround, wordingOf, type Overlap } from './overlaps.js';
import { crosses, type WorkingFile } from './working-file.js';
import { signaturesOf, type FileWithChanges } from './write-changes.js';
import type { ThreadToWrite } from './write-comments.js';

export function describeOption(original: string, newText: string): string {
  const shown = (markdown: string): string => withPilcrows(markdown).trim();
  return `${suggestion(shown(original), shown(newText))}.`;
}

export function conflictText({ view }: WorkingFile, overlap: Overlap): string {
  return describeOption(slice(view.text, overlap), wordingOf(view.text, overlap, overlap.ours));
}

/** Records the conflict, or one more wording for one that is open, and gives the comment that shows it. */
export function conflictThread(
  file: WorkingFile,
  marked: FileWithChanges,
  overlap: Overlap,
  copy: WorkingCopy,
): ThreadToWrite {
  const { view } = file;
  const inFile = wholeMarks(file, overlap);
  const region = {
    start: view.fromSource(inFile.start),
    end: Math.max(overlap.end, view.fromSource(inFile.end, 'left')),
  };
  const [signature] = signaturesOf(overlap.ours);
  const option: ConflictOption = {
    reviewer: signature!.author,
    date: signature!.date,
    newText: wordingOf(view.text, region, overlap.ours),
  };

  const onSameWords = file.threads.filter(
    ({ anchor, resolved }) =>
      !resolved && anchor?.inner.start === inFile.start && anchor.inner.end === inFile.end,
  );
  let conflict = copy.conflicts.conflicts.find(({ id }) =>
    onSameWords.some(({ root }) => root.text.startsWith(conflictLabel(id))),
  );
  if (!conflict) {
    const sentence = sentenceAround(view.text, region);
    const [first] = copy.ledger.authorsOf(file.text, overlap.theirs[0]!.change);
    const standing = file.pending.filter(({ change }) => overlaps(change, inFile));
    conflict = {
      id: copy.conflicts.newId(copy.current.map(({ text }) => text)),
      file: file.name,
      original: slice(view.text, region),
      before: view.text.slice(sentence.start, region.start),
      after: view.text.slice(region.end, sentence.end),
      changes: [
        {
          reviewer: first?.author ?? 'Author',
          date: first?.date,
          newText: wordingOf(view.text, region, standing),
        },
      ],
      resolved: null,
    };
    copy.conflicts.conflicts.push(conflict);
  }
  conflict.changes.push(option);
  const text = conflictLabel(conflict.id) + conflictText(file, overlap);
  return {
    ...marked.view.rangeFromSource(inFile),
    comments: [
      { author: option.reviewer, date: option.date, text, reply: false, resolved: false, kind: 'conflict' },
    ],
  };
}

/** The range of the file that holds both sides, and cuts no mark. */
function wholeMarks(file: WorkingFile, overlap: Overlap): Range {
  const parts: Range[] = overlap.theirs.map(({ change }) => change);
  if (overlap.start < overlap.end) parts.push(file.view.rangeToSource(overlap));
  for (let cut; (cut = file.marks.find((mark) => crosses(spanOf(parts), mark)));) {
    parts.push(cut, ...file.threads.filter(({ anchor }) => anchor === cut!));
  }
  return spanOf(parts);
}
