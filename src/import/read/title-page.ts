// The title, authors and affiliations at the head of a manuscript.
//
// A line goes to rev.yaml only if all of it was understood, and leaves the text only if nobody has reviewed it.
import { SCRIPT } from '../../document/tokens.js';
import { Style, type Paragraph } from '../../docx/model.js';
import {
  isBlank,
  reading,
  revisionIn,
  textOfParagraph,
  textOfTokens,
  tokenAt,
  trimmed,
  type TrackedBlock,
  type TrackedParagraph,
  type TrackedToken,
} from '../tracked.js';
import type { Losses } from '../losses.js';
import { plain, readByline, startOfNames, type ImportedByline } from './byline.js';
import { commonLook, largestSize } from './headings.js';
import { linesOf } from './line-breaks.js';
import { isSectionName } from './section-names.js';

export interface TitlePage extends Omit<ImportedByline, 'lines'> {
  /** The words of the title, with their emphasis. */
  readonly title?: readonly TrackedToken[];
  /** The lines of which these took the place. */
  readonly taken: ReadonlySet<TrackedParagraph>;
  /** The paragraphs that they repeat, since they hold something that rev.yaml cannot. */
  readonly kept: ReadonlySet<Paragraph>;
}

/** How many lines a title page may have. */
const MOST_LINES = 60;
const LONGEST_TITLE = 300;
const TITLE_STYLE = /^(?!.*(?:sub|short|running|abstract|table|figure|section)).*title$/;
const ARTICLE_TYPE =
  /^(?:(?:original|research|review|short|brief|rapid|full) )*(?:article|paper|research|review|report|communication|investigation|manuscript|title page|draft)$/i;
const TITLE_LABEL = /^(?:full |manuscript |article )?title\s*(?::\s*|$)/i;
const OTHER_ITEM =
  /^(?:(?:short|running) (?:title|head)|(?:(?:target )?journal|(?:article|manuscript) type|word count|date|classification)\s*:|(?:for )?submi\w+ to\b)/i;

/** Takes the lines that it understands out of their paragraphs. */
export function takeTitlePage(
  blocks: readonly TrackedBlock[],
  isCommented: (token: TrackedToken) => boolean,
  losses: Losses,
): TitlePage {
  const filled = blocks.filter((block) => block.kind === 'table' || reading(block).length > 0);
  const end = filled.findIndex((block) => block.kind === 'table' || isSectionName(textOfParagraph(block)));
  const paragraphs = filled
    .slice(0, Math.min(end < 0 ? filled.length : end, MOST_LINES))
    .filter((block) => block.kind === 'paragraph');
  const lines = paragraphs
    .flatMap(linesOf)
    .filter(
      (line) => reading(line)[0] && !reading(line)[0]?.deleted && !OTHER_ITEM.test(textOfParagraph(line)),
    );
  const titleLines = findTitle(lines, filled, end > 0);
  const [first, last] = [titleLines[0], titleLines.at(-1)];
  if (!first || !last) return { authors: [], affiliations: {}, taken: new Set(), kept: new Set() };
  const worded = titleLines.filter((line) => plain(line).replace(TITLE_LABEL, '') !== '');
  const title = titleOf({ ...first, tokens: worded.flatMap(({ tokens }) => tokens) });
  const {
    lines: understood = [],
    authors = [],
    affiliations = {},
  } = readByline(lines.slice(lines.indexOf(last) + 1)) ?? {};

  const mustStay = (line: TrackedParagraph): boolean =>
    holdsObject(line) || line.tokens.some((token) => revisionIn(token) || isCommented(token));
  const kept = [...(titleLines.some(mustStay) ? titleLines : []), ...understood.filter(mustStay)];
  const taken = [...titleLines, ...understood].filter((line) => !kept.includes(line));
  for (const { source } of kept) losses.add('reviewed-title-page', source);
  const gone = new Set(taken.flatMap(({ tokens }) => tokens).filter(({ kind }) => kind !== 'silent'));
  for (const { tokens } of paragraphs)
    tokens.splice(0, Infinity, ...tokens.filter((token) => !gone.has(token)));
  return {
    title,
    authors,
    affiliations,
    taken: new Set(taken),
    kept: new Set(kept.map(({ source }) => source)),
  };
}

/** A note, a citation or a picture, which rev.yaml cannot hold. */
function holdsObject(paragraph: TrackedParagraph): boolean {
  return reading(paragraph).some(({ kind }) => kind === 'markdown' || kind === 'image');
}

/** Emphasis that the whole title has is its look in Word, and no part of it. */
function titleOf(paragraph: TrackedParagraph): TrackedToken[] {
  const tokens = reading(paragraph);
  const label = TITLE_LABEL.exec(textOfTokens(tokens))?.[0] ?? '';
  const look = Style.bold | (commonLook(paragraph) & ~SCRIPT);
  const words = tokens
    .slice(tokenAt(tokens, label.length))
    .filter(({ kind }) => kind !== 'markdown' && kind !== 'image');
  return trimmed(words).map((token) => ({
    ...token,
    style: token.style & (isBlank(token) ? Style.italic : -1) & ~look,
  }));
}

/** The lines of the title: those of its paragraph, up to any names. */
function findTitle(lines: TrackedParagraph[], all: TrackedBlock[], hasSections: boolean): TrackedParagraph[] {
  const labelled =
    lines.find((line) => TITLE_LABEL.test(textOfParagraph(line))) ??
    lines.find((line) => TITLE_STYLE.test(line.source.styleName));
  const start = labelled ?? unlabelledTitle(lines, all, hasSections);
  if (!start) return [];
  const rest = lines.slice(lines.indexOf(start));
  // A label that stands alone has the title below it.
  const label = textOfParagraph(start).replace(TITLE_LABEL, '') === '' ? rest.splice(0, 1) : [];
  const own = rest.filter(({ source }) => source === rest[0]?.source);
  const names = startOfNames(rest.slice(1));
  const words = names < 0 ? own : own.slice(0, names + 1);
  return words.some(plain) ? [...label, ...words] : [];
}

/** The first line, if names follow it, or if it is set off from the text and sections follow. */
function unlabelledTitle(
  lines: TrackedParagraph[],
  all: TrackedBlock[],
  hasSections: boolean,
): TrackedParagraph | undefined {
  const [first, ...rest] = lines.filter((line) => !ARTICLE_TYPE.test(textOfParagraph(line)));
  if (!first || textOfParagraph(first).length > LONGEST_TITLE) return undefined;
  const others = all
    .filter((block) => block.kind === 'paragraph')
    .filter(({ source }) => source !== first.source);
  const levels = others.flatMap(({ source }) => source.headingLevel ?? []);
  const level = first.source.headingLevel;
  const outranks = level !== undefined && levels.length > 1 && levels.every((other) => other > level);
  const isLargest =
    largestSize(first) > 0 && others.every((other) => largestSize(other) < largestSize(first));
  const isSetOff =
    level === undefined && (isLargest || ((commonLook(first) | first.source.styleBits) & Style.bold) > 0);
  const isShort = lines.length < MOST_LINES && !/^\d/.test(textOfParagraph(first));
  const names = startOfNames(rest);
  const hasByline =
    names >= 0 && rest.slice(0, names).every((line) => textOfParagraph(line).length <= LONGEST_TITLE);
  return outranks || hasByline || (isSetOff && hasSections && isShort) ? first : undefined;
}
