// What a reader sees of the Markdown. Counting, spelling and grammar all start here.
import { slice } from '../base/ranges.js';
import { isShortcode, shownInlines } from './computed.js';
import { legendOf } from './legends.js';
import { holdsProse } from './scan.js';
import type { Block, Inline, Scan } from './types.js';

/** Stands in prose for code, math, a citation, a URL, a variable or a LaTeX command. */
export const OBJECT = '\ufffc';

/** The words of a block, or of a note or caption written inside one, on one line. */
export interface Prose {
  readonly block: Block;
  readonly role: 'body' | 'caption' | 'note';
  readonly text: string;
  /** The offset in the scanned text of each UTF-16 unit of `text`. */
  readonly offsets: readonly number[];
}

export function proseOf(scanned: Scan): Prose[] {
  const found: Prose[] = [];
  const read = (block: Block, role: Prose['role'], inlines: readonly Inline[]): void => {
    const prose = { block, role, text: '', offsets: [] as number[] };
    found.push(prose);
    const visit = (inline: Inline): void => {
      if (inline.kind === 'note') return read(block, 'note', inline.children);
      if (inline.kind === 'image') return read(block, 'caption', inline.children);
      if ('children' in inline && !legendOf(scanned.text, inline)) return inline.children.forEach(visit);
      const shown = shownText(scanned.text, inline) ?? OBJECT;
      prose.text += shown;
      for (let n = 0; n < shown.length; n++)
        prose.offsets.push(inline.start + (inline.kind === 'text' ? n : 0));
    };
    inlines.forEach(visit);
  };
  for (const block of scanned.blocks.filter(holdsProse)) {
    const inNote = block.containers.some((container) => container.kind === 'footnote');
    const inlines = shownInlines(scanned.text, block);
    const isCaption = block.kind === 'caption' || inlines !== block.inlines;
    if (!isShortcode(scanned.text, block))
      read(block, inNote ? 'note' : isCaption ? 'caption' : 'body', inlines);
  }
  return found.filter((prose) => prose.text !== '');
}

/** The inlines without markup, for titles and listings. Code shows its text; other objects show as written. */
export function plainText(text: string, inlines: readonly Inline[]): string {
  return inlines
    .map((inline) => {
      if (inline.kind === 'note') return '';
      if ('children' in inline) return plainText(text, inline.children);
      return shownText(text, inline) ?? ('text' in inline ? inline.text : slice(text, inline));
    })
    .join('');
}

function shownText(text: string, inline: Inline): string | undefined {
  if (inline.kind === 'text') return slice(text, inline);
  if (inline.kind === 'symbol') return inline.text;
  if (inline.kind === 'softbreak' || inline.kind === 'linebreak') return ' ';
  return inline.kind === 'raw' || inline.kind === 'note-reference' ? '' : undefined;
}
