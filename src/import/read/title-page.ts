// The title, authors and affiliations at the head of a manuscript.
//
// A paragraph goes to rev.yaml only if all of it was understood, and leaves the text only if nobody has reviewed it.
import { SCRIPT } from '../../document/tokens.js';
import { Style } from '../../docx/model.js';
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
import { namesIn, plain, readByline, type Byline } from './byline.js';
import { commonLook, isSectionName } from './headings.js';

export interface TitlePage extends Omit<Byline, 'lines'> {
  /** The words of the title, with their emphasis. */
  readonly title?: readonly TrackedToken[];
  /** The paragraphs that these replace. */
  readonly taken: ReadonlySet<TrackedBlock>;
  /** Those that they repeat, since they hold something that rev.yaml cannot. */
  readonly kept: ReadonlySet<TrackedBlock>;
}

/** How many paragraphs a title page may have. */
const MOST_LINES = 40;
const LONGEST_TITLE = 300;
const TITLE_STYLE = /^(?!.*(?:sub|short|running|abstract|table|figure|section)).*title$/;
const ARTICLE_TYPE = /^(?:(?:original |research |review )*(?:article|paper|research|review)|title page)$/i;
const TITLE_LABEL = /^(?:full |manuscript |article )?title\s*:\s*/i;
const SHORT_TITLE = /^(?:short|running) (?:title|head)/i;

export function readTitlePage(
  blocks: readonly TrackedBlock[],
  isCommented: (token: TrackedToken) => boolean,
  losses: Losses,
): TitlePage {
  const filled = blocks.filter((block) => block.kind === 'table' || reading(block).length > 0);
  const end = filled.findIndex((block) => block.kind === 'table' || isSectionName(textOfParagraph(block)));
  const lines = filled.slice(0, Math.min(end < 0 ? filled.length : end, MOST_LINES)) as TrackedParagraph[];
  const isReviewed = ({ tokens }: TrackedParagraph): boolean =>
    tokens.some((token) => revisionIn(token) || isCommented(token));

  const live = lines.filter((line) => !reading(line)[0]?.deleted);
  const heading = findTitle(live, filled, end > 0);
  if (!heading) return { authors: [], affiliations: {}, taken: new Set(), kept: new Set() };
  const title = titleOf(heading);
  const byline = readByline(
    live.slice(live.indexOf(heading) + 1).filter((line) => !SHORT_TITLE.test(textOfParagraph(line))),
  );
  const { authors = [], affiliations = {}, lines: understood = [] } = byline ?? {};
  const kept = new Set([heading, ...understood].filter((line) => isReviewed(line) || holdsObject(line)));
  losses.add('reviewed-title-page', kept.size);
  const taken = new Set([heading, ...understood].filter((line) => !kept.has(line)));
  return { title, authors, affiliations, taken, kept };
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

/** By its style or its label; else the first line, if it is set off from the text and sections follow. */
function findTitle(
  lines: TrackedParagraph[],
  all: TrackedBlock[],
  hasSections: boolean,
): TrackedParagraph | undefined {
  const labelled = lines.find(
    (line) => TITLE_STYLE.test(line.source.styleName) || TITLE_LABEL.test(textOfParagraph(line)),
  );
  if (labelled) return plain(labelled).replace(TITLE_LABEL, '') ? labelled : undefined;
  const [first, second] = lines.filter((line) => !ARTICLE_TYPE.test(textOfParagraph(line)));
  if (!first || textOfParagraph(first).length > LONGEST_TITLE || plain(first) === '') return undefined;
  const levels = all.flatMap(
    (block) => (block.kind === 'paragraph' && block !== first && block.source.headingLevel) || [],
  );
  const level = first.source.headingLevel;
  const outranks = level !== undefined && levels.length > 1 && levels.every((other) => other > level);
  const isSetOff = level !== undefined || (commonLook(first) & Style.bold) > 0;
  const hasByline = second !== undefined && (namesIn(second)?.length ?? 0) > 1;
  const isShort = lines.length < MOST_LINES && !/^\d/.test(textOfParagraph(first));
  return outranks || hasByline || (isSetOff && level === undefined && hasSections && isShort)
    ? first
    : undefined;
}
