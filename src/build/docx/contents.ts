// pandoc leaves the table of contents empty until Word updates it. We list the headings, so that every editor shows them.
import { Styles } from '../../docx/styles.js';
import { child, childElements, descendants, textOf, type XmlElement } from '../../docx/xml.js';
import { bookmarked, fieldEnd, fieldStart, paragraph, textRun, w, wordsOf } from './build-xml.js';
import { MARKERS } from './fields.js';
import { sectionNumberOf } from './headings.js';
import { styleId, type Parts } from './parts.js';

/** Word's own bookmarks for contents are `_Toc` and nine digits. */
const FIRST_BOOKMARK = 900_000_001;

export function fillContents(parts: Parts): void {
  const { body } = parts;
  const holder = childElements(body, 'w:sdt').find((node) => /TOC .*\\o/.test(instructionOf(node)));
  if (!holder) return;
  moveAfterTitleBlock(body, holder);
  const instruction = instructionOf(holder).trim();
  const entries = listHeadings(parts, Number(/"1-(\d)"/.exec(instruction)?.[1] ?? 3));
  if (entries.length === 0) return;
  // Only Word knows the pages. The dirty mark has it fill them in when the file is opened.
  entries[0]!.children.splice(1, 0, ...fieldStart(instruction, { dirty: 'true' }));
  entries.at(-1)!.children.push(fieldEnd());
  const content = child(holder, 'w:sdtContent')!;
  content.children = [...childElements(content).slice(0, -1), ...entries];
}

function instructionOf(node: XmlElement): string {
  return descendants(node, 'w:instrText').map(textOf).join('');
}

function moveAfterTitleBlock(body: XmlElement, holder: XmlElement): void {
  const blocks = childElements(body).filter((node) => node !== holder);
  const id = blocks.find(({ attributes }) => attributes['w:name'] === MARKERS.titleBlock)?.attributes['w:id'];
  const end = blocks.findIndex(
    ({ name, attributes }) => name === 'w:bookmarkEnd' && attributes['w:id'] === id,
  );
  if (end >= 0) body.children = blocks.toSpliced(end + 1, 0, holder);
}

function listHeadings(parts: Parts, depth: number): XmlElement[] {
  const styles = new Styles(parts.styles, undefined);
  return childElements(parts.body, 'w:p').flatMap((line, index) => {
    const [properties, ...content] = childElements(line);
    const level = styles.ofParagraph(child(line, 'w:pPr')).headingLevel;
    if (level === undefined || level > depth) return [];
    const text = [sectionNumberOf(line), wordsOf(line)].filter(Boolean).join(' ');
    const anchor = `_Toc${FIRST_BOOKMARK + index}`;
    line.children = [properties!, ...bookmarked(anchor, content)];
    return paragraph(styleId(parts, `toc ${level}`), [w('hyperlink', { anchor }, [textRun(text)])]);
  });
}
