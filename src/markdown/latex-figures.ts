// Figures and tables written as raw LaTeX environments.
import { slice, type Range } from '../base/ranges.js';
import { environmentEnd, groupEnd } from './literals.js';
import { findInlines } from './scan.js';
import type { Scan } from './types.js';

export interface LatexFloat extends Range {
  readonly kind: 'fig' | 'tbl';
  /** The argument of its `\label`. */
  readonly label: string | undefined;
  /** The argument of its `\caption`, still LaTeX. */
  readonly caption: string | undefined;
  readonly images: readonly { readonly path: string; readonly options: string }[];
  /** The environment without its comments. */
  readonly code: string;
}

const FLOAT = /\\begin\{(figure|table)\*?\}/y;
const PANEL = /\\begin\{sub(?:figure|table)\}[^]*?\\end\{sub(?:figure|table)\}/g;

/** The `figure` and `table` environments outside code, bare or in a `{=latex}` fence. */
export function latexFloats(scanned: Scan): LatexFloat[] {
  return holdersOfLatex(scanned).flatMap((holder) => floatsIn(scanned.text, holder));
}

/** The outermost environments outside code and math, bare or in a `{=latex}` fence. */
export function latexEnvironments(scanned: Scan): Range[] {
  return holdersOfLatex(scanned).flatMap((holder) => {
    const found: Range[] = [];
    for (const { index } of slice(scanned.text, holder).matchAll(/\\begin\{/g)) {
      const start = holder.start + index;
      const end = start < (found.at(-1)?.end ?? 0) ? undefined : environmentEnd(scanned.text, start);
      if (end) found.push({ start, end });
    }
    return found;
  });
}

function holdersOfLatex(scanned: Scan): Range[] {
  const { text } = scanned;
  if (!text.includes('\\begin{')) return [];
  const raw = scanned.blocks.filter(({ kind, start }) => kind === 'raw' && !text.startsWith('<', start));
  return [...raw, ...findInlines(scanned, 'tex')].sort((a, b) => a.start - b.start);
}

/** Every use of a command, with its optional argument and the braced one after it. */
export function latexArguments(code: string, command: string): { options: string; argument: string }[] {
  return [...code.matchAll(new RegExp(String.raw`\\${command}\*?\s*(?=[[{])`, 'g'))].flatMap((found) => {
    const start = found.index + found[0].length;
    const optionsEnd = code[start] === '[' ? (groupEnd(code, start) ?? start) : start;
    const open = optionsEnd + /^\s*/.exec(code.slice(optionsEnd))![0].length;
    const end = code[open] === '{' ? groupEnd(code, open) : undefined;
    if (end === undefined) return [];
    return { options: code.slice(start, optionsEnd).slice(1, -1), argument: code.slice(open + 1, end - 1) };
  });
}

function floatsIn(text: string, holder: Range): LatexFloat[] {
  const floats: LatexFloat[] = [];
  for (let start = holder.start; start < holder.end; start++) {
    FLOAT.lastIndex = start;
    const name = text[start] === '\\' ? FLOAT.exec(text)?.[1] : undefined;
    const end = name && environmentEnd(text, start);
    if (!end) continue;
    const code = slice(text, { start, end }).replace(/(?<!\\)%.*/g, '');
    const own = code.replace(PANEL, '');
    floats.push({
      start,
      end,
      code,
      kind: name === 'figure' ? 'fig' : 'tbl',
      label: latexArguments(own, 'label').at(-1)?.argument.trim(),
      caption: latexArguments(own, 'caption').at(-1)?.argument,
      images: latexArguments(code, 'includegraphics').map(({ options, argument }) => ({
        path: argument.trim(),
        options,
      })),
    });
    start = end - 1;
  }
  return floats;
}
