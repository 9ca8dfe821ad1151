// Accepts and rejects revisions of every kind, in every part that can hold one.
//
// Comments and bookmarks outlive the text that held them: they move to where it was.
import type { Verdict } from '../../critic/resolve.js';
import type { DocxPackage } from '../package.js';
import { REVISION_SIDES } from '../tracking.js';
import { isProperty } from '../walk.js';
import { child, childElements, descendants, element, isElement, type XmlElement } from '../xml.js';
import type { RevisionSide } from './segments.js';
import { wordParts, type Part } from './parts.js';
import { isBare, joinParagraphs, anchorsIn } from './remains.js';

/** A revision without a verdict stays. */
type Judge = (revision: XmlElement) => Verdict | undefined;

const SIDES: Readonly<Record<string, RevisionSide>> = {
  ...REVISION_SIDES,
  'w:cellIns': 'inserted',
  'w:cellDel': 'deleted',
  'w14:conflictIns': 'inserted',
  'w14:conflictDel': 'deleted',
};
const PROPERTY_CHANGE = /^w:\w+Change$|^w:cellMerge$/;
const RANGE =
  /^w(?:14)?:(move(?:From|To)|customXml(?:Conflict)?(?:Ins|Del|MoveFrom|MoveTo))Range(Start|End)$/;
/** What stays of a set of properties when their change is rejected: before the old ones, and after. */
const KEPT: Readonly<Record<string, { before?: RegExp; after?: RegExp }>> = {
  'w:rPr': { before: /^w:(?:ins|del|moveFrom|moveTo)$/ },
  'w:sectPr': { before: /Reference$/ },
  'w:pPr': { after: /^w:(?:rPr|sectPr)$/ },
  'w:trPr': { after: /^w:(?:ins|del)$/ },
  'w:tcPr': { after: /^w:cell(?:Ins|Del|Merge)$/ },
};
/** These mean nothing once their content is gone. */
const NEEDS_CONTENT =
  /^(?:w:(?:hyperlink|smartTag|fldSimple|ins|del|moveFrom|moveTo|sdt|sdtContent)|m:(?:r|oMath|oMathPara))$/;
const FRAME_SLOT = /^(?:w:sdtContent|m:(?:e|num|den|deg|sub|sup|lim|fName|mr))$/;
const RESTORED: Readonly<Record<string, string>> = { 'w:delText': 'w:t', 'w:delInstrText': 'w:instrText' };

export function sideOf(revision: XmlElement): RevisionSide | undefined {
  return SIDES[revision.name];
}

function isRevision({ name }: XmlElement): boolean {
  return name in SIDES || PROPERTY_CHANGE.test(name);
}

export async function revisionsIn(docx: DocxPackage): Promise<XmlElement[]> {
  return (await wordParts(docx)).flatMap(({ root }) => descendants(root).filter(isRevision));
}

/** Returns how many revisions it settled. Parts without any keep their bytes. */
export async function resolveRevisions(docx: DocxPackage, judge: Judge): Promise<number> {
  const parts = await wordParts(docx);
  const referenced = noteReferences(parts[0].root);
  let settled = 0;
  for (const { name, root } of parts) {
    const judged = descendants(root).filter(
      (node) => (isRevision(node) || isRangeStart(node)) && judge(node),
    );
    if (judged.length === 0) continue;
    settled += judged.filter(isRevision).length;
    new Resolver(judge).resolveInside(root);
    docx.setXml(name, root);
  }
  for (const key of noteReferences(parts[0].root)) referenced.delete(key);
  for (const part of parts) dropNotes(docx, part, referenced);
  return settled;
}

function isRangeStart({ name }: XmlElement): boolean {
  return RANGE.exec(name)?.[2] === 'Start';
}

function noteReferences(root: XmlElement): Set<string> {
  const references = descendants(root).filter(({ name }) => name.endsWith('noteReference'));
  return new Set(references.map(({ name, attributes }) => `${name} ${attributes['w:id']}`));
}

function dropNotes(docx: DocxPackage, { name, root }: Part, gone: ReadonlySet<string>): void {
  const all = childElements(root);
  const kept = all.filter((note) => !gone.has(`${note.name}Reference ${note.attributes['w:id']}`));
  if (kept.length === all.length) return;
  root.children = kept;
  docx.setXml(name, root);
}

class Resolver {
  /** The ranges whose start was taken out, and whether each takes away the content control that it marks. */
  readonly #ranges = new Map<string, boolean>();
  /** Paragraphs whose mark goes, and stand-ins that carry what survives of a row or cell. */
  readonly #unmarked = new Set<XmlElement>();

  constructor(readonly judge: Judge) {}

  resolveInside(parent: XmlElement): void {
    if (!parent.children.some(isElement)) return;
    this.#settleProperties(parent);
    parent.children = childElements(parent).flatMap((node) => this.#resolve(node, parent));
    joinParagraphs(parent, this.#unmarked);
  }

  #isRemoved(revision: XmlElement): boolean {
    const side = sideOf(revision);
    return side !== undefined && this.judge(revision) === (side === 'inserted' ? 'reject' : 'accept');
  }

  #isRemovedBy(node: XmlElement, ...path: string[]): boolean {
    return childElements(child(node, ...path)).some((revision) => this.#isRemoved(revision));
  }

  #resolve(node: XmlElement, parent: XmlElement): XmlElement[] {
    const { name } = node;
    if (RANGE.test(name)) return this.#range(node);
    if (this.#isRemoved(node)) return parent.name === 'm:ctrlPr' ? [] : anchorsIn(node);
    if (name === 'w:numPr' && this.#isRemovedBy(node)) return [];
    if (['w:r', 'm:r'].includes(name) && this.#isRemovedBy(node, 'w:rPr')) return anchorsIn(node);
    if (['w:tr', 'w:tc'].includes(name) && this.#isRemovedBy(node, `${name}Pr`))
      return this.#placeholder(node);
    if (name === 'w:p' && this.#isRemovedBy(node, 'w:pPr', 'w:rPr')) this.#unmarked.add(node);
    const losesFrame =
      (name.startsWith('m:') && this.#isRemovedBy(node, `${name}Pr`, 'm:ctrlPr')) ||
      (['w:sdt', 'w:customXml'].includes(name) && [...this.#ranges.values()].includes(true));
    const hadContent = NEEDS_CONTENT.test(name) && !isBare(node);
    const rows = { 'w:tbl': 'w:tr', 'w:tr': 'w:tc' }[name];
    const hadRows = rows !== undefined && descendants(node, rows).length > 0;
    this.resolveInside(node);
    if (hadRows && descendants(node, rows).length === 0) return this.#placeholder(node);
    if (hadContent && isBare(node)) return anchorsIn(node);
    if (name === 'w:sdt' && this.#isEmptied(child(node, 'w:sdtContent'))) return this.#placeholder(node);
    if (losesFrame) return contentOfFrame(node);
    if (!sideOf(node) || !this.judge(node)) return [node];
    if (sideOf(node) === 'deleted') restoreText(node);
    return childElements(node);
  }

  #isEmptied(content: XmlElement | undefined): boolean {
    const left = childElements(content).filter(({ name }) => !/(?:Start|End)$/.test(name));
    return left.length > 0 && left.every((block) => this.#unmarked.has(block) && isBare(block));
  }

  #placeholder(gone: XmlElement): XmlElement[] {
    const placeholder = element('w:p', {}, anchorsIn(gone));
    this.#unmarked.add(placeholder);
    return [placeholder];
  }

  #range(marker: XmlElement): XmlElement[] {
    const [, kind = '', edge] = RANGE.exec(marker.name) ?? [];
    const key = `${kind} ${marker.attributes['w:id']}`;
    if (edge === 'End') return this.#ranges.delete(key) ? [] : [marker];
    const verdict = this.judge(marker);
    if (!verdict) return [marker];
    const isRemoved = verdict === (/Ins|To/.test(kind) ? 'reject' : 'accept');
    this.#ranges.set(key, isRemoved && kind.startsWith('customXml'));
    return [];
  }

  #settleProperties(properties: XmlElement): void {
    for (const change of childElements(properties).filter(({ name }) => PROPERTY_CHANGE.test(name))) {
      const verdict = this.judge(change);
      if (!verdict) continue;
      const present = childElements(properties).filter((node) => node !== change);
      const restores = verdict === 'reject' && change.name === `${properties.name}Change`;
      properties.children = restores ? formerProperties(properties.name, present, change) : present;
    }
  }
}

function formerProperties(name: string, present: readonly XmlElement[], change: XmlElement): XmlElement[] {
  const { before, after } = KEPT[name] ?? {};
  const kept = (pattern: RegExp | undefined): XmlElement[] =>
    present.filter((node) => pattern?.test(node.name));
  const former = childElements(child(change, name)).filter(
    (node) => !before?.test(node.name) && !after?.test(node.name),
  );
  return [...kept(before), ...former, ...kept(after)];
}

/** What a fraction, a radical or a content control holds. */
function contentOfFrame(frame: XmlElement): XmlElement[] {
  return childElements(frame)
    .filter((node) => !isProperty(node) && !/^m:\w+Pr$/.test(node.name))
    .flatMap((node) => (FRAME_SLOT.test(node.name) ? contentOfFrame(node) : node));
}

/** A deletion nested in this one, as in a text box, stays a deletion. */
function restoreText(parent: XmlElement): void {
  for (const node of childElements(parent)) {
    node.name = RESTORED[node.name] ?? node.name;
    if (node.name !== 'w:del') restoreText(node);
  }
}
