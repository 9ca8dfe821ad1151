// References typed by hand, and the Markdown that keeps their numbers up to date:
//
//   Figure 1             @fig:map
//   Figs. 1–3            [@fig:map; @fig:traps; @fig:trend]
//   Figs. 1a-c and S2    [@fig:map]a-c and @fig:sites
import type { Range } from '../base/ranges.js';
import type { LabelKind } from './label-syntax.js';
import { matchAt } from './literals.js';

export type ReferenceKind = Exclude<LabelKind, 'sec'>;

export interface TypedItem {
  /** `2` or `S2`. */
  readonly number: string;
  /** As typed: `b`, `a-c`, `a, b`, or nothing. */
  readonly panels: string;
  /** What joins it to the item before, as typed. */
  readonly separator: string;
}

export interface TypedReference extends Range {
  readonly kind: ReferenceKind;
  /** With the numbers that a range such as `1–3` passes over. */
  readonly items: readonly TypedItem[];
}

/** The key of the label that has this number, such as `fig:map`. */
export type LabelLookup = (kind: ReferenceKind, number: string) => string | undefined;

const WORD =
  /(?<![\p{L}\p{N}@#:_\\])(?:(figures?|tables?|equations?)\s+|(figs?|tabs?|eqn?s?)(?:\.\s*|\s+))/giu;
const KINDS: Readonly<Record<string, ReferenceKind>> = { f: 'fig', t: 'tbl', e: 'eq' };
const DASH = String.raw`(?:-{1,3}|[‐‑–—])`;
const SEPARATOR = new RegExp(String.raw`${DASH}|\s[-–]\s|,?\s+(?:and|&)\s+|\s*[,&]\s*`, 'iy');
const IS_RANGE = new RegExp(DASH);
/** Not the start of `2.1`, `2nd`, `1,000` or `20%`. */
const ITEM = /(S?)([1-9]\d{0,2})([a-z]?)(?![\p{L}\p{N}]|\.\d|,\d{3}|\s?%)/iuy;
const EQUATION_IN_PARENTHESES = /\(()([1-9]\d{0,2})()\)/y;
/** Not the start of `e.g.`, `p < 0.05` or `t-test`. */
const LONE_LETTER = /[a-z](?![\p{L}\p{N}'’]|\.\p{L}|\s*[=<>≤≥]|-\p{L}{2})/iuy;
const SUPPLEMENTARY = /\b(?:supplementa(?:ry|l)|suppl?\.?|supporting|appendix|SI)\s+$/i;
const OTHER_SERIES = /\b(?:extended\s+data|their|water|ibid\.?,?)\s+$/i;
/** "Figure 2 of Roe et al.", where U+FFFC stands for a citation. */
const OTHER_WORK =
  /^\s+(?:of|in|from)\s+(?:\ufffc|\[?@|ref\b|\p{Lu}[\p{L}-]+(?:\s+et\s+al|(?:\s+(?:and|&)\s+\p{Lu}[\p{L}-]+)?,?\s+\(?(?:19|20)\d\d\b))/u;
/** "Oak (2020, Fig. 1)" and "(Oak et al. 2020: Fig. 1)". After a semicolon, the figure is ours. */
const IN_CITATION =
  /(?:\p{Lu}[\p{L}-]+|\bal\.),?\s+\(?(?:1[6-9]|20)\d\d[a-z]?\s*[,:]\s*(?:pp?\.\s*[\d–-]+,\s*)?$/u;
const DATE =
  /\b(?:in|since|from|to|until|by|during|and|jan|feb|mar(?:ch)?|apr|may|june?|july?|aug|sept?|oct|nov|dec)(?:r?uary|il|ust|[eo]m?ber)?\s+\d{4}\W+$/i;
/** "Oak's Figure 1", "Oak's (2020) Figure 1" and "ref. 12, Figure 1". */
const OWNED =
  /(?:(?:\p{Lu}[\p{L}-]+|\bal\.)['’]s?(?:\s+\(\d{4}[a-z]?\)|\s+\ufffc)?|\b[Rr]ef\.?\s*\[?\d+\]?,)\s+$/u;
/** How much text on either side the patterns above need. */
const CONTEXT = 60;
/** After a singular word, a number further on than this is a quantity: "Table 1 and 25 plots". */
const LIKELY_STEP = 3;

/** The references in plain text. The caller keeps code, captions and comments away. */
export function findTypedReferences(text: string): TypedReference[] {
  const found: TypedReference[] = [];
  for (const match of text.matchAll(WORD)) {
    const word = (match[1] ?? match[2]!).toLowerCase();
    const kind = KINDS[word[0]!]!;
    const before = text.slice(Math.max(0, match.index - CONTEXT), match.index);
    const { items, end } = readList(text, match.index + match[0].length, kind, word.endsWith('s'));
    if (items.length === 0 || isOfOtherWork(before, text.slice(end, end + CONTEXT))) continue;
    const inSeries = (item: TypedItem): TypedItem =>
      SUPPLEMENTARY.test(before) ? { ...item, number: item.number.replace(/^S?/, 'S') } : item;
    found.push({ kind, items: items.map(inSeries), start: match.index, end });
  }
  return found;
}

function isOfOtherWork(before: string, after: string): boolean {
  const isInBrackets = /[([][^()[\]]*$/.test(before);
  const isCited = isInBrackets && IN_CITATION.test(before) && !DATE.test(before);
  return isCited || OWNED.test(before) || OTHER_SERIES.test(before) || OTHER_WORK.test(after);
}

/**
 * The Markdown for a reference, or nothing when one of its numbers has no label.
 * `around` is the Markdown that will stand on either side, which decides whether a key can go bare.
 * With `panelsInside`, "Fig. 1a" is `[@{fig:map}a]`: one atom, so that no mark can part the letter from its figure.
 */
export function referenceMarkdown(
  reference: TypedReference,
  lookup: LabelLookup,
  around: { readonly before?: string; readonly after?: string } = {},
  panelsInside = false,
): string | undefined {
  const groups: (TypedItem & { keys: string[] })[] = [];
  for (const item of reference.items) {
    const key = lookup(reference.kind, item.number);
    if (key === undefined) return undefined;
    const last = groups.at(-1);
    if (last && !last.panels && !item.panels) last.keys.push(`@${key}`);
    else groups.push({ ...item, keys: [`@${key}`] });
  }
  const { before = '', after = '' } = around;
  return groups
    .map(({ keys, panels, separator }, index) => {
      const next = groups[index + 1]?.separator.concat('x') ?? after;
      const joins = /[\p{L}\p{N}.-]$|\[[^\]]*$/u.test(before + separator) || JOINS_KEY.test(next);
      if (keys.length === 1 && !panels && !joins) return separator + keys[0]!;
      const cited = keys.join('; ');
      if (panels && !panelsInside) return `${separator}[${cited}]${panels}`;
      // An empty comment keeps `[…](a)` from being a link.
      const guard = /^[([]|^\{(?![-+~=>])/.test(next) ? '<!-- -->' : '';
      return `${separator}[${panels ? `@{${cited.slice(1)}}${panels}` : cited}]${guard}`;
    })
    .join('');
}

/** What pandoc would read as more of a bare key, or as its locator. */
const JOINS_KEY = /^(?:[:.#$%&+?<>~/-]?[\p{L}\p{N}_]|\s*\[(?!\^))/u;

function readList(
  text: string,
  start: number,
  kind: ReferenceKind,
  plural: boolean,
): { items: TypedItem[]; end: number } {
  const at = (pattern: RegExp, offset: number): RegExpExecArray | undefined => matchAt(pattern, text, offset);
  const items: TypedItem[] = [];
  let end = start;
  for (let separator: string | undefined = ''; separator !== undefined; separator = at(SEPARATOR, end)?.[0]) {
    const from = end + separator.length;
    const last = items.at(-1);
    const letter = at(LONE_LETTER, from)?.[0];
    if (last && letter && isLaterPanel(last.panels.slice(-1), letter, separator)) {
      items[items.length - 1] = { ...last, panels: last.panels + separator + letter };
      end = from + 1;
      continue;
    }
    const match = at(ITEM, from) ?? (kind === 'eq' ? at(EQUATION_IN_PARENTHESES, from) : undefined);
    if (!match || (kind === 'eq' && match[1])) break;
    const item = { number: match[1]!.toUpperCase() + match[2]!, panels: match[3]!, separator };
    const more = last ? continuation(last, item, plural, text.slice(from + match[0].length)) : [item];
    if (more.length === 0) break;
    items.push(...more);
    end = from + match[0].length;
  }
  return { items, end };
}

/** The items that `item` adds to a list: none when it is a number of the sentence, several when it ends a range. */
function continuation(last: TypedItem, item: TypedItem, plural: boolean, after: string): TypedItem[] {
  const first = Number(last.number.replace('S', ''));
  const step = Number(item.number.replace('S', '')) - first;
  const series = last.number.startsWith('S') ? 'S' : '';
  const wordFollows = /^[\s-]+[\p{L}\p{N}]/u.test(after) && !/^\s+(?:and|or)\s/.test(after);
  const bare = !item.panels && !item.number.startsWith('S');
  const nextInLine = item.separator.trim() !== ',' && step > 0 && step <= LIKELY_STEP;
  if (!plural && bare && wordFollows && !nextInLine) return [];
  if (!IS_RANGE.test(item.separator)) return [item];
  if (item.number.startsWith('S') && !series) return [];
  const end = { ...item, number: series + String(first + step) };
  if (last.panels || item.panels) return step >= 0 ? [end] : [];
  return Array.from({ length: step }, (_, index) => ({
    ...item,
    number: series + String(first + index + 1),
  }));
}

/** "Fig. 2a, b" goes on; "Fig. 1, a map" and "Fig. 2A, I think" do not. */
function isLaterPanel(previous: string, letter: string, separator: string): boolean {
  const step = letter.charCodeAt(0) - previous.charCodeAt(0);
  const sameCase = letter < 'a' === previous < 'a';
  return sameCase && step > 0 && (letter !== 'I' || step === 1 || IS_RANGE.test(separator));
}
