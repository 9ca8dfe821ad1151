// What gives the authors away, and finding it in any text.
import { applySplices, overlaps, type Splice } from '../../base/ranges.js';
import { escapePattern } from '../../base/text.js';
import { asList } from '../../project/config.js';
import { isMap } from '../../project/yaml.js';

/** Keys of rev.yaml and of front matter that say who wrote the paper. */
const IDENTIFYING_KEY =
  /^(?:authors?(?:[-_].*)?|affiliations?|institutes?|e-?mail|orcid|correspond.*|thanks|acknowledge?ments?|funding)$/i;
/** "Li" is too often something else to be worth a warning. */
const SHORTEST_SURNAME = 3;
const GAP = String.raw`(?:[ \t\u00a0~]|\\ |&nbsp;|\r?\n[ \t>]*(?![\r\n]))+`;

export class Identity {
  readonly names: readonly string[];
  readonly #patterns: readonly (readonly [label: string, pattern: RegExp])[];
  readonly #surname: RegExp | undefined;

  /** `settings` are rev.yaml and any front matter, as parsed. */
  constructor(settings: readonly Readonly<Record<string, unknown>>[], moreNames: readonly string[]) {
    const authors = settings.flatMap((data) => [...asList(data['author']), ...asList(data['authors'])]);
    const holders = [...settings, ...authors.filter(isMap)];
    const valuesOf = (...keys: string[]): string[] =>
      keys.flatMap((key) => holders.flatMap((data) => textsIn(data[key])));
    const written = [
      ...authors.flatMap((author) => textsIn(isMap(author) ? author['name'] : author)),
      ...moreNames,
    ];
    this.names = [...new Set(written.flatMap(namesIn))];
    const lastWords = this.names.map((name) => name.split(' ').at(-1)!);
    const surnames = [...new Set(lastWords.filter((word) => word.length >= SHORTEST_SURNAME))];
    this.#surname = anyOf(surnames.map(literal), String.raw`\p{L}`);
    const affiliations = valuesOf('affiliation', 'affiliations', 'institute').filter((text) =>
      /\p{L} \p{L}/u.test(text),
    );
    const sources = {
      '[EMAIL]': [
        ...valuesOf('email').map(literal),
        ...surnames.map(
          (surname) => String.raw`[\w.+-]{0,64}${literal(surname)}[\w.+-]{0,64}@[\w-]+(?:\.[\w-]+)+`,
        ),
      ],
      '[ORCID]': valuesOf('orcid').map(literal),
      '[AFFILIATION]': affiliations.map(literal),
      '[AUTHOR]': this.names.flatMap(namePatterns),
    };
    this.#patterns = Object.entries(sources).flatMap(([label, patterns]) => {
      const pattern = anyOf(patterns, String.raw`[\p{L}\p{N}]`);
      return pattern ? [[label, pattern] as const] : [];
    });
  }

  /** The names, addresses and affiliations in the text, each with its placeholder. */
  find(text: string): Splice[] {
    const found: Splice[] = [];
    for (const [label, pattern] of this.#patterns) {
      for (const { 0: written, index } of text.matchAll(pattern)) {
        const splice = { start: index, end: index + written.length, text: label };
        if (!found.some((other) => overlaps(other, splice))) found.push(splice);
      }
    }
    return found;
  }

  hide(text: string): string {
    return applySplices(text, this.find(text));
  }

  /** A surname alone may be a namesake or an ordinary word, so it is reported and not replaced. */
  surnamesIn(text: string): RegExpExecArray[] {
    return this.#surname ? [...text.matchAll(this.#surname)] : [];
  }

  /** Settings without the keys that name the authors, and with placeholders in the other values. */
  hideInSettings(settings: Readonly<Record<string, unknown>>): Record<string, unknown> {
    const kept = Object.entries(settings).filter(([key]) => !IDENTIFYING_KEY.test(key));
    return mapTexts(Object.fromEntries(kept), (text) => this.hide(text)) as Record<string, unknown>;
  }
}

/** After `\\`, LaTeX would take the bare brackets of a placeholder for an argument. */
export function forLatex(placeholder: Splice): Splice {
  return { ...placeholder, text: `{${placeholder.text}}` };
}

/** A copy of parsed YAML with every text changed. */
export function mapTexts(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === 'string') return change(value);
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, change));
  if (!isMap(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapTexts(item, change)]));
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return value.trim() === '' ? [] : [value.trim()];
  return Array.isArray(value) || isMap(value) ? Object.values(value).flatMap(textsIn) : [];
}

/** "Roe, Ana" is one name; "Ana Roe, Ben Li and Cy Ode^1^" are three. */
function namesIn(written: string): string[] {
  const plain = written
    .replace(/\^\[.*?\]|\^.*?\^|\(.*?\)|<.*?>|[*†‡\d]|,? (?:Jr|Sr|Ph\.?D|MD)\b\.?|\b(?:Dr|Prof)\.? /g, '')
    .replace(/\s+/g, ' ');
  const parts = plain
    .split(/[,;&]| and /)
    .map((part) => part.trim())
    .filter(Boolean);
  const inverted = parts.length === 2 && plain.includes(',') && /^(?:\p{Ll}+ )*\S+$/u.test(parts[0]!);
  return inverted ? [`${parts[1]} ${parts[0]}`] : parts;
}

/** "Ana M. Roe" is also "Ana Roe", "A. M. Roe" and "Roe, Ana". */
function namePatterns(name: string): string[] {
  const words = name.split(' ');
  if (words.length === 1) return [literal(name)];
  const [first, last] = [literal(words[0]!), literal(words.at(-1)!)];
  const middle = `(?:(?:${[...words.slice(1, -1).map(literal), String.raw`\p{L}\.`].join('|')})${GAP})*`;
  const initial = String.raw`(?<!\.)${literal([...name][0]!)}\.(?:-?\p{L}\.)*(?:${GAP})?`;
  return [`(?:${first}${GAP}|${initial})${middle}${last}`, `${last},${GAP}${first}`];
}

/** Matches the text however it is wrapped, and with its accents composed, decomposed or left off. */
function literal(text: string): string {
  const forms = [text.normalize('NFC'), text.normalize('NFD'), text.normalize('NFD').replace(/\p{M}/gu, '')];
  const patterns = forms.map((form) => escapePattern(form).replace(/\s+/g, GAP).replace(/['’]/g, "['’]"));
  return `(?:${[...new Set(patterns)].join('|')})`;
}

function anyOf(patterns: readonly string[], notBeside: string): RegExp | undefined {
  const longestFirst = patterns.toSorted((a, b) => b.length - a.length).join('|');
  return patterns.length > 0
    ? new RegExp(`(?<!${notBeside})(?:${longestFirst})(?!${notBeside})`, 'giu')
    : undefined;
}
