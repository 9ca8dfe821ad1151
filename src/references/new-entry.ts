// Makes a clean bibliography entry from what a DOI agency returns. Their BibTeX comes on one line, with a URL
// or a colliding name for a key, HTML in its titles, and `&` and `%` that LaTeX would choke on.
import { decodeHTML } from 'entities/decode';
import { RevError } from '../base/diagnostics.js';
import { singleSpaced } from '../base/text.js';
import { scanBibtex, type BibtexField } from './bibtex.js';
import { withoutMarkup, type CslItem } from './csl-item.js';
import { cslType } from './csl-types.js';
import { plainForm, wordsOf, workOf } from './work.js';

/** An entry that still needs a key. */
export interface NewEntry<Entry> {
  /** Such as `Roe2021`. */
  readonly key: string;
  readonly withKey: (key: string) => Entry;
}

type AgencyRecord = Readonly<Record<string, unknown>>;

const VERBATIM = new Set(['doi', 'url', 'eprint']);
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const COMMANDS: Readonly<Record<string, string>> = {
  i: 'textit',
  em: 'textit',
  italic: 'textit',
  b: 'textbf',
  strong: 'textbf',
  bold: 'textbf',
  sub: 'textsubscript',
  sup: 'textsuperscript',
  scp: 'textsc',
  sc: 'textsc',
};
const ELEMENT = new RegExp(`<(${Object.keys(COMMANDS).join('|')})>([^]*?)</\\1>`, 'gi');
/** Letters that Unicode does not take apart into a base and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
  þ: 'th',
};

/** Crossref's CSL adds much that is no CSL. */
const CSL_VARIABLES =
  'container-title collection-title volume issue page edition version publisher publisher-place ISBN ISSN URL';

/** `record` is the agency's CSL, which has the subtitle and the article number that its BibTeX lacks. */
export function bibtexDraft(fetched: string, doi: string, record: AgencyRecord = {}): NewEntry<string> {
  // The agency's key may hold spaces or commas, and is not kept.
  const [entry] = scanBibtex(fetched.replace(/\{[^]*?,(?=\s*[\w-]+\s*=)/, '{key,'));
  if (!entry || entry.fault) {
    throw new RevError('no-metadata', `the BibTeX that the agency gives for ${doi} is broken`, {
      remedy: "Export the entry from the publisher's page, or write it yourself.",
    });
  }
  const field = (name: string): string => entry.fields.find((one) => one.name === name)?.value.trim() ?? '';
  const fields = entry.fields.filter(({ value }) => value.trim() !== '');
  const values = new Map(fields.map(({ name, value }) => [name, value]));
  const [subtitle, number] = [textOf(record, 'subtitle'), textOf(record, 'article-number')];
  if (subtitle && !field('subtitle')) values.set('title', withSubtitle(field('title'), subtitle));
  // Styles print the pages of every article, and few print a number of its own.
  if (number && field('pages') !== number) values.set(field('pages') ? 'eid' : 'pages', number);
  if (!field('doi')) values.set('doi', doi);
  const lines = [...values].map(([name, value]) => `  ${name} = ${bibtexValue({ name, value })},\n`);
  const name = decodeHTML(field('author') || field('editor')).split(/\s+and\s+/)[0]!;
  const family = /^\{|,/.test(name) ? name.split(',')[0]! : name.split(' ').at(-1)!;
  return {
    key: keyOf([family, withoutMarkup(field('title'))], /\d{4}/.exec(field('year') || field('date'))?.[0]),
    withKey: (key) => `@${entry.type}{${key},\n${lines.join('')}}`,
  };
}

export function cslDraft(record: AgencyRecord, doi: string): NewEntry<CslItem> {
  const work = workOf(record);
  const people = ['author', 'editor'].flatMap((role) => {
    const names = record[role];
    if (!Array.isArray(names) || names.length === 0) return [];
    const cleaned = names.map(({ family, given, suffix, literal, name }: Record<string, unknown>) =>
      family ? { family, given, suffix } : { literal: literal ?? name },
    );
    return [[role, cleaned]];
  });
  const [page, number] = [textOf(record, 'page'), textOf(record, 'article-number')];
  const whole: AgencyRecord = {
    ...record,
    title: withSubtitle(textOf(record, 'title'), textOf(record, 'subtitle')),
    ...(number && page !== number && (page ? { number } : { page: number })),
  };
  const variables = ['title', 'number', ...CSL_VARIABLES.split(' ')].flatMap((name) => {
    const value = textOf(whole, name);
    return value ? [[name, name === 'URL' ? value : singleSpaced(decodeHTML(value))]] : [];
  });
  const issued = work.year === undefined ? [] : [['issued', record['issued']]];
  const type = cslType(work.type);
  return {
    key: keyOf([work.authors[0] ?? '', work.title], work.year),
    withKey: (id) => ({ id, type, ...Object.fromEntries([...people, ...variables, ...issued]), DOI: doi }),
  };
}

/** Crossref holds most texts in lists. */
function textOf(record: AgencyRecord, name: string): string {
  return String([record[name]].flat()[0] ?? '').trim();
}

/** CSL styles and BibTeX know only one title. */
function withSubtitle(title: string, subtitle: string): string {
  const plain = (text: string): string => plainForm(withoutMarkup(decodeHTML(text)));
  if (` ${plain(title)}`.endsWith(` ${plain(subtitle)}`) || subtitle === '') return title;
  return `${title}${/[:?!.]$|^$/.test(title) ? '' : ':'} ${subtitle}`.trim();
}

/** The key, or the first of `Roe2021a`, `Roe2021b`, … that is free. BibTeX ignores case in keys. */
export function freeKey(key: string, taken: readonly string[]): string {
  const used = new Set(taken.map((one) => one.toLowerCase()));
  const suffix = (n: number): string =>
    n === 0 ? '' : suffix(Math.floor((n - 1) / 26)) + String.fromCharCode(97 + ((n - 1) % 26));
  for (let n = 0; ; n += 1) if (!used.has((key + suffix(n)).toLowerCase())) return key + suffix(n);
}

/** From the first of the names that has Latin letters. */
function keyOf(names: readonly string[], year: string | number | undefined): string {
  const words = names
    .map((name) => wordsOf(name.replace(/\\(?:[a-z]\b|\W)|[{}]/gi, '')))
    .map((found) => found.map((word) => word.replace(/[^a-z]/g, (letter) => PLAIN_LETTERS[letter] ?? '')))
    .map((found) => found.filter((word) => word && !/^(?:the|an?)$/.test(word)))
    .find((found) => found.length > 0) ?? ['ref'];
  const name = words.slice(0, 3).map((word) => word[0]!.toUpperCase() + word.slice(1));
  return `${name.join('')}${year ?? ''}`;
}

function bibtexValue({ name, value }: Pick<BibtexField, 'name' | 'value'>): string {
  if (VERBATIM.has(name)) return `{${value.trim()}}`;
  const month =
    name === 'month' &&
    (MONTHS[Number(value) - 1] ?? MONTHS.find((one) => value.toLowerCase().startsWith(one)));
  if (month) return month;
  const latex = toLatex(value);
  if (name === 'pages') return `{${latex.replace(/\s*[-–—]+\s*/g, '--')}}`;
  return `{${name === 'title' ? withNamesProtected(latex) : latex}}`;
}

/** Paired dollars are math, as arXiv writes it, and stay as they are. */
function toLatex(value: string): string {
  const marked = (html: string): string =>
    html.replace(
      ELEMENT,
      (_, tag: string, inner: string) => `\\${COMMANDS[tag.toLowerCase()]}{${marked(inner)}}`,
    );
  return withoutMarkup(marked(decodeHTML(value.replace(/\\&(?=#?\w+;)/g, '&')))).replace(
    /\\.|\$(?!\s)[^$]*[^\s$]\$(?!\d)|[&%#_$]/g,
    (found) => (found.length === 1 ? `\\${found}` : found),
  );
}

/** Styles lower the case of BibTeX titles. In a title that is in sentence case already, capitals mark names. */
function withNamesProtected(title: string): string {
  const later = title.match(/\p{L}{4,}/gu)?.slice(1) ?? [];
  const capitalised = later.filter((word) => /^\p{Lu}/u.test(word));
  if (capitalised.length > later.length / 2) return title;
  return title.replace(/\$[^$]*\$|\\[a-z]+|(?<![\p{L}\p{N}]|^|[:.?!] )\p{Lu}[\p{L}\p{N}]*/gu, (found) =>
    /^[$\\]/.test(found) ? found : `{${found}}`,
  );
}
