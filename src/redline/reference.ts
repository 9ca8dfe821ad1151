// `--reference`: comments go where a reviewed Word file has them.
import { warning } from '../base/diagnostics.js';
import { count } from '../base/words.js';
import { commentRanges, type NewThread } from '../docx/edit/comments.js';
import { EditableDocx } from '../docx/edit/editable.js';
import { DocxPackage } from '../docx/package.js';
import { readDocument } from '../docx/reader.js';
import type { Job } from '../build/types.js';
import { TextMap } from './text-map.js';
import { takeSame } from './threads.js';

/** A thread that the file lacks, or whose words are gone, keeps its place. */
export async function asInReference(
  job: Job,
  path: string,
  editable: EditableDocx,
  threads: readonly NewThread[],
): Promise<NewThread[]> {
  const reference = await EditableDocx.open(await DocxPackage.open(path));
  const comments = [...(await readDocument(reference.docx)).comments];
  const [ranges, map] = [commentRanges(reference), new TextMap(reference, editable, 'deleted')];
  let kept = 0;
  const moved = threads.map((thread) => {
    const same = takeSame(comments, thread.comments[0]!);
    const there = same && ranges.get(same.id);
    const range = there && map.cover(there);
    if (!range) kept++;
    return { ...thread, range: range ?? thread.range };
  });
  if (kept > 0) {
    const message = `no place was found in this file for ${count(kept, 'comment')}, so the Markdown's holds`;
    job.diagnostics.push({ ...warning('not-in-reference', message, { file: path }), severity: 'info' });
  }
  return moved;
}
