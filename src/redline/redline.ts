// Pending marks as real revisions.
//
// The manuscript is rendered twice, with its changes rejected and accepted, and the two are compared. So a
// change may hold anything that Markdown can. The marks tell the comparison where to cut and whom to name.
import { contains, type Range } from '../base/ranges.js';
import { isChange, type Change } from '../critic/marks.js';
import { parseMarks } from '../critic/parse.js';
import { resolvedView } from '../critic/resolve.js';
import { compare, openToCompare } from '../docx/edit/compare.js';
import type { KnownChange } from '../docx/edit/hints.js';
import type { DocxPackage } from '../docx/package.js';
import { renderDocx } from '../build/docx/render.js';
import type { Job } from '../build/types.js';
import { sectionLayout } from '../document/section-layout.js';
import { wordsInFrontMatter } from '../project/manuscript/settings.js';
import type { Signing } from './signing.js';
import { SourcePlaces } from './source-places.js';

export async function renderRedline(job: Job, { ledger, user }: Signing): Promise<DocxPackage> {
  const texts = job.sections.map(({ text }) => text);
  const changes = texts.map(changesIn);
  if (changes.flat().length === 0) return renderDocx(job);
  const rejected = texts.map((text) => resolvedView(text, 'reject').text);
  const layout = sectionLayout(job.project, job.sections);
  const config = { ...job.config, ...wordsInFrontMatter(job.project, rejected) };
  const [old, current] = await Promise.all([
    renderDocx({ ...job, config, diagnostics: [] }, rejected).then(openToCompare),
    renderDocx(job).then(openToCompare),
  ]);
  const [before, after] = [
    new SourcePlaces(texts, 'reject', old, layout),
    new SourcePlaces(texts, 'accept', current, layout),
  ];
  const known = changes.flatMap((inFile, file) =>
    inFile.flatMap((change, index): KnownChange[] => {
      const by = ledger.authorsOf(texts[file]!, change)[0] ?? user;
      return ownParts(change, nestedIn(inFile, index)).map((part) => ({
        old: before.rangeOf(file, part.old),
        new: after.rangeOf(file, part.new),
        by,
      }));
    }),
  );
  await compare(old, current, user, known);
  return current.docx;
}

export function changesIn(text: string): Change[] {
  return parseMarks(text).marks.filter(isChange);
}

function nestedIn(changes: readonly Change[], index: number): Change[] {
  let end = index + 1;
  while (end < changes.length && changes[end]!.start < changes[index]!.end) end++;
  return changes.slice(index + 1, end);
}

/** The change without those that others made inside it. */
function ownParts(change: Change, nested: readonly Change[]): Pick<Change, 'old' | 'new'>[] {
  if (nested.length === 0) return [change];
  const around = (side: Range): Range[] => {
    const parts: Range[] = [];
    let { start } = side;
    for (const inner of nested.filter((each) => contains(side, each))) {
      if (inner.start > start) parts.push({ start, end: inner.start });
      start = Math.max(start, inner.end);
    }
    return [...parts, { start, end: side.end }];
  };
  const point = { start: change.start, end: change.start };
  return [
    ...around(change.old).map((old) => ({ old, new: point })),
    ...around(change.new).map((part) => ({ old: point, new: part })),
  ];
}
