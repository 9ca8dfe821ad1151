// The sentences that a comment is about, as Markdown that can be quoted in another document.
import { applySplices, firstIndex, slice, type Range } from '../base/ranges.js';
import { oneLine, singleSpaced } from '../base/text.js';
import { View } from '../base/view.js';
import { endsAbbreviation } from '../checks/sentences.js';
import { inlineCodeIn, shownInlines } from '../markdown/computed.js';
import { escapeText } from '../markdown/escape.js';
import { labelsById, labelsOf, type Label } from '../markdown/labels.js';
import { matchAt } from '../markdown/literals.js';
import { wordReferences } from '../markdown/references.js';
import { holdsProse, scan } from '../markdown/scan.js';
import type { Block, Inline, Scan } from '../markdown/types.js';
import { asList, type Config } from '../project/config.js';
import { acceptedView, anchorOf } from './context.js';
import type { MarkedFile, NumberedThread } from './marked.js';

const STOP = /[.?!]["'”’)]*(?=\s)|[。？！]/g;
/** Stands for a value that no build has given yet. A reviewer has no use for its code. */
const UNKNOWN_VALUE = '[…]';

export class Passages {
  readonly #files = new Map<MarkedFile, { view: View; scanned: Scan }>();
  readonly #labels: ReadonlyMap<string, Label>;

  /** References take their numbers from `manuscript`, which is all its sections even if few are quoted. */
  constructor(
    manuscript: readonly MarkedFile[],
    readonly crossref: Config['crossref'],
    /** What Quarto or R made of code and references. */
    readonly built: ReadonlyMap<string, string> = new Map(),
  ) {
    this.#labels = labelsById(
      labelsOf(manuscript.map((file) => ({ name: file.name, scan: scan(acceptedView(file).text) }))),
    );
  }

  /** One string for each paragraph, with all changes accepted. */
  of(thread: NumberedThread): string[] {
    const {
      view,
      scanned: { text, blocks },
    } = this.#worded(thread.file);
    const anchor = view.rangeFromSource(anchorOf(thread));
    const prose = blocks.filter(holdsProse);
    const touched = prose.filter((block) =>
      block.lines.some((line) => line.start <= anchor.end && anchor.start <= line.end),
    );
    // A comment between paragraphs is about the one before.
    const previous = prose[firstIndex(prose, (block) => block.start > anchor.start) - 1];
    return (touched.length > 0 ? touched : asList(previous))
      .map((block) => this.#quote(text, shownInlines(text, block), sentencesOver(text, block, anchor)).trim())
      .filter(Boolean);
  }

  /** The accepted text with its references in words. */
  #worded(file: MarkedFile): { view: View; scanned: Scan } {
    const known = this.#files.get(file);
    if (known) return known;
    const { text } = acceptedView(file);
    const references = wordReferences(scan(text), { labels: this.#labels, words: this.crossref }).map(
      (splice) => {
        const shown = this.built.get(oneLine(slice(text, splice)));
        return shown === undefined ? splice : { ...splice, text: escapeText(shown) };
      },
    );
    const view = new View(
      text,
      references.map((splice) => ({ ...splice, text: splice.text.replaceAll('\u00a0', ' ') })),
    );
    this.#files.set(file, { view, scanned: scan(view.text) });
    return this.#worded(file);
  }

  /** Leaves out what has no meaning away from the manuscript: notes, images, labels and raw code. */
  #quote(text: string, inlines: readonly Inline[], range: Range): string {
    const quoted = (inline: Inline): string => {
      const { start, end } = inline;
      if (end <= range.start || start >= range.end) return '';
      if (inline.kind === 'text') return text.slice(Math.max(start, range.start), Math.min(end, range.end));
      if (inline.kind === 'softbreak' || inline.kind === 'linebreak') return ' ';
      if (inline.kind === 'note' || inline.kind === 'note-reference' || inline.kind === 'raw') return '';
      if (inline.kind === 'citation') return slice(text, inline).replace(/\s*\n[\s>]*/g, ' ');
      if (inline.kind === 'computed')
        return escapeText(this.built.get(oneLine(slice(text, inline))) ?? UNKNOWN_VALUE);
      if (inline.kind === 'math') return `$${withoutInlineCode(oneLine(slice(text, inline.inner)))}$`;
      if (!('children' in inline)) return singleSpaced(slice(text, inline));
      const inside = this.#quote(text, inline.children, range);
      if (inline.kind === 'image' || inline.kind === 'link' || inline.kind === 'span') return inside;
      return text.slice(start, inline.inner.start) + inside + text.slice(inline.inner.end, end);
    };
    return inlines.map(quoted).join('').replace(/ {2,}/g, ' ');
  }
}

function withoutInlineCode(latex: string): string {
  return applySplices(
    latex,
    inlineCodeIn(latex).map((code) => ({ ...code, text: '\\ldots' })),
  );
}

/** The whole sentences of the block that the range touches. They are parted only outside markup. */
function sentencesOver(text: string, block: Block, range: Range): Range {
  const ends = block.inlines
    .filter((inline) => inline.kind === 'text')
    .flatMap(({ start, end }) =>
      [...text.slice(start, end + 1).matchAll(STOP)].flatMap(({ index, 0: stop }) => {
        const after = start + index + stop.length;
        const goesOn = endsAbbreviation(text, start + index) || matchAt(/\s+\p{Ll}/uy, text, after);
        return goesOn ? [] : after;
      }),
    );
  // A comment on a point just after a sentence is about that sentence.
  let { start, end } = range;
  if (start === end) while (start > block.start && /\s/.test(text[start - 1]!)) end = --start;
  const first = start === end ? start - 1 : start;
  return {
    start: ends.findLast((at) => at <= first && at < block.inlines.at(-1)!.end) ?? block.start,
    end: ends.find((at) => at >= end) ?? block.end,
  };
}
