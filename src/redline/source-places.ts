// Where a stretch of Markdown shows in a Word document.
//
// Nothing is planted in the text to find out, so marks can never change how it renders. The Markdown is
// projected to the text that it should show, and that is aligned with the document, as a sync does.
import { firstIndex, spanOf, type Range } from '../base/ranges.js';
import type { Side, View } from '../base/view.js';
import { resolvedView, type Verdict } from '../critic/resolve.js';
import { project } from '../document/projector.js';
import type { EditableDocx } from '../docx/edit/editable.js';
import { nothingSent } from '../docx/sent-text.js';
import { Sign } from '../docx/stream.js';
import { Correspondence } from '../document/align/correspondence.js';
import { mapToSource } from '../document/align/source-map.js';
import { placedLeaves, type Line, type Projection } from '../document/projection.js';
import type { SectionLayout } from '../document/section-layout.js';

/** A piece of the resolved Markdown, and the part of the projected text that it makes. */
interface SourceSpan extends Range {
  readonly shown: Range;
  /** It shows character for character. */
  readonly exact: boolean;
  readonly line: Line;
}

/** A document ends the paragraphs of a table like any other. */
const CELL_SIGNS = new RegExp(`[${Sign.cellEnd}${Sign.cellBreak}]`, 'g');

export class SourcePlaces {
  readonly views: readonly View[];
  readonly projection: Projection;
  /** The document's text as it reads under the verdict. */
  readonly reading: View;
  /** From `reading` to the projection. */
  readonly pairs: Correspondence;
  readonly #back: Correspondence;
  readonly #spans: SourceSpan[][];

  /** `texts` are the sections with their marks. */
  constructor(texts: readonly string[], verdict: Verdict, editable: EditableDocx, layout?: SectionLayout) {
    this.views = texts.map((text) => resolvedView(text, verdict));
    this.projection = project(
      this.views.map(({ text }) => text),
      layout,
    );
    this.reading = editable.without(verdict === 'accept' ? 'deleted' : 'inserted');
    const sent = {
      ...nothingSent(),
      text: this.reading.text,
      generated: generatedIn(editable, this.reading),
    };
    const text = this.projection.text.replace(CELL_SIGNS, Sign.lineEnd);
    this.pairs = mapToSource({ sent }, { ...this.projection, text }).pairs;
    this.#back = new Correspondence(
      this.pairs.all.map((link) => ({ ...link, from: link.to, to: link.from })),
    );
    this.#spans = texts.map(() => []);
    for (const line of this.projection.lines) this.#spans[line.file]!.push(...spansOf(line));
    for (const spans of this.#spans) spans.sort((a, b) => a.start - b.start);
  }

  /** The range of the document's text. It is the nearest point for Markdown that does not show. */
  rangeOf(file: number, range: Range): Range {
    const view = this.views[file]!;
    const start = view.fromSource(range.start);
    const resolved = { start, end: Math.max(start, view.fromSource(range.end, 'left')) };
    const shown = this.#shownBy(file, resolved);
    const { mapped } = shown ? this.#back.cover(shown, true) : { mapped: [] };
    if (mapped.length > 0) return this.reading.rangeToSource(spanOf(mapped));
    const [offset, side]: [number, Side] = shown ? [shown.start, 'left'] : this.#nearest(file, start);
    const sides: Side[] = side === 'left' ? ['left', 'right'] : ['right', 'left'];
    const near = sides.flatMap((each) => this.#back.neighbour(offset, each) ?? []);
    const at = this.reading.toSource(near.sort((a, b) => a.distance - b.distance)[0]?.at ?? 0, side);
    return { start: at, end: at };
  }

  #shownBy(file: number, { start, end }: Range): Range | undefined {
    const spans = this.#spans[file]!;
    const touched = spans.slice(
      firstIndex(spans, (span) => span.end > start),
      firstIndex(spans, (span) => span.start >= end),
    );
    // Notes follow the body, so a range over both would take in all that lies between.
    const inBody = touched.filter(({ line }) => line.mark === undefined);
    const inFirstNote = touched.filter(({ line }) => line.mark === touched[0]!.line.mark);
    const shown = (inBody.length > 0 ? inBody : inFirstNote)
      .filter((span) => start < end || this.#isObject(span))
      .map((span) => {
        if (!span.exact) return span.shown;
        const shift = span.shown.start - span.start;
        return { start: Math.max(start, span.start) + shift, end: Math.min(end, span.end) + shift };
      });
    return shown.length > 0 ? spanOf(shown) : undefined;
  }

  #isObject({ exact, line, shown }: SourceSpan): boolean {
    return !exact && line.role !== 'code' && this.projection.text[shown.start] !== ' ';
  }

  /** A point belongs to the text before it, unless it opens a line or a cell. */
  #nearest(file: number, offset: number): [offset: number, side: Side] {
    const spans = this.#spans[file]!;
    const index = firstIndex(spans, ({ end }) => end > offset);
    const [before, after] = [spans[index - 1], spans[index]];
    if (after && after.start < offset)
      return [after.shown.start + (after.exact ? offset - after.start : 1), 'left'];
    const isParted = (from: number, to: number): boolean =>
      /[\n|]/.test(this.views[file]!.text.slice(from, to));
    const opensLine = (next: Range): boolean =>
      !before || (isParted(before.end, offset) && !isParted(offset, next.start));
    if (after && opensLine(after)) return [after.shown.start, 'right'];
    if (before) return [before.shown.end, 'left'];
    return file > 0 ? this.#nearest(file - 1, Infinity) : [0, 'right'];
  }
}

/** A caption or a note has lines of its own, so the image or note that holds it is only the syntax around it. */
function spansOf(line: Line): SourceSpan[] {
  return [...placedLeaves(line)].flatMap(([leaf, at]) => {
    const shown = { start: at, end: at + leaf.text.length };
    const exact = ['text', 'code'].includes(leaf.kind) && leaf.text.length === leaf.end - leaf.start;
    const inner = leaf.kind === 'atom' && 'children' in leaf.inline ? leaf.inline.inner : undefined;
    const written = inner
      ? [
          { start: leaf.start, end: inner.start },
          { start: inner.end, end: leaf.end },
        ]
      : [leaf];
    return leaf.text === '' ? [] : written.map(({ start, end }) => ({ start, end, shown, exact, line }));
  });
}

/** Citations, references and numbers. */
function generatedIn(editable: EditableDocx, reading: View): Range[] {
  const fields = new Map<object, Range>();
  for (const segment of editable.shown) {
    if (segment.field?.isLink === false)
      fields.set(segment.field, {
        start: fields.get(segment.field)?.start ?? segment.start,
        end: segment.end,
      });
  }
  return [...fields.values()]
    .map(({ start, end }) => ({ start: reading.fromSource(start), end: reading.fromSource(end) }))
    .filter(({ start, end }) => start < end && reading.text.slice(start, end) !== Sign.note);
}
