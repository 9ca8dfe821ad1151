// Lays the house styles over pandoc's, or adds to a reference document only those that it lacks.
import { child, childElements, valueOf, type XmlElement } from '../../docx/xml.js';
import { ensureChild, setProperties, w } from './build-xml.js';
import { houseDefaults, houseSettings, houseStyles, SINGLE_LINE } from './house-styles.js';
import { styleNamed, type Parts } from './parts.js';

/** pandoc makes up an empty style for each of these that a reference document lacks. */
const TITLE_BLOCK = ['Author', 'Affiliation', 'Date', 'Abstract Title', 'Abstract', 'Keywords'];
const STRETCHED = ['Normal', 'Body Text'];

export function applyStyles(parts: Parts): void {
  const { styles, settings, hasOwnStyles } = parts;
  const ids = new Set(childElements(styles).map(({ attributes }) => attributes['w:styleId']));
  for (const style of houseStyles()) {
    const name = valueOf(style, 'w:name')!;
    const present = styleNamed(parts, name);
    if (present && (!hasOwnStyles || (TITLE_BLOCK.includes(name) && isEmpty(present))))
      present.children = style.children;
    else if (!present && !ids.has(style.attributes['w:styleId'])) styles.children.push(style);
  }
  if (!hasOwnStyles) {
    const defaults = ensureChild(styles, 'w:docDefaults');
    defaults.children = houseDefaults(child(defaults, 'w:rPrDefault', 'w:rPr', 'w:lang')).children;
    setProperties(settings, ...houseSettings());
    // pandoc's own setting would have Word track a moved paragraph as a deletion and an insertion.
    settings.children = childElements(settings).filter(({ name }) => name !== 'w:doNotTrackMoves');
  }
  stretchLines(parts);
}

function isEmpty(style: XmlElement): boolean {
  return !child(style, 'w:pPr') && !child(style, 'w:rPr');
}

function stretchLines(parts: Parts): void {
  const { linestretch } = parts.manuscript.job.config.docx;
  if (!linestretch || linestretch <= 0) return;
  const line = w('spacing', { line: Math.round(linestretch * SINGLE_LINE), lineRule: 'auto' });
  for (const style of STRETCHED.flatMap((name) => styleNamed(parts, name) ?? []))
    Object.assign(ensureChild(ensureChild(style, 'w:pPr'), 'w:spacing').attributes, line.attributes);
}
