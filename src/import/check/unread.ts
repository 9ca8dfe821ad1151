// Goes through a document's XML for what the import neither carries over nor knows to mean nothing.
//
// The lists here say what is understood. Anything else gets a warning, also what nobody has thought of.
import { drawnContent } from '../../docx/drawn-fields.js';
import { isContent, type Paragraph, type WordDocument, paragraphsIn } from '../../docx/model.js';
import type { DocxPackage } from '../../docx/package.js';
import { HOLDERS } from '../../docx/walk.js';
import { child, childElements, descendants, isOn, textOf, type XmlElement } from '../../docx/xml.js';
import type { Conversion } from '../convert.js';
import type { Losses } from '../losses.js';

const names = (list: string): string[] =>
  list.split(/\s+/).map((name) => (name.includes(':') ? name : `w:${name}`));

/** What is inside these is looked at in turn. */
const OPENED = new Set([
  ...HOLDERS,
  ...names(
    'document body footnotes footnote endnotes endnote p r rPr tcPr txbxContent ruby rubyBase mc:Choice',
  ),
]);
const CARRIED = new Set(
  names(`t delText tab ptab br cr sym noBreakHyphen footnoteReference endnoteReference footnoteRef endnoteRef m:oMath
    m:oMathPara fldChar fldData instrText delInstrText commentRangeStart commentRangeEnd commentReference rStyle b bCs i iCs
    u strike dstrike smallCaps vertAlign position vanish rPrChange sectPr gridSpan hMerge vMerge cellIns cellDel`),
);
/** Layout, which a build makes anew, and Word's notes to itself. */
const MEANINGLESS = new Set(
  names(`pPr tblPr tblPrEx tblGrid trPr tcW tcBorders tcMar vAlign noWrap hideMark tcFitText cnfStyle tcPrChange rubyPr
    rFonts sz szCs kern spacing w snapToGrid cs rtl lang noProof webHidden specVanish oMath w14:ligatures w14:numForm
    w14:numSpacing w14:cntxtAlts softHyphen lastRenderedPageBreak proofErr bookmarkStart bookmarkEnd permStart permEnd
    separator continuationSeparator sdtPr sdtEndPr smartTagPr customXmlPr annotationRef`),
);
/** How a warning calls what is common. */
const CALLED: Readonly<Record<string, string>> = {
  'w:color': 'the colour of text',
  'w:highlight': 'highlighting',
  'w:shd': 'shading',
  'w:caps': 'the "All caps" effect',
  'w:bdr': 'a border around text',
  'w:rt': 'a phonetic guide above text',
  'w:textDirection': 'the direction of text in a cell',
  'w:altChunk': 'an embedded document, which Word merges in when it saves the file,',
};
const DRAWINGS = new Set(names('drawing pict object'));
const SHAPE = /^(?:wps:wsp|v:(?:shape|line|rect|roundrect|oval|polyline|arc|curve)|w14:contentPart)$/;
const SHAPE_CONTENT = new Set(['w:txbxContent', 'a:blip', 'v:imagedata']);
/** Fields that show nothing by design: those of reference managers, and Word's own bookkeeping. */
const SILENT_FIELD =
  /^\s*(?:ADDIN|SDT|SEQ|SET|HYPERLINK|TOC|PAGEREF|BIBLIOGRAPHY|FORMTEXT|INCLUDEPICTURE|MACROBUTTON\s+MT|$)/i;

export async function noteUnread(
  docx: DocxPackage,
  { body }: WordDocument,
  { titlePage, headings }: Conversion,
  losses: Losses,
): Promise<void> {
  const styled = new Set([...titlePage, ...headings].map(({ element }) => element));
  const main = await docx.mainPart();
  for (const part of [main, await docx.related(main, 'footnotes'), await docx.related(main, 'endnotes')]) {
    const root = await docx.xml(part);
    if (root) noteElements(root, styled, losses);
  }
  for (const paragraph of paragraphsIn(body)) noteContent(paragraph, losses);
}

/** In the `styled` paragraphs, colour and capitals are the look of their kind, and say nothing of the words. */
function noteElements(root: XmlElement, styled: ReadonlySet<XmlElement>, losses: Losses): void {
  let paragraph = root;
  const visit = (element: XmlElement, parent: XmlElement, inLink: boolean): void => {
    const { name } = element;
    if (name === 'w:p') paragraph = element;
    if ((name === 'w:color' || name === 'w:caps') && styled.has(paragraph)) return;
    if (name === 'w:rPr' && !hasText(parent)) return;
    if (name === 'mc:AlternateContent') {
      const chosen = child(element, 'mc:Choice') ?? child(element, 'mc:Fallback');
      for (const inner of childElements(chosen)) visit(inner, element, inLink);
    } else if (OPENED.has(name) && parent.name !== 'w:rPr') {
      for (const inner of childElements(element)) visit(inner, element, inLink || name === 'w:hyperlink');
    } else if (DRAWINGS.has(name) || (parent.name !== 'w:r' && SHAPE.test(name))) visitDrawing(element);
    else if (!isUnderstood(element, inLink)) {
      // Shading and the direction of a cell come before its paragraphs.
      const where = parent.name === 'w:tcPr' ? cells.get(parent) : paragraph;
      losses.addUnread(CALLED[name] ?? `Word's <${name}>`, where ?? paragraph);
    }
  };
  const visitDrawing = (element: XmlElement): void => {
    if (element.name === 'w:txbxContent') return visit(element, element, false);
    const isBare =
      SHAPE.test(element.name) && !descendants(element).some(({ name }) => SHAPE_CONTENT.has(name));
    if (isBare) losses.addUnread('a drawn line or shape', paragraph);
    else if (element.name !== 'mc:Fallback') childElements(element).forEach(visitDrawing);
  };
  const cells = new Map(descendants(root, 'w:tc').map((cell) => [child(cell, 'w:tcPr'), child(cell, 'w:p')]));
  visit(root, root, false);
}

function isUnderstood({ name, attributes }: XmlElement, inLink: boolean): boolean {
  if (CARRIED.has(name) || MEANINGLESS.has(name) || OPENED.has(name) || /Range(?:Start|End)$/.test(name))
    return true;
  // Text that was pasted from the web brings along a dark grey, and a white behind it.
  const channels = (colour = ''): number[] =>
    (colour.match(/[\da-f]{2}/gi) ?? []).map((hex) => parseInt(hex, 16));
  if (name === 'w:color') return inLink || channels(attributes['w:val']).every((value) => value < 0x60);
  if (name === 'w:shd') return channels(attributes['w:fill']).every((value) => value >= 0xf8);
  return !isOn(attributes['w:val']) || attributes['w:val'] === 'nil';
}

function hasText(run: XmlElement): boolean {
  return childElements(run).some(
    (inner) => /^w:(?:t|delText)$/.test(inner.name) && textOf(inner).trim() !== '',
  );
}

/** Fields that show nothing or not all, and characters that have a meaning only in their font. */
function noteContent({ items, element }: Paragraph, losses: Losses): void {
  const contents = items.filter(isContent);
  const started = new Set(items.flatMap((item) => (item.kind === 'field-start' ? item.field : [])));
  for (const item of items) {
    if (item.kind === 'field-end' && started.has(item.field)) {
      const { field } = item;
      const isEmpty =
        !SILENT_FIELD.test(field.instruction) && !contents.some(({ fields }) => fields.includes(field));
      const name = /\w+/.exec(field.instruction)?.[0].toUpperCase();
      if (isEmpty) losses.addUnread(`a field of the kind ${name}, which shows no text,`, element);
      else if (name === 'EQ' && drawnContent(field)?.exact === false)
        losses.addUnread('the layout of an EQ field', element);
    } else if (item.kind === 'text' && /\p{Co}/u.test(item.text))
      losses.add('private-character', { element });
    else if (item.kind === 'note' || item.kind === 'textbox') {
      for (const inner of paragraphsIn(item.kind === 'note' ? item.note.blocks : item.blocks))
        noteContent(inner, losses);
    }
  }
}
