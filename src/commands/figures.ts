import { count, excerpt } from '../base/words.js';
import { unreferencedLabels } from '../checks/lint-labels.js';
import { displayName, referenceCounts } from '../checks/manuscript.js';
import { floatsOf } from '../checks/measures.js';
import { manuscriptOf } from './shared/findings.js';
import type { Io } from './io.js';
import { labelData } from './refs.js';

const CAPTION_LENGTH = 40;

export function run(input: { files: string[] }, io: Io): void {
  const manuscript = manuscriptOf(io, input.files);
  const counts = referenceCounts(manuscript);
  const [figures, tables, equations] = ['fig', 'tbl', 'eq'].map((kind) =>
    manuscript.labels.filter((label) => label.kind === kind && manuscript.documents.includes(label.document)),
  );
  const data = Object.entries({ figures, tables, equations }).map(([name, labels]) => [
    name,
    labels!.map((label) => ({ ...labelData(label), references: counts.get(label.id) ?? 0 })),
  ]);
  const rows = [...figures!, ...tables!, ...equations!].map((label) => [
    displayName(label),
    `@${label.id}`,
    `${label.file}:${label.document.place(label.offset).line}`,
    counts.get(label.id) ?? 0,
    excerpt(label.caption, CAPTION_LENGTH),
  ]);
  const header = ['Number', 'Label', 'File', 'References', 'Caption'].map(io.style.bold);
  const unreferenced = unreferencedLabels(manuscript);
  const unlabelled = manuscript.documents.flatMap(floatsOf).length - figures!.length - tables!.length;
  io.report({ ...Object.fromEntries(data), unreferenced: unreferenced.map(({ text }) => text) }, () => [
    ...(rows.length > 0 ? io.table([header, ...rows], [3]) : ['No labelled figures or tables found.']),
    ...unreferenced.map(io.describe),
  ]);
  if (unlabelled > 0)
    io.note(
      `Without a label, and so without a number: ${count(unlabelled, 'figure or table', 'figures or tables')}.`,
    );
}
