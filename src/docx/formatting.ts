// The formatting that a paragraph or a run ends up with: the defaults, then its styles, then its own.
import type { DocxPackage } from './package.js';
import { Styles } from './styles.js';
import { child, childElements, descendants, element, isOn, valueOf, type XmlElement } from './xml.js';

/** Of these each attribute is inherited by itself. Any other property replaces the inherited one whole. */
const INHERITED_IN_PARTS = new Set(['w:spacing', 'w:ind', 'w:rFonts']);
/** Word takes the first of each pair before the second, so a style that sets the second ends the first. */
const RIVALS: readonly (readonly [string, string])[] = [
  ['w:asciiTheme', 'w:ascii'],
  ['w:hAnsiTheme', 'w:hAnsi'],
  ['w:hanging', 'w:firstLine'],
];
/** What Word uses when a file names nothing. The size is in half points. */
const UNNAMED = { font: 'Times New Roman', size: 20 };

export interface Font {
  readonly name: string;
  /** In points. */
  readonly size: number;
  readonly bold: boolean;
  readonly caps: boolean;
}

/** It keeps what it has looked up, so make a new one after adding a style. */
export class Formatting {
  readonly #styles: Styles;
  readonly #defaults: XmlElement | undefined;
  readonly #theme: XmlElement | undefined;
  /** The id of the style of a paragraph that names none. */
  readonly normal: string | undefined;

  constructor(styles: XmlElement | undefined, theme: XmlElement | undefined) {
    this.#styles = new Styles(styles, undefined);
    this.#defaults = child(styles, 'w:docDefaults');
    this.#theme = theme;
    const paragraphStyles = childElements(styles, 'w:style').filter(
      ({ attributes }) => attributes['w:type'] === 'paragraph',
    );
    const normal =
      paragraphStyles.find(({ attributes }) => isOn(attributes['w:default'] ?? '0')) ??
      paragraphStyles.find((style) => /^normal$/i.test(valueOf(style, 'w:name') ?? ''));
    this.normal = normal?.attributes['w:styleId'];
  }

  /** A `w:pPr` with all that holds for a paragraph whose own properties these are. */
  paragraph(own: XmlElement | undefined, tableStyle?: string): XmlElement {
    const styles = this.#paragraphStyles(own, tableStyle).map((style) => child(style, 'w:pPr'));
    return merged('w:pPr', [child(this.#defaults, 'w:pPrDefault', 'w:pPr'), ...styles, own]);
  }

  /** The same for a run, in a paragraph with the properties `paragraph`. */
  run(paragraph: XmlElement | undefined, own?: XmlElement, tableStyle?: string): XmlElement {
    const styles = [
      ...this.#paragraphStyles(paragraph, tableStyle),
      ...this.#styles.chain(valueOf(own, 'w:rStyle')).toReversed(),
    ].map((style) => child(style, 'w:rPr'));
    return merged('w:rPr', [child(this.#defaults, 'w:rPrDefault', 'w:rPr'), ...styles, own]);
  }

  /** The nearest element at this path in a style or in those that it is based on. */
  inStyle(id: string | undefined, ...path: string[]): XmlElement | undefined {
    return this.#styles.chain(id).flatMap((style) => child(style, ...path) ?? [])[0];
  }

  /** The font of Latin text with these properties, as `run` gives them. */
  font(properties: XmlElement): Font {
    const has = (name: string): boolean =>
      child(properties, name) !== undefined && isOn(valueOf(properties, name));
    return {
      name: this.fontName(child(properties, 'w:rFonts')) ?? UNNAMED.font,
      size: (Number(valueOf(properties, 'w:sz')) || UNNAMED.size) / 2,
      bold: has('w:b'),
      caps: has('w:caps') || has('w:smallCaps'),
    };
  }

  /** The font that a `w:rFonts` names for Latin text, by itself or through the theme. */
  fontName(fonts: XmlElement | undefined): string | undefined {
    const role = /^(?:major|minor)/.exec(fonts?.attributes['w:asciiTheme'] ?? '')?.[0];
    const [themed] = role && this.#theme ? descendants(this.#theme, `a:${role}Font`) : [];
    return child(themed, 'a:latin')?.attributes['typeface'] || fonts?.attributes['w:ascii'];
  }

  #paragraphStyles(own: XmlElement | undefined, tableStyle: string | undefined): XmlElement[] {
    const named = this.#styles.chain(valueOf(own, 'w:pStyle'));
    const chain = named.length > 0 ? named : this.#styles.chain(this.normal);
    return [...chain, ...this.#styles.chain(tableStyle)].toReversed();
  }
}

export async function themeOf(docx: DocxPackage): Promise<XmlElement | undefined> {
  return docx.xml(await docx.related(await docx.mainPart(), 'theme'));
}

/** Each layer goes over those before it. */
function merged(name: string, layers: readonly (XmlElement | undefined)[]): XmlElement {
  const properties = new Map<string, XmlElement>();
  for (const property of layers.flatMap((layer) => childElements(layer))) {
    const inherited = INHERITED_IN_PARTS.has(property.name) && properties.get(property.name);
    const attributes = { ...(inherited ? inherited.attributes : {}) };
    for (const [first, second] of RIVALS) if (second in property.attributes) delete attributes[first];
    properties.set(property.name, { ...property, attributes: { ...attributes, ...property.attributes } });
  }
  return element(name, {}, [...properties.values()]);
}
