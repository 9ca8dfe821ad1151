import type { WrittenConfig } from '../config-schema.js';

/** A limit that is absent does not apply. */
export interface Requirements {
  /** `title` is in characters. */
  readonly wordLimit: { readonly main?: number; readonly abstract?: number; readonly title?: number };
  readonly references: { readonly max?: number; readonly doiRequired?: boolean };
  readonly figures: { readonly max?: number; readonly combinedWithTables?: boolean };
  readonly tables: { readonly max?: number };
  readonly sections: {
    readonly required: readonly string[];
    readonly methodsPosition?: 'end' | 'before-results';
  };
  readonly keywords: { readonly min?: number; readonly max?: number };
  readonly dataAvailability?: boolean;
  readonly highlights?: boolean;
  readonly graphicalAbstract?: boolean;
}

export interface JournalProfile {
  readonly id: string;
  readonly name: string;
  /** The journal's own guidelines. */
  readonly url?: string;
  readonly source: 'built-in' | 'user' | 'project';
  /** The file of a custom profile. */
  readonly path?: string;
  readonly requirements: Requirements;
  /** A layer for `resolveConfig`. Empty when the profile sets no formatting. */
  readonly formatting: Pick<WrittenConfig, 'csl' | 'pdf' | 'docx' | 'crossref'>;
}

/** "PLOS ONE" is `plos-one`. */
export function journalId(name: string): string {
  return name.trim().toLowerCase().replace(/\s+/g, '-');
}

export function hasFormatting(profile: JournalProfile): boolean {
  return Object.keys(profile.formatting).length > 0;
}
