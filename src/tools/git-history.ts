// Who wrote what and when, from git. Paths are relative to `folder`.
import { groupBy } from '../base/lists.js';
import { findCommit, git, runGit } from './git.js';

export interface Commit {
  readonly hash: string;
  /** ISO 8601, in the author's time zone. */
  readonly date: string;
  readonly author: string;
  readonly subject: string;
}

export interface BlamedLine {
  readonly line: number;
  /** Null for a line that is not committed yet. */
  readonly hash: string | null;
  readonly author: string;
  readonly date: string;
  readonly text: string;
}

export interface Contributor {
  readonly author: string;
  readonly lines: number;
  readonly percent: number;
}

const UNCOMMITTED = 'Not committed yet';

/** Newest first. A file is followed through renames; without one, all commits that touch the folder count. */
export async function commitsOf(folder: string, file: string | undefined, limit: number): Promise<Commit[]> {
  if (!(await findCommit(folder, 'HEAD'))) return [];
  const format = ['--no-show-signature', '--encoding=UTF-8', '-z', '--format=%H%n%aI%n%aN%n%s'];
  const scope = file === undefined ? ['--', '.'] : ['--follow', '--', file];
  const log = await git(folder, ['log', ...format, `--max-count=${limit}`, ...scope]);
  return log
    .toString()
    .split('\0')
    .filter(Boolean)
    .map((record) => {
      const [hash = '', date = '', author = '', subject = ''] = record.split('\n');
      return { hash, date, author, subject };
    });
}

export async function hasUncommittedChanges(folder: string, file = '.'): Promise<boolean> {
  return (await git(folder, ['status', '--porcelain', '--ignore-submodules', '--', file])).length > 0;
}

/** Nothing for a file that git does not track. `text` is the file as it is now, since git does not know its encoding. */
export async function blame(folder: string, file: string, text: string): Promise<BlamedLine[] | undefined> {
  const tracked = await runGit(folder, ['ls-files', '--error-unmatch', '--', file]);
  if (tracked.code !== 0 || !(await findCommit(folder, 'HEAD'))) return undefined;
  const records = (await git(folder, ['blame', '--no-textconv', '--line-porcelain', '--', file]))
    .toString()
    .split(/\n\t[^\n]*\n/);
  const lines = text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/);
  return lines.map((written, index) => {
    const record = records[index] ?? '';
    const field = (name: string): string => new RegExp(`^${name} (.*)$`, 'm').exec(record)?.[1] ?? '';
    const hash = /^(?!0+ )([\da-f]+) /.exec(record)?.[1] ?? null;
    const date = new Date(Number(field('author-time')) * 1000).toISOString();
    return { line: index + 1, hash, author: hash ? field('author') : UNCOMMITTED, date, text: written };
  });
}

/** Most lines first. */
export function contributorsOf(lines: readonly BlamedLine[]): Contributor[] {
  return [...groupBy(lines, ({ author }) => author)]
    .map(([author, { length }]) => ({
      author,
      lines: length,
      percent: Math.round((1000 * length) / lines.length) / 10,
    }))
    .sort((a, b) => b.lines - a.lines);
}
