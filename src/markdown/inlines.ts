// The inlines of one block. Emphasis follows pandoc's reader, not CommonMark: an opener
// that never closes is text, and what was read after it stands.
import { slice, type Range } from '../base/ranges.js';
import { attributesAt } from './attributes.js';
import { isAlphanumericAt, isPunctuationAt, isSpaceOrTab } from './characters.js';
import { citationKeyAt, citationKeysIn, citationParts, isCrossReference } from './citations.js';
import { htmlInlineAt } from './html-inlines.js';
import { LEAF_RULES } from './inline-leaves.js';
import { latexInlineAt } from './latex-inlines.js';
import { linkLabel } from './line-reader.js';
import { bracketsAndBars, groupEnd, matchAt, runLength } from './literals.js';
import type { Inline, StyleKind } from './types.js';

/** Deeper markup is read as text, so that damaged input cannot exhaust the stack. */
const MAX_NESTING = 48;
/** CommonMark's limit on the label of a reference link. */
const MAX_LABEL = 999;
/** Brackets that open before the first key make the outer ones text. */
const FIRST_KEY_OR_BRACKET = /(?<!\\)[@[\]]/g;
/** The tilde in `Figure~\ref{map}` is LaTeX's fixed space. */
const TIE = /~\\[a-zA-Z]*(?:ref|cite)/y;
/** Where plain text may end. */
const SPECIAL = /[\\`$<&@{*_^~[\n]|!\[|\(ref:|--|\.\.\.|(?<![ \t])[ \t]+\n/g;

/** Parses the content of a block, whose lines are joined by LF. `links` holds the reference targets. */
export function parseInlines(text: string, links: ReadonlyMap<string, string>): Inline[] {
  return new InlineParser(text, links).within({ start: 0, end: text.length });
}

/** To pandoc, the end of emphasis is the end of a word: neither `_` nor `@key` means anything right after it. */
function endsInEmphasis(inlines: readonly Inline[]): boolean {
  const last = inlines.at(-1)?.kind;
  return last === 'emphasis' || last === 'strong';
}

class InlineParser {
  #at = 0;
  #limit = 0;
  #depth = 0;
  #inLatex = false;
  #brackets: Map<number, number> | undefined;

  constructor(
    readonly text: string,
    readonly links: ReadonlyMap<string, string>,
  ) {}

  within(range: Range): Inline[] {
    const outer = this.#limit;
    [this.#at, this.#limit] = [range.start, range.end];
    const inlines = this.#until(() => false, []);
    this.#limit = outer;
    return inlines;
  }

  #until(stops: () => boolean, out: Inline[]): Inline[] {
    this.#depth++;
    while (this.#at < this.#limit && !stops()) this.#next(out);
    this.#depth--;
    return out;
  }

  #next(out: Inline[]): void {
    const start = this.#at;
    const character = this.text.charAt(start);
    const nests = this.#depth < MAX_NESTING;
    if (nests && (character === '*' || character === '_')) return this.#emphasis(character, out);
    // The build words references itself, and pandoc-fignos writes them after a star.
    const isPlainAt =
      character === '@' &&
      endsInEmphasis(out) &&
      !isCrossReference(citationKeyAt(this.text, start)?.key ?? '');
    const found =
      (nests ? this.#foreign(character, start) : undefined) ??
      (isPlainAt ? undefined : LEAF_RULES[character]?.(this.text, start, this.#limit)) ??
      (nests ? this.#parent(start) : undefined);
    if (found) {
      out.push(found);
      this.#at = found.end;
      return;
    }
    SPECIAL.lastIndex = start + 1;
    this.#at = Math.min(SPECIAL.exec(this.text)?.index ?? Infinity, this.#limit);
    append(out, [{ kind: 'text', start, end: this.#at }]);
  }

  /** LaTeX or HTML that reads as Markdown would. */
  #foreign(character: string, start: number): Inline | undefined {
    const read = (range: Range, inside?: 'latex'): Inline[] => {
      const outer = this.#inLatex;
      this.#inLatex ||= inside === 'latex';
      const inlines = this.within(range);
      this.#inLatex = outer;
      return inlines;
    };
    if (character === '<') return htmlInlineAt(this.text, start, this.#limit, read);
    if (character === '\\' || character === '{') return latexInlineAt(this.text, start, this.#limit, read);
    const isTie = character === '~' && (this.#inLatex || matchAt(TIE, this.text, start));
    return isTie
      ? { kind: 'symbol', start, end: start + 1, text: '\u00a0', markdown: { open: '\u00a0' } }
      : undefined;
  }

  /** A run of up to three delimiters opens. It may close at once (`***a***`) or in two steps (`***a** b*`). */
  #emphasis(delimiter: string, out: Inline[]): void {
    const start = this.#at;
    const size = Math.min(runLength(this.text, start), this.#limit - start);
    this.#at += size;
    const afterWord = endsInEmphasis(out) || isAlphanumericAt(this.text, start - 1);
    const opens = size <= 3 && !isSpaceOrTab(this.text[this.#at] ?? ' ');
    if (!opens || (delimiter === '_' && afterWord))
      return append(out, [{ kind: 'text', start, end: this.#at }]);
    let open = size;
    let children: Inline[] = [];
    while (open > 0) {
      this.#emphasisContent(delimiter, open, children);
      const closing = [open, 2, 1].find((n) => (n === open || open === 3) && this.#closes(delimiter, n));
      if (closing === undefined) break;
      for (const width of closing === 3 ? [1, 2] : [closing]) {
        const inner = { start: start + open, end: this.#at };
        open -= width;
        this.#at += width;
        children = [
          { kind: width === 1 ? 'emphasis' : 'strong', start: start + open, end: this.#at, inner, children },
        ];
      }
    }
    append(out, open > 0 ? [{ kind: 'text', start, end: start + open }, ...children] : children);
  }

  #emphasisContent(delimiter: string, open: number, children: Inline[]): void {
    const opensStrong = (): boolean =>
      open === 1 && runLength(this.text, this.#at) === 2 && this.#at + 2 <= this.#limit;
    this.#until(() => this.#closes(delimiter, open === 2 ? 2 : 1) && !opensStrong(), children);
  }

  #closes(delimiter: string, size: number): boolean {
    if (this.#at + size > this.#limit || !this.text.startsWith(delimiter.repeat(size), this.#at))
      return false;
    return delimiter === '*' || !isAlphanumericAt(this.text, this.#at + size);
  }

  #parent(start: number): Inline | undefined {
    const [character, next] = [this.text[start], this.text[start + 1]];
    if (character === '[') return this.#bracket(start);
    if (character === '!' && next === '[' && this.text[start + 2] !== '^') return this.#link(start, 'image');
    if (character === '^') return this.#noteOrSuperscript(start);
    if (character !== '~') return undefined;
    return (
      this.#wrapped(start, 'strikeout', /~~(?![\s~])(?:\\[^]|[^\\]){1,5000}?(?<!\s)~~/y, 2) ??
      this.#wrapped(start, 'subscript', /~(?:\\[^]|[^\s~\\])+~/y, 1)
    );
  }

  /** `^[a]` is a note, but `^[a]^` and `^[a](b)^` are superscripts. */
  #noteOrSuperscript(start: number): Inline | undefined {
    const close = this.text[start + 1] === '[' ? this.#closer(start + 1) : undefined;
    if (close === undefined || /[\^({]/.test(this.text[close + 1] ?? '')) {
      const raised = this.#wrapped(start, 'superscript', /\^(?:\\[^]|[^\s^\\])+\^/y, 1);
      if (raised || close === undefined) return raised;
    }
    const inner = { start: start + 2, end: close };
    return { kind: 'note', start, end: close + 1, inner, children: this.within(inner) };
  }

  #wrapped(start: number, kind: StyleKind, pattern: RegExp, width: number): Inline | undefined {
    const length = matchAt(pattern, this.text, start, this.#limit)?.[0].length;
    if (length === undefined) return undefined;
    const inner = { start: start + width, end: start + length - width };
    return { kind, start, end: start + length, inner, children: this.within(inner) };
  }

  #bracket(start: number): Inline | undefined {
    const note = matchAt(/\[\^([^\s\]]{1,200})\]/y, this.text, start, this.#limit);
    if (note) return { kind: 'note-reference', start, end: start + note[0].length, label: note[1]! };
    const close = this.#closer(start);
    if (close === undefined) return undefined;
    const inner = { start: start + 1, end: close };
    const attributes = attributesAt(this.text, close + 1);
    if (attributes && attributes.end <= this.#limit) {
      return { kind: 'span', start, end: attributes.end, inner, attributes, children: this.within(inner) };
    }
    return this.#link(start, 'link') ?? this.#citation(inner);
  }

  #citation(inner: Range): Inline | undefined {
    FIRST_KEY_OR_BRACKET.lastIndex = inner.start;
    if (FIRST_KEY_OR_BRACKET.exec(this.text)?.[0] !== '@') return undefined;
    const keys = citationKeysIn(this.text, inner.start, inner.end);
    // In `[NAR; @a]` the brackets are text: every part between semicolons must cite something.
    const cites = (part: string): boolean => part.includes('@') || part.trim() === '';
    return keys.length > 0 && citationParts(slice(this.text, inner)).every(cites)
      ? { kind: 'citation', start: inner.start - 1, end: inner.end + 1, bracketed: true, keys }
      : undefined;
  }

  #link(start: number, kind: 'link' | 'image'): Inline | undefined {
    const open = kind === 'image' ? start + 1 : start;
    const close = this.#closer(open);
    if (close === undefined) return undefined;
    const inner = { start: open + 1, end: close };
    const destination = this.#inlineTarget(close + 1) ?? this.#referenceTarget(inner);
    if (!destination) return undefined;
    const found = attributesAt(this.text, destination.end);
    const attributes = found && found.end <= this.#limit ? found : undefined;
    const end = attributes?.end ?? destination.end;
    return { ...destination, kind, start, end, inner, attributes, children: this.within(inner) };
  }

  #inlineTarget(at: number): { target: string; targetRange: Range; end: number } | undefined {
    const end = this.text[at] === '(' ? groupEnd(this.text, at, this.#limit) : undefined;
    if (end === undefined) return undefined;
    const written = this.text.slice(at + 1, end - 1);
    const untitled = written.replace(/\s(?:"[^]*"|'[^]*')\s*$/, '').trim();
    const target = /^<[^]*>$/.test(untitled) ? untitled.slice(1, -1) : untitled;
    const start = at + 1 + written.indexOf(target);
    return {
      target: withoutEscapes(target),
      targetRange: { start, end: start + target.length },
      end,
    };
  }

  #referenceTarget(inner: Range): { target: string; end: number } | undefined {
    if (this.links.size === 0) return undefined;
    const second = matchAt(/\[(?![\^@])([^[\]]*)\]/y, this.text, inner.end + 1, this.#limit);
    if (inner.end - inner.start > MAX_LABEL && !second?.[1]) return undefined;
    const target = this.links.get(linkLabel(second?.[1] || this.text.slice(inner.start, inner.end)));
    return target === undefined ? undefined : { target, end: inner.end + 1 + (second?.[0].length ?? 0) };
  }

  #closer(open: number): number | undefined {
    this.#brackets ??= pairBrackets(this.text);
    const close = this.#brackets.get(open);
    return close !== undefined && close < this.#limit ? close : undefined;
  }
}

function pairBrackets(text: string): Map<number, number> {
  const pairs = new Map<number, number>();
  const open: number[] = [];
  for (const at of bracketsAndBars(text, { start: 0, end: text.length })) {
    if (text[at] === '[') open.push(at);
    else if (text[at] === ']' && open.length > 0) pairs.set(open.pop()!, at);
  }
  return pairs;
}

/** A backslash before anything but punctuation stays, as in a Windows path. */
function withoutEscapes(target: string): string {
  return target.replace(/\\([^])/g, (escape, character: string, at: number) =>
    isPunctuationAt(target, at + 1) ? character : escape,
  );
}

/** Adds inlines, joining text to the text before it. */
function append(out: Inline[], inlines: readonly Inline[]): void {
  for (const inline of inlines) {
    const last = out.at(-1);
    if (inline.kind === 'text' && last?.kind === 'text') out[out.length - 1] = { ...last, end: inline.end };
    else out.push(inline);
  }
}
