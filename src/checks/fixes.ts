// What `--fix` and `migrate` may touch.
import { isAligned } from '../markdown/tables.js';
import { applySplices, byPosition, overlaps, slice, type Range, type Splice } from '../base/ranges.js';
import { formatChange } from '../critic/write.js';
import { resolveMarks } from '../critic/resolve.js';
import { readSection } from '../project/project.js';
import { commit, textChange, type FileChange } from '../project/transaction.js';
import type { Document, Finding } from './document.js';
import { openManuscript, type CheckedFiles } from './manuscript.js';

export interface Checked {
  readonly findings: readonly Finding[];
  /** Absent when no fixes were asked for. */
  readonly fixed?: readonly Finding[];
}

/** With `fix`, makes the safe fixes as one undoable write, and then checks again. */
export async function checkAndFix(
  manuscript: CheckedFiles,
  check: (manuscript: CheckedFiles) => Finding[] | Promise<Finding[]>,
  { command, fix }: { command: string; fix?: boolean },
): Promise<Checked> {
  const { project, documents } = manuscript;
  const findings = await check(manuscript);
  if (!fix) return { findings };
  const { changes, fixed } = planFixes(documents, findings);
  if ((await commit(project.root, `${command} --fix`, changes)).length === 0) return { findings, fixed };
  const files = documents.map(({ file }) => readSection(project, file.path));
  return { findings: await check(openManuscript(project, files)), fixed };
}

/** Whether a range of the scanned text lies inside a mark, or has one inside it. */
export function touchesMark(document: Document, range: Range): boolean {
  const written = document.view.rangeToSource(range);
  return document.parsed.marks.some((mark) => overlaps(mark, written));
}

/** Whether text of another length would shift the columns of a table that is aligned with spaces. */
function inAlignedTable(document: Document, range: Range): boolean {
  return document.scanned.tables.some((table) => isAligned(table) && overlaps(table, range));
}

/** The edit of the file that replaces a range of the scanned text, unless that is unsafe. */
export function safeFix(document: Document, range: Range, text: string, description: string): Finding['fix'] {
  const shifts = text.length !== range.end - range.start && inAlignedTable(document, range);
  if (shifts || touchesMark(document, range)) return undefined;
  return { ...document.view.rangeToSource(range), text, description };
}

/** The changes that make the findings' fixes, and the findings that they settle. */
export function planFixes(
  documents: readonly Document[],
  findings: readonly Finding[],
): { changes: FileChange[]; fixed: Finding[] } {
  const fixed: Finding[] = [];
  const changes = documents.map(({ file }) => {
    const splices: Splice[] = [];
    const own = findings.filter((finding) => finding.fix && finding.file === file.path);
    for (const finding of own.sort((a, b) => byPosition(a.fix!, b.fix!))) {
      if (finding.fix!.start < (splices.at(-1)?.end ?? 0)) continue;
      splices.push(finding.fix!);
      fixed.push(finding);
    }
    return textChange(file, applySplices(file.text, splices));
  });
  return { changes, fixed };
}

/**
 * The file's text after splices of the scanned text, none of which touches a mark.
 * One in an aligned table goes in as a change and is accepted, which pads the table again.
 */
export function applyEdits(document: Document, edits: readonly Splice[]): string {
  const { text } = document.file;
  const ours = new Set<number>();
  let shift = 0;
  const splices = edits.toSorted(byPosition).map((edit) => {
    const range = document.view.rangeToSource(edit);
    const aligned = inAlignedTable(document, edit);
    const written = aligned ? formatChange(slice(text, range), edit.text) : edit.text;
    if (aligned) ours.add(range.start + shift);
    shift += written.length - (range.end - range.start);
    return { ...range, text: written };
  });
  return resolveMarks(applySplices(text, splices), {
    changes: ({ start }) => (ours.has(start) ? 'accept' : undefined),
    comments: 'keep',
  });
}
