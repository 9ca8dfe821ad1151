// Where a manuscript stands, and what there is to do next.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isFolder } from '../project/files.js';
import { isOwnOutput } from '../project/outputs.js';
import { nameIn, type Project } from '../project/project.js';
import { statePath } from '../project/state.js';
import { acceptedView } from './context.js';
import { pendingOf, type Marked, type MarkedFile } from './marked.js';

export interface Counts {
  /** Whatever stands between spaces, with all changes accepted. `rev wc` counts as a journal does. */
  readonly words: number;
  readonly inserts: number;
  readonly deletes: number;
  readonly substitutions: number;
  readonly comments: number;
  readonly pending: number;
}

export interface WordFile {
  readonly name: string;
  readonly mtime: Date;
}

const wordCounts = new WeakMap<MarkedFile, number>();

/** The counts of one file, or of all. */
export function countsOf(marked: Marked, only?: MarkedFile): Counts {
  const isCounted = (file: MarkedFile): boolean => only === undefined || file === only;
  const threads = marked.threads.filter(({ file }) => isCounted(file));
  const changes = (kind: string): number =>
    marked.changes.filter((change) => change.kind === kind && isCounted(change.file)).length;
  return {
    words: marked.files.filter(isCounted).reduce((sum, file) => sum + wordsIn(file), 0),
    inserts: changes('insertion'),
    deletes: changes('deletion'),
    substitutions: changes('substitution'),
    comments: threads.length,
    pending: pendingOf(threads).length,
  };
}

/** Counted once, though each file is in the total too. */
function wordsIn(file: MarkedFile): number {
  if (!wordCounts.has(file)) wordCounts.set(file, acceptedView(file).text.match(/\S+/g)?.length ?? 0);
  return wordCounts.get(file)!;
}

/** The newest Word file beside rev.yaml or among the outputs, other than the style template. */
export function latestWordFile({ root, config }: Project): WordFile | undefined {
  const template = resolve(root, config.docx.reference ?? '');
  return [...new Set([root, resolve(root, config.outputDir ?? '')])]
    .filter(isFolder)
    .flatMap((folder) =>
      readdirSync(folder)
        .filter(isWordName)
        .map((name) => join(folder, name)),
    )
    .filter((path) => path !== template)
    .flatMap((path) => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() ? { name: nameIn(root, path), mtime: stats.mtime } : [];
    })
    .sort((a, b) => b.mtime.getTime() - a.mtime.getTime())[0];
}

/** True for a file that we did not write, and that is newer than the last thing the ledger took down. */
export function looksUnsynced(root: string, file: WordFile): boolean {
  const ledger = statePath(root, 'ledger.json');
  return (
    !(existsSync(ledger) && statSync(ledger).mtime >= file.mtime) && !isOwnOutput(root, join(root, file.name))
  );
}

/** Word's own lock files start with `~$`. */
function isWordName(name: string): boolean {
  return /^(?!~\$|\.).*\.docx$/i.test(name);
}
