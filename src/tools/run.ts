// Starts other programs, always with an argument array and never through a shell.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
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
  return spawn(program, args, {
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
    child.on('error', (cause) =>
      reject(
        new RevError('cannot-run', `${program} could not be started (${errorCode(cause) ?? cause.message})`, {
          remedy: `Install ${program}, and check that it is on PATH.`,
          cause,
        }),
      ),
    );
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

/** The full path of a program on PATH. */
export function findProgram(name: string): string | undefined {
  const endings = process.platform === 'win32' ? ['.exe', '.com'] : [''];
  return (process.env['PATH'] ?? '')
    .split(delimiter)
    .filter(Boolean)
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return false;
  }
}
