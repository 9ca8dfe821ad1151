// Macros such as `\tofill{sample size}`. LaTeX gets a definition; every other format gets a span for filters/numbers.lua.
// The span, `[sample size]{.rev1}`, is no longer than the macro, since pandoc takes a table's proportions from its text.
import { applySplices, slice, type Splice } from '../../base/ranges.js';
import { escapeText } from '../../markdown/escape.js';
import { findInlines, scan } from '../../markdown/scan.js';
import type { Scan } from '../../markdown/types.js';
import { macrosOf, type MacroStyle } from '../macros.js';
import { isLatex, type Pass } from '../manuscript.js';
import { editMetadata } from './metadata.js';
import { spanAt } from '../../markdown/respell.js';

export const expandMacros: Pass = (manuscript) => {
  const { job, target, sections, preamble } = manuscript;
  const macros = macrosOf(job, target);
  manuscript.macros = [...macros].map(([name, style]) => ({ name, ...style }));
  const used = new Set<string>();
  const mayUse = (text: string): boolean => [...macros.keys()].some((name) => text.includes(`\\${name}{`));
  const splicesOf = (scanned: Scan): Splice[] =>
    findInlines(scanned, 'tex').flatMap(({ name, start, groups: [group] }) => {
      if (!macros.has(name) || group?.start !== start + name.length + 2) return [];
      used.add(name);
      const argument = slice(scanned.text, group);
      const text = isLatex(target)
        ? `\\${commandName(name)}{${escapeOutsideMath(argument)}}`
        : spanAt(scanned.text, start, plainArgument(argument), `.rev${[...macros.keys()].indexOf(name) + 1}`);
      return { start, end: group.end + 1, text };
    });
  editMetadata(manuscript, (text) => (mayUse(text) ? applySplices(text, splicesOf(scan(text))) : text));
  for (const section of sections.filter(({ text }) => mayUse(text))) section.edit(splicesOf(section.scan));
  if (!isLatex(target)) return;
  // A macro inside math or a raw environment needs its definition as well.
  const needed = [...macros].filter(
    ([name]) => used.has(name) || sections.some(({ text }) => text.includes(`\\${name}{`)),
  );
  if (needed.length > 0)
    preamble.push('\\usepackage{xcolor}', ...needed.map((macro) => definition(...macro)));
};

function plainArgument(argument: string): string {
  return escapeText(argument.replace(/\\([%&#_$])/g, '$1'));
}

/** LaTeX allows only letters in a command's name. */
function commandName(name: string): string {
  return name.replace(/[\d-]/g, (character) => (character === '-' ? 'X' : 'ABCDEFGHIJ'[Number(character)]!));
}

function escapeOutsideMath(argument: string): string {
  return argument.replace(/\\.|\$[^$]+\$|([%&#_$])|(\^)/gs, (kept, special?: string, caret?: string) =>
    special ? `\\${special}` : caret ? '\\^{}' : kept,
  );
}

/** It waits for the end of the preamble, so that a command which the user defines there wins. */
function definition(name: string, { color, bold, italic, bracket, prefix, suffix }: MacroStyle): string {
  let body = `${escapeOutsideMath(prefix)}#1${escapeOutsideMath(suffix)}`;
  if (bracket) body = `[${body}]`;
  if (italic) body = `\\textit{${body}}`;
  if (bold) body = `\\textbf{${body}}`;
  if (color) body = `\\textcolor[HTML]{${color}}{${body}}`;
  const command = commandName(name);
  return `\\newcommand{\\revmacro${command}}[1]{${body}}\n\\AtBeginDocument{\\providecommand{\\${command}}{\\revmacro${command}}}`;
}
