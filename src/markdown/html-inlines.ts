// HTML that says what Markdown can say too, read as that Markdown: styles, code, links and pictures.
import { slice, type Range } from '../base/ranges.js';
import { codeSpan, escapeTarget, escapeText } from './escape.js';
import { attributesOfTag, closingTag, styleOfTag, tagAt, tagsIn, type Tag } from './html.js';
import { kindOfId } from './label-syntax.js';
import { styled, type InlineReader, type StyleName } from './styled.js';
import type { Inline } from './types.js';

const STYLES: ReadonlyMap<string, StyleName> = new Map(
  Object.entries({
    ...{ i: 'emphasis', em: 'emphasis', cite: 'emphasis', var: 'emphasis', dfn: 'emphasis' },
    ...{ b: 'strong', strong: 'strong', sup: 'superscript', sub: 'subscript' },
    ...{ s: 'strikeout', del: 'strikeout', strike: 'strikeout', u: 'underline', ins: 'underline' },
  } as const),
);
const CODE = /^(?:code|tt|kbd|samp)$/;
/** No real element in a paragraph is this long; the cap keeps text full of unclosed tags linear. */
const LONGEST_ELEMENT = 5000;

/** Reads at a `<`. */
export function htmlInlineAt(
  text: string,
  start: number,
  limit: number,
  read: InlineReader,
): Inline | undefined {
  const open = tagAt(text, start, limit);
  if (!open || open.closes) return undefined;
  if (open.name === 'img') return picture(open, open, open);
  const style = STYLES.get(open.name);
  const isKnown = style !== undefined || CODE.test(open.name) || open.name === 'a' || open.name === 'figure';
  const close = isKnown && closingTag(text, open, Math.min(limit, start + LONGEST_ELEMENT));
  if (!close) return undefined;
  const whole = { start, end: close.end };
  const inner = { start: open.end, end: close.start };
  if (style) return styled(style, { ...whole, inner, children: read(inner) }, 'html');
  if (open.name === 'figure') return figure(text, open, whole, read);
  if (open.name !== 'a') return code(slice(text, inner), whole, inner);
  const { href: target } = open.values;
  if (target === undefined) return undefined;
  const markdown = { open: '[', close: `](${escapeTarget(target)})`, native: 'html' } as const;
  return { kind: 'link', ...whole, inner, target, children: read(inner), markdown };
}

/** Only code that shows character for character. */
function code(written: string, whole: Range, inner: Range): Inline | undefined {
  if (/^\s|[<&\\\n]|\s$|^$/.test(written)) return undefined;
  return { kind: 'code', ...whole, inner, text: written, markdown: { open: codeSpan(written) } };
}

/** A `<figure>` that holds one picture, then its caption, and nothing else. */
function figure(text: string, open: Tag, whole: Range, read: InlineReader): Inline | undefined {
  const [, image, caption] = tagsIn(text, whole);
  const end = caption?.name === 'figcaption' && closingTag(text, caption, whole.end);
  if (image?.name !== 'img' || !caption || !end) return undefined;
  const between =
    text.slice(open.end, image.start) + text.slice(image.end, caption.start) + text.slice(end.end, whole.end);
  if (between.trim().toLowerCase() !== '</figure>') return undefined;
  const inner = { start: caption.end, end: end.start };
  return picture(image, whole, open.values['id'] ? open : image, { inner, children: read(inner) });
}

/** `named` is the tag that has the id. An `alt` text is no caption, unless the picture is labelled and has no other. */
function picture(
  tag: Tag,
  { start, end }: Range,
  named: Tag,
  caption?: { inner: Range; children: Inline[] },
): Inline | undefined {
  const { src: target, alt = '' } = tag.values;
  if (!target) return undefined;
  const attributes = attributesOfTag(named);
  const sizes = ['width', 'height'].flatMap((key) => {
    const size = styleOfTag(tag, key) ?? '';
    return /^[\d.]+[a-z%]*$/.test(size) ? `${key}=${size}` : [];
  });
  const id = /^[\w:.-]+$/.test(attributes.id ?? '') ? [`#${attributes.id}`] : [];
  const written = [...id, ...sizes].join(' ');
  const close = `](${escapeTarget(target)})${written && `{${written}}`}`;
  const image = { kind: 'image', start, end, target, attributes } as const;
  if (caption) return { ...image, ...caption, markdown: { open: '![', close } };
  const open = `![${escapeText(alt)}${close}${kindOfId(attributes.id) ? '' : '<!---->'}`;
  return { ...image, inner: { start: end, end }, children: [], markdown: { open } };
}
