// Publishers' records bring HTML into titles, such as <i>Noctua</i> and CO<sub>2</sub>. pandoc would print the tags.
import { latexSymbolAt } from '../../markdown/latex-symbols.js';

type Markup = Readonly<Record<'i' | 'b' | 'sup' | 'sub' | 'sc', readonly [open: string, close: string]>>;

const BIBTEX: Markup = {
  i: ['\\textit{', '}'],
  b: ['\\textbf{', '}'],
  sup: ['\\textsuperscript{', '}'],
  sub: ['\\textsubscript{', '}'],
  sc: ['\\textsc{', '}'],
};
const JSON_TAGS: Markup = {
  i: ['<i>', '</i>'],
  b: ['<b>', '</b>'],
  sup: ['<sup>', '</sup>'],
  sub: ['<sub>', '</sub>'],
  sc: ['<sc>', '</sc>'],
};
const YAML: Markup = { i: ['_', '_'], b: ['__', '__'], sup: ['^', '^'], sub: ['~', '~'], sc: ['', ''] };
const MARKUP: Readonly<Record<string, Markup>> = {
  bib: BIBTEX,
  bibtex: BIBTEX,
  biblatex: BIBTEX,
  json: JSON_TAGS,
  yaml: YAML,
  yml: YAML,
};
const SYNONYMS: Readonly<Record<string, keyof Markup>> = {
  em: 'i',
  italic: 'i',
  strong: 'b',
  bold: 'b',
  scp: 'sc',
  inf: 'sub',
};

// Exporters escape the angle brackets in each of these ways.
const LESS = String.raw`(?:<|\\?&lt;|\{?\\textless(?:\{\}|\}| )|\$\\less\$|\$<\$)`;
const GREATER = String.raw`(?:>|\\?&gt;|\{?\\textgreater(?:\{\}|\})?|\$\\greater\$|\$>\$)`;
const ELEMENT = new RegExp(
  String.raw`${LESS}(i|b|sup|sub|sc|em|italic|strong|bold|scp|inf)${GREATER}((?:(?!\n\s*(?:\w+\s*=|@|"))[^]){0,300}?)${LESS}/\1${GREATER}`,
  'gi',
);

/** pandoc drops most of these from BibTeX without a word. */
const SYMBOL =
  /(?<!\\)(\\(?:text[a-zA-Z]+|up[a-z]+|degree|celsius|micro|permil)(?![a-zA-Z])(?:\{\}|[ \t]+(?![ \t\n]))?)([a-zA-Z]*)/g;

/** The text of a bibliography with those tags in its own markup, and LaTeX's rarer symbols as characters. */
export function inOwnMarkup(text: string, extension: string): string {
  const markup = MARKUP[extension.slice(1).toLowerCase()];
  const tagless = withoutHtml(text, markup);
  if (markup !== BIBTEX) return tagless;
  return tagless.replace(SYMBOL, (written, command: string, unit: string) => {
    const character = latexSymbolAt(command.trimEnd(), 0)?.text ?? '';
    return character > '\x7f' ? `{${character}${unit}}` : written;
  });
}

function withoutHtml(text: string, markup: Markup | undefined): string {
  if (!markup || !/<\/|lt;\/|less[{}$ ]*\/|<\$\//.test(text)) return text;
  return text.replace(ELEMENT, (_, tag: string, inner: string) => {
    const name = tag.toLowerCase();
    const [open, close] = markup[SYNONYMS[name] ?? (name as keyof Markup)];
    const words = withoutHtml(inner, markup);
    // Braces around each word keep a style from changing the case of a species' name.
    return open + (markup === BIBTEX ? words.replace(/(?<!\S)[\p{L}.-]+(?!\S)/gu, '{$&}') : words) + close;
  });
}
