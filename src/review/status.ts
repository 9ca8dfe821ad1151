// Where a manuscript stands, and what there is to do next.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Change } from '../critic/marks.js';
import { isFolder } from '../project/files.js';
import { isOwnOutput } from '../project/outputs.js';
import { nameIn, type Project } from '../project/project.js';
import { statePath } from '../project/state.js';
import { pendingOf, type Marked, type MarkedFile, type MarkedProject } from './marked.js';
import { wordCounts } from './word-counts.js';

export interface Counts {
  /** As `rev word-count` has it. */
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

export interface Status {
  readonly summary: Readonly<
    Record<'words' | 'files' | 'comments' | 'pendingComments' | `${Change['kind']}s`, number>
  >;
  /** Those that are not empty. */
  readonly files: readonly (Counts & { readonly file: string })[];
  readonly latestDocx: WordFile | null;
}

export function statusOf(marked: MarkedProject): Status {
  const written = marked.files.filter(({ text }) => text.trim() !== '');
  const words = wordCounts(marked.project.root, written);
  const files = written.map((file, index) => ({
    file: file.name,
    words: words[index] ?? 0,
    ...countsOf(marked, file),
  }));
  const total = (key: keyof Counts): number => files.reduce((sum, counts) => sum + counts[key], 0);
  const summary = {
    words: total('words'),
    files: marked.files.length,
    comments: total('comments'),
    pendingComments: total('pending'),
    insertions: total('inserts'),
    deletions: total('deletes'),
    substitutions: total('substitutions'),
  };
  return { summary, files, latestDocx: latestWordFile(marked.project) ?? null };
}

export function countsOf(marked: Marked, file: MarkedFile): Omit<Counts, 'words'> {
  const threads = marked.threads.filter((thread) => thread.file === file);
  const changes = (kind: Change['kind']): number => file.marks.filter((mark) => mark.kind === kind).length;
  return {
    inserts: changes('insertion'),
    deletes: changes('deletion'),
    substitutions: changes('substitution'),
    comments: threads.length,
    pending: pendingOf(threads).length,
  };
}

/** The newest Word file beside rev.yaml or among the outputs, other than the style template. */
function latestWordFile({ root, config }: Project): WordFile | undefined {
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

/** True for a file that we did not write, and that is newer than the ledger. */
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
