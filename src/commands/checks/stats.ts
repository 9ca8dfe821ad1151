import { statisticsOf } from '../../checks/statistics.js';
import { manuscriptOf } from '../shared/findings.js';
import type { Io } from '../io.js';

export function run(_input: object, io: Io): void {
  const stats = statisticsOf(manuscriptOf(io));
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
