// Tokens that make up a whole paragraph, heading or caption, and the syntax of those blocks.
import type { Paragraph } from '../../docx/model.js';
import { escapeLineStart } from '../../markdown/escape.js';
import { tokensOfMarkdown, type Token } from '../tokens.js';
import { appearance } from './check.js';
import { textOfFragments, type Fragment } from './fragments.js';
import { writeTokens } from './inline.js';

/** `inline` is any place that no syntax of blocks can reach, such as a caption or an inline note. */
export type BlockContext = 'paragraph' | 'heading' | 'inline';

/** Markdown has no deeper heading. */
export const DEEPEST_HEADING = 6;
/** The most fragments that it takes to tell a list marker such as `(iv) x`. */
const LONGEST_MARKER = 6;

export function headingMarker(level: number): string {
  return `${'#'.repeat(Math.min(level, DEEPEST_HEADING))} `;
}

export function isQuotation(paragraph: Paragraph | undefined): boolean {
  return /block text|quot/.test(paragraph?.styleName ?? '');
}

/** The plainest Markdown that scans back as the tokens. */
export function writeBlock<T extends Token>(tokens: readonly T[], place: BlockContext): Fragment<T>[] {
  const plain = writeTokens(tokens, 'plain');
  const fragments = scansBack(plain, tokens) ? plain : writeTokens(tokens, 'separated');
  const last = fragments.at(-1);
  // A sign at the end of a heading would be read as closing it.
  if (place === 'heading' && last?.text.endsWith('#'))
    return fragments.with(-1, { ...last, text: `${last.text.slice(0, -1)}\\#` });
  return place === 'paragraph' ? withLineStartsEscaped(fragments) : fragments;
}

/** Only the neighbours of atoms are left to try, so text without any is not scanned. */
function scansBack(fragments: readonly Fragment<Token>[], tokens: readonly Token[]): boolean {
  if (!tokens.some(({ kind }) => kind === 'atom')) return true;
  const wanted = tokens.flatMap((token) =>
    token.kind === 'atom'
      ? tokensOfMarkdown(token.markdown).map((own) => ({ ...own, markup: token.markup }))
      : token,
  );
  const markdown = textOfFragments(fragments.filter(({ token }) => token?.kind !== 'silent'));
  return appearance(tokensOfMarkdown(markdown.replace(/\n[ >]*/g, '\n'))) === appearance(wanted);
}

/** Escapes what would make a list, a heading or a quotation of a line. */
function withLineStartsEscaped<T extends Token>(fragments: readonly Fragment<T>[]): Fragment<T>[] {
  /** How far ahead a backslash is due. */
  let ahead = -1;
  return fragments.map((fragment, index) => {
    const { text, token } = fragment;
    const startsLine = index === 0 || /\n[ >]*$/.test(fragments[index - 1]?.text ?? '');
    if (startsLine && token) ahead = backslashIn(fragments.slice(index, index + LONGEST_MARKER));
    const at = ahead;
    ahead -= text.length;
    return at >= 0 && at < text.length
      ? { ...fragment, text: `${text.slice(0, at)}\\${text.slice(at)}` }
      : fragment;
  });
}

/** Where the line that these fragments open needs a backslash, or -1. */
function backslashIn(fragments: readonly Fragment<Token>[]): number {
  const [first] = fragments;
  const line = textOfFragments(fragments);
  // `[^1]:` would define a note.
  if (first?.token?.kind === 'atom')
    return line.startsWith(']:', first.text.length - 1) ? first.text.length : -1;
  const [bare, escaped] = [line.trimStart(), escapeLineStart(line)];
  return escaped === bare
    ? -1
    : line.length - bare.length + [...bare].findIndex((own, at) => own !== escaped[at]);
}

/** The line under the header of a pipe table. `alignment` is Word's name for it. */
export function pipeRule(
  columns: readonly { readonly width: number; readonly alignment?: string }[],
): string {
  const dashes = columns.map(({ width, alignment = '' }) => {
    const [left, right] = [alignment === 'center', /center|right|end/.test(alignment)];
    return (left ? ':' : '-') + '-'.repeat(width - 2) + (right ? ':' : '-');
  });
  return `|${dashes.join('|')}|`;
}
