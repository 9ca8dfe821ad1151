// A header or footer as the text of `docx.header` or `docx.footer`, where that can hold all of it.
import type { DocxPackage } from '../../docx/package.js';
import {
  child,
  childElements,
  descendants,
  element,
  isOn,
  textOf,
  valueOf,
  type XmlElement,
} from '../../docx/xml.js';
import type { Pages } from './pages.js';
import { asItStands } from './reference-file.js';
import type { Formatted } from './styles.js';

const VARIABLES: Readonly<Record<string, string>> = { PAGE: '{{page}}', NUMPAGES: '{{pages}}' };
const NOT_PLAIN = /^w:(?:drawing|pict|object|tbl|ptab|sym|hyperlink|br)$|^m:/;

interface RunningText {
  readonly text: string;
  readonly formatted: readonly Formatted[];
}

interface RunningPart {
  readonly kind: string;
  readonly type: string;
  readonly part: string;
  readonly root: XmlElement;
  readonly plain: RunningText | undefined;
}

interface RunningParts {
  readonly keys: { header?: string; footer?: string };
  readonly formatted: Map<string, readonly Formatted[]>;
  readonly kept: RunningPart[];
}

/** Plain text goes to rev.yaml. Anything else, and what a first or an even page has of its own, stays as it is. */
export async function readRunningParts(docx: DocxPackage, { main, sections }: Pages): Promise<RunningParts> {
  const mainPart = await docx.mainPart();
  const relationships = await docx.relationships(mainPart);
  const settings = await docx.xml(await docx.related(mainPart, 'settings'));
  const isSet = (node: XmlElement | undefined): boolean => node !== undefined && isOn(valueOf(node));
  // A section without a header of its own has that of the one before.
  const earlier = sections.slice(0, sections.findIndex(({ properties }) => properties === main) + 1);
  const find = async (
    kind: string,
    type: string,
    within: typeof sections,
  ): Promise<RunningPart | undefined> => {
    const references = within.flatMap(({ properties }) => childElements(properties, `w:${kind}Reference`));
    const id = references.findLast(({ attributes }) => attributes['w:type'] === type)?.attributes['r:id'];
    const part = relationships.find((relationship) => relationship.id === id)?.target;
    const root = await docx.xml(part);
    return part && root ? { kind, type, part, root, plain: readRunningText(asItStands(root)) } : undefined;
  };
  const result: RunningParts = { keys: {}, formatted: new Map(), kept: [] };
  for (const kind of ['header', 'footer'] as const) {
    const usual = await find(kind, 'default', earlier);
    const hasEven = isSet(child(settings, 'w:evenAndOddHeaders'));
    const even = hasEven ? await find(kind, 'even', earlier) : usual;
    const hasFirst = isSet(child(sections[0]?.properties, 'w:titlePg'));
    const first = hasFirst ? await find(kind, 'first', sections.slice(0, 1)) : undefined;
    // A build adds the page's number to a footer of rev.yaml, unless it sees one there.
    const wouldRepeat = kind === 'footer' && result.kept.some(({ root }) => /\bPAGE\b/.test(textOf(root)));
    const plain = usual?.plain?.text === even?.plain?.text && !wouldRepeat ? usual?.plain : undefined;
    if (plain?.text) {
      result.keys[kind] = plain.text;
      result.formatted.set(kind, plain.formatted);
    }
    for (const part of [first, ...(plain ? [] : [usual, hasEven ? even : undefined])])
      if (part && part.plain?.text !== '') result.kept.push(part);
  }
  return result;
}

/** Undefined for one with a picture, a table, another field, or lines that are laid out differently. */
function readRunningText(part: XmlElement): RunningText | undefined {
  if (descendants(part).some(({ name }) => NOT_PLAIN.test(name))) return undefined;
  const lines = descendants(part, 'w:p').map((paragraph) => ({ paragraph, text: lineOf(paragraph) }));
  if (lines.some(({ text }) => text === undefined)) return undefined;
  const filled = lines.filter(({ text }) => text?.trim());
  const isFramed = filled.some(({ paragraph }) => child(paragraph, 'w:pPr', 'w:framePr'));
  const layouts = filled.map(({ paragraph }) => JSON.stringify(child(paragraph, 'w:pPr', 'w:jc')));
  if (filled.length > 1 && (isFramed || new Set(layouts).size > 1)) return undefined;
  return {
    text: filled.map(({ text }) => text?.trimEnd()).join('\n'),
    formatted: filled.flatMap(({ paragraph }) =>
      descendants(paragraph, 'w:r').map((run) => ({
        paragraph: withFrameAsAlignment(child(paragraph, 'w:pPr')),
        run: child(run, 'w:rPr'),
        weight: textOf(child(run, 'w:t') ?? '').length,
      })),
    ),
  };
}

function lineOf(paragraph: XmlElement): string | undefined {
  let [line, instruction, isInField] = ['', '', false];
  const variableOf = (code: string): string => VARIABLES[/\w+/.exec(code)?.[0].toUpperCase() ?? ''] ?? '\0';
  const visit = (node: XmlElement): void => {
    const { name, attributes } = node;
    if (name === 'w:fldSimple') line += variableOf(attributes['w:instr'] ?? '');
    else if (name === 'w:instrText') instruction += textOf(node);
    else if (attributes['w:fldCharType'] === 'begin') [instruction, isInField] = ['', true];
    else if (attributes['w:fldCharType'] === 'end')
      [line, isInField] = [line + variableOf(instruction), false];
    else if (name === 'w:t') line += isInField ? '' : textOf(node).replaceAll('{{', '\0');
    else if (name === 'w:tab') line += '\t';
    else if (name === 'w:noBreakHyphen') line += '\u2011';
    else if (name !== 'w:pPr') childElements(node).forEach(visit);
  };
  visit(paragraph);
  return line.includes('\0') ? undefined : line;
}

/** Word's "Insert page number" puts the number into a frame at one side. */
function withFrameAsAlignment(properties: XmlElement | undefined): XmlElement | undefined {
  const side = child(properties, 'w:framePr')?.attributes['w:xAlign'];
  if (side !== 'center' && side !== 'right' && side !== 'outside') return properties;
  const alignment = element('w:jc', { 'w:val': side === 'center' ? side : 'right' });
  return element('w:pPr', {}, [...childElements(properties), alignment]);
}
