// Upgrades rev from where it was installed, which only a git clone can tell.
// The package's name on the npm registry is not ours, so nothing is ever asked for by that name.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { run, type RunResult } from '../tools/run.js';

export interface Upstream {
  /** As in `origin/main`. */
  readonly branch: string;
  readonly version: string;
  /** How many commits it is ahead of this copy. */
  readonly commits: number;
}

const FETCH_TIMEOUT_MS = 120_000;

/** Fetches the branch that the clone follows. Nothing for a copy that is no clone, or follows none. */
export async function findUpstream(folder: string): Promise<Upstream | undefined> {
  if (!existsSync(join(folder, '.git'))) return undefined;
  const followed = await git(folder, ['rev-parse', '--abbrev-ref', '@{upstream}']);
  if (followed.code !== 0) return undefined;
  outputOf(await git(folder, ['fetch', '--quiet']), 'git fetch', 'Check your connection, then try again.');
  const commits = outputOf(await git(folder, ['rev-list', '--count', 'HEAD..@{upstream}']), 'git rev-list');
  const manifest = outputOf(await git(folder, ['show', '@{upstream}:package.json']), 'git show');
  const { version } = JSON.parse(manifest) as { version: string };
  return { branch: followed.stdout.toString().trim(), version, commits: Number(commits) };
}

/** Never merges: a clone with work of its own is left for its owner. */
export async function upgradeClone(folder: string): Promise<void> {
  const merged = await git(folder, ['merge', '--ff-only', '--quiet', '@{upstream}']);
  outputOf(merged, 'git merge', `Run \`git pull\` and \`npm ci\` in ${folder} yourself.`);
  outputOf(
    await npm(folder, ['ci']),
    'npm ci',
    `The new version is fetched. Run \`npm ci\` in ${folder} to build it.`,
  );
}

function git(cwd: string, args: readonly string[]): Promise<RunResult> {
  return run('git', args, { cwd, env: { GIT_TERMINAL_PROMPT: '0' }, timeoutMs: FETCH_TIMEOUT_MS });
}

function npm(cwd: string, args: readonly string[]): Promise<RunResult> {
  if (process.platform !== 'win32') return run('npm', args, { cwd });
  // On Windows npm is a batch file, which only a shell can start.
  const script = join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js');
  return run(process.execPath, [script, ...args], { cwd });
}

function outputOf({ code, stdout, stderr }: RunResult, command: string, remedy?: string): string {
  if (code === 0) return stdout.toString();
  const said = stderr
    .split(/\r?\n/)
    .find((line) => line.trim() && !/^(?:npm (?:warn|notice)|hint:)/i.test(line));
  const cause = said ?? (code === null ? 'it took too long' : `exit code ${code}`);
  throw new RevError('upgrade-failed', `${command} failed: ${cause}`, { remedy });
}
