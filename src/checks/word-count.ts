// Words as a journal counts them: headings, paragraphs and footnotes, with pending changes accepted.
// Captions, tables, code blocks, displayed equations, citations and comments are left out.
import { resolvedView } from '../critic/resolve.js';
import { OBJECT, proseOf, type Prose } from '../markdown/prose.js';
import { scan, walkInlines } from '../markdown/scan.js';
import type { Inline } from '../markdown/types.js';

/** These scripts put no spaces between words, so each character counts. */
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]/gu;

/** The words of a Markdown file, which may hold marks. */
export function countWords(markdown: string): number {
  return countProse(proseOf(scan(resolvedView(markdown).text)));
}

export function countProse(passages: readonly Prose[]): number {
  return passages.filter(isRunningText).reduce((sum, prose) => sum + wordsIn(countedText(prose)), 0);
}

/** The words of plain text. Punctuation that stands alone is no word. */
export function wordsIn(text: string): number {
  const tokens = text.replace(UNSPACED, ' $& ').split(/[\s—]+/);
  return tokens.filter((token) => /[\p{L}\p{N}]/u.test(token)).length;
}

function isRunningText(prose: Prose): boolean {
  return prose.role !== 'caption' && !prose.block.containers.some(({ kind }) => kind === 'cell');
}

function countedText(prose: Prose): string {
  if (!prose.text.includes(OBJECT)) return prose.text;
  const words = new Set([...walkInlines(prose.block.inlines)].filter(readsAsWord).map(({ start }) => start));
  return prose.text.replaceAll(OBJECT, (_, index: number) => (words.has(prose.offsets[index]!) ? 'x' : ''));
}

function readsAsWord(inline: Inline): boolean {
  if (inline.kind === 'math') return !inline.display;
  return ['code', 'autolink', 'variable', 'computed'].includes(inline.kind);
}
