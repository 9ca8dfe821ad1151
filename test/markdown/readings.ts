// How the scanner and pandoc read a text, in one notation:  <h1> Title ¶ a <strong>b</strong> <cite key> ¶
import { slice } from '../../src/base/ranges.js';
import { holdsProse, scan } from '../../src/markdown/scan.js';
import { pandocBlocks } from '../support/pandoc-tree.js';

const STYLES = {
  Emph: 'emphasis',
  Strong: 'strong',
  Strikeout: 'strikeout',
  Superscript: 'superscript',
  Subscript: 'subscript',
};
const tag = (name, inside) => `<${name}>${inside}</${name}>`;

/** Quotation marks are pandoc's to curl, and captions and notes are compared wherever they stand. */
function tidy(body: string[], apart: string[]) {
  const plain = (text) => text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/\s+/g, ' ').trim();
  return [...body.map(plain), ...apart.map(plain).sort()].filter(Boolean).join(' ¶ ');
}

export function scannerReading(text: string) {
  const [body, apart] = [[], []];
  const read = (inlines) => inlines.map(shown).join('');
  function shown(inline) {
    const { kind } = inline;
    if (kind === 'text' || kind === 'variable') return slice(text, inline);
    if (kind === 'symbol') return inline.text;
    if (kind === 'softbreak' || kind === 'linebreak') return ' ';
    if (kind === 'code') return tag(kind, inline.text);
    if (kind === 'autolink') return tag('link', inline.text);
    if (kind === 'math')
      return `<math>${inline.attributes ? text.slice(inline.inner.end + 2, inline.end) : ''}`;
    if (kind === 'citation') return `<cite ${inline.keys.map(({ key }) => key)}>`;
    if (kind === 'note') apart.push(read(inline.children));
    if (kind === 'span') return read(inline.children);
    return 'children' in inline && kind !== 'note' ? tag(kind, read(inline.children)) : '';
  }
  for (const block of scan(text).blocks) {
    const isApart = block.kind === 'caption' || block.containers.some(({ kind }) => kind === 'footnote');
    const label = block.kind === 'caption' && block.attributes ? ` ${slice(text, block.attributes)}` : '';
    if (block.kind === 'code') (isApart ? apart : body).push('<pre>');
    if (holdsProse(block))
      (isApart ? apart : body).push((block.level ? `<h${block.level}> ` : '') + read(block.inlines) + label);
  }
  return tidy(body, apart);
}

export function pandocReading(text: string) {
  const [body, apart] = [[], []];
  const read = (inlines) => inlines.map(shown).join('');
  function shown({ t, c }) {
    if (t === 'Str') return c;
    if (/Space|Break/.test(t)) return ' ';
    // The build makes a line break of it.
    if (t === 'RawInline' && c[1] === '<br>') return ' ';
    if (t in STYLES) return tag(STYLES[t], read(c));
    if (t === 'Code') return tag('code', c[1]);
    if (t === 'Math') return '<math>';
    if (t === 'Cite') return `<cite ${c[0].map(({ citationId }) => citationId)}>`;
    if (t === 'Link' || t === 'Image') return tag(t.toLowerCase(), read(c[1]));
    if (t === 'Quoted') return c[0].t === 'SingleQuote' ? `'${read(c[1])}'` : `"${read(c[1])}"`;
    if (t === 'Note') visit(c, apart);
    return t === 'Span' ? read(c[1]) : t === 'SmallCaps' || t === 'Underline' ? read(c) : '';
  }
  function visit(node, out) {
    if (typeof node !== 'object' || node === null) return;
    const { t, c } = node;
    if (t === 'Para' || t === 'Plain') out.push(read(c));
    else if (t === 'Header') out.push(`<h${c[0]}> ${read(c[2])}`);
    else if (t === 'CodeBlock') out.push('<pre>');
    else if (t === 'LineBlock') out.push(c.map(read).join(' '));
    else if (t === 'Figure') visit(c[2], out);
    else if (t === 'Table') {
      visit(c[1], apart);
      visit(c.slice(3), out);
    } else if (t === 'DefinitionList')
      c.forEach(([term, blocks]) => [out.push(read(term)), visit(blocks, out)]);
    else Object.values(node).forEach((child) => visit(child, out));
  }
  visit(pandocBlocks(text), body);
  return tidy(body, apart);
}
