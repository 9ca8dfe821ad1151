// Displayed equations written as raw LaTeX environments, cut where LaTeX gives a number.
//
//   \begin{align} a &= b \nonumber \\ &= c \label{c} \\ d &= e \end{align}
//   is two equations: "a &= b \\ &= c", labelled c, and "d &= e".
import type { Range } from '../base/ranges.js';
import { latexSymbolAt } from './latex-symbols.js';
import { latexArguments, latexEnvironments, type RawLatex } from './latex.js';
import { environmentEnd, groupEnd } from './literals.js';
import type { Scan } from './types.js';

export interface LatexEquation {
  /** Math that can stand between `$$`. */
  readonly math: string;
  readonly numbered: boolean;
  /** The number that its `\tag` gives it. */
  readonly tag?: string;
  /** The argument of its `\label`. */
  readonly label: string | undefined;
}

export interface LatexDisplay extends Range {
  readonly equations: readonly LatexEquation[];
}

const NAMES = 'equation|align|alignat|flalign|gather|multline|eqnarray|displaymath';
/** `alignat` takes its number of columns. */
const OPENING = new RegExp(String.raw`^\\begin\{(${NAMES})(\*?)\}(?:(?<=alignat\*?\})\{\d+\})?`);
const NUMBERS_EACH_ROW = /align|gather|eqnarray/;
const NO_NUMBER = /\\(?:nonumber|notag)\b/g;
const ROW_END = /^\\\\\*?(?:\[[^[\]]*\])?/;

/** The displays that stand in no other environment. These are the ones that a build translates and numbers. */
export function latexDisplays(scanned: Scan): LatexDisplay[] {
  return latexEnvironments(scanned).flatMap(displayOf);
}

/** With those inside another environment, such as `subequations`. */
export function allLatexDisplays(scanned: Scan): LatexDisplay[] {
  return latexEnvironments(scanned, NAMES).flatMap(displayOf);
}

function displayOf({ start, end, code }: RawLatex): LatexDisplay | [] {
  const [opening, name = '', star] = OPENING.exec(code) ?? [];
  if (!opening) return [];
  const body = code.slice(opening.length, code.lastIndexOf('\\end{'));
  return { start, end, equations: equationsIn(name, body, star === '' && name !== 'displaymath') };
}

function equationsIn(name: string, body: string, counts: boolean): LatexEquation[] {
  const rows = NUMBERS_EACH_ROW.test(name) ? rowsOf(body) : [body];
  const equations: LatexEquation[] = [];
  let first = 0;
  rows.forEach((row, index) => {
    const numbered = (counts && row.search(NO_NUMBER) < 0) || splitTag(row).tag !== undefined;
    if (!numbered && index < rows.length - 1) return;
    const { math: code, tag } = splitTag(rows.slice(first, index + 1).join('\\\\'));
    first = index + 1;
    const label = latexArguments(code, 'label').at(-1)?.argument.trim();
    equations.push({ math: standalone(name, code), numbered, label, ...(tag && { tag }) });
  });
  return equations;
}

/** The math without its `\tag`, and the tag as plain text. */
export function splitTag(math: string): { math: string; tag?: string } {
  const found = /\\tag\*?\s*(?=\{)/.exec(math);
  const open = found ? found.index + found[0].length : 0;
  const end = found && groupEnd(math, open);
  if (!found || !end) return { math };
  const tag = math
    .slice(open + 1, end - 1)
    .replace(/\\[a-zA-Z]+/g, (command) => latexSymbolAt(command, 0)?.text ?? '')
    .replace(/^\((.*)\)$/, '$1')
    .replace(/[${}^]/g, '');
  return { math: math.slice(0, found.index) + math.slice(end), tag: tag.trim() || '*' };
}

/** A `\\` inside braces or an inner environment, such as a matrix, ends no row. */
function rowsOf(body: string): string[] {
  const rows: string[] = [];
  let start = 0;
  for (let at = 0; at < body.length;) {
    const rowEnd = body[at] === '\\' ? ROW_END.exec(body.slice(at))?.[0] : undefined;
    if (rowEnd) {
      rows.push(body.slice(start, at));
      start = at += rowEnd.length;
    } else if (body[at] === '\\') at = environmentEnd(body, at) ?? at + 2;
    else at = (body[at] === '{' && groupEnd(body, at)) || at + 1;
  }
  return [...rows, body.slice(start)];
}

function standalone(name: string, code: string): string {
  const math = code
    .replace(/\\label\{[^{}]*\}/g, '')
    .replace(NO_NUMBER, '')
    .replace(/\r?\n(?:\s*\n)?/g, '\n')
    .trim();
  if (math === '' || name === 'equation' || name === 'displaymath') return math;
  const inner = /gather|multline/.test(name) ? 'gathered' : 'aligned';
  // eqnarray puts the relation in a column of its own.
  const rows = name === 'eqnarray' ? math.replace(/&([^&\n]{0,12})&/g, '&$1 ') : math;
  return `\\begin{${inner}}${rows}\\end{${inner}}`;
}
