// The order that the schema gives to children. Word offers a repair when they are out of it.
import { childElements, type XmlElement } from './xml.js';

/** By parent. A name has its parent's prefix unless it has its own, and `*` stands for all that are not named. */
const ORDERS: Readonly<Record<string, string>> = {
  'w:pPr': `pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr shd tabs
    suppressAutoHyphens kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN bidi adjustRightInd
    snapToGrid spacing ind contextualSpacing mirrorIndents suppressOverlap jc textDirection textAlignment
    textboxTightWrap outlineLvl divId cnfStyle * rPr sectPr pPrChange`,
  'w:rPr': `ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow emboss imprint
    noProof snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr shd fitText
    vertAlign rtl cs em lang eastAsianLayout specVanish oMath * rPrChange`,
  'w:tblPr': `tblStyle tblpPr tblOverlap bidiVisual tblStyleRowBandSize tblStyleColBandSize tblW jc tblCellSpacing tblInd
    tblBorders shd tblLayout tblCellMar tblLook tblCaption tblDescription`,
  'w:trPr': '* ins del trPrChange',
  'w:tcPr':
    'cnfStyle tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection tcFitText vAlign hideMark',
  'w:style': `name aliases basedOn next link autoRedefine hidden uiPriority semiHidden unhideWhenUsed qFormat locked personal
    personalCompose personalReply rsid pPr rPr tblPr trPr tcPr tblStylePr`,
  'w:sectPr': `headerReference footerReference footnotePr endnotePr type pgSz pgMar paperSrc pgBorders lnNumType pgNumType cols
    formProt vAlign noEndnote titlePg textDirection bidi rtlGutter docGrid printerSettings`,
  'w:numbering': 'numPicBullet abstractNum num',
  'w:settings': `writeProtection view zoom removePersonalInformation removeDateAndTime doNotDisplayPageBoundaries
    displayBackgroundShape embedTrueTypeFonts embedSystemFonts saveSubsetFonts mirrorMargins hideSpellingErrors
    hideGrammaticalErrors activeWritingStyle proofState attachedTemplate linkStyles stylePaneFormatFilter
    stylePaneSortMethod documentType revisionView trackRevisions doNotTrackMoves doNotTrackFormatting
    documentProtection defaultTabStop autoHyphenation consecutiveHyphenLimit hyphenationZone doNotHyphenateCaps
    evenAndOddHeaders bookFoldRevPrinting bookFoldPrinting bookFoldPrintingSheets drawingGridHorizontalSpacing
    drawingGridVerticalSpacing displayHorizontalDrawingGridEvery displayVerticalDrawingGridEvery
    doNotUseMarginsForDrawingGridOrigin drawingGridHorizontalOrigin drawingGridVerticalOrigin doNotShadeFormData
    noPunctuationKerning characterSpacingControl savePreviewPicture updateFields hdrShapeDefaults footnotePr endnotePr
    compat docVars rsids m:mathPr attachedSchema themeFontLang clrSchemeMapping doNotIncludeSubdocsInStats
    doNotAutoCompressPictures shapeDefaults decimalSymbol listSeparator`,
  'm:rPr': 'lit nor scr sty brk aln',
  'm:dPr': 'begChr sepChr endChr grow shp ctrlPr',
  'm:mcPr': 'count mcJc',
  'm:naryPr': 'chr limLoc grow subHide supHide ctrlPr',
  'm:groupChrPr': 'chr pos vertJc ctrlPr',
  'm:nary': 'naryPr sub sup e',
};
/** No writer gets these wrong, so they are never sorted. */
const PROPERTIES_FIRST = { 'w:tr': 'tblPrEx trPr *', 'w:r': 'rPr *', 'w:p': 'pPr *', 'm:r': 'rPr w:rPr *' };

const RANKS = new Map(
  Object.entries({ ...ORDERS, ...PROPERTIES_FIRST }).map(([parent, names]) => {
    const qualified = (name: string): string => (/[:*]/.test(name) ? name : parent.slice(0, 2) + name);
    return [parent, new Map(names.split(/\s+/).map((name, rank) => [qualified(name), rank]))];
  }),
);

/** A child that we do not know stays behind the one before it. */
export function sortChildren(parent: XmlElement): void {
  const ranks = parent.name in ORDERS ? RANKS.get(parent.name) : undefined;
  if (!ranks || parent.children.length < 2) return;
  let rank = -1;
  const ranked = childElements(parent).map((node) => ({ node, rank: (rank = ranks.get(node.name) ?? rank) }));
  parent.children = ranked.sort((a, b) => a.rank - b.rank).map(({ node }) => node);
}

/** Adds the child in its place, instead of any of the same name. */
export function put(parent: XmlElement, added: XmlElement): XmlElement {
  const ranks = RANKS.get(parent.name);
  const rank = ({ name }: XmlElement): number => ranks?.get(name) ?? ranks?.get('*') ?? Infinity;
  const others = childElements(parent).filter(({ name }) => name !== added.name);
  const index = others.findIndex((other) => rank(other) > rank(added));
  parent.children = others.toSpliced(index < 0 ? others.length : index, 0, added);
  return added;
}
