/** The one shape of a finding, a warning or an error. Lines and columns count from 1. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning' | 'info';
  /** A stable kebab-case id, such as `unclosed-mark`. */
  readonly rule: string;
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** What the user can do about it, as a sentence. */
  readonly remedy?: string;
}

export type DiagnosticDetails = Pick<Diagnostic, 'file' | 'line' | 'column' | 'remedy'>;

export function warning(rule: string, message: string, details: DiagnosticDetails = {}): Diagnostic {
  return { severity: 'warning', rule, message, ...details };
}

/** A failure that the user can understand and act on. Any other exception is a bug of ours. */
export class RevError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(rule: string, message: string, details: DiagnosticDetails & { cause?: unknown } = {}) {
    const { cause, ...rest } = details;
    super(message, { cause });
    this.name = 'RevError';
    this.diagnostic = { severity: 'error', rule, message, ...rest };
  }
}

/** What a caught RevError reports. Any other exception is thrown again. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof RevError) return error.diagnostic;
  throw error;
}

/** The `code` of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
