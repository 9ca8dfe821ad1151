// Raw LaTeX in Markdown: where it stands, its environments and the arguments of its commands.
import { byPosition, slice, type Range } from '../base/ranges.js';
import { DEFINITION_HEAD, definitionEnd, environmentEnd, groupEnd, matchAt } from './literals.js';
import { findInlines } from './scan.js';
import type { Scan } from './types.js';

export interface RawLatex extends Range {
  /** Without its comments. */
  readonly code: string;
}

const COMMENT = /(?<!\\)%.*/g;
/** Other raw blocks are HTML, or fences for another format. */
const LATEX_BLOCK = /^(?:\\|[`~].*\{=(?:latex|tex|beamer)\})/i;

/** The commands, environments and `{=latex}` fences outside code and math, in reading order. */
export function rawLatex(scanned: Scan): RawLatex[] {
  const { text } = scanned;
  const blocks = scanned.blocks.filter(
    (block) => block.kind === 'raw' && LATEX_BLOCK.test(slice(text, block)),
  );
  return [...blocks, ...findInlines(scanned, 'tex')].sort(byPosition).map((range) => latexAt(text, range));
}

/** The outermost of the environments whose names match `names`, the source of a pattern. */
export function latexEnvironments(scanned: Scan, names = String.raw`\w+`): RawLatex[] {
  const { text } = scanned;
  if (!text.includes('\\begin{')) return [];
  const openings = new RegExp(String.raw`${COMMENT.source}|\\begin\{(?:${names})\*?\}`, 'g');
  const found: RawLatex[] = [];
  for (const holder of rawLatex(scanned)) {
    for (const { index } of slice(text, holder).matchAll(openings)) {
      const start = holder.start + index;
      const end = start < (found.at(-1)?.end ?? 0) ? undefined : environmentEnd(text, start);
      if (end) found.push(latexAt(text, { start, end }));
    }
  }
  return found;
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

/** The outermost commands and environments, each with its arguments, and the text that stands outside them. */
export function latexCommands(latex: string): { commands: { name: string; code: string }[]; rest: string } {
  const code = withoutLatexComments(latex);
  const commands = [];
  let [rest, end] = ['', 0];
  for (const { 0: written, 1: name, index: start } of code.matchAll(/\\(?:([a-zA-Z@]+)\*?|[^])/g)) {
    if (start < end || !name) continue;
    rest += code.slice(end, start);
    const whole = environmentEnd(code, start) ?? definitionEnd(code, start);
    end = whole ?? start + written.length;
    for (let next; !whole && /[{[]/.test(code.charAt(end)) && (next = groupEnd(code, end));) end = next;
    commands.push({ name, code: code.slice(start, end) });
  }
  return { commands, rest: rest + code.slice(end) };
}

/** The name of the command that the code defines, if it is a definition. */
export function definedName(code: string): string | undefined {
  return matchAt(DEFINITION_HEAD, code, 0)?.[1];
}

export function withoutLatexComments(code: string): string {
  return code.replace(COMMENT, '');
}

function latexAt(text: string, { start, end }: Range): RawLatex {
  return { start, end, code: withoutLatexComments(text.slice(start, end)) };
}
