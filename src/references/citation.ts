// One citation as pandoc's Markdown has it, and as the list of items that reference managers keep.
//
//   [see @roe2020, pp. 3-4 and notes; -@li2021]
//    prefix  key   label locator suffix   suppressAuthor
import { citationKeyAt, citationKeysIn } from '../markdown/citations.js';
import { escapeText } from '../markdown/escape.js';
import { withoutMarkup } from './csl-item.js';

/** How a work is cited. Prefix, suffix and locator are typed text, not Markdown. */
export interface CitationDetails {
  readonly locator?: string;
  /** CSL's word for what the locator counts; pages when absent. */
  readonly label?: string;
  readonly prefix?: string;
  readonly suffix?: string;
  readonly suppressAuthor?: boolean;
  /** The authors are part of the sentence: "Roe (2020) found". */
  readonly inText?: boolean;
}

export interface CitationItem extends CitationDetails {
  readonly key: string;
  /** The author's own Markdown for this item, when it comes from between brackets. */
  readonly written?: string;
}

/** The words that pandoc knows for each kind of locator in English, the one that we write first. */
const LOCATOR_TERMS: Readonly<Record<string, readonly string[]>> = {
  page: ['p.', 'pp.'],
  book: ['bk.', 'bks.'],
  chapter: ['chap.', 'chaps.'],
  column: ['col.', 'cols.'],
  figure: ['fig.', 'figs.'],
  folio: ['fol.', 'fols.'],
  issue: ['no.', 'nos.'],
  line: ['l.', 'll.'],
  note: ['n.', 'nn.'],
  opus: ['op.', 'opp.'],
  paragraph: ['para.', 'paras.', '¶'],
  part: ['pt.', 'pts.'],
  section: ['sec.', 'secs.', '§'],
  'sub-verbo': ['s.v.', 's.vv.'],
  verse: ['v.', 'vv.'],
  volume: ['vol.', 'vols.'],
};
const NUMBER = String.raw`(?:[^\s,;]*\d[^\s,;]*|[ivxlcdm]+(?:[-–]+[ivxlcdm]+)?(?![\p{L}.]))`;
const LOCATOR = new RegExp(
  String.raw`^[,\s]*(?:([\p{L}.]+|[§¶])\s*)??(${NUMBER}(?:,\s*${NUMBER})*)(.*)$`,
  'isu',
);

/** `[see @roe2020, p. 3; @li2021]`, or `@roe2020 [p. 3]` when the first work's authors are part of the sentence. */
export function formatCitation(items: readonly CitationItem[]): string {
  const [first, ...others] = items;
  if (!first?.inText || first.prefix) return `[${items.map(formatItem).join('; ')}]`;
  const rest = [tailOf(first).replace(/^[, ]+/, ''), ...others.map(formatItem)].filter(Boolean);
  return keyMarkdown(first.key) + (rest.length > 0 ? ` [${rest.join('; ')}]` : '');
}

function formatItem(item: CitationItem): string {
  const prefix = typed(item.prefix);
  const key = (item.suppressAuthor ? '-' : '') + keyMarkdown(item.key);
  return item.written ?? (prefix && `${prefix} `) + key + tailOf(item);
}

function keyMarkdown(key: string): string {
  return citationKeyAt(`@${key}`, 0)?.key === key ? `@${key}` : `@{${key}}`;
}

function tailOf({ locator, label = 'page', suffix }: CitationDetails): string {
  const place = typed(locator);
  const [term = typed(label), plural] = LOCATOR_TERMS[label.replace(' ', '-')] ?? [];
  const isRangeOfPages = label === 'page' && /[-–,]/.test(place);
  return (place && `, ${isRangeOfPages ? plural : term} ${place}`) + typed(suffix).replace(/^(?=[^,])/, ' ');
}

/** Zotero allows a few HTML tags here. A semicolon would end the item. */
function typed(text: string | undefined): string {
  return escapeText(withoutMarkup(text ?? '')).replaceAll(';', '\\;');
}

/** The items of Markdown that is one citation. */
export function parseCitation(markdown: string): CitationItem[] {
  const text = markdown.replace(/\s*\n[\s>]*/g, ' ');
  const narrative = citationKeyAt(text, text.startsWith('-') ? 1 : 0);
  const inBrackets = /\[(.*)\]$/.exec(text.slice(narrative?.end ?? 0))?.[1] ?? '';
  const parts = inBrackets.split(/(?<!\\);(?=[^;]*@)/).map((part) => part.trim());
  const items = parts.flatMap((written): CitationItem[] => {
    const [cited] = citationKeysIn(written, 0, written.length);
    if (!cited) return [];
    const suppressAuthor = written[cited.start - 1] === '-';
    const prefix = unescaped(written.slice(0, cited.start - Number(suppressAuthor))).trim();
    return [
      { key: cited.key, prefix, suppressAuthor, written, ...readTail(unescaped(written.slice(cited.end))) },
    ];
  });
  if (!narrative) return items;
  const tail = items[0]?.written === parts[0] ? '' : (parts[0] ?? '');
  return [{ key: narrative.key, inText: true, ...readTail(unescaped(tail)) }, ...items];
}

function unescaped(markdown: string): string {
  return markdown.replace(/\\(.)/g, '$1');
}

/** Parts the text after a key into locator and suffix. */
export function readTail(text: string): Pick<CitationDetails, 'label' | 'locator' | 'suffix'> {
  const tail = text.replace(/[{}]/g, '').replace(/\s+/g, ' ');
  const [, word = 'page', locator, suffix] = LOCATOR.exec(tail) ?? [];
  const term = word.toLowerCase();
  const label = Object.keys(LOCATOR_TERMS).find((name) =>
    [name, `${name}s`, ...(LOCATOR_TERMS[name] ?? [])].includes(term),
  );
  return locator && label ? { label, locator, suffix: suffix?.trim() } : { suffix: tail.trim() };
}

/** Equal for two items that say the same, however their locators are spelled and parted from their suffixes. */
export function itemIdentity(item: CitationItem): string {
  const { label, locator = '', suffix = '' } = readTail(unescaped(tailOf(item)));
  const words = (text: string): string => (withoutMarkup(text).match(/[\p{L}\p{N}]+/gu) ?? []).join(' ');
  const hidesAuthor = Boolean(item.suppressAuthor || item.inText);
  return JSON.stringify([
    item.key,
    hidesAuthor,
    words(item.prefix ?? ''),
    label,
    words(`${locator} ${suffix}`),
  ]);
}

/** Likewise for whole citations. Styles sort the items, so their order does not count. */
export function citationIdentity(items: readonly CitationItem[]): string {
  return items.map(itemIdentity).sort().join();
}
