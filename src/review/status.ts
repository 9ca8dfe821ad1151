// Where a manuscript stands, and what there is to do next.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { countProse } from '../checks/word-count.js';
import type { Change } from '../critic/marks.js';
import { proseOf } from '../markdown/prose.js';
import { scan } from '../markdown/scan.js';
import { isFolder } from '../project/files.js';
import { isOwnOutput } from '../project/outputs.js';
import { nameIn, type Project } from '../project/project.js';
import { statePath } from '../project/state.js';
import { acceptedView } from './context.js';
import { pendingOf, type Marked, type MarkedFile, type MarkedProject } from './marked.js';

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
  const files = marked.files
    .filter(({ text }) => text.trim() !== '')
    .map((file) => ({ file: file.name, ...countsOf(marked, file) }));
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

export function countsOf(marked: Marked, file: MarkedFile): Counts {
  const threads = marked.threads.filter((thread) => thread.file === file);
  const changes = (kind: Change['kind']): number => file.marks.filter((mark) => mark.kind === kind).length;
  return {
    words: countProse(proseOf(scan(acceptedView(file).text))),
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
