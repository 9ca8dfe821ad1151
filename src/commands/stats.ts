import { checkCitations } from '../checks/citations.js';
import { floatsOf } from '../checks/measures.js';
import { countProse } from '../checks/word-count.js';
import { isChange } from '../critic/marks.js';
import { equationsOf } from '../markdown/equations.js';
import { manuscriptOf } from './shared/findings.js';
import type { Io } from './io.js';

export function run(_input: object, io: Io): void {
  const manuscript = manuscriptOf(io);
  const { documents } = manuscript;
  const floats = documents.flatMap(floatsOf);
  const threads = documents.flatMap((document) => document.threads);
  const { keys, entries } = checkCitations(manuscript);
  const stats = {
    sections: documents.length,
    words: countProse(documents.flatMap(({ prose }) => prose)),
    figures: floats.filter(({ kind }) => kind === 'fig').length,
    tables: floats.filter(({ kind }) => kind === 'tbl').length,
    equations: documents.flatMap(({ scanned }) => equationsOf(scanned)).filter(({ display }) => display)
      .length,
    citations: keys.length,
    bibliographyEntries: entries.length,
    comments: threads.length,
    pendingComments: threads.filter(({ resolved }) => !resolved).length,
    pendingChanges: documents.flatMap(({ parsed }) => parsed.marks.filter(isChange)).length,
  };
  const rows = [
    ['Sections', stats.sections],
    ['Words', stats.words],
    ['Figures', stats.figures],
    ['Tables', stats.tables],
    ['Equations', stats.equations],
    ['Citations', stats.citations, 'distinct'],
    ['Bibliography', stats.bibliographyEntries, 'entries'],
    ['Comments', stats.comments, `(${stats.pendingComments} pending)`],
    ['Changes', stats.pendingChanges, 'pending'],
  ];
  io.report(stats, () => io.table(rows, [1]));
}
