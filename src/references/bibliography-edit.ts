// Adds to a bibliography by inserting text, so that every byte already in it stays.
import * as yaml from 'js-yaml';
import { RevError } from '../base/diagnostics.js';
import { lineEnding, lineStart, nextLineStart, withLineEnding } from '../base/lines.js';
import { applySplices } from '../base/ranges.js';
import { bibliographyFormat, keysIn, type BibliographyKey } from './bibliography.js';
import { scanBibtex } from './bibtex.js';
import type { CslItem } from './csl-item.js';
import { doiIdentity } from './doi.js';

export interface BibliographyText {
  readonly path: string;
  readonly text: string;
}

/** The text with the entry at its end: BibTeX as text, or a CSL item. */
export function withEntry(file: BibliographyText, key: string, entry: string | CslItem): string {
  const { text } = file;
  const edited =
    typeof entry === 'string'
      ? inserted(text, text.length, `${blankLineAfter(text)}${entry}\n`)
      : (bibliographyFormat(file) === 'csl-json' ? withJsonItem : withYamlItem)(file, entry);
  return verified(file, edited, key, () => true);
}

export function withDoi(file: BibliographyText, entry: BibliographyKey, doi: string): string {
  const { text } = file;
  const { start, end } = entry.range;
  const edits = {
    bibtex: () => withField(text, entry, 'doi', doi),
    'csl-json': () => {
      const indent = /^\{(\s*)/.exec(text.slice(start, end))![1]!;
      const close = text.slice(0, end - 1).trimEnd().length;
      return inserted(text, close, `,${indent}"DOI": ${JSON.stringify(doi)}`);
    },
    'csl-yaml': () => {
      const indent = ' '.repeat(start - lineStart(text, start));
      const after = nextLineStart(text, start);
      return inserted(
        text,
        after,
        `${text[after - 1] === '\n' ? '' : '\n'}${indent}${yaml.dump({ DOI: doi })}`,
      );
    },
  };
  const has = (found: BibliographyKey): boolean => doiIdentity(found.doi ?? '') === doiIdentity(doi);
  return verified(file, edits[bibliographyFormat(file)](), entry.key, has);
}

/** Sets a field, or adds it after the last one with that one's indentation. */
function withField(text: string, entry: BibliographyKey, name: string, value: string): string {
  const { fields } = scanBibtex(text).find(({ start }) => start === entry.range.start)!;
  const existing = fields.findLast((field) => field.name === name);
  const written = `${name} = {${value}}`;
  if (existing) return applySplices(text, [{ ...existing, text: written }]);
  const last = fields.at(-1)!;
  const before = text.slice(lineStart(text, last.start), last.start);
  return inserted(text, last.end, `,${before.trim() === '' ? `\n${before}` : ' '}${written}`);
}

function withJsonItem(file: BibliographyText, item: CslItem): string {
  const { text } = file;
  const last = keysIn(file).at(-1)?.range;
  const before = last ? text.slice(lineStart(text, last.start), last.start) : '  ';
  const indent = before.trim() === '' ? before : '';
  const written = JSON.stringify(item, null, 2).replace(/^/gm, indent);
  if (last) return inserted(text, last.end, `,\n${written}`);
  return text.trim() === '' ? `[\n${written}\n]\n` : inserted(text, text.indexOf('[') + 1, `\n${written}\n`);
}

function withYamlItem({ text }: BibliographyText, item: CslItem): string {
  const indent = /^( *)- /m.exec(text)?.[1] ?? '';
  const written = yaml
    // The round trip through JSON drops undefined values, which YAML refuses.
    .dump([JSON.parse(JSON.stringify(item))], { lineWidth: -1 })
    .replace(/^(?=.)/gm, indent);
  if (text.trim() === '') return `references:\n${written}`;
  const at = /(?<=\S\s*\n)(?:---|\.\.\.)\s*$/.exec(text)?.index ?? text.length;
  return inserted(text, at, (text[at - 1] === '\n' ? '' : '\n') + written);
}

function inserted(text: string, at: number, addition: string): string {
  return applySplices(text, [{ start: at, end: at, text: withLineEnding(addition, lineEnding(text)) }]);
}

function blankLineAfter(text: string): string {
  if (text.trim() === '' || /\n\r?\n$/.test(text)) return '';
  return text.endsWith('\n') ? '\n' : '\n\n';
}

/** Reads the result back, since a layout that was not foreseen must never cost an entry. */
function verified(
  file: BibliographyText,
  text: string,
  key: string,
  test: (entry: BibliographyKey) => boolean,
): string {
  const sound = (content: string): BibliographyKey[] =>
    keysIn({ ...file, text: content }).filter(({ broken }) => !broken);
  let cause: unknown;
  try {
    const after = sound(text);
    const keys = new Set(after.map((entry) => entry.key));
    if (bibliographyFormat(file) === 'csl-json') JSON.parse(text);
    const kept = sound(file.text).every((entry) => keys.has(entry.key));
    if (kept && after.some((entry) => entry.key === key && test(entry))) return text;
  } catch (error) {
    if (!(error instanceof RevError || error instanceof SyntaxError)) throw error;
    cause = error;
  }
  throw new RevError('bibliography-layout', `"${key}" cannot be written into this file as it stands`, {
    file: file.path,
    remedy: 'Correct any error in the file, or make the addition yourself. Nothing was changed.',
    cause,
  });
}
