// Inlines as a flat list of what shows, each with the markup around it.
//
//   a **very [@Roe]**   →   "a "  "very " (in strong)  atom (in strong)
import { slice, type Range } from '../base/ranges.js';
import { Style } from '../docx/model.js';
import { Sign } from '../docx/stream.js';
import { legendOf } from '../markdown/legends.js';
import type { Inline, StyleKind } from '../markdown/types.js';

/** Markup around text: emphasis, a link, a span or a code span. */
export interface Wrapper extends Range {
  readonly inner: Range;
  /** Its `Style` bit, or 0. */
  readonly style: number;
  /** The target of an external link. With no style and no link, Word cannot tell us of the wrapper. */
  readonly link?: string;
}

export interface Leaf extends Range {
  /**
   * `text` shows character for character, and `code` is the inside of a code span. The others are
   * indivisible: an `atom` shows as something generated, and `hidden` does not show.
   */
  readonly kind: 'text' | 'code' | 'space' | 'symbol' | 'atom' | 'hidden';
  readonly text: string;
  readonly wrappers: readonly Wrapper[];
  readonly inline: Inline;
}

const STYLES: Readonly<Record<StyleKind, number>> = {
  emphasis: Style.italic,
  strong: Style.bold,
  strikeout: Style.strike,
  superscript: Style.superscript,
  subscript: Style.subscript,
};
const SPAN_STYLES: Readonly<Record<string, number>> = {
  ul: Style.underline,
  underline: Style.underline,
  smallcaps: Style.smallCaps,
};

export function leavesOf(source: string, inlines: readonly Inline[]): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = (inline: Inline, wrappers: readonly Wrapper[]): void => {
    const add = (kind: Leaf['kind'], text: string, { start, end }: Range = inline): void =>
      void leaves.push({ kind, text, start, end, wrappers, inline });
    switch (inline.kind) {
      case 'text':
        return splitAtWideSpaces(source, inline, add);
      case 'symbol':
      case 'autolink':
        return add('symbol', inline.text);
      case 'softbreak':
        return add('space', ' ');
      case 'linebreak':
        return add('symbol', Sign.lineBreak, { start: takeBackSpace(leaves, inline.start), end: inline.end });
      case 'code':
        wrappers = [
          ...wrappers,
          { start: inline.start, end: inline.end, inner: inline.inner, style: Style.code },
        ];
        return add('code', inline.text, inline.inner);
      case 'raw':
        return add('hidden', '');
      case 'math':
      case 'image':
        return add('atom', Sign[inline.kind]);
      case 'note':
      case 'note-reference':
        return add('atom', Sign.note);
      case 'citation':
      case 'variable':
      case 'computed':
      case 'tex':
        return add('atom', Sign.atom);
      default: {
        if (legendOf(source, inline)) return add('atom', Sign.atom);
        if (inline.children.length === 0) return add('hidden', '');
        const inside = [...wrappers, wrapperOf(inline)];
        for (const child of inline.children) visit(child, inside);
      }
    }
  };
  for (const inline of inlines) visit(inline, []);
  return leaves;
}

export function styleOf(wrappers: readonly Pick<Wrapper, 'style'>[]): number {
  return wrappers.reduce((bits, wrapper) => bits | wrapper.style, 0);
}

function wrapperOf(inline: Extract<Inline, { children: unknown }>): Wrapper {
  const { start, end, inner } = inline;
  if (inline.kind === 'span') {
    return { start, end, inner, style: SPAN_STYLES[inline.attributes.classes[0] ?? ''] ?? 0 };
  }
  if ('target' in inline) {
    return { start, end, inner, style: 0, link: inline.target.startsWith('#') ? undefined : inline.target };
  }
  return { start, end, inner, style: STYLES[inline.kind as StyleKind] };
}

/** A space before a line break does not show, so it becomes part of the break. Returns where the break then starts. */
function takeBackSpace(leaves: Leaf[], start: number): number {
  const last = leaves.at(-1);
  if (last?.end !== start || last.inline.kind !== 'text' || !last.text.endsWith(' ')) return start;
  leaves.pop();
  if (last.text === ' ') return last.start;
  leaves.push({ ...last, text: last.text.slice(0, -1), end: start - 1 });
  return start - 1;
}

/** Pandoc shows any run of spaces as one. */
function splitAtWideSpaces(
  source: string,
  range: Range,
  add: (kind: Leaf['kind'], text: string, range: Range) => void,
): void {
  let start = range.start;
  const addText = (end: number): void => {
    if (end > start) add('text', source.slice(start, end), { start, end });
  };
  for (const wide of slice(source, range).matchAll(/[ \t]{2,}|\t/g)) {
    const at = range.start + wide.index;
    addText(at);
    start = at + wide[0].length;
    add('space', ' ', { start: at, end: start });
  }
  addText(range.end);
}
