// The title, authors and affiliations at the head of a manuscript.
//
// A paragraph goes to rev.yaml only if all of it was understood, and leaves the text only if nobody has reviewed it.
import { oneLine } from '../../base/text.js';
import { Style } from '../../docx/model.js';
import { equationText } from '../../docx/stream.js';
import {
  isBlank,
  reading,
  revisionIn,
  textOfTokens,
  tokenAt,
  trimmed,
  type DraftBlock,
  type DraftParagraph,
  type Token,
} from '../draft.js';
import type { Losses } from '../losses.js';
import { commonLook, isSectionName } from './headings.js';

export interface Author {
  readonly name: string;
  readonly affiliations?: readonly string[];
}

export interface TitlePage {
  /** The words of the title, with their emphasis. */
  readonly title?: readonly Token[];
  readonly authors: readonly Author[];
  readonly affiliations: Readonly<Record<string, string>>;
  /** The paragraphs that these replace. */
  readonly taken: ReadonlySet<DraftBlock>;
  /** Those that they repeat, since they hold something that rev.yaml cannot. */
  readonly kept: ReadonlySet<DraftBlock>;
}

/** How many paragraphs a title page may have. */
const MOST_LINES = 40;
const LONGEST_TITLE = 300;
const TITLE_STYLE = /^(?!.*(?:sub|short|running|abstract|table|figure|section)).*title$/;
const ARTICLE_TYPE = /^(?:(?:original |research |review )*(?:article|paper|research|review)|title page)$/i;
const TITLE_LABEL = /^(?:full |manuscript |article )?title\s*:\s*/i;
const AUTHORS_LABEL = /^authors?\s*(?::\s*|$)/i;
const AFFILIATIONS_LABEL = /^(?:author )?(?:affiliations?|addresses)\s*:?$/i;
const SHORT_TITLE = /^(?:short|running) (?:title|head)/i;
const PARTICLE = 'van|von|de[lnr]?|d[aiu]|dos|l[ae]|bin|al|te[nr]';
const NAME = new RegExp(
  String.raw`^\p{Lu}[\p{L}\p{M}.'’-]*(?: (?:\p{Lu}[\p{L}\p{M}.'’-]*|${PARTICLE})){1,4}$`,
  'u',
);
/** Raised text is written between these while a line is taken apart. */
const RAISED = /⟦([^⟧]*)⟧/g;

export function readTitlePage(
  blocks: readonly DraftBlock[],
  isCommented: (token: Token) => boolean,
  losses: Losses,
): TitlePage {
  const filled = blocks.filter((block) => block.kind === 'table' || reading(block).length > 0);
  const end = filled.findIndex((block) => block.kind === 'table' || isSectionName(textOf(block)));
  const lines = filled.slice(0, Math.min(end < 0 ? filled.length : end, MOST_LINES)) as DraftParagraph[];
  const isReviewed = ({ tokens }: DraftParagraph): boolean =>
    tokens.some((token) => revisionIn(token) || isCommented(token));

  const live = lines.filter((line) => !reading(line)[0]!.deleted);
  const heading = findTitle(live, filled, end > 0);
  if (!heading) return { authors: [], affiliations: {}, taken: new Set(), kept: new Set() };
  const title = titleOf(heading);
  const byline = readByline(
    live.slice(live.indexOf(heading) + 1).filter((line) => !SHORT_TITLE.test(textOf(line))),
  );
  const { authors = [], affiliations = {}, lines: understood = [] } = byline ?? {};
  const kept = new Set([heading, ...understood].filter((line) => isReviewed(line) || holdsObject(line)));
  losses.add('reviewed-title-page', kept.size);
  const taken = new Set([heading, ...understood].filter((line) => !kept.has(line)));
  return { title, authors, affiliations, taken, kept };
}

/** A note, a citation or a picture, which rev.yaml cannot hold. */
function holdsObject(paragraph: DraftParagraph): boolean {
  return reading(paragraph).some(({ kind }) => kind === 'markdown' || kind === 'image');
}

function textOf(paragraph: DraftParagraph): string {
  return textOfTokens(reading(paragraph));
}

/** Emphasis that the whole title has is its look in Word, and no part of it. */
function titleOf(paragraph: DraftParagraph): Token[] {
  const tokens = reading(paragraph);
  const label = TITLE_LABEL.exec(textOfTokens(tokens))?.[0] ?? '';
  const look = Style.bold | (commonLook(paragraph) & Style.italic);
  const words = tokens
    .slice(tokenAt(tokens, label.length))
    .filter(({ kind }) => kind !== 'markdown' && kind !== 'image');
  return trimmed(words).map((token) => ({
    ...token,
    style: token.style & (isBlank(token) ? Style.italic : -1) & ~look,
  }));
}

function plain(paragraph: DraftParagraph): string {
  return withRaised(paragraph).replace(RAISED, '$1');
}

function withRaised(paragraph: DraftParagraph): string {
  const shown = ({ kind, text, style, content }: Token): string => {
    if (kind === 'math') return `⟦${equationText(content!.run, 'w:del')}⟧`;
    if (kind !== 'word' && kind !== 'space') return kind === 'break' ? ' ' : '';
    return style & Style.superscript ? `⟦${text}⟧` : text;
  };
  return oneLine(reading(paragraph).map(shown).join('').replaceAll('⟧⟦', ''));
}

/** By its style or its label; else the first line, if it is set off from the text and sections follow. */
function findTitle(
  lines: DraftParagraph[],
  all: DraftBlock[],
  hasSections: boolean,
): DraftParagraph | undefined {
  const labelled = lines.find(
    (line) => TITLE_STYLE.test(line.source.styleName) || TITLE_LABEL.test(textOf(line)),
  );
  if (labelled) return plain(labelled).replace(TITLE_LABEL, '') ? labelled : undefined;
  const [first, second] = lines.filter((line) => !ARTICLE_TYPE.test(textOf(line)));
  if (!first || textOf(first).length > LONGEST_TITLE || plain(first) === '') return undefined;
  const levels = all.flatMap(
    (block) => (block.kind === 'paragraph' && block !== first && block.source.headingLevel) || [],
  );
  const level = first.source.headingLevel;
  const outranks = level !== undefined && levels.length > 1 && levels.every((other) => other > level);
  const isSetOff = level !== undefined || (commonLook(first) & Style.bold) > 0;
  const hasByline = second !== undefined && (namesIn(second)?.length ?? 0) > 1;
  const isShort = lines.length < MOST_LINES && !/^\d/.test(textOf(first));
  return outranks || hasByline || (isSetOff && level === undefined && hasSections && isShort)
    ? first
    : undefined;
}

function readByline(
  lines: DraftParagraph[],
): (Pick<TitlePage, 'authors' | 'affiliations'> & { lines: DraftParagraph[] }) | undefined {
  const start = lines[0] && /^authors?\s*:?$/i.test(textOf(lines[0])) ? 1 : 0;
  let end = start + 1;
  while (lines[start]?.source.styleName === 'author' && lines[end]?.source.styleName === 'author') end++;
  const named = lines.slice(start, end).map(namesIn);
  if (named.length === 0 || named.includes(undefined)) return undefined;
  const authors = named.flatMap((names) => names!);
  const isLabelled =
    start > 0 || AUTHORS_LABEL.test(textOf(lines[0]!)) || lines[0]!.source.styleName.includes('author');
  // Two capitalised words alone may be anything: "Research Article".
  if (authors.length === 1 && !isLabelled && !authors[0]!.affiliations) return undefined;

  const wanted = new Set(authors.flatMap(({ affiliations }) => affiliations ?? []));
  const affiliations: Record<string, string> = {};
  const taken = lines.slice(0, end);
  for (const [index, line] of lines.entries()) {
    const places = index < end ? [] : placesIn(line);
    if (places.length === 0 || !places.every(([key]) => wanted.has(key) && !(key in affiliations))) continue;
    Object.assign(affiliations, Object.fromEntries(places));
    taken.push(...(AFFILIATIONS_LABEL.test(textOf(lines[index - 1]!)) ? [lines[index - 1]!, line] : [line]));
  }
  if ([...wanted].some((key) => !(key in affiliations))) return undefined;
  return { authors, affiliations, lines: taken };
}

/** Undefined unless the line is nothing but names. Signs such as `*` and `†` stay on the name, for the note that explains them. */
function namesIn(line: DraftParagraph): Author[] | undefined {
  const entries = withRaised(line)
    .replace(AUTHORS_LABEL, '')
    // Some journals put the comma before the numbers.
    .replace(/([,;])\s*(⟦[^⟧]*⟧)/g, '$2$1')
    .replace(/⟧ (?=\p{Lu})/gu, '⟧, ')
    .replace(/\.$/, '')
    .split(/(?:[,;]|\band\b|&)(?![^⟦]*⟧)/)
    .filter((entry) => entry.trim());
  const authors = entries.map((entry) => {
    const raised = [...entry.matchAll(RAISED)].map((match) => match[1]).join(',');
    const keys = raised.match(/\d+|\p{L}+/gu) ?? [];
    const name = entry
      .replace(RAISED, '')
      .replace(/[*†‡§¶#]/g, '')
      .trim();
    const signs = entry.match(/[*∗†‡§¶#]/g)?.join('') ?? '';
    return NAME.test(name)
      ? { name: name + signs, ...(keys.length > 0 && { affiliations: keys }) }
      : undefined;
  });
  return authors.length > 0 && authors.every((author) => author !== undefined) ? authors : undefined;
}

/** `¹Lakeside College; ²Hill Institute`, or `1. Lakeside College`. */
function placesIn(line: DraftParagraph): [key: string, place: string][] {
  const [before, ...parts] = withRaised(line)
    .replace(/^(\d+)[.)]?\s+/, '⟦$1⟧')
    .split(RAISED);
  if (before !== '') return [];
  return parts.flatMap((key, index): [string, string][] =>
    index % 2 === 0 ? [[key.trim(), parts[index + 1]!.replace(/^[\s.]+|[\s;,]+$/g, '')]] : [],
  );
}
