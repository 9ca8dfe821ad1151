// Asks git about the folder of a project, which may lie anywhere inside a repository.
// Paths are relative to that folder, with forward slashes.
import { RevError } from '../base/diagnostics.js';
import { isSameName } from '../base/text.js';
import { run, type RunResult } from './run.js';

/** Messages in English, names taken literally, and no lock that could get in the way of the user's own git. */
const ENVIRONMENT = {
  LC_ALL: 'C',
  GIT_LITERAL_PATHSPECS: '1',
  GIT_OPTIONAL_LOCKS: '0',
  GIT_ALLOW_PROTOCOL: 'https:ssh',
};

type Setting = readonly [key: string, value: string];

/** A project that was mailed has the sender's `.git/config`, which can name programs for git to run. */
const SETTINGS: readonly Setting[] = [
  ['core.fsmonitor', 'false'],
  // A partial clone fetches what it lacks.
  ['core.hooksPath', '/dev/null'],
  ['core.sshCommand', 'ssh'],
  ['core.askPass', ''],
  ['credential.helper', ''],
];
const READS_WORKING_FILES = new Set(['status', 'blame']);

/** Runs git in `folder`, whatever its exit code. */
export async function runGit(folder: string, args: readonly string[]): Promise<RunResult> {
  const filters = READS_WORKING_FILES.has(args[0] ?? '') ? await ownFilters(folder) : [];
  const given = Number(process.env['GIT_CONFIG_COUNT'] || 0);
  const settings = [...SETTINGS, ...filters].flatMap(([key, value], index) => [
    [`GIT_CONFIG_KEY_${given + index}`, key],
    [`GIT_CONFIG_VALUE_${given + index}`, value],
  ]);
  const env = {
    ...ENVIRONMENT,
    ...Object.fromEntries(settings),
    GIT_CONFIG_COUNT: String(given + settings.length / 2),
  };
  return run('git', ['-c', 'core.quotePath=false', ...args], { cwd: folder, env });
}

/** Settings that switch off the filters of the repository's own configuration. The user's, such as LFS, stay. */
async function ownFilters(folder: string): Promise<Setting[]> {
  const { stdout } = await runGit(folder, [
    'config',
    '-z',
    '--show-scope',
    '--name-only',
    '--get-regexp',
    '^filter\\.',
  ]);
  return [...stdout.toString().matchAll(/(?:local|worktree)\0(filter\.[^\0]*)\.\w+\0/g)].flatMap(
    ([, name]): Setting[] => [
      [`${name}.clean`, ''],
      [`${name}.process`, ''],
      [`${name}.required`, 'false'],
    ],
  );
}

/** What git printed. Its failure is an error. */
export async function git(folder: string, args: readonly string[]): Promise<Buffer> {
  const { code, stdout, stderr } = await runGit(folder, args);
  if (code !== 0) throw new RevError('git-failed', `git ${args[0]} failed: ${stderr.trim()}`);
  return stdout;
}

export async function requireRepository(folder: string): Promise<void> {
  const { stdout, stderr } = await runGit(folder, ['rev-parse', '--is-inside-work-tree']);
  if (stdout.toString().trim() === 'true') return;
  if (stderr && !stderr.includes('not a git repository')) {
    throw new RevError('git-failed', `git cannot read this repository: ${stderr.trim()}`);
  }
  throw new RevError('not-a-repository', 'this folder is not in a git repository', {
    remedy: 'Start one with: git init && git add . && git commit -m "First draft"',
  });
}

/** The id of the commit that a branch, a tag or any other name stands for. */
export async function findCommit(folder: string, ref: string): Promise<string | undefined> {
  if (ref.startsWith('-')) return undefined;
  const { code, stdout } = await runGit(folder, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]);
  return code === 0 ? stdout.toString().trim() : undefined;
}

export async function requireCommit(folder: string, ref: string): Promise<string> {
  const commit = await findCommit(folder, ref);
  if (commit) return commit;
  await requireRepository(folder);
  if (!(await findCommit(folder, 'HEAD'))) {
    throw new RevError('no-commits', 'this repository has no commit yet', {
      remedy: 'Make one with: git add . && git commit -m "First draft"',
    });
  }
  throw new RevError('unknown-ref', `git knows no commit, tag or branch named "${ref}"`, {
    remedy: 'List them with: git log --oneline --decorate',
  });
}

/** The bytes of a file in a commit, or undefined where the commit has no such file. */
export async function fileAt(folder: string, commit: string, path: string): Promise<Buffer | undefined> {
  const { code, stdout } = await runGit(folder, ['cat-file', 'blob', `${commit}:./${path}`]);
  if (code === 0) return stdout;
  // Git keeps to one spelling of a name, though the disk may take several.
  const spelled = (await filesAt(folder, commit)).find((name) => name !== path && isSameName(name, path));
  return spelled === undefined ? undefined : git(folder, ['cat-file', 'blob', `${commit}:./${spelled}`]);
}

/** The files that a commit holds in `folder` and below it. */
export async function filesAt(folder: string, commit: string): Promise<string[]> {
  const listing = await git(folder, ['ls-tree', '-r', '-z', '--name-only', commit]);
  return listing.toString().split('\0').filter(Boolean);
}
