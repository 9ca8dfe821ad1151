// Which paragraphs are headings, and of what level.
//
// Styles and outline levels come first. Many manuscripts have none, or too few: there a line that is only
// the name of a common section is a heading, and so is a short line that is all bold, italic or underlined.
import { Style } from '../../docx/model.js';
import { valueOf } from '../../docx/xml.js';
import { captionLabel } from '../caption-label.js';
import {
  reading,
  textOfParagraph,
  type TrackedBlock,
  type TrackedParagraph,
  type TrackedToken,
} from '../tracked.js';
import { ABSTRACT, headingName, INTRODUCTION, isSectionName, NUMBER } from './section-names.js';

/** Text in a heading style that is longer than this is a paragraph that took the style by accident. */
const LONGEST_STYLED = 250;
/** And so is a sentence that is longer than this. Lines that only look like headings are held to it too. */
export const LONGEST_LINE = 160;

/** A line with a full stop, or with no sign of a heading, is one only if it is this short. */
const MOST_PLAIN_WORDS = 6;
/** In half points: that of text whose size comes from its style. */
const USUAL_SIZE = 24;

/** Journals' templates have styles of their own, not always with an outline level. */
const HEADING_STYLE = /(?:^h|head(?:ing)?)[ _-]?([1-6])$/;
const TITLE_PAGE_ITEM = /^(?:key ?words|words|word count|(?:running|short) (?:title|head))\s*:\s*\S/i;

interface Candidate {
  readonly paragraph: TrackedParagraph;
  readonly text: string;
  /** In lower case, without its number. */
  readonly name: string;
  /** The `Style` bits that all its words have. */
  readonly look: number;
  readonly styled: number | undefined;
}

/** The `Style` bits that all the words of a paragraph have in Word. */
export function commonLook(paragraph: TrackedParagraph): number {
  const words = reading(paragraph).filter(isLetters);
  return words.reduce((bits, { content }) => bits & content.style, words.length > 0 ? -1 : 0);
}

/** The largest size, in half points, that is set on a paragraph's words themselves; 0 if none is. */
export function largestSize(paragraph: TrackedParagraph): number {
  const sizeOf = ({ content }: TrackedToken): number => Number(valueOf(content.run, 'w:rPr', 'w:sz')) || 0;
  return reading(paragraph)
    .filter(isLetters)
    .reduce((most, token) => Math.max(most, sizeOf(token)), 0);
}

function isLetters({ kind, text, automatic }: TrackedToken): boolean {
  return kind === 'word' && !automatic && /\p{L}/u.test(text);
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
  /** Whether the last subheading was only bold, so that one in italics lies below it. */
  let isBelowBold = false;
  lines.forEach((line, index) => {
    const rank = line.styled && ranks.indexOf(line.styled) + 1;
    let level = rank;
    if (named.has(line) && (!rank || isMisstyled(line, lines, ranks[0]))) level = 1;
    else if (!rank && index >= firstPart && looksLikeHeading(line, lines[index + 1])) {
      const isWeak = (line.look & Style.bold) === 0 && (line.look & (Style.italic | Style.underline)) > 0;
      level = depthOfNumber(line.text) ?? (isWeak ? (isBelowBold ? 3 : 2) : hasParts && above > 0 ? 2 : 1);
    } else if (!rank && isBareSubheading(line, lines[index - 1], lines[index + 1]) && above > 1) level = 2;
    if (!level) return;
    if (rank || level === 1 || line.look & Style.bold) isBelowBold = !rank && level === 2;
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
  return {
    paragraph,
    text,
    name: headingName(text),
    look: commonLook(paragraph) | paragraph.source.styleBits,
    styled,
  };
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

function looksLikeHeading(line: Candidate, next: Candidate | undefined): boolean {
  const { paragraph, text, look } = line;
  if (!next || !mayBeHeading(line)) return false;
  if (
    paragraph.role.kind === 'item' &&
    (paragraph.role.number === undefined || next.paragraph.role.kind === 'item')
  )
    return false;
  const isAboveProse = next.text.length > LONGEST_LINE;
  const isShortAboveProse = isAboveProse && text.split(' ').length <= MOST_PLAIN_WORDS;
  const endsSentence = /[,;!]$/.test(text) || (text.endsWith('.') && !isShortAboveProse);
  if (endsSentence && !isSectionName(text)) return false;
  if (look & Style.bold) return true;
  // Weaker signs count only above a paragraph of running text.
  const isMarked = (look & (Style.italic | Style.underline | Style.smallCaps)) > 0 && !text.endsWith('.');
  const isNumbered = /^\d+(?:\.\d+)+\.?\s+\p{Lu}/u.test(text);
  const isCapitals = /\p{Lu}{4}/u.test(text) && !/[\p{Ll}=]/u.test(text) && !/^[ACGTU\s\d'′-]+$/.test(text);
  const isLarger = largestSize(paragraph) > (largestSize(next.paragraph) || USUAL_SIZE) + 1;
  return isAboveProse && (isMarked || isNumbered || isCapitals || isLarger);
}

/** A few plain words between two paragraphs of prose, where other subheadings stand around: its style was forgotten. */
function isBareSubheading(
  line: Candidate,
  previous: Candidate | undefined,
  next: Candidate | undefined,
): boolean {
  const isPhrase =
    /^\p{Lu}[\p{L}\p{N} ,&/-]*\p{L}$/u.test(line.text) && line.text.split(' ').length <= MOST_PLAIN_WORDS;
  const isProse = (other: Candidate | undefined): boolean =>
    other !== undefined && other.text.length > LONGEST_LINE && /[.)\ufffc]$/.test(other.text);
  const isPlaceholder = /\b(?:here|insert|todo|tbd)\b/i.test(line.text);
  return (
    isPhrase &&
    !isPlaceholder &&
    line.paragraph.role.kind === 'text' &&
    mayBeHeading(line) &&
    isProse(previous) &&
    isProse(next)
  );
}

function mayBeHeading({ paragraph, text }: Candidate): boolean {
  const hasOtherStyle =
    /caption|legend|^title|author|date/.test(paragraph.source.styleName) || paragraph.role.kind === 'quote';
  return (
    text.length <= LONGEST_LINE &&
    !hasOtherStyle &&
    !TITLE_PAGE_ITEM.test(text) &&
    !captionLabel(reading(paragraph)) &&
    !hasColumns(paragraph)
  );
}

/** The head of a table that is laid out with tabs. One gap alone may follow a heading's number. */
function hasColumns({ source }: TrackedParagraph): boolean {
  const typed = source.items.map((item) => (item.kind === 'text' ? item.text : '')).join('');
  return typed.trim().split(/\s*\t\s*/).length > 2;
}

function depthOfNumber(text: string): number | undefined {
  const [, digits, numeral] = NUMBER.exec(text) ?? [];
  return digits?.split('.').length ?? (/^[IVX]/.test(numeral ?? '') ? 1 : undefined);
}
