// A section's text on its way to pandoc. However it is edited, an offset maps back to a line of the file.
import { locator, withLineEnding } from '../base/lines.js';
import type { Splice } from '../base/ranges.js';
import { View } from '../base/view.js';
import { scan } from '../markdown/scan.js';
import type { Scan } from '../markdown/types.js';

export interface Place {
  /** Absolute. */
  readonly file: string;
  readonly line: number;
}

export class Draft {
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
    this.#text = withLineEnding(text, '\n');
    this.#locate = locator(this.#text);
  }

  /** With LF line ends. */
  get text(): string {
    return this.#text;
  }

  /** Of the text as it is now. */
  get scan(): Scan {
    return (this.#scan ??= scan(this.#text));
  }

  edit(splices: readonly Splice[]): void {
    if (splices.length > 0) this.advance(new View(this.#text, splices));
  }

  /** Goes on with a view of the present text. */
  advance(view: View): void {
    if (view.text === this.#text) return;
    this.#views.push(view);
    [this.#text, this.#scan] = [view.text, undefined];
  }

  /** Where an offset of the present text was written. Generated text counts as what it replaced. */
  place(offset: number): Place {
    const written = this.#views.reduceRight((at, view) => view.toSource(at), offset);
    return { file: this.path, line: this.#locate(written).line };
  }
}
