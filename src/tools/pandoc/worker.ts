// The embedded pandoc's process: for each `WorkerJob` on stdin, a `WorkerReport` on stdout, a line each.
//
// pandoc-wasm's own loader offers only a flat list of files in memory. This one shows it the disk,
// so that figures, templates and filters are found where the system's pandoc finds them.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { ConsoleStdout, Directory, File, OpenFile, PreopenDirectory, WASI } from '@bjorn3/browser_wasi_shim';
import { DiskEntries } from './disk-folder.js';
import { DISK_MOUNT, topFolder } from './mount.js';
import type { WorkerJob, WorkerReport } from './types.js';

interface PandocExports {
  readonly memory: { readonly buffer: ArrayBuffer };
  malloc(size: number): number;
  __wasm_call_ctors(): void;
  hs_init_with_rtsopts(argc: number, argv: number): void;
  convert(options: number, length: number): void;
}
declare const WebAssembly: {
  instantiate(module: Uint8Array, imports: object): Promise<{ instance: { exports: PandocExports } }>;
};

const STDOUT = 1;
/** A heap that starts large spares Haskell many collections. */
const RUNTIME_ARGUMENTS = ['pandoc', '+RTS', '-H64m', '-RTS'];

/** What pandoc sees as `/`, and what it has printed. Each job starts them anew. */
const rootFolder = new PreopenDirectory('/', new Map());
let printed: string[] = [];
let started: PandocExports | undefined;

async function start(module: string): Promise<PandocExports> {
  const log = (): ConsoleStdout => ConsoleStdout.lineBuffered((line) => printed.push(line));
  const descriptors = [new OpenFile(new File([])), log(), log(), rootFolder];
  const wasi = new WASI(RUNTIME_ARGUMENTS, [], descriptors, { debug: false });
  const { instance } = await WebAssembly.instantiate(readFileSync(module), {
    wasi_snapshot_preview1: wasi.wasiImport,
  });
  wasi.initialize(instance as never);
  const pandoc = instance.exports;
  pandoc.__wasm_call_ctors();
  const words = (...values: number[]): number =>
    store(pandoc, new Uint8Array(Uint32Array.from(values).buffer));
  const argv = words(...RUNTIME_ARGUMENTS.map((argument) => store(pandoc, Buffer.from(`${argument}\0`))), 0);
  pandoc.hs_init_with_rtsopts(words(RUNTIME_ARGUMENTS.length), words(argv));
  return pandoc;
}

/** Copies bytes into pandoc's memory, and returns their address. */
function store(pandoc: PandocExports, bytes: Uint8Array): number {
  const address = pandoc.malloc(bytes.length);
  new Uint8Array(pandoc.memory.buffer, address, bytes.length).set(bytes);
  return address;
}

async function convert(job: WorkerJob): Promise<WorkerReport> {
  // Relative and absolute paths in the text both start at this root.
  const root = new DiskEntries((name) => [resolve(job.cwd, name), topFolder(name)]);
  root.provide(DISK_MOUNT, new Directory(new DiskEntries((name) => [topFolder(name)])));
  const [errors, log] = ['stderr', 'warnings', 'stdin', 'stdout'].map((name) =>
    root.provide(name, new File([])),
  );
  [rootFolder.dir.contents, printed] = [root, []];
  const pandoc = (started ??= await start(job.module));
  const options = Buffer.from(JSON.stringify(job.options));
  pandoc.convert(store(pandoc, options), options.length);
  root.flush();
  const logged = JSON.parse(Buffer.from(log!.data).toString() || '[]') as {
    verbosity: string;
    pretty: string;
  }[];
  return {
    error: Buffer.from(errors!.data)
      .toString()
      .replaceAll(`/${DISK_MOUNT}`, '')
      .replace(/^ERROR: /, '')
      .trim(),
    warnings: [
      ...logged.filter(({ verbosity }) => verbosity === 'WARNING').map(({ pretty }) => pretty),
      ...printed.filter((line) => !/^(?:\[(?:WARNING|INFO)\]|\s|$)/.test(line)),
    ],
  };
}

for await (const line of createInterface({ input: process.stdin }))
  writeFileSync(STDOUT, `${JSON.stringify(await convert(JSON.parse(line) as WorkerJob))}\n`);
