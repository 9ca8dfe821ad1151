// Gives each style that a build uses the formatting that most of such text has in the document.
import { TWIPS_PER_POINT } from '../../base/lengths.js';
import { groupBy } from '../../base/lists.js';
import type { Formatting } from '../../docx/formatting.js';
import { isContent, type Paragraph, type WordBlock } from '../../docx/model.js';
import { twipsOf } from '../../docx/sections.js';
import { child, childElements, element, valueOf, type XmlElement } from '../../docx/xml.js';
import { prevailing, type Sample } from './samples.js';

const off = (name: string, value = '0'): XmlElement => element(name, { 'w:val': value });

/** What is kept, in the schema's order, each with the value that stands for its absence. */
const OF_PARAGRAPHS = [
  off('w:keepNext'),
  element('w:pBdr'),
  element('w:tabs'),
  element('w:spacing', { 'w:before': '0', 'w:after': '0', 'w:line': '240', 'w:lineRule': 'auto' }),
  element('w:ind', { 'w:left': '0', 'w:right': '0', 'w:firstLine': '0' }),
  off('w:contextualSpacing'),
  off('w:jc', 'left'),
];
const OF_RUNS = [
  element('w:rFonts'),
  ...['w:b', 'w:i', 'w:caps', 'w:smallCaps'].map((name) => off(name)),
  off('w:color', 'auto'),
  off('w:sz', '20'),
  off('w:u', 'none'),
];
const LINE_SPACING = ['w:line', 'w:lineRule'];
/** These keep their line spacing when that of the text is changed. */
const OWN_SPACING = /^(?:Table|header|foot)|Caption$/;
/** The Markdown has these where the text is not a heading. */
const EMPHASIS = ['w:b', 'w:i', 'w:smallCaps', 'w:u'];
const OWN_EMPHASIS = /^(?:heading \d|Title|Author|Table Heading|header|footer)$/;
/** A column's alignment comes with the table. */
const LEFT_OUT: Readonly<Record<string, readonly string[]>> = {
  'Table Text': ['w:jc', 'w:keepNext'],
  'Table Heading': ['w:jc'],
};
/** In twips: Word's first tab stop. */
const TAB = 720;
/** A line is about this many times as high as its type. */
const LINE_HEIGHT = 1.15;

export interface Look {
  readonly paragraph: XmlElement;
  readonly run: XmlElement;
}

/** A piece of text with the properties that it was given itself. */
export interface Formatted {
  readonly paragraph: XmlElement | undefined;
  readonly run: XmlElement | undefined;
  readonly weight: number;
}

export function formattedOf(samples: readonly Sample[]): Formatted[] {
  return [...groupBy(samples, ({ content }) => content).values()].flatMap((same) =>
    same.slice(0, 1).map(({ paragraph, content }) => ({
      paragraph: child(paragraph.element, 'w:pPr'),
      run: child(content.run, 'w:rPr'),
      weight: same.reduce((sum, { weight }) => sum + weight, 0),
    })),
  );
}

/** Each property is voted on by itself, since a few words in italics say nothing about the font. */
export function lookOf(formatting: Formatting, texts: readonly Formatted[]): Look {
  const full = texts.map(({ paragraph, run, weight }) => ({
    paragraph: withoutList(formatting.paragraph(paragraph)),
    run: formatting.run(paragraph, run),
    weight,
  }));
  const vote = (side: keyof Look, absent: XmlElement): XmlElement => {
    const valueIn = (text: Look): XmlElement => completed(child(text[side], absent.name), absent);
    const winner = structuredClone(prevailing(full, valueIn) ?? absent);
    if (absent.name !== 'w:spacing') return winner;
    // The space between paragraphs varies more than that between lines, and must not split the vote on it.
    const lines = prevailing(full, (text) => LINE_SPACING.map((key) => [key, valueIn(text).attributes[key]]));
    return { ...winner, attributes: { ...winner.attributes, ...Object.fromEntries(lines ?? []) } };
  };
  return {
    paragraph: element(
      'w:pPr',
      {},
      OF_PARAGRAPHS.map((absent) => vote('paragraph', absent)),
    ),
    run: element(
      'w:rPr',
      {},
      OF_RUNS.map((absent) => vote('run', absent)),
    ),
  };
}

/** The indents and tabs of a numbered paragraph make room for a number that the build places itself. */
function withoutList(properties: XmlElement): XmlElement {
  if ((valueOf(properties, 'w:numPr', 'w:numId') ?? '0') === '0') return properties;
  return {
    ...properties,
    children: childElements(properties).filter(({ name }) => !/^w:(?:ind|tabs)$/.test(name)),
  };
}

/** Spelled out, so that equal formatting compares as equal. */
function completed(property: XmlElement | undefined, absent: XmlElement): XmlElement {
  if (!property) return absent;
  const isSwitch = absent.attributes['w:val'] === '0';
  const attributes: Record<string, string> = {
    ...(isSwitch ? { 'w:val': '1' } : absent.attributes),
    ...property.attributes,
  };
  if ('w:hanging' in attributes) delete attributes['w:firstLine'];
  return { ...property, attributes: Object.fromEntries(Object.entries(attributes).sort()) };
}

/** Markdown has neither empty paragraphs nor tabs, so the space and the indent that they made go into the style. */
export function addTypedSpace(look: Look, samples: readonly Sample[], spaced: ReadonlySet<Paragraph>): void {
  const [spacing, indent] = [child(look.paragraph, 'w:spacing'), child(look.paragraph, 'w:ind')];
  const isSetOff = (): boolean =>
    ['before', 'after'].some((side) => twipsOf(look.paragraph, 'w:spacing', side) > 0) ||
    ['firstLine', 'hanging'].some((side) => twipsOf(look.paragraph, 'w:ind', side) > 0);
  // Where authors went different ways, any of them is better than paragraphs that run together.
  const isUsual = (test: (sample: Sample) => boolean): boolean =>
    samples.filter(test).length > samples.length * (isSetOff() ? 1 / 2 : 1 / 5);
  const isIndented = ({ paragraph }: Sample): boolean => {
    const first = paragraph.items.find((item) => isContent(item) && !item.deleted);
    const startsWithTab = first?.kind === 'text' && first.text.startsWith('\t');
    return startsWithTab || twipsOf(child(paragraph.element, 'w:pPr'), 'w:ind', 'firstLine') > 0;
  };
  if (indent?.attributes['w:firstLine'] === '0' && isUsual(isIndented))
    indent.attributes['w:firstLine'] = String(TAB);
  if (spacing && isUsual(({ paragraph }) => spaced.has(paragraph))) {
    const line = twipsOf(look.paragraph, 'w:spacing', 'line');
    const single = (Number(valueOf(look.run, 'w:sz')) / 2) * TWIPS_PER_POINT * LINE_HEIGHT;
    const height = spacing.attributes['w:lineRule'] === 'auto' ? (single * line) / 240 : line;
    spacing.attributes['w:after'] = String(
      Math.round(2 * twipsOf(look.paragraph, 'w:spacing', 'after') + height),
    );
  }
}

/** The paragraphs that an empty one follows. */
export function spacedParagraphs(body: readonly WordBlock[]): Set<Paragraph> {
  const isEmpty = (block: WordBlock | undefined): boolean =>
    block?.kind === 'paragraph' &&
    block.items.every((item) => !isContent(item) || (item.kind === 'text' && item.text.trim() === ''));
  return new Set(
    body.filter((block, index): block is Paragraph => block.kind === 'paragraph' && isEmpty(body[index + 1])),
  );
}

export interface BaseStyle {
  readonly id: string | undefined;
  readonly look: Look;
}

/** Puts the style into `styles`, in place of any of its name. It holds only what differs from `base`. */
export function defineStyle(styles: XmlElement, name: string, look: Look, base: BaseStyle): BaseStyle {
  const unwanted = [...(LEFT_OUT[name] ?? []), ...(OWN_EMPHASIS.test(name) ? [] : EMPHASIS)];
  const own = (side: keyof Look): XmlElement[] =>
    childElements(look[side]).flatMap((property) => {
      const inherited = child(base.look[side], property.name);
      if (property.name === 'w:spacing')
        return OWN_SPACING.test(name) ? property : withoutLines(property, inherited);
      const isEmpty = property.children.length === 0 && Object.keys(property.attributes).length === 0;
      const isInherited = JSON.stringify(property) === JSON.stringify(inherited);
      return unwanted.includes(property.name) || isEmpty || isInherited ? [] : property;
    });
  const level = /^heading (\d)$/.exec(name)?.[1];
  const layout = level
    ? [
        element('w:keepNext'),
        ...own('paragraph').filter((property) => property.name !== 'w:keepNext'),
        off('w:outlineLvl', String(Number(level) - 1)),
      ]
    : own('paragraph');
  const style = styleNamed(styles, 'paragraph', name);
  style.children = [
    off('w:name', name),
    ...(base.id === undefined || base.id === style.attributes['w:styleId']
      ? []
      : [off('w:basedOn', base.id)]),
    element('w:qFormat'),
    element('w:pPr', {}, layout),
    element('w:rPr', {}, own('run')),
  ];
  return { id: style.attributes['w:styleId'], look };
}

/** Line spacing that is inherited follows `docx.linestretch`. */
function withoutLines(spacing: XmlElement, inherited: XmlElement | undefined): XmlElement {
  if (LINE_SPACING.some((key) => spacing.attributes[key] !== inherited?.attributes[key])) return spacing;
  const others = Object.entries(spacing.attributes).filter(([key]) => !LINE_SPACING.includes(key));
  return element(spacing.name, Object.fromEntries(others));
}

/** Adds an empty one if there is none. */
export function styleNamed(styles: XmlElement, type: string, name: string): XmlElement {
  const all = childElements(styles, 'w:style');
  const present = all.find((style) => valueOf(style, 'w:name')?.toLowerCase() === name.toLowerCase());
  if (present) return present;
  let id = name.replace(/(?:^| )(.)/g, (_, initial: string) => initial.toUpperCase());
  while (all.some(({ attributes }) => attributes['w:styleId'] === id)) id += '0';
  const style = element('w:style', { 'w:type': type, 'w:styleId': id }, [off('w:name', name)]);
  styles.children.push(style);
  return style;
}
