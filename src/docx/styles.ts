// What styles and numbering mean for a paragraph or a run.
import { Style, type Paragraph } from './model.js';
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
/** Of headings and of lists. The outline level after the last is that of body text. */
const LEVELS = 9;
const CODE_STYLE = /^(?:verbatim char|html code|source text|code)$/;
/** Their look marks a link or a note, which Markdown says otherwise. */
const IGNORED_STYLE =
  /hyperlink|internet link|(?:footnote|endnote|annotation) (?:reference|anchor|characters)/;

export class Styles {
  readonly #styles: Map<string | undefined, XmlElement>;
  readonly #chains = new Map<string | undefined, XmlElement[]>();
  readonly #lists: Map<string | undefined, XmlElement>;
  readonly #definitions: Map<string | undefined, XmlElement>;

  constructor(styles: XmlElement | undefined, numbering: XmlElement | undefined) {
    const index = (
      root: XmlElement | undefined,
      name: string,
      key: string,
    ): Map<string | undefined, XmlElement> =>
      new Map(childElements(root, name).map((entry) => [entry.attributes[key], entry]));
    this.#styles = index(styles, 'w:style', 'w:styleId');
    this.#definitions = index(numbering, 'w:abstractNum', 'w:abstractNumId');
    this.#lists = index(numbering, 'w:num', 'w:numId');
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

  ofParagraph(properties: XmlElement | undefined): Pick<Paragraph, 'styleName' | 'headingLevel' | 'list'> {
    const id = valueOf(properties, 'w:pStyle');
    const chain = this.chain(id);
    const inherited = (...path: string[]): string | undefined =>
      valueOf(properties, ...path) ??
      chain.map((style) => valueOf(style, 'w:pPr', ...path)).find((value) => value !== undefined);
    const styleName = (valueOf(chain[0], 'w:name') ?? id ?? 'normal').toLowerCase();
    const level = Number(
      /^heading ?(\d)$/.exec(styleName)?.[1] ?? Number(inherited('w:outlineLvl') ?? LEVELS) + 1,
    );
    const list = this.#list(inherited('w:numPr', 'w:numId'), inherited('w:numPr', 'w:ilvl') ?? '0');
    return { styleName, headingLevel: level <= LEVELS ? level : undefined, list };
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

  #list(id: string | undefined, level: string): Paragraph['list'] {
    if (id === undefined || id === '0') return undefined;
    const list = this.#lists.get(id);
    const ofLevel = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
      childElements(parent, name).find((entry) => entry.attributes['w:ilvl'] === level);
    const definition = ofLevel(this.#definitions.get(valueOf(list, 'w:abstractNumId')), 'w:lvl');
    const format = valueOf(definition, 'w:numFmt') ?? 'bullet';
    // Pandoc numbers an item's later paragraphs with a blank bullet.
    if (format === 'none' || valueOf(definition, 'w:lvlText') === ' ') return undefined;
    const start =
      valueOf(ofLevel(list, 'w:lvlOverride'), 'w:startOverride') ?? valueOf(definition, 'w:start');
    return {
      id,
      level: Math.min(Math.max(Number(level) || 0, 0), LEVELS - 1),
      ordered: format !== 'bullet',
      start: /^[1-9]\d{0,4}$/.test(start ?? '') ? Number(start) : 1,
    };
  }
}

function applyProperties(bits: number, properties: XmlElement | undefined): number {
  for (const { name, attributes } of childElements(properties)) {
    const toggle = TOGGLES[name];
    if (toggle) bits = isOn(attributes['w:val']) ? bits | toggle : bits & ~toggle;
    else if (name === 'w:vertAlign') {
      bits = (bits & ~(Style.superscript | Style.subscript)) | (POSITIONS[attributes['w:val'] ?? ''] ?? 0);
    }
  }
  return bits;
}
