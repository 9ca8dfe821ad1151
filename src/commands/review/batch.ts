import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { escapePattern } from '../../base/text.js';
import { count } from '../../base/words.js';
import { fileError, isFile } from '../../project/files.js';
import { looseMarkdownFiles } from '../../project/sections.js';
import { commit, textChange } from '../../project/transaction.js';
import { resolveThreads } from '../../review/actions.js';
import { strippedText } from '../../review/decide.js';
import type { MarkedProject } from '../../review/marked.js';
import { countsOf, type Counts } from '../../review/status.js';
import { wordCounts } from '../../review/word-counts.js';
import { openMarked } from './shared/open.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

interface Task {
  readonly write?: (io: Io, opened: MarkedProject) => Promise<void>;
  /** What to say of a file, from its counts before the task. */
  readonly describe: (counts: Counts) => string;
}

const changesIn = (counts: Counts): string =>
  count(counts.inserts + counts.deletes + counts.substitutions, 'change');

const TASKS = {
  status: {
    describe: (counts) =>
      `${count(counts.words, 'word')}, ${changesIn(counts)}, ${count(counts.comments, 'comment')}`,
  },
  comments: { describe: ({ comments, pending }) => `${count(comments, 'comment')}, ${pending} pending` },
  resolve: {
    async write(io, opened) {
      io.warn(...(await resolveThreads(opened, 'all', { label: 'batch resolve' })).warnings);
    },
    describe: ({ pending }) => `resolved ${count(pending, 'comment')}`,
  },
  strip: {
    async write(_, { project, files }) {
      await commit(
        project.root,
        'batch strip',
        files.map((file) => textChange(file, strippedText(file, 'accept'))),
      );
    },
    describe: (counts) => `accepted ${changesIn(counts)}, removed ${count(counts.comments, 'comment')}`,
  },
} satisfies Record<string, Task>;

export async function run(
  { command, patterns, all = false, dryRun = false }: Input<'batch'>,
  io: Io,
): Promise<void> {
  const given = patterns.length === 0 && all ? ['*'] : patterns;
  const names = given.flatMap((pattern) =>
    /[*?]/.test(basename(pattern)) ? matching(pattern, all) : pattern,
  );
  const opened = given.length > 0 && names.length === 0 ? undefined : openMarked(io, names);
  if (!opened?.files.length) return io.report({ command, dryRun, files: [] }, () => 'No files match.');

  const task: Task = TASKS[command];
  if (!dryRun) await task.write?.(io, opened);
  const words = wordCounts(opened.project.root, opened.files);
  const files = opened.files.map((file, index) => ({
    file: io.path(file.path),
    words: words[index] ?? 0,
    ...countsOf(opened, file),
  }));
  (task.write ? io.done : io.report)({ command, dryRun, files }, () =>
    dryRun
      ? [`Would run ${command} on ${count(files.length, 'file')}:`, ...files.map(({ file }) => `  ${file}`)]
      : io.table(files.map((counts) => [counts.file, task.describe(counts)])),
  );
}

/** The Markdown files whose name fits the pattern; generated ones and READMEs only if `all`. */
function matching(pattern: string, all: boolean): string[] {
  const folder = dirname(pattern);
  const source = escapePattern(basename(pattern))
    .replace(/(?:\\\*)+/g, '.*')
    .replaceAll('\\?', '.');
  const fits = new RegExp(`^${source}$`, 'u');
  try {
    const names = all
      ? readdirSync(folder)
          .filter((name) => /^[^.].*\.md$/i.test(name))
          .sort()
      : looseMarkdownFiles(folder);
    return names
      .filter((name) => fits.test(name))
      .map((name) => join(folder, name))
      .filter(isFile);
  } catch (error) {
    throw fileError(error, folder);
  }
}
