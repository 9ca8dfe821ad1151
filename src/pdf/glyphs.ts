// Where each character of a page stands. pdf.js's text content gives only the width of a whole run, which
// cannot say which letter was struck out, so this follows the page's drawing operators instead.
import { getResolvedPDFJS } from 'unpdf';
import type { PdfPage } from './document.js';
import { compose, IDENTITY, transform, translation, upright, type Matrix } from './geometry.js';

/** Coordinates are those of the page after turning it by `angle`, so that the text runs from left to right. */
export interface Glyph {
  readonly text: string;
  readonly left: number;
  readonly right: number;
  readonly baseline: number;
  readonly size: number;
  readonly angle: number;
}

interface Font {
  readonly fontMatrix?: readonly number[];
  readonly isType3Font?: boolean;
}

interface State {
  page: Matrix;
  text: Matrix;
  line: Matrix;
  font: Font;
  size: number;
  characterSpacing: number;
  wordSpacing: number;
  stretch: number;
  leading: number;
  rise: number;
}

/** A number moves the pen back by so many thousandths of the font size. */
type Shown = number | { readonly unicode: string; readonly width: number; readonly isSpace: boolean };

const GLYPH_UNIT = 0.001;
/** A Type 3 font has its own units, so its size is estimated: a letter is about half as wide as its font is tall. */
const LETTER_WIDTH = 0.5;
/** TeX's bitmap fonts carry no Unicode table. These are their ligatures, quotes and dashes (OT1 and T1). */
const TEX_SLOTS: Readonly<Record<number, string>> = {
  ...{ 11: 'ff', 12: 'fi', 13: 'fl', 14: 'ffi', 15: 'ffl', 16: '“', 17: '”', 21: '–', 22: '—' },
  ...{ 27: 'ff', 28: 'fi', 29: 'fl', 30: 'ffi', 31: 'ffl' },
};

/** The page's glyphs in the order in which they are drawn, without those of its annotations. */
export async function readGlyphs(page: PdfPage): Promise<Glyph[]> {
  const { OPS, AnnotationMode } = await getResolvedPDFJS();
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  const names = new Map(Object.entries(OPS).map(([name, operator]) => [operator, name]));
  const pen = new Pen((name) => new Promise((loaded) => page.commonObjs.get(name, loaded)));
  for (const [index, operator] of fnArray.entries()) {
    const handled = pen.handlers[names.get(operator) ?? '']?.(...((argsArray[index] ?? []) as never[]));
    if (handled instanceof Promise) await handled;
  }
  return pen.glyphs;
}

class Pen {
  readonly glyphs: Glyph[] = [];
  private readonly saved: State[] = [];
  private state: State = {
    ...{ page: IDENTITY, text: IDENTITY, line: IDENTITY, font: {}, size: 0 },
    ...{ characterSpacing: 0, wordSpacing: 0, stretch: 1, leading: 0, rise: 0 },
  };

  constructor(private readonly fontNamed: (name: string) => Promise<Font | null>) {}

  /** By pdf.js's name for the operator. All others draw no text. */
  readonly handlers: Readonly<Record<string, (...values: never[]) => unknown>> = {
    save: () => this.saved.push({ ...this.state }),
    restore: () => this.restore(),
    transform: (...matrix: Matrix) => (this.state.page = compose(matrix, this.state.page)),
    paintFormXObjectBegin: (matrix: Matrix | null) => {
      this.saved.push({ ...this.state });
      this.state.page = compose(matrix ?? IDENTITY, this.state.page);
    },
    paintFormXObjectEnd: () => this.restore(),
    beginText: () => this.startLine(IDENTITY),
    setTextMatrix: (matrix: Matrix) => this.startLine(matrix),
    moveText: (x: number, y: number) => this.moveLine(x, y),
    setLeadingMoveText: (x: number, y: number) => {
      this.state.leading = -y;
      this.moveLine(x, y);
    },
    nextLine: () => this.moveLine(0, -this.state.leading),
    setLeading: (leading: number) => (this.state.leading = leading),
    setCharSpacing: (spacing: number) => (this.state.characterSpacing = spacing),
    setWordSpacing: (spacing: number) => (this.state.wordSpacing = spacing),
    setHScale: (percent: number) => (this.state.stretch = percent / 100),
    setTextRise: (rise: number) => (this.state.rise = rise),
    setFont: (name: string, size: number) => this.setFont(name, size),
    setGState: (settings: [string, [string, number]][]) =>
      Promise.all(settings.map(([key, value]) => key === 'Font' && this.setFont(...value))),
    showText: (shown: Shown[]) => this.show(shown),
  };

  private restore(): void {
    this.state = this.saved.pop() ?? this.state;
  }

  private async setFont(name: string, size: number): Promise<void> {
    this.state.size = size;
    this.state.font = (await this.fontNamed(name)) ?? {};
  }

  private startLine(matrix: Matrix): void {
    this.state.text = this.state.line = matrix;
  }

  private moveLine(x: number, y: number): void {
    this.startLine(compose(translation(x, y), this.state.line));
  }

  private show(shown: readonly Shown[]): void {
    const { font, size, stretch, rise, characterSpacing, wordSpacing } = this.state;
    const toPage = compose(this.state.text, this.state.page);
    const direction = Math.sign(size * stretch);
    const angle = Math.round((Math.atan2(toPage[1] * direction, toPage[0] * direction) * 180) / Math.PI) || 0;
    const toUpright = compose(toPage, upright(angle));
    const unit = (font.fontMatrix?.[0] ?? GLYPH_UNIT) * size;
    const widths = shown.flatMap((item) => (typeof item === 'number' ? [] : item.width * unit));
    const estimate = widths.reduce((sum, width) => sum + width, 0) / widths.length / LETTER_WIDTH;
    const height = Math.abs((font.isType3Font && estimate > size * 2 ? estimate : size) * toUpright[3]);
    let x = 0;
    for (const item of shown) {
      if (typeof item === 'number') {
        x -= item * GLYPH_UNIT * size * stretch;
        continue;
      }
      const [left, baseline] = transform(toUpright, x, rise);
      const [right] = transform(toUpright, x + item.width * unit * stretch, rise);
      const text = (font.isType3Font ? TEX_SLOTS[item.unicode.charCodeAt(0)] : undefined) ?? item.unicode;
      if (height > 0) this.glyphs.push({ text, left, right, baseline, size: height, angle });
      x += (item.width * unit + characterSpacing + (item.isSpace ? wordSpacing : 0)) * stretch;
    }
    this.state.text = compose(translation(x, 0), this.state.text);
  }
}
