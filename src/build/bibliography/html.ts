// Publishers' records bring HTML into titles, such as <i>Noctua</i> and CO<sub>2</sub>. pandoc would print the tags.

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

/** The text of a bibliography with those tags in its own markup. */
export function withoutHtml(text: string, extension: string): string {
  const markup = MARKUP[extension.slice(1).toLowerCase()];
  if (!markup || !/<\/|lt;\/|less[{}$ ]*\/|<\$\//.test(text)) return text;
  return text.replace(ELEMENT, (_, tag: string, inner: string) => {
    const name = tag.toLowerCase();
    const [open, close] = markup[SYNONYMS[name] ?? (name as keyof Markup)];
    const words = withoutHtml(inner, extension);
    // Braces around each word keep a style from changing the case of a species' name.
    return open + (markup === BIBTEX ? words.replace(/(?<!\S)[\p{L}.-]+(?!\S)/gu, '{$&}') : words) + close;
  });
}
