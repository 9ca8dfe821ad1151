// The checks of ids, ranges and nesting in the parts that hold text.
import type { Diagnostic } from '../base/diagnostics.js';
import type { Part } from './edit/parts.js';
import { childElements, descendants, textOf, type XmlElement } from './xml.js';

export type Report = (part: string, rule: string, message: string, severity?: Diagnostic['severity']) => void;

/** Hexadecimal ids must lie above 0 and below these. */
const HEX_ID_LIMITS: Readonly<Record<string, number>> = {
  'w14:paraId': 0x80000000,
  'w14:textId': 0x80000000,
  'w15:paraId': 0x80000000,
  'w15:paraIdParent': 0x80000000,
  'w16cid:paraId': 0x80000000,
  'w16cid:durableId': 0x7fffffff,
  'w16cex:durableId': 0x7fffffff,
};
const MAX_ID = 2 ** 31 - 1;

const SIBLINGS_OF_RUNS =
  /^w:(?:r|p|ins|del|moveFrom|moveTo|hyperlink|(?:commentRange|bookmark)(?:Start|End))$/;
const INSIDE_RUNS = /^w:(?:t|delText|commentReference|footnoteReference|endnoteReference|fldChar)$/;
/** Elements whose ids must differ, and whether Word minds when they do not. */
const NUMBERED: Readonly<Record<string, Diagnostic['severity']>> = {
  'w:comment': 'error',
  'w:footnote': 'error',
  'w:endnote': 'error',
  'w:commentRangeStart': 'error',
  'w:bookmarkStart': 'warning',
  'w:ins': 'warning',
  'w:del': 'warning',
};
/** What an element with an id needs another with the same id for. */
const PARTNERS: readonly (readonly [string, string, string, Diagnostic['severity']])[] = [
  ['w:commentReference', 'w:comment', 'comment', 'error'],
  ['w:commentRangeStart', 'w:comment', 'comment', 'error'],
  ['w:commentRangeStart', 'w:commentRangeEnd', 'comment', 'error'],
  ['w:commentRangeEnd', 'w:commentRangeStart', 'comment', 'error'],
  ['w:comment', 'w:commentReference', 'comment', 'warning'],
  ['w:footnoteReference', 'w:footnote', 'note', 'error'],
  ['w:endnoteReference', 'w:endnote', 'note', 'error'],
  ['w:bookmarkStart', 'w:bookmarkEnd', 'bookmark', 'warning'],
  ['w:bookmarkEnd', 'w:bookmarkStart', 'bookmark', 'warning'],
  ['w:moveFromRangeStart', 'w:moveFromRangeEnd', 'revision', 'error'],
  ['w:moveToRangeStart', 'w:moveToRangeEnd', 'revision', 'error'],
];

/** The names of the element's ids that are out of range. A list's durable id is decimal, and has no such limit. */
export function idsOutOfRange({ name, attributes }: XmlElement): string[] {
  return name === 'w:num' ? [] : Object.keys(attributes).filter((key) => !isInRange(key, attributes[key]!));
}

function isInRange(key: string, value: string): boolean {
  if (key === 'w:id') return !/^-?\d+$/.test(value) || Math.abs(Number(value)) <= MAX_ID;
  const limit = HEX_ID_LIMITS[key];
  return !limit || (/^[\da-f]{8}$/i.test(value) && parseInt(value, 16) > 0 && parseInt(value, 16) < limit);
}

/** Without `xml:space`, Word drops the spaces at the edges of a text. */
export function losesSpaces(node: XmlElement): boolean {
  const holdsText = /^(?:w:(?:t|delText|instrText|delInstrText)|m:t)$/.test(node.name);
  return holdsText && node.attributes['xml:space'] !== 'preserve' && /^[ \t\n]|[ \t\n]$/.test(textOf(node));
}

export function checkNesting({ name: part, root }: Part, report: Report): void {
  const visit = (parent: XmlElement, deleted: boolean, inRun: boolean): void => {
    const fault = (message: string): void => report(part, 'nesting', message);
    const children = childElements(parent);
    if (parent.name === 'w:tc' && !descendants(parent, 'w:p')[0]) fault('a table cell has no paragraph');
    if (parent.name === 'w:p' && children.findLastIndex(({ name }) => name === 'w:pPr') > 0) {
      fault('<w:pPr> must come once, and first in its paragraph');
    }
    for (const node of children) {
      const { name } = node;
      if (['w:r', 'w:t', 'w:delText'].includes(parent.name) && SIBLINGS_OF_RUNS.test(name)) {
        fault(`<${name}> lies inside <${parent.name}>, and must stand beside the run`);
      }
      if (INSIDE_RUNS.test(name) && !inRun) fault(`<${name}> lies outside a run`);
      if (name === 'w:t' && deleted) fault('deleted text is in <w:t>, and must be in <w:delText>');
      if (name === 'w:delText' && !deleted) fault('<w:delText> lies outside a deletion');
      if (/^w:(?:ins|del|comment)$/.test(name) && node.attributes['w:author'] === undefined) {
        report(part, name === 'w:comment' ? 'comment' : 'revision', `<${name}> has no author`);
      }
      if (losesSpaces(node))
        report(part, 'xml-space', 'text with a space at its edge lacks xml:space', 'warning');
      const isNewStory = name === 'w:txbxContent';
      visit(
        node,
        !isNewStory && (deleted || name === 'w:del'),
        !isNewStory && (inRun || /^[wm]:r$/.test(name)),
      );
    }
  };
  visit(root, false, false);
}

/** A drawing's fallback repeats its text, ids and all. */
function elementsOf(parent: XmlElement): XmlElement[] {
  const repeated = new Set(descendants(parent, 'mc:Fallback').flatMap((fallback) => descendants(fallback)));
  return descendants(parent).filter((node) => !repeated.has(node));
}

export function checkIds(parts: readonly Part[], report: Report): void {
  const seen = new Set<string>();
  for (const { name: part, root } of parts) {
    for (const node of elementsOf(root)) {
      const { name, attributes } = node;
      for (const key of idsOutOfRange(node))
        report(part, 'id', `${key} "${attributes[key]}" is out of range`);
      const [id, severity] = [attributes['w:id'], NUMBERED[name]];
      if (!severity) continue;
      if (id === undefined) report(part, 'id', `<${name}> has no id`);
      else if (seen.has(`${name} ${id}`)) report(part, 'id', `two <${name}> have the id "${id}"`, severity);
      seen.add(`${name} ${id}`);
    }
  }
}

export function checkRanges(parts: readonly Part[], report: Report): void {
  const numbered = parts.flatMap(({ name: part, root }) =>
    elementsOf(root).flatMap(({ name, attributes }) =>
      'w:id' in attributes ? { part, name, id: attributes['w:id'] } : [],
    ),
  );
  const positions = new Map(numbered.map(({ name, id }, index) => [`${name} ${id}`, index]));
  numbered.forEach(({ part, name, id }, index) => {
    for (const [, partner, rule, severity] of PARTNERS.filter(([own]) => own === name)) {
      const position = positions.get(`${partner} ${id}`);
      if (position === undefined) report(part, rule, `<${name}> "${id}" has no <${partner}>`, severity);
      else if (partner.endsWith('End') && position < index)
        report(part, rule, `<${name}> "${id}" comes after its end`, severity);
    }
  });
}
