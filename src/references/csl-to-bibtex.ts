// Cited works as the text of a .bib file, through citation-js.
import { plugins } from '@citation-js/core';
import '@citation-js/plugin-bibtex';
import { decodeHTML } from 'entities/decode';
import { bareDoi } from './doi.js';
import { yearOf } from './csl-item.js';
import type { FieldWork } from './cited-works.js';

/** What a reference list can show. Abstracts, keywords and notes are the library's own business. */
const TEXTS =
  `title title-short container-title container-title-short collection-title collection-number volume issue
  number page edition publisher publisher-place event event-title event-place genre version ISBN`.split(
    /\s+/,
  );
const NAMES = ['author', 'editor', 'translator', 'container-author'];
const NAME_PARTS = ['family', 'given', 'literal', 'suffix', 'non-dropping-particle', 'dropping-particle'];
const LATEX: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
};

/** Each work's `id` is its key. */
export function formatBibtex(works: readonly FieldWork[]): string {
  // In its ASCII mode citation-js drops every character that has no LaTeX name, so the escaping is ours.
  Object.assign(plugins.config.get('@bibtex').format, {
    asciiOnly: false,
    useIdAsLabel: true,
    checkLabel: false,
  });
  // Articles read as people know them, with `journal` and `year`. BibLaTeX has types for more of the other works.
  const dialect = (work: FieldWork): string => (isArticle(work) ? 'bibtex' : 'biblatex');
  const entries = works.map((work) => `${plugins.output.format(dialect(work), [cleaned(work)]).trim()}\n`);
  // pandoc reads `\textit{{Noctua}}` as `\textit{Noctua}`, whose capital a style may take away.
  return entries.join('\n').replace(/(\\text[a-z]+)\{\{([^{}]*)\}\}/g, '{$1{$2}}');
}

/** The work without what belongs to its owner's library. */
export function printableFields(work: FieldWork): FieldWork {
  const names = ['type', ...TEXTS, ...NAMES, 'issued', 'accessed', 'DOI', 'URL'];
  return Object.fromEntries(names.flatMap((name) => (work[name] === undefined ? [] : [[name, work[name]]])));
}

function isArticle({ type }: FieldWork): boolean {
  return type === 'article-journal';
}

/** Only known fields of the right shape, whatever the Word file held. */
function cleaned(work: FieldWork): object {
  const address = (written: unknown): string | undefined =>
    typeof written === 'string'
      ? written.trim().replace(/[\s{}\\]/g, encodeURIComponent) || undefined
      : undefined;
  const DOI = address(typeof work.DOI === 'string' ? bareDoi(work.DOI) : undefined);
  const people = NAMES.map((role) => [role, namesOf(work[role])]);
  const fields = {
    id: work.id,
    type: typeof work.type === 'string' ? work.type : 'document',
    ...textsOf(work, TEXTS),
    ...Object.fromEntries(people),
    issued: dateOf(work['issued'], isArticle(work) ? 1 : 3),
    accessed: work.type === 'webpage' ? dateOf(work['accessed'], 3) : undefined,
    DOI,
    URL: DOI ? undefined : address(work['URL']),
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

function textsOf(
  source: Readonly<Record<string, unknown>>,
  fields: readonly string[],
): Record<string, string> {
  const entries = fields.flatMap((field) => {
    const value = source[field];
    const text = typeof value === 'string' || typeof value === 'number' ? escaped(String(value)) : '';
    return text ? [[field, text]] : [];
  });
  return Object.fromEntries(entries);
}

function escaped(text: string): string {
  return (
    decodeHTML(text)
      // Mendeley's users protect capitals with braces, as in BibTeX: `An {R} Companion`.
      .replace(/\{(\p{Lu}+)\}/gu, '$1')
      // BibTeX counts braces even when they are escaped, so one without its partner cannot stay.
      .replace(/\{[^{}]*\}|[{}]/g, (braces) => ({ '{': '(', '}': ')' })[braces] ?? braces)
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim()
      .replace(/[\\{}&%$#_~^]/g, (character) => LATEX[character] ?? `\\${character}`)
      // A style would make "Β-catenin" of "β-catenin".
      .replace(/(?<!\p{Script=Greek})[α-ω](?!\p{Script=Greek})/gu, '{$&}')
  );
}

function namesOf(written: unknown): object[] | undefined {
  const names = (Array.isArray(written) ? written : [])
    .map((name) => textsOf(Object(name), NAME_PARTS))
    .map(withParticleInFamily)
    .map((name) => (name['family'] ? name : { family: name['literal'] ?? name['given'] }))
    .filter((name) => name['family']);
  return names.length > 0 ? names : undefined;
}

/** BibTeX's "van Oak, Ida" is cited as "Oak". In braces, the particle stays with the name. */
function withParticleInFamily({
  'non-dropping-particle': particle,
  ...name
}: Record<string, string>): Record<string, string> {
  const family = name['family'] && [particle?.replace(/(?<![’'-])$/, ' '), name['family']].join('');
  return family && /^\p{Ll}.*[ ’'-]/u.test(family)
    ? { ...name, family: `{${family}}` }
    : { ...name, ...(family && { family }) };
}

/** `precision` is 1 for the year and 3 for the day. */
function dateOf(written: unknown, precision: number): object | undefined {
  const parts: unknown = Object(written)['date-parts']?.[0];
  const numbers = (Array.isArray(parts) ? parts : []).slice(0, precision).map(Number);
  const year = yearOf({ issued: written });
  if (year === undefined) return undefined;
  const isSound =
    numbers[0] === year && numbers.every((part, index) => part >= 1 && part <= [year, 12, 31][index]!);
  return { 'date-parts': [isSound ? numbers : [year]] };
}
