import type { DiagnosticDetails } from '../../base/diagnostics.js';

export const LOSS_RULES = [
  'raw-latex',
  'raw-html',
  'raw-code',
  'left-out',
  'unused-markup',
  'front-matter',
] as const;

export interface Loss extends DiagnosticDetails {
  readonly rule: (typeof LOSS_RULES)[number];
  readonly message: string;
  /** Losses of one kind are counted together. The default is the message. */
  readonly kind?: string;
}

/** How much of the source a warning quotes. */
export const QUOTED_LENGTH = 50;
