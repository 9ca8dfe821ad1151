// How sure it is that a search result is the work that an entry describes.
import { doiIdentity } from './doi.js';
import type { Candidate } from './services/search.js';
import { overlap, plainForm, wordsOf, type Work } from './work.js';

export const CONFIDENCES = ['low', 'medium', 'high'] as const;
export type Confidence = (typeof CONFIDENCES)[number];

export interface ScoredCandidate extends Candidate {
  readonly score: number;
  readonly confidence: Confidence;
  /** The years differ by more than the one that lies between online and print. */
  readonly yearDiffers: boolean;
}

const POINTS = {
  title: { equal: 100, contained: 50, overlap: 40 },
  firstAuthor: 30,
  journal: { equal: 60, contained: 40, partial: 15 },
  year: { equal: 50, adjacent: 20, distant: -50, unknown: -10 },
  notice: -100,
  mostRelevance: 10,
} as const;
const HIGH = { score: 120, lead: 30, titleOverlap: 0.8 } as const;
const MEDIUM = { score: 70, titleOverlap: 0.5 } as const;

/** What is published about a work, under much the same title. */
const NOTICE =
  /^(?:supplementa\w+ |supporting information|additional file|(?:figure|table) s?\d|data from|(?:author |publisher )?correction|erratum|corrigendum|retraction|(?:peer )?review (?:of|for)|decision letter|author response|comment on|reply to|faculty opinions|f1000)/;
const NOTICE_TYPES = new Set(['component', 'peer-review', 'PeerReview']);

export function bestMatch(work: Work, candidates: readonly Candidate[]): ScoredCandidate | undefined {
  const ranked = candidates
    .map((candidate) => ({ ...candidate, score: Math.round(scoreOf(work, candidate)) }))
    .sort((a, b) => b.score - a.score);
  const [best] = ranked;
  if (!best || best.score <= 0) return undefined;
  const rival = ranked.find(({ doi }) => doiIdentity(doi) !== doiIdentity(best.doi));
  const yearDiffers =
    work.year !== undefined && best.year !== undefined && Math.abs(work.year - best.year) > 1;
  const clear = best.score >= HIGH.score && best.score - (rival?.score ?? 0) >= HIGH.lead;
  // Author, journal and year alone pass either mark, yet they fit that author's other paper just as well.
  if (clear && !yearDiffers && isSameWork(work, best)) return { ...best, confidence: 'high', yearDiffers };
  const likely =
    best.score >= MEDIUM.score && overlap(work.title, best.title).ofShorter >= MEDIUM.titleOverlap;
  return { ...best, confidence: likely ? 'medium' : 'low', yearDiffers };
}

/** The title agrees but for a subtitle or a word, with the same numbers ("Part 2"), and the author does not disagree. */
function isSameWork(work: Work, candidate: Candidate): boolean {
  const mainTitle = ({ title }: Work): string => plainForm(title.split(/[:?]/)[0]!);
  const numbers = ({ title }: Work): string =>
    wordsOf(title)
      .filter((word) => /^(?:\d+|[ivx]+)$/.test(word))
      .join();
  const titleAgrees =
    mainTitle(work) === plainForm(candidate.title) ||
    mainTitle(candidate) === plainForm(work.title) ||
    (overlap(work.title, candidate.title).ofLonger >= HIGH.titleOverlap &&
      numbers(work) === numbers(candidate));
  const authorsKnown = work.authors.length > 0 && candidate.authors.length > 0;
  return titleAgrees && !isNotice(work, candidate) && (!authorsKnown || hasFirstAuthor(work, candidate));
}

function scoreOf(work: Work, candidate: Candidate): number {
  return (
    titlePoints(work.title, candidate.title) +
    (hasFirstAuthor(work, candidate) ? POINTS.firstAuthor : 0) +
    journalPoints(work.journal, candidate.journal) +
    yearPoints(work.year, candidate.year) +
    (isNotice(work, candidate) ? POINTS.notice : 0) +
    Math.min(candidate.relevance / 10, POINTS.mostRelevance)
  );
}

function relation(a: string, b: string): 'equal' | 'contained' | undefined {
  const [first, second] = [plainForm(a), plainForm(b)];
  if (first === '' || second === '') return undefined;
  if (first === second) return 'equal';
  return ` ${first} `.includes(` ${second} `) || ` ${second} `.includes(` ${first} `)
    ? 'contained'
    : undefined;
}

function titlePoints(a: string, b: string): number {
  const found = relation(a, b);
  return found ? POINTS.title[found] : POINTS.title.overlap * overlap(a, b).ofLonger;
}

function hasFirstAuthor(work: Work, candidate: Work): boolean {
  return candidate.authors.some((author) => relation(work.authors[0] ?? '', author));
}

/** "J. Anim. Ecol." is a partial match for "Journal of Animal Ecology". */
function journalPoints(a: string, b: string): number {
  const found = relation(a, b);
  if (found) return POINTS.journal[found];
  const abbreviates = wordsOf(a).every((short) => wordsOf(b).some((word) => word.startsWith(short)));
  return a && (abbreviates || overlap(a, b).ofLonger >= 0.5) ? POINTS.journal.partial : 0;
}

function yearPoints(own: number | undefined, found: number | undefined): number {
  if (own === undefined) return 0;
  if (found === undefined) return POINTS.year.unknown;
  return [POINTS.year.equal, POINTS.year.adjacent][Math.abs(own - found)] ?? POINTS.year.distant;
}

function isNotice(work: Work, candidate: Candidate): boolean {
  const looksLikeOne = ({ title }: Work): boolean => NOTICE.test(plainForm(title));
  return (NOTICE_TYPES.has(candidate.type) || looksLikeOne(candidate)) && !looksLikeOne(work);
}
