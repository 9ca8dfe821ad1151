// The embedded pandoc's processes. It is under the GPL, so it runs as a program of its own and is never linked with rev.
// Starting it takes longer than converting a paper, so a process that is done waits for the next conversion.
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Socket } from 'node:net';
import { packageFile } from '../../base/package-files.js';
import { start } from '../run.js';
import type { WorkerJob, WorkerReport } from './types.js';

/** Compiling only what runs, and only with the baseline compiler, takes seconds off the first conversion. */
const WORKER_FLAGS = ['--wasm-lazy-compilation', '--no-wasm-tier-up', '--no-wasm-dynamic-tiering'];
/** An idle process holds a few hundred megabytes. This outlasts the pauses of an author under `rev watch`. */
const IDLE_MS = 30 * 60_000;

const idle = new Set<Worker>();

export function convertEmbedded(job: WorkerJob): Promise<WorkerReport> {
  const [worker = new Worker()] = idle;
  return worker.convert(job);
}

/** Takes one job a line on stdin, and answers with one report a line. It ends when its stdin closes, so with rev. */
class Worker {
  readonly #process: ChildProcessWithoutNullStreams;
  #answer: ((report: WorkerReport) => void) | undefined;
  #retirement: NodeJS.Timeout | undefined;

  constructor() {
    // Windows cannot move or delete a folder in which a process stands, so it does not stand in the project.
    this.#process = start(process.execPath, [...WORKER_FLAGS, packageFile('dist', 'pandoc-worker.js')], {
      cwd: packageFile(),
    });
    let [stdout, stderr] = ['', ''];
    this.#process.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
    this.#process.stdout.setEncoding('utf8').on('data', (text: string) => {
      if (!(stdout += text).endsWith('\n')) return;
      this.#finish(JSON.parse(stdout) as WorkerReport);
      stdout = '';
    });
    const fail = (cause: string): void => {
      idle.delete(this);
      this.#answer?.({ error: cause, warnings: [] });
    };
    this.#process.on('close', () => fail(stderr.trim() || 'its process was stopped'));
    for (const source of [this.#process, this.#process.stdin])
      source.on('error', ({ message }) => fail(message));
  }

  convert(job: WorkerJob): Promise<WorkerReport> {
    idle.delete(this);
    clearTimeout(this.#retirement);
    this.#keepRevAlive(true);
    this.#process.stdin.write(`${JSON.stringify(job)}\n`);
    return new Promise((resolve) => (this.#answer = resolve));
  }

  /** After a failure, pandoc's state is not to be trusted. */
  #finish(report: WorkerReport): void {
    const retire = (): void => {
      idle.delete(this);
      this.#process.stdin.end();
    };
    this.#keepRevAlive(false);
    if (report.error) retire();
    else {
      idle.add(this);
      this.#retirement = setTimeout(retire, IDLE_MS).unref();
    }
    this.#answer?.(report);
  }

  #keepRevAlive(isBusy: boolean): void {
    const pipes = this.#process.stdio.slice(0, 3) as Socket[];
    for (const handle of [this.#process, ...pipes]) handle[isBusy ? 'ref' : 'unref']();
  }
}
