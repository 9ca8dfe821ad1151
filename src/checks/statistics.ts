// How much of everything a manuscript holds.
import { isChange } from '../critic/marks.js';
import { equationsOf } from '../markdown/equations.js';
import { checkCitations } from './citations.js';
import type { CheckedFiles } from './manuscript.js';
import { floatsOf } from './measures.js';
import { countProse } from './word-count.js';

export interface Statistics {
  readonly sections: number;
  readonly words: number;
  readonly figures: number;
  readonly tables: number;
  /** Displayed ones. */
  readonly equations: number;
  /** Distinct keys. */
  readonly citations: number;
  readonly bibliographyEntries: number;
  /** Threads. */
  readonly comments: number;
  readonly pendingComments: number;
  readonly pendingChanges: number;
}

export function statisticsOf(manuscript: CheckedFiles): Statistics {
  const { documents } = manuscript;
  const floats = documents.flatMap(floatsOf);
  const threads = documents.flatMap((document) => document.threads);
  const { keys, entries } = checkCitations(manuscript);
  return {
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
}
