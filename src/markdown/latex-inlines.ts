// LaTeX that says what Markdown can say too, read as that Markdown: symbols, styles, math, notes, links and citations.
import { slice, type Range } from '../base/ranges.js';
import { codeSpan, escapeTarget, inertText } from './escape.js';
import { latexSymbolAt } from './latex-symbols.js';
import { groupEnd, matchAt } from './literals.js';
import { styled, type InlineReader, type StyleName } from './styled.js';
import type { Inline } from './types.js';

const STYLES: ReadonlyMap<string, StyleName> = new Map(
  Object.entries({
    ...{ emph: 'emphasis', textit: 'emphasis', em: 'emphasis', it: 'emphasis', itshape: 'emphasis' },
    ...{ textbf: 'strong', bf: 'strong', bfseries: 'strong', textsc: 'smallcaps', sc: 'smallcaps' },
    ...{ textsuperscript: 'superscript', textsubscript: 'subscript', sout: 'strikeout' },
    ...{ underline: 'underline', uline: 'underline' },
  } as const),
);
const SWITCH = /\{\\(em|it|itshape|bf|bfseries|sc)\b\s*/y;
const COMMAND = /\\([a-z]+)\{/y;
const MATH = /\\\(((?:[^\\$]|\\[^()]){1,500}?)\\\)|\\\[((?:[^\\$]|\\[^[\]]){1,5000}?)\\\]/y;
/** What only LaTeX reads rightly: its line breaks, its quotation marks, and braces of no command. */
const ONLY_LATEX = /\\\\|`|\\[([]|(?:^|\s)\{(?!\\)/;
/** What Markdown and LaTeX read differently. Without it, LaTeX can have the command as it is written. */
const DIFFERS = /[%&#_^*@<[\]"\\{]/;
/** natbib's and biblatex's commands. The first group cites in the running text, and the second gives only the year. */
const CITE =
  /\\(?:([cC]itet|[tT]extcite)|(citeyearpar)|[cC]itep?|(?:[pP]aren|[aA]uto|super)cite)\*?(?:\[([^[\]]*)\])?(?:\[([^[\]]*)\])?\{([^{}]+)\}/y;

/** Reads at a backslash or an opening brace. */
export function latexInlineAt(
  text: string,
  at: number,
  limit: number,
  read: InlineReader,
): Inline | undefined {
  const symbol = latexSymbolAt(text, at, limit);
  if (symbol) {
    const markdown = {
      open: inertText(symbol.text),
      native: symbol.isPlainLatex ? ('latex' as const) : undefined,
    };
    return { kind: 'symbol', start: at, end: symbol.end, text: symbol.text, markdown };
  }
  const [lineBreak] = matchAt(/\\(?:newline|linebreak)(?![a-zA-Z[])(?:\{\}|[ \t]*)/y, text, at, limit) ?? [];
  if (lineBreak)
    return {
      kind: 'linebreak',
      start: at,
      end: at + lineBreak.length,
      markdown: { open: '<br>', native: 'latex' },
    };
  const opening = matchAt(text[at] === '{' ? SWITCH : COMMAND, text, at, limit);
  return (
    mathAt(text, at, limit) ??
    citationAt(text, at, limit) ??
    (opening && commandAt(text, opening, limit, read))
  );
}

function commandAt(
  text: string,
  opening: RegExpExecArray,
  limit: number,
  read: InlineReader,
): Inline | undefined {
  const { 0: written, 1: name = '', index: start } = opening;
  const end = groupEnd(text, start + written.indexOf('{'), limit);
  if (end === undefined) return undefined;
  const inner = { start: start + written.length, end: end - 1 };
  const argument = slice(text, inner);
  if (name === 'href') return linkAt(text, { start, end }, argument, limit, read);
  if (name === 'url' && /^\w+:[^\s<>\\]+$/.test(argument))
    return {
      kind: 'autolink',
      start,
      end,
      inner,
      text: argument,
      markdown: { open: `<${argument}>`, native: 'latex' },
    };
  if (name === 'texttt' && /^[^\s\\{}$~][^\\{}$~\n]*(?<! )$/.test(argument)) {
    const markdown = { open: codeSpan(argument), native: nativeFor(argument) };
    return { kind: 'code', start, end, inner, text: argument, markdown };
  }
  const style = STYLES.get(name);
  if (ONLY_LATEX.test(argument) || !(style || name === 'footnote')) return undefined;
  const parent = { start, end, inner, children: read(inner, 'latex') };
  // pandoc would take a bare `{\em …}` apart.
  const native = text[start] === '{' ? undefined : nativeFor(argument);
  return style
    ? styled(style, parent, native)
    : { ...parent, kind: 'note', markdown: { open: '^[', close: ']', native } };
}

/** `\(` and `\[` are Markdown's escapes too, but escaped text holds no command and no bare `^`. */
function mathAt(text: string, start: number, limit: number): Inline | undefined {
  const [written, inline, display] = matchAt(MATH, text, start, limit) ?? [];
  const latex = inline ?? display ?? '';
  if (!written || !(inline ? /[\\^_=<>]/ : /\\[a-zA-Z]{2}|\^/).test(latex.replace(/\\[^a-zA-Z]/g, '')))
    return undefined;
  const end = start + written.length;
  const [dollars, apart] = [display ? '$$' : '$', /\d/.test(text.charAt(end)) ? '<!---->' : ''];
  const markdown = { open: dollars + latex.trim() + dollars + apart };
  return { kind: 'math', start, end, display: !inline, inner: { start: start + 2, end: end - 2 }, markdown };
}

function nativeFor(argument: string): 'latex' | undefined {
  return DIFFERS.test(argument) ? undefined : 'latex';
}

/** `first` is `\href{address}`, and the words follow it. */
function linkAt(
  text: string,
  first: Range,
  address: string,
  limit: number,
  read: InlineReader,
): Inline | undefined {
  const end = text[first.end] === '{' ? groupEnd(text, first.end, limit) : undefined;
  if (end === undefined || ONLY_LATEX.test(text.slice(first.end + 1, end))) return undefined;
  const inner = { start: first.end + 1, end: end - 1 };
  const target = address.replace(/\\(?=[%#&_])/g, '');
  const markdown = { open: '[', close: `](${escapeTarget(target)})`, native: nativeFor(slice(text, inner)) };
  return { kind: 'link', start: first.start, end, inner, target, children: read(inner, 'latex'), markdown };
}

/** `\citep[see][p.~3]{a, b}` is `[see @a; @b, p. 3]`. One note alone is the one after. */
function citationAt(text: string, start: number, limit: number): Inline | undefined {
  const found = matchAt(CITE, text, start, limit);
  if (!found) return undefined;
  const [written, inText, yearOnly, first = '', second, list = ''] = found;
  const end = start + written.length;
  const keys = [...list.matchAll(/[^\s,]+/g)].map(({ 0: key, index }) => {
    const at = end - 1 - list.length + index;
    return { key, start: at, end: at + key.length };
  });
  const notes = second === undefined ? ['', first] : [first, second];
  const [prefix = '', suffix = ''] = notes.map((note) =>
    note
      .replace(/[~\s]+|\\ /g, ' ')
      .replace(/[;@]/g, '\\$&')
      .trim(),
  );
  const cited = keys.map(({ key }) => `${yearOnly ? '-' : ''}@{${key}}`);
  const open = inText
    ? `${prefix && `${prefix} `}${cited.join(', ')}${suffix && ` [${suffix}]`}`
    : `[${prefix && `${prefix} `}${cited.join('; ')}${suffix && `, ${suffix}`}]`;
  return keys.length > 0
    ? { kind: 'citation', start, end, bracketed: !inText, keys, markdown: { open } }
    : undefined;
}
