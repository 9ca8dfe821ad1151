// Section breaks: around turned blocks, under a title that spans the columns, and those written as raw XML.
// Word takes a section's page from the break at its end, and fills in nothing from the other sections.
import { columnsOf, isLandscape, sectionsOf } from '../../docx/sections.js';
import { child, childElements, descendants, type XmlElement } from '../../docx/xml.js';
import { TURN_BOOKMARK } from '../layout/index.js';
import { setProperties, w } from './build-xml.js';
import { MARKERS } from './fields.js';
import { lastSection, orient } from './page.js';
import type { Parts } from './parts.js';

/** These describe the document's first page, and would repeat in each section. */
const FIRST_ONLY = ['w:titlePg', 'w:pgNumType'];
/** In twips: a break takes no line of its own, so that it never spills onto an empty page. */
const BREAK_HEIGHT = 20;

interface Stretch {
  /** Absent for the document's own kind of page. */
  readonly orientation?: string;
  readonly blocks: XmlElement[];
}

export function divideIntoSections(parts: Parts): void {
  const { body } = parts;
  const last = lastSection(parts);
  // A template's last section may go on in the page of the one before, which a turned page cannot do.
  const page = {
    ...last,
    children: childElements(last).filter(({ name }) => !/^w:(?:type|sectPrChange)$/.test(name)),
  };
  const stretches = stretchesOf(childElements(body).filter((block) => block !== last));
  body.children = stretches.flatMap(({ orientation, blocks }, index) => {
    const own = orientation ? turned(page, orientation) : structuredClone(page);
    const content = index === 0 && !orientation ? withTitleAcross(blocks, own) : blocks;
    return [...content, index === stretches.length - 1 ? own : sectionBreak(own)];
  });
  sectionsOf(body).forEach(({ properties }, index) => {
    inherit(properties, page);
    if (index > 0) dropFirstOnly(properties, page);
  });
}

function stretchesOf(blocks: readonly XmlElement[]): Stretch[] {
  const stretches: Stretch[] = [{ blocks: [] }];
  for (const block of blocks) {
    const name = block.name === 'w:bookmarkStart' ? block.attributes['w:name'] : undefined;
    if (name?.startsWith(TURN_BOOKMARK))
      stretches.push({ orientation: name.slice(TURN_BOOKMARK.length) || undefined, blocks: [] });
    else stretches.at(-1)!.blocks.push(block);
  }
  return stretches.length === 1 ? stretches : withoutEmptyPages(stretches);
}

/** A section starts a page by itself. So a page break beside it goes, and so does a section that shows nothing. */
function withoutEmptyPages(stretches: readonly Stretch[]): Stretch[] {
  const kept: Stretch[] = [];
  let bookmarks: XmlElement[] = [];
  for (const { orientation, blocks } of stretches) {
    const isShown = (block: XmlElement): boolean => !isBookmark(block) && !isPageBreak(block);
    const [first, final] = [blocks.findIndex(isShown), blocks.findLastIndex(isShown)];
    const needed = blocks.filter((block, at) => !isPageBreak(block) || (at > first && at < final));
    bookmarks.push(...needed);
    if (first < 0) continue;
    kept.push({ orientation, blocks: bookmarks });
    bookmarks = [];
  }
  kept.at(-1)?.blocks.push(...bookmarks);
  return kept.length > 0 ? kept : [{ blocks: bookmarks }];
}

function isBookmark({ name }: XmlElement): boolean {
  return name.startsWith('w:bookmark');
}

function isPageBreak(block: XmlElement): boolean {
  const content = childElements(block).filter(({ name }) => name !== 'w:pPr');
  const [only, other] = content.flatMap((run) => (run.name === 'w:r' ? childElements(run) : run));
  return block.name === 'w:p' && !other && only?.name === 'w:br' && only.attributes['w:type'] === 'page';
}

function turned(page: XmlElement, orientation: string): XmlElement {
  const section = structuredClone(page);
  orient(section, orientation === 'landscape');
  if (columnsOf(section) > 1) setProperties(section, w('cols', { num: 1 }));
  return section;
}

/** In columns, the title block gets a section of one column, and the text goes on under it on the same page. */
function withTitleAcross(blocks: XmlElement[], section: XmlElement): XmlElement[] {
  if (columnsOf(section) === 1) return blocks;
  const start = blocks.find(({ attributes }) => attributes['w:name'] === MARKERS.titleBlock);
  const endsTitle = ({ name, attributes }: XmlElement): boolean =>
    start ? name === 'w:bookmarkEnd' && attributes['w:id'] === start.attributes['w:id'] : name === 'w:p';
  const across = turned(section, isLandscape(section) ? 'landscape' : 'portrait');
  setProperties(section, w('type', { val: 'continuous' }));
  return blocks.toSpliced(blocks.findIndex(endsTitle) + 1, 0, sectionBreak(across));
}

function sectionBreak(section: XmlElement): XmlElement {
  const spacing = w('spacing', { before: 0, after: 0, line: BREAK_HEIGHT, lineRule: 'exact' });
  return w('p', {}, [w('pPr', {}, [w('suppressLineNumbers'), spacing, section])]);
}

function inherit(section: XmlElement, page: XmlElement): void {
  const kindOf = ({ name, attributes }: XmlElement): string => `${name} ${attributes['w:type'] ?? ''}`;
  const present = new Set(childElements(section).map(kindOf));
  const size = child(section, 'w:pgSz');
  const lacking = childElements(page).filter((node) => !present.has(kindOf(node)));
  section.children = [...childElements(section), ...structuredClone(lacking)];
  if (!size || (size.attributes['w:w'] && size.attributes['w:h'])) return;
  setProperties(section, structuredClone(child(page, 'w:pgSz')!));
  orient(section, size.attributes['w:orient'] === 'landscape');
}

function dropFirstOnly(section: XmlElement, page: XmlElement): void {
  const isInherited = (node: XmlElement): boolean =>
    JSON.stringify(node.attributes) === JSON.stringify(child(page, node.name)?.attributes);
  section.children = childElements(section).flatMap((node) => {
    if (!FIRST_ONLY.includes(node.name) || !isInherited(node)) return node;
    const format = node.attributes['w:fmt'];
    return format ? w('pgNumType', { fmt: format }) : [];
  });
}

/** For each element, the properties of the section that holds it. A note is as wide as the last one. */
export function sectionFinder(parts: Parts): (node: XmlElement) => XmlElement {
  const last = lastSection(parts);
  const homes = new Map<XmlElement, XmlElement>();
  for (const { properties, blocks } of sectionsOf(parts.body).slice(0, -1))
    for (const block of blocks)
      for (const node of [block, ...descendants(block)]) homes.set(node, properties);
  return (node) => homes.get(node) ?? last;
}
