import { count, excerpt } from '../../base/words.js';
import { unreferencedLabels } from '../../checks/lint-labels.js';
import { displayName, referenceCounts, type Anchor } from '../../checks/manuscript.js';
import { floatsOf } from '../../checks/measures.js';
import { manuscriptOf } from '../shared/findings.js';
import { referenceTo } from '../../markdown/labels.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { labelData } from './refs.js';

const CAPTION_LENGTH = 40;

export function run(input: Input<'figures'>, io: Io): void {
  const manuscript = manuscriptOf(io, input.files);
  const counts = referenceCounts(manuscript);
  const labelsOf = (kind: string): Anchor[] =>
    manuscript.labels.filter((label) => label.kind === kind && manuscript.documents.includes(label.document));
  const [figures, tables, equations] = [labelsOf('fig'), labelsOf('tbl'), labelsOf('eq')];
  const dataOf = (label: Anchor): object => ({ ...labelData(label), references: counts.get(label.id) ?? 0 });
  const rows = [...figures, ...tables, ...equations].map((label) => [
    displayName(label),
    referenceTo(label),
    `${label.file}:${label.document.place(label.offset).line}`,
    counts.get(label.id) ?? 0,
    excerpt(label.caption, CAPTION_LENGTH),
  ]);
  const header = ['Number', 'Label', 'File', 'References', 'Caption'].map(io.style.bold);
  const unreferenced = unreferencedLabels(manuscript);
  const unlabelled = manuscript.documents.flatMap(floatsOf).length - figures.length - tables.length;
  const data = {
    figures: figures.map(dataOf),
    tables: tables.map(dataOf),
    equations: equations.map(dataOf),
    unreferenced: unreferenced.map(({ text }) => text),
  };
  io.report(data, () => [
    ...(rows.length > 0 ? io.table([header, ...rows], [3]) : ['No labelled figures or tables found.']),
    ...unreferenced.map(io.describe),
  ]);
  if (unlabelled > 0)
    io.note(
      `Without a label, and so without a number: ${count(unlabelled, 'figure or table', 'figures or tables')}.`,
    );
}
