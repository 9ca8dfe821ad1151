// A scratch folder with a home of its own, driven through the real binary.
import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { findProgram } from '../../src/tools/run.js';
import './network.js';

export const BIN = fileURLToPath(new URL('../../bin/rev.js', import.meta.url));

export interface Result {
  code: number;
  stdout: string;
  stderr: string;
}

export class Workspace {
  readonly home = realpathSync(mkdtempSync(join(tmpdir(), 'rev-test-')));
  readonly root = join(this.home, 'paper');
  env: Record<string, string> = {};

  constructor(files: Record<string, string | Uint8Array> = {}) {
    mkdirSync(this.root);
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path = (name: string) => join(this.root, name);
  has = (name: string) => existsSync(this.path(name));
  bytes = (name: string) => readFileSync(this.path(name));
  read = (name: string) => this.bytes(name).toString();
  remove = () => rmSync(this.home, { recursive: true, force: true });

  write(name: string, content: string | Uint8Array) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  /** Runs rev without a terminal, whatever its exit code. */
  run(...args: string[]): Promise<Result> {
    const env = {
      ...process.env,
      HOME: this.home,
      USERPROFILE: this.home,
      NO_COLOR: '1',
      DEBUG: '',
      ...this.env,
    };
    return new Promise((resolve) => {
      const child = execFile(
        process.execPath,
        [BIN, ...args],
        { cwd: this.root, env, maxBuffer: 2 ** 28 },
        (error, stdout, stderr) => resolve({ code: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
      );
      child.stdin?.end();
    });
  }

  /** Runs rev and fails the test unless it exits with 0. */
  async rev(...args: string[]): Promise<Result> {
    const result = await this.run(...args);
    if (result.code !== 0)
      throw new Error(`rev ${args.join(' ')} exited with ${result.code}:\n${result.stderr}${result.stdout}`);
    return result;
  }

  async json(...args: string[]) {
    return JSON.parse((await this.run(...args, '--json')).stdout);
  }
}

/** A workspace that is removed when the current test ends. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const made = new Workspace(files);
  onTestFinished(made.remove);
  return made;
}

/** For `it.skipIf(lacks('xelatex'))`. Never true under .ci/run, where a missing program must fail the test. */
export function lacks(...programs: string[]) {
  return !process.env.REV_TEST_NO_SKIPS && programs.some((program) => findProgram(program) === undefined);
}
