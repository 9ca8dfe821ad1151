// What the content of a cell needs, in twips, in the fonts that the document gives it.
import { EMU_PER_POINT, TWIPS_PER_POINT } from '../../base/lengths.js';
import { cached } from '../../base/lists.js';
import type { Font, Formatting } from '../../docx/formatting.js';
import { twipsOf } from '../../docx/sections.js';
import { child, childElements, descendants, serializeNode, textOf, type XmlElement } from '../../docx/xml.js';
import { bookmarkIn } from './build-xml.js';
import { MARKERS } from './fields.js';
import { textWidth } from './text-width.js';

/** Lines may end after a space, after a hyphen or dash between two words, and after a Chinese or Japanese character. */
const LINE_MAY_END = /(?<=[ \t]|\p{L}{3}[-–—](?=\p{L}{3})|[\u2e80-\u9fff])/u;
const ENDS_WORD = /(?:[ \t\n\u2e80-\u9fff]|\p{L}{3}[-–—])$/u;
/** In characters. A longer word is an address or a sequence, which is not worth small type. */
const LONGEST_WORD = 30;
/** In points: what such a word needs in any case. */
const LONG_WORD_ROOM = 90;
/** A centred equation needs this room on both sides. */
const EQUATION_NUMBER = 600;
/** Word puts space around operators, and sets math in a wider font. */
const MATH_FACTOR = 1.3;
const SCRIPT_FACTOR = 0.7;
const LIST_INDENT = 720;
const SHOWN: Readonly<Record<string, (part: XmlElement) => string[]>> = {
  'w:t': (part) => textOf(part).split(LINE_MAY_END),
  'm:t': (part) => [textOf(part)],
  'w:br': () => ['\n'],
  'w:footnoteReference': () => ['0'],
};

export interface CellWidths {
  /** Its longest word in the font itself. */
  readonly least: number;
  /** The same in a font that may stand in for it. */
  readonly safe: number;
  /** The same with the words that may break if they must. */
  readonly unbroken: number;
  /** Its longest line. */
  readonly most: number;
  /** Indents, which small type does not shrink. */
  readonly fixed: number;
  /** Its largest type, in points. */
  readonly size: number;
}

export class CellMeter {
  readonly #fonts = new Map<string, Font>();
  readonly #indents = new Map<string, number>();

  constructor(
    readonly formatting: Formatting,
    readonly tableStyle: string | undefined,
  ) {}

  fontOf(paragraph: XmlElement | undefined, run: XmlElement | undefined): Font {
    const key = `${child(paragraph, 'w:pStyle')?.attributes['w:val']} ${run ? serializeNode(run) : ''}`;
    return cached(this.#fonts, key, () =>
      this.formatting.font(this.formatting.run(paragraph, run, this.tableStyle)),
    );
  }

  /** A table style may make the header bold. */
  measure(cell: XmlElement, isHeader: boolean): CellWidths {
    const widths = { least: 0, safe: 0, unbroken: 0, most: 0, fixed: 0, size: 0 };
    const grow = (key: keyof CellWidths, length: number): void =>
      void (widths[key] = Math.max(widths[key], length));
    for (const paragraph of descendants(cell, 'w:p')) {
      const properties = child(paragraph, 'w:pPr');
      const number = bookmarkIn(paragraph, MARKERS.equation) ? 2 * EQUATION_NUMBER : 0;
      grow('fixed', this.#indentOf(properties) + number);
      grow('size', this.fontOf(properties, undefined).size);
      let [line, word] = [0, { own: 0, substituted: 0, characters: 0 }];
      for (const { text, font } of this.#piecesOf(paragraph)) {
        const shown = isHeader ? { ...font, bold: true } : font;
        const whole = textWidth(text, shown);
        const { own, substituted } = text.endsWith(' ') ? textWidth(text.trimEnd(), shown) : whole;
        word = {
          own: word.own + own,
          substituted: word.substituted + substituted,
          characters: word.characters + text.length,
        };
        const limit = word.characters > LONGEST_WORD ? LONG_WORD_ROOM : Infinity;
        grow('least', Math.min(word.own, limit) * TWIPS_PER_POINT);
        grow('safe', Math.min(word.substituted, limit) * TWIPS_PER_POINT);
        grow('unbroken', word.substituted * TWIPS_PER_POINT);
        line = text === '\n' ? 0 : line + whole.substituted;
        grow('most', line * TWIPS_PER_POINT);
        if (ENDS_WORD.test(text)) word = { own: 0, substituted: 0, characters: 0 };
      }
    }
    // A picture shrinks to its column, so it only wishes for room.
    for (const { attributes } of descendants(cell, 'wp:extent'))
      grow('most', (Number(attributes['cx']) / EMU_PER_POINT) * TWIPS_PER_POINT);
    return widths;
  }

  /** The paragraph's text, cut where its font changes and where a line may end. */
  #piecesOf(paragraph: XmlElement): { text: string; font: Font }[] {
    const properties = child(paragraph, 'w:pPr');
    return descendants(paragraph).flatMap((run) => {
      if (run.name !== 'w:r' && run.name !== 'm:r') return [];
      const own = child(run, 'w:rPr');
      const font = this.fontOf(properties, own);
      const factor = run.name === 'm:r' ? MATH_FACTOR : child(own, 'w:vertAlign') ? SCRIPT_FACTOR : 1;
      const shown = factor === 1 ? font : { ...font, size: font.size * factor };
      return childElements(run).flatMap(
        (part) => SHOWN[part.name]?.(part).map((text) => ({ text, font: shown })) ?? [],
      );
    });
  }

  #indentOf(properties: XmlElement | undefined): number {
    const key = properties ? serializeNode(properties) : '';
    return cached(this.#indents, key, () => {
      const all = this.formatting.paragraph(properties, this.tableStyle);
      const indents = ['left', 'start', 'right', 'end', 'firstLine'].map((side) =>
        twipsOf(all, 'w:ind', side),
      );
      return indents.reduce((sum, length) => sum + length, child(all, 'w:numPr') ? LIST_INDENT : 0);
    });
  }
}
