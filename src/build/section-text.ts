// A section's text on its way to pandoc. However it is edited, an offset maps back to a line of the file.
import { locator, type Place } from '../base/lines.js';
import { byPosition, contains, type Splice } from '../base/ranges.js';
import { View } from '../base/view.js';
import type { Change } from '../critic/marks.js';
import { resolveToView } from '../critic/resolve.js';
import { scan } from '../markdown/scan.js';
import { isAligned } from '../markdown/tables.js';
import type { Scan } from '../markdown/types.js';

export type ScannedSection = Pick<SectionText, 'text' | 'scan' | 'place'>;

export class SectionText {
  #lastScanned: ScannedSection | undefined;
  #text: string;
  #scan: Scan | undefined;
  readonly #views: View[] = [];
  readonly #locate: ReturnType<typeof locator>;

  constructor(
    /** The path from the project's root. */
    readonly name: string,
    readonly path: string,
    text: string,
  ) {
    this.#text = text.replaceAll('\r\n', '\n');
    this.#locate = locator(this.#text);
  }

  /** With LF line ends. */
  get text(): string {
    return this.#text;
  }

  /** Of the text as it is now. */
  get scan(): Scan {
    if (this.#scan) return this.#scan;
    const views = [...this.#views];
    this.#scan = scan(this.#text);
    this.#lastScanned = {
      text: this.#text,
      scan: this.#scan,
      place: (offset) => this.#placeBefore(views, offset),
    };
    return this.#scan;
  }

  /** The section when it was last scanned. The last pass only adds numbers, which are not worth another scan. */
  get lastScanned(): ScannedSection {
    return this.#lastScanned ?? this;
  }

  /** The columns of simple, multiline and grid tables stay aligned. */
  edit(splices: readonly Splice[]): void {
    if (splices.length === 0) return;
    const aligned = this.scan.tables.filter(isAligned);
    const inCell = (splice: Splice): boolean => aligned.some((table) => contains(table, splice));
    if (!splices.some(inCell)) return this.advance(new View(this.#text, splices));
    // Each splice becomes a change without delimiters, its new text after its old. Accepting them pads the cells.
    const sorted = splices.toSorted(byPosition);
    this.advance(
      new View(
        this.#text,
        sorted.map(({ end, text }) => ({ start: end, end, text })),
      ),
    );
    let shift = 0;
    const changes = sorted.map(({ start, end, text }): Change => {
      const old = { start: start + shift, end: end + shift };
      const added = { start: old.end, end: end + (shift += text.length) };
      return { kind: 'substitution', start: old.start, end: added.end, old, new: added };
    });
    this.advance(resolveToView(this.#text, { changes: 'accept', comments: 'drop' }, changes));
  }

  /** Goes on with a view of the present text. */
  advance(view: View): void {
    if (view.text === this.#text) return;
    this.#views.push(view);
    [this.#text, this.#scan] = [view.text, undefined];
  }

  /** Where an offset of the present text was written. Generated text counts as what it replaced. */
  place(offset: number): Place {
    return this.#placeBefore(this.#views, offset);
  }

  #placeBefore(views: readonly View[], offset: number): Place {
    const written = views.reduceRight((at, view) => view.toSource(at), offset);
    return { file: this.path, line: this.#locate(written).line };
  }
}
