// What styles and numbering mean for a paragraph or a run.
import { Style, type Paragraph } from './model.js';
import { LEVELS, Numbering } from './numbering.js';
import { child, childElements, isOn, valueOf, type XmlElement } from './xml.js';

const TOGGLES: Readonly<Record<string, number>> = {
  'w:b': Style.bold,
  'w:i': Style.italic,
  'w:strike': Style.strike,
  'w:dstrike': Style.strike,
  'w:u': Style.underline,
  'w:smallCaps': Style.smallCaps,
};
const POSITIONS: Readonly<Record<string, number>> = {
  superscript: Style.superscript,
  subscript: Style.subscript,
};
/** In half points. Text that is moved up or down by less is only set finely. */
const LEAST_SHIFT = 4;
const CODE_STYLE = /^(?:verbatim char|html code|source text|code)$/;
/** Their look marks a link or a note, which Markdown says otherwise. */
const IGNORED_STYLE =
  /hyperlink|internet link|(?:footnote|endnote|annotation) (?:reference|anchor|characters)/;

export class Styles {
  readonly #styles: Map<string | undefined, XmlElement>;
  readonly #chains = new Map<string | undefined, XmlElement[]>();
  readonly #numbering: Numbering;

  constructor(styles: XmlElement | undefined, numbering: XmlElement | undefined) {
    this.#styles = new Map(
      childElements(styles, 'w:style').map((style) => [style.attributes['w:styleId'], style]),
    );
    this.#numbering = new Numbering(numbering, (id) =>
      valueOf(this.#styles.get(id), 'w:pPr', 'w:numPr', 'w:numId'),
    );
  }

  /** The style and those it is based on, nearest first. */
  chain(id: string | undefined): XmlElement[] {
    let chain = this.#chains.get(id);
    if (chain) return chain;
    chain = [];
    const find = (styleId: string | undefined): XmlElement | undefined =>
      styleId === undefined ? undefined : this.#styles.get(styleId);
    for (let style = find(id); style && !chain.includes(style); style = find(valueOf(style, 'w:basedOn')))
      chain.push(style);
    this.#chains.set(id, chain);
    return chain;
  }

  ofParagraph(
    properties: XmlElement | undefined,
  ): Pick<Paragraph, 'styleName' | 'styleBits' | 'headingLevel' | 'list'> {
    const id = valueOf(properties, 'w:pStyle');
    const chain = this.chain(id);
    const inherited = (...path: string[]): string | undefined =>
      valueOf(properties, ...path) ??
      chain.map((style) => valueOf(style, 'w:pPr', ...path)).find((value) => value !== undefined);
    const styleName = (valueOf(chain[0], 'w:name') ?? id ?? 'normal').toLowerCase();
    const level = Number(
      /^heading ?(\d)$/.exec(styleName)?.[1] ?? Number(inherited('w:outlineLvl') ?? LEVELS) + 1,
    );
    const list = this.#numbering.placeOf(
      inherited('w:numPr', 'w:numId'),
      inherited('w:numPr', 'w:ilvl') ?? '0',
    );
    const styleBits = chain.reduceRight((bits, style) => applyProperties(bits, child(style, 'w:rPr')), 0);
    return { styleName, styleBits, headingLevel: level <= LEVELS ? level : undefined, list };
  }

  /** Whether a run is hidden text: by its own `w:rPr`, its character style or its paragraph's style. */
  isHidden(run: XmlElement | undefined, paragraph: XmlElement | undefined): boolean {
    const inStyle = (id: string | undefined): XmlElement | undefined =>
      child(
        this.chain(id).find((style) => child(style, 'w:rPr', 'w:vanish')),
        'w:rPr',
        'w:vanish',
      );
    const setting =
      child(run, 'w:vanish') ?? inStyle(valueOf(run, 'w:rStyle')) ?? inStyle(valueOf(paragraph, 'w:pStyle'));
    return setting !== undefined && isOn(setting.attributes['w:val']);
  }

  /** The font of a run's Latin letters: its own, its character style's or its paragraph style's. */
  fontOf(run: XmlElement | undefined, paragraph: XmlElement | undefined): string | undefined {
    const named = (properties: XmlElement | undefined): string | undefined => {
      const fonts = child(properties, 'w:rFonts')?.attributes;
      return fonts && (fonts['w:asciiTheme'] ?? fonts['w:ascii']);
    };
    const inStyle = (id: string | undefined): string | undefined =>
      this.chain(id)
        .map((style) => named(child(style, 'w:rPr')))
        .find(Boolean);
    return named(run) ?? inStyle(valueOf(run, 'w:rStyle')) ?? inStyle(valueOf(paragraph, 'w:pStyle'));
  }

  /** The `Style` bits of a `w:rPr`. */
  ofRun(properties: XmlElement | undefined): number {
    if (!properties) return 0;
    const chain = this.chain(valueOf(properties, 'w:rStyle'));
    const names = chain.map((style) => valueOf(style, 'w:name')?.toLowerCase() ?? '');
    if (names.some((name) => CODE_STYLE.test(name))) return applyProperties(Style.code, properties);
    if (names.some((name) => IGNORED_STYLE.test(name))) return applyProperties(0, properties);
    return applyProperties(
      chain.reduceRight((bits, style) => applyProperties(bits, child(style, 'w:rPr')), 0),
      properties,
    );
  }
}

function applyProperties(bits: number, properties: XmlElement | undefined): number {
  for (const { name, attributes } of childElements(properties)) {
    const toggle = TOGGLES[name];
    if (toggle) bits = isOn(attributes['w:val']) ? bits | toggle : bits & ~toggle;
    else if (name === 'w:vertAlign' || name === 'w:position') {
      const shift = parseFloat(attributes['w:val'] ?? '') * (attributes['w:val']?.endsWith('pt') ? 2 : 1);
      if (Math.abs(shift) < LEAST_SHIFT) continue;
      const position = shift ? (shift > 0 ? 'superscript' : 'subscript') : (attributes['w:val'] ?? '');
      bits = (bits & ~(Style.superscript | Style.subscript)) | (POSITIONS[position] ?? 0);
    }
  }
  return bits;
}
