// Written Markdown in fragments, and what keeps two of them from being read as one thing.
import { isBlank, type Token } from '../tokens.js';

/** The Markdown of one token, or syntax between tokens. */
export interface Fragment<T> {
  readonly text: string;
  readonly token?: T;
  /** For a delimiter: the name of its pair, and the tokens between the two. */
  readonly opens?: string;
  readonly closes?: string;
  readonly inside?: readonly T[];
}

/** Renders as nothing, and keeps `@key` or `$x$` from running into the text beside it. */
export const SEPARATOR = '<!-- -->';

export function textOfFragments(fragments: readonly { readonly text: string }[]): string {
  return fragments.map(({ text }) => text).join('');
}

export function keptApart<T extends Token>(
  fragments: readonly Fragment<T>[],
  fencesAtoms: boolean,
): Fragment<T>[] {
  const out: Fragment<T>[] = [];
  for (const next of fragments) {
    const previous = out.at(-1);
    if (!previous) out.push(next);
    // `]` before `(`, and `!` before `[`, would make a link or an image.
    else if (next.text.startsWith('(') && /(?<!\\)\]$/.test(previous.text))
      out.push({ ...next, text: `\\${next.text}` });
    else if (next.text.startsWith('[') && /(?<!\\)!$/.test(previous.text))
      out.splice(-1, 1, { ...previous, text: `${previous.text.slice(0, -1)}\\!` }, next);
    else if (runTogether(previous, next) || (fencesAtoms && touchesAtom(previous, next)))
      out.push({ text: SEPARATOR }, next);
    else out.push(next);
  }
  return out;
}

function touchesAtom(previous: Fragment<Token>, next: Fragment<Token>): boolean {
  const both = [previous.token, next.token];
  return both.some((token) => token?.kind === 'atom') && !both.some((token) => token && isBlank(token));
}

function runTogether(previous: Fragment<Token>, next: Fragment<Token>): boolean {
  const [before, after] = [previous.text, next.text];
  if (previous.token?.kind === 'atom') {
    if (/[^$]\$$/.test(before)) return /^[\d$]/.test(after);
    if (/^@\S+$/.test(before)) return /^[\p{L}\p{N}]/u.test(after);
    const areNotes = before.startsWith('[^') && after.startsWith('[^');
    if (before.endsWith(']')) return after.startsWith('[') && !areNotes;
  }
  if (next.token?.kind === 'atom' && after.startsWith('@')) return /[\p{L}\p{N}.]$/u.test(before);
  // Both `^[` and `[^` open a note.
  if (previous.opens && /^(?:\^\[|\[\^)/.test(before + after)) return true;
  if (previous.token || next.token) return false;
  // Touching delimiters of one character are counted together, which only nested stars survive.
  const isSideBySide = previous.closes !== undefined && next.opens !== undefined;
  return before[0] === after[0] && (before[0] === '~' || (before[0] === '*' && isSideBySide));
}
