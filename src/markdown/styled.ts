// A style that is written in LaTeX or HTML, as the inline that Markdown's own spelling would give.
import type { Range } from '../base/ranges.js';
import type { Inline, Respelling, StyleKind } from './types.js';

export type StyleName = StyleKind | 'underline' | 'smallcaps';

/** Parses a range's inlines. Inside LaTeX, a tilde is a fixed space. */
export type InlineReader = (range: Range, inside?: 'latex') => Inline[];

/** Markdown's delimiters depend on their neighbours, so a build writes spans, which its filter makes styles of. */
const CLASSES: Readonly<Record<StyleName, string>> = {
  ...{ emphasis: 'r-em', strong: 'r-b', superscript: 'r-sup', subscript: 'r-sub', strikeout: 'r-s' },
  ...{ underline: 'underline', smallcaps: 'smallcaps' },
};

export function styled(
  style: StyleName,
  parent: Range & { readonly inner: Range; readonly children: readonly Inline[] },
  native: Respelling['native'],
): Inline {
  const markdown = { open: '[', close: `]{.${CLASSES[style]}}`, native };
  if (style !== 'underline' && style !== 'smallcaps') return { ...parent, kind: style, markdown };
  const attributes = { start: parent.end, end: parent.end, id: undefined, classes: [style], values: {} };
  return { ...parent, kind: 'span', attributes, markdown };
}
