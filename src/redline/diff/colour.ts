// The commands that colour a stretch of Markdown, and the places where they may stand.
import type { RevisionSide } from '../../docx/edit/segments.js';
import { CHANGE_COLOURS } from '../../docx/edit/paint.js';
import type { Leaf } from '../../document/leaves.js';
import type { Line, Projection } from '../../document/projection.js';
import { rawCode, setApart, type PdfLanguage } from '../../build/pdf/raw-code.js';

/** Markdown to put into a section. */
export interface MarkdownInsertion {
  readonly file: number;
  readonly at: number;
  readonly text: string;
}

/** What goes around Markdown to give it a side's colour and, unless `lined` is false, its line. */
export type ColourCommands = (side: RevisionSide, lined?: boolean) => readonly [open: string, close: string];

export function colourCommands(language: PdfLanguage): ColourCommands {
  const raw = (code: string): string => rawCode(language, code);
  return (side, lined = true) => {
    const colour = CHANGE_COLOURS[side];
    if (language === 'latex') {
      return [raw(`\\textcolor[HTML]{${colour}}{${lined ? `\\rev${side}` : ''}{`), raw('}}')];
    }
    const line = side === 'deleted' ? 'strike' : 'underline';
    return [raw(`#text(fill: rgb("#${colour}"), ${line}[`), raw(']);')];
  };
}

export function takesColour({ role, leaves }: Line): boolean {
  return role !== 'figure' && role !== 'code' && leaves.length > 0;
}

export function inLine({ scans }: Projection, { file }: Line, at: number, text: string): MarkdownInsertion {
  return { file, at, text: setApart(scans[file]!.text, at, text) };
}

/** Only plain text can be entered; of anything else, the edge counts. */
export function sourceOffset(leaf: Leaf, into: number, edge: 'start' | 'end'): number {
  if (leaf.kind === 'text') return leaf.start + Math.min(Math.max(into, 0), leaf.text.length);
  return (leaf.kind === 'code' ? leaf.inline : leaf)[edge];
}
