// The manuscript as the passes hand it on, and as pandoc gets it.
import { nextLineStart, type Place } from '../base/lines.js';
import type { Label } from '../markdown/labels.js';
import type { SectionText, ScannedSection } from './section-text.js';
import type { Job } from './types.js';

/** The pandoc writer that the text is prepared for. A PDF is made through `latex` or `typst`. */
export type Target = 'docx' | 'html' | 'latex' | 'beamer' | 'typst' | 'pptx';

/** A label as `filters/numbers.lua` gets it. */
export interface NumberedLabel extends Label {
  /** What a link to it points at: its id, or the `\label` of a raw environment. */
  readonly anchor: string;
  /** False where no number is printed, as for an image inside a paragraph. */
  readonly shown: boolean;
}

export interface Manuscript {
  readonly job: Job;
  readonly target: Target;
  readonly sections: SectionText[];
  /** For pandoc, which reads the strings as Markdown. */
  readonly metadata: Record<string, unknown>;
  /** LaTeX for the preamble. It is passed with `--include-in-header`, which hides `header-includes` metadata. */
  readonly preamble: string[];
  /** Offsets are those of the moment when the labels were numbered. */
  labels: readonly NumberedLabel[];
  /** A span of the class `rev1` is the first one's text. */
  macros: readonly { readonly name: string }[];
  /** True when headings carry their number in the attribute `rev-number`, for the format to show. */
  numberedSections: boolean;
}

export type Pass = (manuscript: Manuscript) => void | Promise<void>;

export function isLatex(target: Target): boolean {
  return target === 'latex' || target === 'beamer';
}

/** For what only reads the prepared text, and needs no numbers. */
export function scannedSections({ sections }: Manuscript): ScannedSection[] {
  return sections.map(({ lastScanned }) => lastScanned);
}

const BETWEEN_SECTIONS = '\n\n';

/** The Markdown that pandoc reads. */
export function markdownOf({ sections }: Manuscript): string {
  return sections.map(({ text }) => text + BETWEEN_SECTIONS).join('');
}

/** The section file and line behind an offset of `markdownOf`. */
function placeOfOffset({ sections }: Manuscript, offset: number): Place | undefined {
  for (const section of sections) {
    if (offset < section.text.length + BETWEEN_SECTIONS.length)
      return section.place(Math.min(offset, section.text.length));
    offset -= section.text.length + BETWEEN_SECTIONS.length;
  }
  return undefined;
}

/** The section file and line behind a line of `markdownOf`, counted from 1. */
export function placeOfLine(manuscript: Manuscript, line: number): Place | undefined {
  const text = markdownOf(manuscript);
  let offset = 0;
  for (let passed = 1; passed < line && offset < text.length; passed++) offset = nextLineStart(text, offset);
  return placeOfOffset(manuscript, offset);
}

/** Where a piece of text first stands in the prepared Markdown. */
export function placeOfText(manuscript: Manuscript, text: string): Place | undefined {
  const offset = markdownOf(manuscript).indexOf(text);
  return offset < 0 ? undefined : placeOfOffset(manuscript, offset);
}
