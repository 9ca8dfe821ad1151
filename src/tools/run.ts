// Starts other programs, always with an argument array and never through a shell.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, isAbsolute, join } from 'node:path';
import { errorCode, RevError } from '../base/diagnostics.js';

export interface RunOptions {
  readonly cwd?: string;
  /** Added to our own environment. */
  readonly env?: Readonly<Record<string, string>>;
  readonly input?: string | Uint8Array;
  readonly timeoutMs?: number;
}

export interface RunResult {
  /** Null when a signal or the timeout ended the program. */
  readonly code: number | null;
  readonly stdout: Buffer;
  readonly stderr: string;
}

export function start(
  program: string,
  args: readonly string[],
  options: RunOptions = {},
): ChildProcessWithoutNullStreams {
  return spawn(locateProgram(program), args, {
    cwd: options.cwd,
    env: { ...process.env, ...unicodeLocale(), ...options.env },
    timeout: options.timeoutMs,
    windowsHide: true,
  });
}

/** Resolves whatever the exit code; rejects only when the program cannot be started. */
export function run(program: string, args: readonly string[], options: RunOptions = {}): Promise<RunResult> {
  return new Promise((resolve, reject) => {
    const child = start(program, args, options);
    const [stdout, stderr]: [Buffer[], Buffer[]] = [[], []];
    child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => stderr.push(chunk));
    child.on('error', (cause) => reject(cannotRun(program, errorCode(cause) ?? cause.message, cause)));
    child.on('close', (code) =>
      resolve({ code, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() }),
    );
    // A program may end without reading its input; its exit code tells how it went.
    child.stdin.on('error', (error) =>
      ['EPIPE', 'EOF'].includes(errorCode(error) ?? '') ? undefined : reject(error),
    );
    child.stdin.end(options.input);
  });
}

/** In the C locale of containers and cron jobs, pandoc cannot open a file whose path has an accent. */
function unicodeLocale(): Record<string, string> {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  if (process.platform !== 'linux' || /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || '')) return {};
  return { [LC_ALL ? 'LC_ALL' : 'LC_CTYPE']: 'C.UTF-8' };
}

/** Left to itself, Windows would look for a bare name in the working folder first, which is the project. */
export function locateProgram(program: string): string {
  const path = basename(program) === program ? findProgram(program) : program;
  if (path) return path;
  throw cannotRun(program, 'ENOENT');
}

function cannotRun(program: string, reason: string, cause?: unknown): RevError {
  return new RevError('cannot-run', `${program} could not be started (${reason})`, {
    remedy: `Install ${program}, and check that it is on PATH.`,
    cause,
  });
}

/** The full path of a program on PATH. */
export function findProgram(name: string): string | undefined {
  return findPrograms(name)[0];
}

/** In the order of PATH. A relative entry, such as `.`, would lead into the project, and is passed over. */
export function findPrograms(name: string): string[] {
  const needsEnding = process.platform === 'win32' && !/\.(?:exe|com)$/i.test(name);
  const endings = needsEnding ? ['.exe', '.com'] : [''];
  return (process.env['PATH'] ?? '')
    .split(delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, '$1'))
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .filter(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    accessSync(path, constants.X_OK);
    return true;
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return false;
  }
}
