// pandoc 2 writes properties out of schema order, and a few values that the schema forbids.
// Word may offer to repair such a file, and journals' converters may refuse it.
import { DocxPackage } from '../../docx/package.js';
import { childElements, isElement, type XmlElement } from '../../docx/xml.js';

function order(prefix: string, names: string): Map<string, number> {
  return new Map(names.split(/\s+/).map((name, index) => [`${prefix}:${name}`, index]));
}

const ORDERS: Readonly<Record<string, Map<string, number>>> = {
  'w:pPr': order(
    'w',
    `pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr shd tabs
    suppressAutoHyphens kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN bidi adjustRightInd
    snapToGrid spacing ind contextualSpacing mirrorIndents suppressOverlap jc textDirection textAlignment
    textboxTightWrap outlineLvl divId cnfStyle rPr sectPr pPrChange`,
  ),
  'w:rPr': order(
    'w',
    `ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow emboss imprint
    noProof snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr shd fitText
    vertAlign rtl cs em lang eastAsianLayout specVanish oMath`,
  ),
  'w:tblPr': order(
    'w',
    `tblStyle tblpPr tblOverlap bidiVisual tblStyleRowBandSize tblStyleColBandSize tblW jc tblCellSpacing tblInd
    tblBorders shd tblLayout tblCellMar tblLook tblCaption tblDescription`,
  ),
  'w:tcPr': order(
    'w',
    'cnfStyle tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection tcFitText vAlign hideMark',
  ),
  'w:style': order(
    'w',
    `name aliases basedOn next link autoRedefine hidden uiPriority semiHidden unhideWhenUsed qFormat locked personal
    personalCompose personalReply rsid pPr rPr tblPr trPr tcPr tblStylePr`,
  ),
  'w:sectPr': order(
    'w',
    `headerReference footerReference footnotePr endnotePr type pgSz pgMar paperSrc pgBorders lnNumType pgNumType cols
    formProt vAlign noEndnote titlePg textDirection bidi rtlGutter docGrid printerSettings`,
  ),
  'w:numbering': order('w', 'numPicBullet abstractNum num'),
  'w:settings': order(
    'w',
    `writeProtection view zoom removePersonalInformation removeDateAndTime doNotDisplayPageBoundaries
    displayBackgroundShape embedTrueTypeFonts embedSystemFonts saveSubsetFonts mirrorMargins hideSpellingErrors
    hideGrammaticalErrors activeWritingStyle proofState attachedTemplate linkStyles stylePaneFormatFilter
    stylePaneSortMethod documentType revisionView trackRevisions doNotTrackMoves doNotTrackFormatting
    documentProtection defaultTabStop autoHyphenation consecutiveHyphenLimit hyphenationZone doNotHyphenateCaps
    evenAndOddHeaders bookFoldRevPrinting bookFoldPrinting bookFoldPrintingSheets drawingGridHorizontalSpacing
    drawingGridVerticalSpacing displayHorizontalDrawingGridEvery displayVerticalDrawingGridEvery
    doNotUseMarginsForDrawingGridOrigin drawingGridHorizontalOrigin drawingGridVerticalOrigin doNotShadeFormData
    noPunctuationKerning characterSpacingControl savePreviewPicture updateFields hdrShapeDefaults footnotePr endnotePr
    compat docVars rsids mathPr attachedSchema themeFontLang clrSchemeMapping doNotIncludeSubdocsInStats
    doNotAutoCompressPictures shapeDefaults decimalSymbol listSeparator`,
  ),
  'm:rPr': order('m', 'lit nor scr sty brk aln'),
  'm:dPr': order('m', 'begChr sepChr endChr grow shp ctrlPr'),
  'm:mcPr': order('m', 'count mcJc'),
  'm:naryPr': order('m', 'chr limLoc grow subHide supHide ctrlPr'),
  'm:groupChrPr': order('m', 'chr pos vertJc ctrlPr'),
  'm:nary': order('m', 'naryPr sub sup e'),
};
// The one setting from another namespace.
ORDERS['w:settings']!.set('m:mathPr', ORDERS['w:settings']!.get('w:mathPr')!);

const REPAIRS: Readonly<Record<string, (node: XmlElement) => void>> = {
  'w:tblHeader': (node) => void (node.attributes = {}),
  'w:nsid': ({ attributes }) => void (attributes['w:val'] = attributes['w:val']!.padStart(8, '0').slice(-8)),
  // A setting that both pandoc and the reference document have comes twice.
  'w:settings': (node) => {
    const all = childElements(node);
    node.children = all.filter(
      ({ name }, index) =>
        name === 'w:activeWritingStyle' || all.findIndex((other) => other.name === name) === index,
    );
  },
  // Normal text has no math style.
  'm:rPr': (node) => {
    if (childElements(node, 'm:nor').length > 0)
      node.children = childElements(node).filter(({ name }) => name !== 'm:sty' && name !== 'm:scr');
  },
};

/** Mends the tree in place. An element that we do not know stays behind the one before it. */
export function conform(node: XmlElement): void {
  REPAIRS[node.name]?.(node);
  const ranks = ORDERS[node.name];
  if (ranks && node.children.length > 1) {
    let rank = -1;
    const ranked = childElements(node).map((inner) => ({
      inner,
      rank: (rank = ranks.get(inner.name) ?? rank),
    }));
    node.children = ranked.sort((a, b) => a.rank - b.rank).map(({ inner }) => inner);
  }
  for (const inner of node.children) if (isElement(inner)) conform(inner);
}

/** Mends a Word file that pandoc wrote and that needs no other finishing. */
export async function conformFile(bytes: Uint8Array, file: string): Promise<Buffer> {
  const docx = await DocxPackage.load(bytes, file);
  for (const name of docx.partNames.filter((part) => /^word\/\w+\.xml$/.test(part))) {
    const root = (await docx.xml(name))!;
    conform(root);
    docx.setXml(name, root);
  }
  return docx.save();
}

/** Makes ids and names unique. A footnote that is used twice brings its bookmarks twice. */
export function repairBookmarks(stories: readonly XmlElement[]): void {
  const open = new Map<string | undefined, string[]>();
  const names = new Set<string>();
  let last = 0;
  for (const { name, attributes } of stories.flatMap(bookmarksIn)) {
    const id = attributes['w:id'];
    if (name === 'w:bookmarkEnd') attributes['w:id'] = open.get(id)?.pop() ?? String(++last);
    if (name !== 'w:bookmarkStart') continue;
    attributes['w:id'] = String(++last);
    open.set(id, [...(open.get(id) ?? []), attributes['w:id']]);
    if (names.has(attributes['w:name']!))
      attributes['w:name'] = `${attributes['w:name']!.slice(0, 30)}_${last}`;
    names.add(attributes['w:name']!);
  }
}

/** Runs and properties hold none, and are most of the tree. */
function bookmarksIn(node: XmlElement): XmlElement[] {
  if (node.name.startsWith('w:bookmark')) return [node];
  return node.name === 'w:r' || node.name === 'w:pPr' ? [] : childElements(node).flatMap(bookmarksIn);
}
