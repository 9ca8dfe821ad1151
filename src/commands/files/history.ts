import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { nameIn } from '../../project/project.js';
import { commitsOf, hasUncommittedChanges } from '../../tools/git-history.js';
import { requireRepository } from '../../tools/git.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { currentRoot, locate } from '../shared/paths.js';

export async function run({ file, limit }: Input<'history'>, io: Io): Promise<void> {
  const root = currentRoot();
  await requireRepository(root);
  // A file that was deleted still has a history.
  const path = file && resolve(locate(file, root) ?? resolve(root, file));
  const name = (path && nameIn(root, path)) || undefined;
  const [commits, uncommitted] = await Promise.all([
    commitsOf(root, name, limit),
    hasUncommittedChanges(root, name),
  ]);
  if (path && commits.length === 0 && !existsSync(path))
    throw new RevError('missing-file', 'the file does not exist, and git has no record of it', {
      file,
      remedy: 'Check the name.',
    });
  const rows = commits.map(({ hash, date, author, subject }) => [
    io.style.yellow(hash.slice(0, 7)),
    date.slice(0, 10),
    author,
    subject,
  ]);
  io.report({ commits, uncommitted }, () => [
    ...(rows.length > 0 ? io.table(rows) : ['No commits.']),
    ...(uncommitted ? [io.style.dim('There are uncommitted changes.')] : []),
  ]);
}
