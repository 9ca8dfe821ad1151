// Runs one postprocess script, with the user's own rights.
import { existsSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { diagnosticOf } from '../../base/diagnostics.js';
import type { Format } from '../../project/config.js';
import { CONFIG_FILE } from '../../project/project.js';
import { findProgram, run } from '../../tools/run.js';
import { findShell } from '../../tools/shell.js';

/** The output that a script is to change. */
interface Target {
  readonly root: string;
  readonly format: Format;
  /** Absolute. */
  readonly file: string;
}

export interface ScriptRun {
  /** What it wrote to stdout, then to stderr. */
  readonly printed: string;
  /** What went wrong, to follow the script's name. */
  readonly problem?: string;
}

interface Interpreter {
  /** What to install. */
  readonly name: string;
  find(): string | undefined;
  readonly args?: readonly string[];
}

const firstOf = (...programs: string[]): Interpreter => ({
  name: programs.join(' or '),
  find: () => programs.map(findProgram).find(Boolean),
});
const NODE: Interpreter = { name: 'node', find: () => process.execPath };
const SHELL: Interpreter = {
  name: process.platform === 'win32' ? 'the bash of Git for Windows' : 'bash or sh',
  find: findShell,
};
const INTERPRETERS: Readonly<Record<string, Interpreter>> = {
  '.js': NODE,
  '.mjs': NODE,
  '.cjs': NODE,
  // On Windows, python3 is often only a link to the app store.
  '.py': process.platform === 'win32' ? firstOf('python', 'py', 'python3') : firstOf('python3', 'python'),
  '.ps1': {
    ...firstOf('pwsh', 'powershell'),
    args: ['-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass', '-File'],
  },
};
/** The end of stderr is where interpreters say what failed. */
const STDERR_LINES = 20;

export async function runScript(written: string, target: Target): Promise<ScriptRun> {
  const script = findScript(written, target);
  if (!script) return { printed: '', problem: 'does not exist' };
  const extension = extname(script).toLowerCase();
  const { name, find, args = [] } = INTERPRETERS[extension] ?? SHELL;
  const program = find();
  if (!program) return { printed: '', problem: `needs ${name}, which is not installed` };
  const env = {
    OUTPUT_FILE: target.file,
    OUTPUT_FORMAT: target.format,
    PROJECT_DIR: target.root,
    CONFIG_PATH: join(target.root, CONFIG_FILE),
  };
  try {
    const { code, stdout, stderr } = await run(program, [...args, script], { cwd: dirname(script), env });
    const printed = stdout.toString() + stderr;
    if (code === 0) return { printed };
    const ending = code === null ? 'was ended by a signal' : `failed with exit code ${code}`;
    const said = stderr.trimEnd().split(/\r?\n/).slice(-STDERR_LINES).join('\n');
    return { printed, problem: said ? `${ending}:\n${said}` : ending };
  } catch (error) {
    return { printed: '', problem: `did not run: ${diagnosticOf(error).message}` };
  }
}

/** docrev counts from the output's folder, so projects hold paths such as `../scripts/x.py`. */
function findScript(written: string, { root, file }: Target): string | undefined {
  const bases = [root, dirname(file), join(root, 'output')];
  return bases.map((base) => resolve(base, written)).find((path) => existsSync(path));
}
