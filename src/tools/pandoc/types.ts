/** One conversion, the same for the system's pandoc and the embedded one. */
export interface PandocRequest {
  readonly input: string | Uint8Array;
  readonly from: string;
  /** A pandoc writer, such as `docx` or `latex`. Compiling a PDF is the caller's work. */
  readonly to: string;
  /** Command-line options, other than `--from`, `--to` and `--output`. */
  readonly args?: readonly string[];
  /** Where relative paths count from. */
  readonly cwd?: string;
}

export interface PandocResult {
  readonly output: Buffer;
  /** As pandoc words them, without the `[WARNING]`. */
  readonly warnings: readonly string[];
}

export interface Pandoc {
  readonly kind: 'system' | 'embedded';
  /** The program, or the WebAssembly module. */
  readonly path: string;
}

/** What the embedded pandoc's process reads on stdin. Paths are as pandoc sees them. */
export interface WorkerJob {
  readonly module: string;
  readonly cwd: string;
  /** In the form of a pandoc defaults file. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** What it writes on stdout. `error` is empty when the conversion worked. */
export interface WorkerReport {
  readonly error: string;
  readonly warnings: readonly string[];
}
