// Keeps planned changes from altering code, from putting a value in its place, and from making code of typed text.
// It looks at the planned Markdown itself, so it holds whichever step planned the change.
import { contains, overlaps, slice, type Range } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import type { Projection } from '../../document/projection.js';
import { hasWords } from '../../document/text.js';
import { chunkOf } from '../../markdown/chunks.js';
import { isCrossReference } from '../../markdown/citations.js';
import { holdsCode, inlineCodeIn, shownInlines } from '../../markdown/computed.js';
import { includesOf } from '../../markdown/includes.js';
import { findInlines } from '../../markdown/scan.js';
import type { Scan } from '../../markdown/types.js';
import type { PlannedChange } from '../plan/operation.js';
import { withoutSentinels } from '../plan/sentinels.js';
import type { Review } from '../review.js';
import { typedText } from '../wording.js';

/** Inline code is short, so this much text around a change shows whether it completes some. */
const REACH = 400;

/** The chunks, the front matter and the lines that include a file. */
export function codeBlocksIn({ text, blocks }: Scan): Range[] {
  return blocks.filter(
    (block) => block.kind === 'metadata' || chunkOf(text, block) || includesOf(text, block).length > 0,
  );
}

export function touchesBlock(change: PlannedChange, blocks: readonly Range[], { text }: Scan): boolean {
  const opensFile = (block: Range): boolean =>
    text.startsWith('---', block.start) && text.slice(0, block.start).trim() === '';
  return blocks.some((block) => overlaps(block, change) || (change.start <= block.start && opensFile(block)));
}

/** A chunk finds its caption by the `(ref:name)` that opens a paragraph, and bookdown wants that paragraph on one line. */
export function breaksTextReference(change: PlannedChange, { text, blocks }: Scan): boolean {
  return blocks.some((block) => {
    const isTouched = overlaps(block, change) && shownInlines(text, block) !== block.inlines;
    return isTouched && (change.start <= block.start || change.end > block.end || change.text.includes('\n'));
  });
}

export class InlineCodeGuard {
  readonly #code: Range[][];
  /** Those that Quarto or bookdown number. rev's own are found again by the number that is typed. */
  readonly #references: Range[][];
  readonly #known: Set<string>;

  constructor(
    readonly today: Projection,
    readonly review: Review,
  ) {
    const { scans, names } = today;
    this.#references = scans.map((scanned) =>
      names.some(holdsCode)
        ? findInlines(scanned, 'citation').filter(({ keys }) => keys.some(({ key }) => isCrossReference(key)))
        : [],
    );
    this.#code = scans.map(({ text }) => inlineCodeIn(text));
    this.#known = new Set(scans.flatMap(({ text }) => codeIn(text)));
  }

  /** `all` are the changes that are still to be written, since code may move from one to another. */
  allows(change: PlannedChange, all: readonly PlannedChange[]): boolean {
    const text = this.today.scans[change.file]?.text ?? '';
    const isTypedOver = (reference: Range): boolean =>
      overlaps(reference, change) &&
      /\d/.test(withoutSentinels(change.text)) &&
      !change.text.includes(slice(text, reference));
    if (this.#references[change.file]?.some(isTypedOver)) return false;
    const touched = this.#code[change.file]?.filter((code) => overlaps(code, change)) ?? [];
    if (this.#makesCode(text, change) || !touched.every((code) => contains(change, code))) return false;
    const isKept = (code: Range): boolean =>
      all.some((other) => codeIn(other.text).includes(oneLine(slice(text, code))));
    return touched.every(isKept) || this.#deletesPassage(text, change);
  }

  #makesCode(text: string, { start, end, text: planned }: PlannedChange): boolean {
    const [before, after] = [text.slice(Math.max(0, start - REACH), start), text.slice(end, end + REACH)];
    const present = codeIn(before + text.slice(start, end) + after);
    return codeIn(before + withoutSentinels(planned) + after).some(
      (code) => !this.#known.has(code) && !present.includes(code),
    );
  }

  /** Code may go with the words around it, unless the reviewer typed its value somewhere in its place. */
  #deletesPassage(text: string, change: PlannedChange): boolean {
    const written = slice(text, change);
    const prose = inlineCodeIn(written).reduceRight(
      (rest, code) => rest.slice(0, code.start) + rest.slice(code.end),
      written,
    );
    const { sent, edits } = this.review;
    return (
      hasWords(prose) &&
      change.edits.every(({ edit }) => {
        const deleted = oneLine(slice(sent.text, edit)).replace(/^\P{L}+|\P{L}+$/gu, '');
        const isMoved = /\s/.test(deleted) && edits.some(({ typed }) => typedText(typed).includes(deleted));
        return !hasWords(typedText(edit.typed)) && !isMoved;
      })
    );
  }
}

function codeIn(markdown: string): string[] {
  return inlineCodeIn(markdown).map((code) => oneLine(slice(markdown, code)));
}
