// Which paragraphs are headings, and of what level.
//
// Styles and outline levels come first. Many manuscripts have none, or too few: there a line that is only
// the name of a common section is a heading, and so is a short line that is all bold, italic or underlined.
import { Style } from '../../docx/model.js';
import { captionLabel } from '../caption-label.js';
import { reading, textOfParagraph, type TrackedBlock, type TrackedParagraph } from '../tracked.js';

/** Text in a heading style that is longer than this is a paragraph that took the style by accident. */
const LONGEST_STYLED = 250;
/** And so is a sentence that is longer than this. Lines that only look like headings are held to it too. */
const LONGEST_LINE = 160;

const NUMBER = /^(\d{1,2}(?:\.\d{1,2})*|[IVX]{1,4}(?=[.)]))[.)]?\s+/;
/** Journals' templates have styles of their own, not always with an outline level. */
const HEADING_STYLE = /(?:^h|head(?:ing)?)[ _-]?([1-6])$/;
const TITLE_PAGE_ITEM = /^(?:key ?words|words|word count|(?:running|short) (?:title|head))\s*:\s*\S/i;
const ABSTRACT = /^(?:abstract|summary|zusammenfassung|résumé|resumen|resumo|摘要)$/;
const INTRODUCTION = /^(?:introduction|einleitung|introducción|introdução|introduzione|引言)$/;
const MAIN_PART = new RegExp(
  `^(?:${[
    'background|(?:materials?|patients|subjects|data) and methods?|methods?(?: and materials)?|methodology',
    'results?(?: and discussion)?|(?:general )?discussion|conclusions?|references|bibliography|(?:literature|works) cited',
    'methoden|ergebnisse|diskussion|literatur|méthodes|résultats|références|métodos|resultados|discusión',
    'conclusiones|referencias|方法|结果|讨论|结论|参考文献',
  ].join('|')})$`,
);
const OTHER_PART = new RegExp(
  `^(?:${[
    'acknowledge?ments?|appendix(?: \\w)?|appendices|figures|tables|figure (?:legends|captions)',
    'funding|authors?’? contributions|conflicts? of interests?|competing interests|data availability(?: statement)?',
    '(?:supplementary|supplemental|supporting) (?:materials?|information)',
  ].join('|')})$`,
);

interface Candidate {
  readonly paragraph: TrackedParagraph;
  readonly text: string;
  /** In lower case, without its number. */
  readonly name: string;
  /** The `Style` bits that all its words have. */
  readonly look: number;
  readonly styled: number | undefined;
}

/** `2.1 Study sites:` is `study sites`. */
export function headingName(text: string): string {
  return text
    .trim()
    .replace(NUMBER, '')
    .replace(/[\s:.]+$/, '')
    .replace(/\s+/g, ' ')
    .replace(' & ', ' and ')
    .toLowerCase();
}

export function isSectionName(text: string): boolean {
  const name = headingName(text);
  return [ABSTRACT, INTRODUCTION, MAIN_PART, OTHER_PART].some((pattern) => pattern.test(name));
}

/** The `Style` bits that all the words of a paragraph have in Word. */
export function commonLook(paragraph: TrackedParagraph): number {
  const words = reading(paragraph).filter(({ kind, text }) => kind === 'word' && /\p{L}/u.test(text));
  return words.reduce((bits, { content }) => bits & content.style, words.length > 0 ? -1 : 0);
}

/** Gives the headings their role. The levels of styles in use become 1, 2 and so on. */
export function findHeadings(blocks: readonly TrackedBlock[]): void {
  const lines = blocks.flatMap((block) => (block.kind === 'paragraph' ? (candidateOf(block) ?? []) : []));
  const ranks = [...new Set(lines.flatMap(({ styled }) => styled ?? []))].sort((a, b) => a - b);
  const inAbstract = abstractParts(lines);
  const named = new Set(lines.filter((line) => isPart(line) && !inAbstract.has(line)));
  const firstPart = lines.findIndex((line) => named.has(line) || line.styled);
  const hasParts = named.size > 1 || ranks.length > 0;
  let above = 0;
  lines.forEach((line, index) => {
    const rank = line.styled && ranks.indexOf(line.styled) + 1;
    let level = rank;
    if (named.has(line) && (!rank || isMisstyled(line, lines, ranks[0]))) level = 1;
    else if (!rank && looksLikeHeading(line, lines[index + 1], index < firstPart))
      level = depthOfNumber(line.text) ?? (hasParts && above > 0 ? 2 : line.look & Style.bold ? 1 : 2);
    if (!level) return;
    above = level;
    line.paragraph.role = { kind: 'heading', level };
    const shared = line.look & (Style.bold | Style.underline | Style.smallCaps | (rank ? 0 : Style.italic));
    for (const token of line.paragraph.tokens) token.style &= ~shared;
  });
}

function candidateOf(paragraph: TrackedParagraph): Candidate | undefined {
  const text = textOfParagraph(paragraph);
  if (text === '' || paragraph.role.kind === 'code' || paragraph.role.kind === 'note') return undefined;
  const isProse =
    TITLE_PAGE_ITEM.test(text) ||
    text.length > (/[.!]\s*$/.test(text) ? LONGEST_LINE : LONGEST_STYLED) ||
    !/[\p{L}\p{N}]/u.test(text);
  const headingLevel =
    paragraph.source.headingLevel ??
    (Number(HEADING_STYLE.exec(paragraph.source.styleName)?.[1]) || undefined);
  if (headingLevel && isProse) paragraph.role = { kind: 'text' };
  const styled = isProse ? undefined : headingLevel;
  return { paragraph, text, name: headingName(text), look: commonLook(paragraph), styled };
}

function isPart({ paragraph, text, look, styled }: Candidate): boolean {
  return (
    isSectionName(text) && (paragraph.role.kind !== 'item' || styled !== undefined || (look & Style.bold) > 0)
  );
}

/** The "Methods" and "Results" of a structured abstract, which ends at the introduction or where a name comes again. */
function abstractParts(lines: readonly Candidate[]): Set<Candidate> {
  const parts = lines.filter(isPart);
  const after = parts.slice(parts.findIndex(({ name }) => ABSTRACT.test(name)) + 1);
  const end = after.findIndex(
    ({ name }, index) =>
      INTRODUCTION.test(name) || after.slice(0, index).some((earlier) => earlier.name === name),
  );
  return new Set(after.length < parts.length ? after.slice(0, Math.max(end, 0)) : []);
}

/** "Results" one level down, in a manuscript whose other main parts are on the top level. */
function isMisstyled(line: Candidate, lines: readonly Candidate[], top: number | undefined): boolean {
  const isOnly = lines.every((other) => other === line || other.name !== line.name);
  const peers = lines.filter((other) => other.styled === top && isSectionName(other.text));
  return (
    /^(?:results|methods)$/.test(line.name) &&
    isOnly &&
    peers.length > 2 &&
    !peers.some(({ name }) => name.includes(line.name))
  );
}

function looksLikeHeading(line: Candidate, next: Candidate | undefined, onTitlePage: boolean): boolean {
  const { paragraph, text, look } = line;
  if (!next || onTitlePage || text.length > LONGEST_LINE || captionLabel(reading(paragraph))) return false;
  if (/caption|title|author|date/.test(paragraph.source.styleName) || paragraph.role.kind === 'quote')
    return false;
  if (paragraph.role.kind === 'item' && (!paragraph.role.number || next.paragraph.role.kind === 'item'))
    return false;
  if (/[.,;!]$/.test(text) && !isSectionName(text)) return false;
  if (hasColumns(paragraph)) return false;
  if (look & Style.bold) return true;
  // Weaker signs count only above a paragraph of running text.
  const isMarked = (look & (Style.italic | Style.underline)) > 0 || /^\d+(?:\.\d+)+\.?\s+\p{Lu}/u.test(text);
  return isMarked && next.text.length > LONGEST_LINE;
}

/** The head of a table that is laid out with tabs. One gap alone may follow a heading's number. */
function hasColumns({ source }: TrackedParagraph): boolean {
  const typed = source.items.map((item) => (item.kind === 'text' ? item.text : '')).join('');
  return typed.trim().split(/\s*\t\s*/).length > 2;
}

function depthOfNumber(text: string): number | undefined {
  return NUMBER.exec(text)?.[1]?.split('.').length;
}
