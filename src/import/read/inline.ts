// The content of one Word paragraph as tokens.
import { runsOf } from '../../base/lists.js';
import type { Range } from '../../base/ranges.js';
import { isContent, Style, type Content, type Field, type Item } from '../../docx/model.js';
import type { Note, Paragraph, Tracked } from '../../docx/model.js';
import { equationToLatex } from '../../docx/omml/latex.js';
import { lookBefore } from '../../docx/sent-text.js';
import { isRevisionWrapper, merged, revisionOf } from '../../docx/tracking.js';
import { descendants } from '../../docx/xml.js';
import { escapeTarget } from '../../markdown/escape.js';
import { isReferenceListField } from '../../references/fields/read.js';
import type { TrackedToken } from '../tracked.js';
import { citationOf, withTypedTextApart, type CitationContext } from './citation-text.js';
import { hiddenComment } from './hidden-text.js';

export interface InlineContext extends CitationContext {
  /** Fields whose Markdown is written. A field can go on through several paragraphs. */
  readonly written: Set<Field>;
  nextId(): number;
  /** Takes in a note, and gives its label. */
  addNote(note: Note, tracked: Tracked): string;
}

type Part = Pick<TrackedToken, 'kind' | 'text'> &
  Partial<Pick<TrackedToken, 'style' | 'link' | 'inserted' | 'deleted'>>;

export const EMPHASIS = Style.bold | Style.italic | Style.strike;
const WORD = /[\p{L}\p{M}]+|\p{N}+|\s+|[^]/gu;
const UNPRINTABLE = /[\p{Cc}\u00ad\ufeff\ufdd0-\ufdef]/gu;
const CONTENTS = /^\s*(?:TOC\b|SDT Table of Contents)/i;
/** Word's own way to number an equation: `x=1#(3)`. */
const NUMBERED_EQUATION = /^\\begin\{aligned\} ((?:(?!\\\\|&).)*)\\#(\(\d+\)) \\end\{aligned\}$/;
const MISSING_PICTURE = '<!-- missing picture -->';
export const REFERENCE_LIST = '::: {#refs}\n:::';

export function readInline(paragraph: Paragraph, outer: Tracked, context: InlineContext): TrackedToken[] {
  context.paragraph = paragraph;
  const all = withTypedTextApart(paragraph.items, context);
  const isInCitation = (index: number): boolean => {
    const before = citationOf(all.slice(0, index).findLast(isContent), context);
    return before !== undefined && before === citationOf(all.slice(index).find(isContent), context);
  };
  const items = all.filter((item, index) => isContent(item) || ('id' in item && !isInCitation(index)));
  const tokens: TrackedToken[] = [];
  for (const run of runsOf(items, (a, b) => belongTogether(a, b, context))) {
    const contents = run.filter(isContent);
    const content = contents[0];
    if (!content) continue;
    const tracked = merged(content, outer);
    const pieces = piecesOf(contents, context);
    for (const part of partsOf(content, contents, tracked, tokens.at(-1), context)) {
      // A part that names a side, even as undefined, overrules its run.
      const own = (side: keyof Tracked): Tracked[keyof Tracked] =>
        side in part ? (part[side] ?? outer[side]) : tracked[side];
      const { kind, text, style = 0, link } = part;
      const place = text === REFERENCE_LIST ? undefined : pieces;
      const id = context.nextId();
      tokens.push({
        id,
        kind,
        text,
        style,
        link,
        inserted: own('inserted'),
        deleted: own('deleted'),
        pieces: place,
        content,
        paragraph,
      });
    }
  }
  return tokens;
}

/** Word splits runs anywhere. Comment marks keep them apart, except inside a citation. */
function belongTogether(a: Item, b: Item, context: InlineContext): boolean {
  if (!isContent(a) || !isContent(b)) return false;
  if (citationOf(a, context) || citationOf(b, context))
    return citationOf(a, context) === citationOf(b, context);
  if (a.hidden || b.hidden) return a.hidden === b.hidden && revisionsOf(a) === revisionsOf(b);
  const look = ({ style, link, styleChange, inserted, deleted }: Content): string =>
    JSON.stringify([style, link, styleChange, inserted, deleted]);
  return a.kind === 'text' && b.kind === 'text' && a.fields.at(-1) === b.fields.at(-1) && look(a) === look(b);
}

function revisionsOf({ inserted, deleted }: Tracked): string {
  return JSON.stringify([inserted, deleted]);
}

function piecesOf(contents: readonly Content[], { positions }: InlineContext): Range | undefined {
  const known = contents.flatMap((content) => positions.get(content) ?? []);
  return known.length > 0 ? { start: Math.min(...known), end: Math.max(...known) + 1 } : undefined;
}

function partsOf(
  content: Content,
  contents: Content[],
  tracked: Tracked,
  previous: TrackedToken | undefined,
  context: InlineContext,
): Part[] {
  const isHidden = contents.every(({ hidden }) => hidden);
  const generated =
    isHidden && citationOf(content, context)
      ? undefined
      : generatedParts(content, contents, previous, context);
  if (generated) return generated;
  if (isHidden) return hiddenComment(contents).map((text) => ({ kind: 'silent', text }));
  switch (content.kind) {
    case 'text':
      return textParts(contents.map((each) => (each.kind === 'text' ? each.text : '')).join(''), content);
    case 'break':
      return [content.page ? { kind: 'space', text: ' ' } : { kind: 'break', text: '' }];
    case 'note':
      return [{ kind: 'markdown', text: `[^${context.addNote(content.note, tracked)}]` }];
    case 'math':
      return mathParts(content, content.display);
    case 'image':
      // A linked picture is not followed: its address is the sender's word.
      if (content.target !== undefined && !content.external) return [{ kind: 'image', text: content.target }];
      context.losses.add('dropped-chart', context.paragraph);
      return [{ kind: 'markdown', text: MISSING_PICTURE }];
    case 'textbox':
      return [];
  }
}

/** The citation, reference list or table of contents that the content is part of, if a build makes that anew. */
export function replacedField({ fields }: Content, citations: InlineContext['citations']): Field | undefined {
  const isList = (field: Field): boolean =>
    CONTENTS.test(field.instruction) || (citations.complete && isReferenceListField(field));
  return fields.find((field) => citations.markdown.has(field) || isList(field));
}

/** What stands for a citation, a reference list or a table of contents. Undefined for other content. */
function generatedParts(
  content: Content,
  contents: Content[],
  previous: TrackedToken | undefined,
  context: InlineContext,
): Part[] | undefined {
  const { citations, written, losses } = context;
  const field = replacedField(content, citations);
  if (!field) return undefined;
  if (written.has(field)) return [];
  written.add(field);
  const citation = citations.markdown.get(field);
  if (citation === undefined && isReferenceListField(field))
    return [{ kind: 'markdown', text: REFERENCE_LIST, inserted: undefined, deleted: undefined }];
  if (citation === undefined) {
    losses.add('dropped-contents', context.paragraph);
    return [];
  }
  // A refresh of the field tracks its new numbers, which changes no citation.
  const whole = (side: keyof Tracked): Tracked[keyof Tracked] =>
    field[side] ?? (contents.every((each) => each[side]) ? content[side] : undefined);
  // A raised number touches its word, which "(Roe 2020)" must not. Styles that raise it take the space away again.
  const space = content.style & Style.superscript && previous && previous.kind !== 'space' ? ' ' : '';
  const style = content.style & EMPHASIS & (previous?.style ?? 0);
  return [
    {
      kind: 'markdown',
      text: space + citation,
      style,
      inserted: whole('inserted'),
      deleted: whole('deleted'),
    },
  ];
}

/** A tracked change of formatting is the words deleted in their old look and inserted in their new one. */
function textParts(typed: string, content: Content): Part[] {
  const text = typed.replaceAll('\t', ' ').replace(UNPRINTABLE, '');
  const link = content.link?.startsWith('#') ? undefined : content.link;
  // Underlining is how Word shows a link.
  const own = content.link ? ~Style.underline : -1;
  const now = { style: content.style & own, link };
  const old = lookBefore({ text, content, paragraph: undefined });
  const before = { ...old, style: old.style & own };
  const revision =
    content.styleChange?.revision ?? content.fields.findLast(({ inserted }) => inserted)?.inserted;
  const isSame = before.style === now.style && before.link === now.link;
  if (content.inserted || isSame || !revision || !text.trim()) return words(text, now);
  if (content.deleted) return words(text, before);
  return [...words(text, { ...before, deleted: revision }), ...words(text, { ...now, inserted: revision })];
}

export function words(text: string, look: Partial<Part>): Part[] {
  const { link } = look;
  const isAddress =
    link === `mailto:${text}` ? /^[\w.+-]+@[\w.-]+$/.test(text) : link === text && /^https?:/.test(text);
  if (isAddress && escapeTarget(text) === text)
    return [
      { ...look, kind: 'markdown', text: `<${text}>`, link: undefined, style: (look.style ?? 0) & EMPHASIS },
    ];
  return (text.match(WORD) ?? []).map((word) => ({
    kind: /^\s/.test(word) ? 'space' : 'word',
    text: word,
    ...look,
  }));
}

/** An equation with changes inside it is the old one deleted and the new one inserted. */
function mathParts({ run, inserted, deleted }: Content, display: boolean): Part[] {
  const parts = (latex: string, tracked: Tracked): Part[] => {
    const [, formula = latex, number = ''] = NUMBERED_EQUATION.exec(latex) ?? [];
    const kind = display ? 'display-math' : 'math';
    return formula
      ? [{ ...tracked, kind, text: formula.replace(/(?:\\ )+$/, '') }, ...words(number, tracked)]
      : [];
  };
  const [old, now] = [equationToLatex(run, 'w:ins'), equationToLatex(run, 'w:del')];
  if (inserted || deleted || old === now) return parts(deleted ? old || now : now || old, {});
  const revision = revisionOf(descendants(run).find(isRevisionWrapper));
  return [...parts(old, { deleted: revision }), ...parts(now, { inserted: revision })];
}
