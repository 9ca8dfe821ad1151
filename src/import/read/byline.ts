// The authors and their affiliations.
//
//   Ana Roe¹, Ben Li¹˒²   →   Ana Roe⟦1⟧, Ben Li⟦1,2⟧   →   two names, with the keys of their affiliations
import { oneLine } from '../../base/text.js';
import { Style } from '../../docx/model.js';
import { equationText } from '../../docx/stream.js';
import { reading, textOfParagraph, type TrackedParagraph, type TrackedToken } from '../tracked.js';

interface Author {
  readonly name: string;
  readonly affiliations?: readonly string[];
}

export interface Byline {
  readonly authors: readonly Author[];
  readonly affiliations: Readonly<Record<string, string>>;
  /** The paragraphs that say this. */
  readonly lines: readonly TrackedParagraph[];
}

const AUTHORS_LABEL = /^authors?\s*(?::\s*|$)/i;
const AFFILIATIONS_LABEL = /^(?:author )?(?:affiliations?|addresses)\s*:?$/i;
const PARTICLE = 'van|von|de[lnr]?|d[aiu]|dos|l[ae]|bin|al|te[nr]';
const NAME = new RegExp(
  String.raw`^\p{Lu}[\p{L}\p{M}.'’-]*(?: (?:\p{Lu}[\p{L}\p{M}.'’-]*|${PARTICLE})){1,4}$`,
  'u',
);
/** Raised text is written between these while a line is taken apart. */
const RAISED = /⟦([^⟧]*)⟧/g;

/** From the lines below the title. Undefined unless each raised key has its affiliation. */
export function readByline(lines: TrackedParagraph[]): Byline | undefined {
  const start = lines[0] && /^authors?\s*:?$/i.test(textOfParagraph(lines[0])) ? 1 : 0;
  let end = start + 1;
  while (lines[start]?.source.styleName === 'author' && lines[end]?.source.styleName === 'author') end++;
  const named = lines.slice(start, end).map(namesIn);
  if (named.length === 0 || named.includes(undefined)) return undefined;
  const authors = named.flatMap((names) => names!);
  const isLabelled =
    start > 0 ||
    AUTHORS_LABEL.test(textOfParagraph(lines[0]!)) ||
    lines[0]!.source.styleName.includes('author');
  // Two capitalised words alone may be anything: "Research Article".
  if (authors.length === 1 && !isLabelled && !authors[0]!.affiliations) return undefined;

  const wanted = new Set(authors.flatMap(({ affiliations }) => affiliations ?? []));
  const affiliations: Record<string, string> = {};
  const taken = lines.slice(0, end);
  for (const [index, line] of lines.entries()) {
    const places = index < end ? [] : placesIn(line);
    if (places.length === 0 || !places.every(([key]) => wanted.has(key) && !(key in affiliations))) continue;
    Object.assign(affiliations, Object.fromEntries(places));
    taken.push(
      ...(AFFILIATIONS_LABEL.test(textOfParagraph(lines[index - 1]!)) ? [lines[index - 1]!, line] : [line]),
    );
  }
  if ([...wanted].some((key) => !(key in affiliations))) return undefined;
  return { authors, affiliations, lines: taken };
}

/** Undefined unless the line is nothing but names. Signs such as `*` and `†` stay on the name, for the note that explains them. */
export function namesIn(line: TrackedParagraph): Author[] | undefined {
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
function placesIn(line: TrackedParagraph): [key: string, place: string][] {
  const [before, ...parts] = withRaised(line)
    .replace(/^(\d+)[.)]?\s+/, '⟦$1⟧')
    .split(RAISED);
  if (before !== '') return [];
  return parts.flatMap((key, index): [string, string][] =>
    index % 2 === 0 ? [[key.trim(), parts[index + 1]!.replace(/^[\s.]+|[\s;,]+$/g, '')]] : [],
  );
}

/** Without notes, citations and pictures. */
export function plain(paragraph: TrackedParagraph): string {
  return withRaised(paragraph).replace(RAISED, '$1');
}

function withRaised(paragraph: TrackedParagraph): string {
  const shown = ({ kind, text, style, content }: TrackedToken): string => {
    if (kind === 'math') return `⟦${equationText(content.run, 'w:del')}⟧`;
    if (kind !== 'word' && kind !== 'space') return kind === 'break' ? ' ' : '';
    return style & Style.superscript ? `⟦${text}⟧` : text;
  };
  return oneLine(reading(paragraph).map(shown).join('').replaceAll('⟧⟦', ''));
}
