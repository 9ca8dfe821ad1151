// Asks npm about a package, so that the user's own registry, proxy and login apply.
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { run, type RunResult } from './run.js';

const VERSION = /^(\d+)\.(\d+)\.(\d+)(?:-([\w.-]+))?(?:\+[\w.-]+)?$/;
const VIEW_TIMEOUT_MS = 60_000;

export async function latestVersion(name: string): Promise<string> {
  const result = await npm(['view', name, 'version'], VIEW_TIMEOUT_MS);
  const version = result.stdout.toString().trim().replace(/^"|"$/g, '');
  if (result.code === 0 && VERSION.test(version)) return version;
  throw new RevError('npm-failed', `npm could not tell the latest version of ${name}: ${causeOf(result)}`, {
    remedy: result.stderr.includes('E404')
      ? 'If you installed rev from git or a file, install it from there again.'
      : 'Check your connection, then try again.',
  });
}

export async function installGlobally(name: string, version: string): Promise<void> {
  const result = await npm(['install', '-g', `${name}@${version}`]);
  if (result.code === 0) return;
  throw new RevError('npm-failed', `npm could not install ${name} ${version}: ${causeOf(result)}`, {
    remedy: `Run \`npm install -g ${name}@${version}\` yourself; it may need administrator rights.`,
  });
}

/** By semantic versioning, in which 1.0.0-beta comes before 1.0.0. */
export function isNewer(version: string, than: string): boolean {
  const [a, b] = [VERSION.exec(version) ?? [], VERSION.exec(than) ?? []];
  const difference = [1, 2, 3].map((part) => Number(a[part]) - Number(b[part])).find((step) => step !== 0);
  if (difference !== undefined) return difference > 0;
  if (a[4] === undefined || b[4] === undefined) return b[4] !== undefined;
  return a[4].localeCompare(b[4], 'en', { numeric: true }) > 0;
}

/** It runs outside the project, whose own .npmrc must not choose what gets installed. */
function npm(args: string[], timeoutMs?: number): Promise<RunResult> {
  const options = { cwd: homedir(), timeoutMs };
  if (process.platform !== 'win32') return run('npm', args, options);
  // On Windows npm is a batch file, which only a shell can start.
  return run(
    process.execPath,
    [join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js'), ...args],
    options,
  );
}

function causeOf({ code, stderr }: RunResult): string {
  const first = stderr.split(/\r?\n/).find((line) => line.trim() && !/^npm (?:warn|notice)/i.test(line));
  return (
    first?.replace(/^npm (?:error|ERR!) /, '') ??
    (code === null ? 'it took too long' : 'it gave no usable answer')
  );
}
