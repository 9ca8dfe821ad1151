// Lays the house styles over pandoc's, or adds to a reference document only those that it lacks.
import { Formatting } from '../../docx/formatting.js';
import { twipsOf } from '../../docx/sections.js';
import { child, childElements, descendants, valueOf, type XmlElement } from '../../docx/xml.js';
import { ensureChild, setProperties, w } from './build-xml.js';
import { BODY_SIZE, houseDefaults, houseSettings, houseStyles, SINGLE_LINE } from './house-styles.js';
import { styleId, styleNamed, type Parts } from './parts.js';

/** pandoc makes up an empty style for each of these that a reference document lacks. */
const MADE_UP = ['Author', 'Affiliation', 'Date', 'Abstract Title', 'Abstract', 'Keywords', 'Table Note'];
const RUNNING_TEXT = ['Body Text', 'First Paragraph'];
const STRETCHED = ['Normal', 'Body Text'];
const LINKS = ['w:basedOn', 'w:next', 'w:link'];
const LATIN_FONTS = ['w:ascii', 'w:hAnsi', 'w:cs'];
const LATIN_THEMES = ['w:asciiTheme', 'w:hAnsiTheme', 'w:cstheme'];

export function applyStyles(parts: Parts): void {
  const { styles, settings, hasOwnStyles } = parts;
  addHouseStyles(parts);
  if (!hasOwnStyles) {
    const defaults = ensureChild(styles, 'w:docDefaults');
    defaults.children = houseDefaults(child(defaults, 'w:rPrDefault', 'w:rPr', 'w:lang')).children;
    setProperties(settings, ...houseSettings());
    // pandoc's own setting would have Word track a moved paragraph as a deletion and an insertion.
    settings.children = childElements(settings).filter(({ name }) => name !== 'w:doNotTrackMoves');
  }
  setFont(parts);
  stretchLines(parts);
}

function addHouseStyles(parts: Parts): void {
  const { styles, hasOwnStyles } = parts;
  const template = new Formatting(styles, parts.theme);
  const taken = new Set(childElements(styles).map(({ attributes }) => attributes['w:styleId']));
  /** From the English ids, which we and pandoc write, to those of the document. */
  const ids = new Map([['Normal', template.normal ?? 'Normal']]);
  const text = w('pPr', {}, [w('pStyle', { val: styleId(parts, 'Body Text') })]);
  const body = { paragraph: template.paragraph(text), run: template.run(text) };
  for (const style of houseStyles()) {
    const [name, english] = [valueOf(style, 'w:name')!, style.attributes['w:styleId']!];
    const present = styleNamed(parts, name);
    ids.set(english, present?.attributes['w:styleId'] ?? (taken.has(english) ? `rev${english}` : english));
    if (present && hasOwnStyles && !(MADE_UP.includes(name) && isEmpty(present))) continue;
    if (hasOwnStyles) {
      takeFont(style, template, body.run);
      blendIn(style, name, body.paragraph);
    }
    style.attributes['w:styleId'] = ids.get(english)!;
    if (present) present.children = style.children;
    else styles.children.push(style);
    parts.houseStyles.add(name);
  }
  if (hasOwnStyles) translateIds(parts, ids);
}

function isEmpty(style: XmlElement): boolean {
  return !child(style, 'w:pPr') && !child(style, 'w:rPr');
}

/** A style that joins a template follows the font and size of its text, which need not be those of Normal. */
function takeFont(style: XmlElement, template: Formatting, text: XmlElement): void {
  const [font, normal] = [template.font(text), template.font(template.run(undefined))];
  scaleSizes(style, (2 * font.size) / BODY_SIZE);
  const own = style.attributes['w:type'] === 'paragraph' ? child(style, 'w:rPr') : undefined;
  if (!own || valueOf(style, 'w:basedOn') !== 'Normal') return;
  const differing = [font.name !== normal.name && 'w:rFonts', font.size !== normal.size && 'w:sz'];
  for (const property of childElements(text))
    if (differing.includes(property.name) && !child(own, property.name))
      own.children.push(structuredClone(property));
}

/** It also leaves the shape of a plain paragraph to the template. */
function blendIn(style: XmlElement, name: string, text: XmlElement): void {
  const properties = child(style, 'w:pPr');
  const isIndented = twipsOf(text, 'w:ind', 'firstLine') > 0;
  const isSpaced = ['before', 'after'].some((side) => twipsOf(text, 'w:spacing', side) > 0);
  if (!properties) return;
  if (RUNNING_TEXT.includes(name)) properties.children = isIndented || isSpaced ? [] : properties.children;
  else if (isIndented && !child(properties, 'w:ind')?.attributes['w:hanging'])
    ensureChild(properties, 'w:ind').attributes['w:firstLine'] = '0';
}

/** German Word calls the style Normal `Standard`, and French Word has `Titre1` for the first heading. */
function translateIds({ styles, all }: Parts, ids: ReadonlyMap<string, string>): void {
  const defined = new Set(childElements(styles).map(({ attributes }) => attributes['w:styleId']));
  const translate = ({ attributes }: XmlElement): boolean => {
    const id = attributes['w:val'] ?? '';
    if (!defined.has(id)) attributes['w:val'] = ids.get(id) ?? id;
    return defined.has(attributes['w:val']);
  };
  for (const style of childElements(styles, 'w:style'))
    style.children = childElements(style).filter((node) => !LINKS.includes(node.name) || translate(node));
  for (const paragraph of all['w:p'])
    for (const node of descendants(paragraph)) if (/^w:[pr]Style$/.test(node.name)) translate(node);
  for (const table of all['w:tbl']) childElements(child(table, 'w:tblPr'), 'w:tblStyle').forEach(translate);
}

function scaleSizes(root: XmlElement, factor: number): void {
  for (const { name, attributes } of descendants(root))
    if (name === 'w:sz' || name === 'w:szCs')
      attributes['w:val'] = String(Math.max(1, Math.round(Number(attributes['w:val']) * factor)));
}

function bodyText(parts: Parts): { formatting: Formatting; properties: XmlElement } {
  const properties = w('pPr', {}, [w('pStyle', { val: styleId(parts, 'Body Text') })]);
  return { formatting: new Formatting(parts.styles, parts.theme), properties };
}

/** The font takes the place of the body's wherever a style has that. All sizes keep their proportions. */
function setFont(parts: Parts): void {
  const { font, fontSize } = parts.manuscript.job.config.docx;
  if (!font && !fontSize) return;
  const { formatting, properties } = bodyText(parts);
  const present = formatting.font(formatting.run(properties));
  const defaults = ['w:docDefaults', 'w:rPrDefault', 'w:rPr'].reduce(ensureChild, parts.styles);
  if (fontSize && fontSize !== present.size) {
    if (!child(defaults, 'w:sz'))
      setProperties(defaults, w('sz', { val: 2 * formatting.font(defaults).size }));
    scaleSizes(parts.styles, fontSize / present.size);
  }
  if (!font || font === present.name) return;
  const inherited = ensureChild(defaults, 'w:rFonts');
  for (const fonts of descendants(parts.styles, 'w:rFonts')) {
    if (fonts !== inherited && formatting.fontName(fonts) !== present.name) continue;
    for (const key of LATIN_THEMES) delete fonts.attributes[key];
    for (const key of LATIN_FONTS) fonts.attributes[key] = font;
  }
}

function stretchLines(parts: Parts): void {
  const { linestretch } = parts.manuscript.job.config.docx;
  if (!linestretch || linestretch <= 0) return;
  const line = Math.round(linestretch * SINGLE_LINE);
  const { formatting, properties } = bodyText(parts);
  const present = child(formatting.paragraph(properties), 'w:spacing')?.attributes ?? {};
  // A template whose text has this spacing keeps what it sets for tables, notes and captions.
  const isMultiple = (present['w:lineRule'] ?? 'auto') === 'auto';
  if (isMultiple && Math.abs(Number(present['w:line'] ?? SINGLE_LINE) - line) <= 1) return;
  const { attributes } = w('spacing', { line, lineRule: 'auto' });
  // What was as widely spaced as the text stays so.
  const { 'w:line': old, 'w:lineRule': rule } = present;
  for (const spacing of Number(old) > SINGLE_LINE && parts.hasOwnStyles
    ? descendants(parts.styles, 'w:spacing')
    : [])
    if (spacing.attributes['w:line'] === old && spacing.attributes['w:lineRule'] === rule)
      Object.assign(spacing.attributes, attributes);
  for (const style of STRETCHED.flatMap((name) => styleNamed(parts, name) ?? []))
    Object.assign(ensureChild(ensureChild(style, 'w:pPr'), 'w:spacing').attributes, attributes);
}
