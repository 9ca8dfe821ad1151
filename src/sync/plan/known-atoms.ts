// Typed text that is really one of the author's citations, references or equations. A reviewer who
// moves "(Alder 2019)" retypes it as plain text, and it must come back as `[@Alder2019]`.
import { groupBy } from '../../base/lists.js';
import { byPosition, firstIndex, overlaps, slice, type Range } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import { Style } from '../../docx/model.js';
import { Sign } from '../../docx/stream.js';
import { isCrossReference } from '../../markdown/citations.js';
import { retypesCitation } from '../place/citation-text.js';
import type { Mapping } from '../place/mapping.js';
import { leafAt, lineAt, type Line } from '../../document/projection.js';
import { equationsOf } from '../review.js';
import { typedText } from '../wording.js';
import { fold, hasWords } from '../../document/text.js';

interface KnownAtom {
  readonly shown: string;
  readonly markdown: string;
  readonly deleted: boolean;
  readonly raised: boolean;
  readonly isCitation: boolean;
}

interface TypedAtom extends Range, Pick<KnownAtom, 'markdown' | 'raised'> {}

/** A shorter rendering, such as "[3]", is taken for a citation only when the reviewer also deleted it somewhere. */
const DISTINCTIVE = 8;
/** A citation in a numbered style. */
const NUMBERS = /^[([]?\d[\d\s,;–-]*[)\]]?$/;

/** A superscript number counts only as a whole piece of typed text, and a bare "12" never. */
function mayBeIn({ shown, deleted, raised, isCitation }: KnownAtom, typed: string, style: number): boolean {
  if (raised) return (style & Style.superscript) !== 0 && typed.trim() === shown;
  return (deleted && shown.length > 2) || (isCitation && shown.length >= DISTINCTIVE);
}

export class KnownAtoms {
  /** Where each rendering stands in the sent text, the shortest first. */
  #renderings: [shown: string, places: Range[]][] | undefined;
  #renumbered: boolean | undefined;
  #deletedLines: Map<string, Line> | undefined;
  readonly #deletions: Range[];

  constructor(readonly mapping: Mapping) {
    this.#deletions = mapping.review.edits
      .filter((edit) => edit.start < edit.end && !edit.format && !edit.remark)
      .sort((a, b) => a.start - b.start);
  }

  /** The atoms in a piece of typed text, in order. */
  findIn(text: string, style: number): TypedAtom[] {
    const folded = fold(text);
    const isInWord = (boundary: number): boolean =>
      hasWords(folded[boundary - 1] ?? '') && hasWords(folded[boundary] ?? '');
    const found: TypedAtom[] = [];
    for (const { shown, markdown, raised } of this.#candidates(folded).filter((atom) =>
      mayBeIn(atom, folded, style),
    )) {
      for (
        let start = folded.indexOf(shown);
        start >= 0;
        start = folded.indexOf(shown, start + shown.length)
      ) {
        const atom = { start, end: start + shown.length, markdown, raised };
        if (!isInWord(start) && !isInWord(atom.end) && !found.some((other) => overlaps(other, atom)))
          found.push(atom);
      }
    }
    return found.sort(byPosition);
  }

  /** The author's Markdown for an equation with these characters. */
  equation(characters: string): string | undefined {
    const [at] = [...equationsOf(this.mapping.review.sent)].find(([, own]) => own === characters) ?? [];
    const markdown = at === undefined ? undefined : this.#written({ start: at, end: at + 1 })?.markdown;
    // A label may stand only once, so it follows the equation only if the old one goes.
    return this.#isDeleted(at ?? -1) ? markdown : markdown?.replace(/(?<=\$\$)\s*\{#.*\}$/s, '');
  }

  /** The paragraph that the typed text was moved from: one that reads the same and was deleted whole. */
  movedLine(typed: string): Line | undefined {
    if (!this.#deletedLines) {
      const { review, source, draft } = this.mapping;
      this.#deletedLines = new Map();
      for (const { 0: text, index } of review.sent.text.matchAll(/[^\n]+/g)) {
        const at =
          this.#isDeleted(index) && this.#isDeleted(index + text.length - 1)
            ? source.pairs.cover({ start: index, end: index + text.length }).mapped[0]?.start
            : undefined;
        if (at !== undefined && !text.includes(Sign.note))
          this.#deletedLines.set(oneLine(fold(text)), lineAt(draft, at)!);
      }
    }
    return this.#deletedLines.get(oneLine(fold(typed)));
  }

  #isDeleted(offset: number): boolean {
    const deletion = this.#deletions[firstIndex(this.#deletions, ({ end }) => end > offset)];
    return deletion !== undefined && deletion.start <= offset;
  }

  #written(range: Range): { markdown: string; isCitation: boolean } | undefined {
    const { source, draft } = this.mapping;
    const [mapped] = source.pairs.cover(range).mapped;
    const line = mapped && mapped.end === mapped.start + 1 ? lineAt(draft, mapped.start) : undefined;
    const leaf = line && leafAt(line, mapped!.start)?.[0];
    if (leaf?.kind !== 'atom' || leaf.text === Sign.note) return undefined;
    const isCitation =
      leaf.inline.kind === 'citation' && !leaf.inline.keys.some(({ key }) => isCrossReference(key));
    return { markdown: slice(draft.scans[line!.file]!.text, leaf).replace(/\s*\n[\s>]*/g, ' '), isCitation };
  }

  /** Once citations have other numbers, a typed "(13, 14)" no longer means the works that had them. */
  #isRenumbered(): boolean {
    const { review, source } = this.mapping;
    return (this.#renumbered ??= review.edits.some((edit) => {
      const pair = source.pairs.pairAt(edit.start);
      const isInCitation =
        pair?.exact === false &&
        pair.from.start < edit.start &&
        NUMBERS.test(slice(review.sent.text, pair.from));
      return (isInCitation && /\d/.test(typedText(edit.typed))) || retypesCitation(this.mapping, edit);
    }));
  }

  /** The atoms whose rendering the typed text holds: longer ones first, and of like ones a deleted one. */
  #candidates(typed: string): KnownAtom[] {
    const { text, styles } = this.mapping.review.sent;
    this.#renderings ??= [
      ...groupBy(
        this.mapping.source.pairs.all.filter(({ exact }) => !exact).map(({ from }) => from),
        (from) => fold(slice(text, from)).trim(),
      ),
    ].sort(([a], [b]) => a.length - b.length);
    const fitting = this.#renderings.slice(
      0,
      firstIndex(this.#renderings, ([shown]) => shown.length > typed.length),
    );
    return fitting
      .filter(([shown]) => shown !== '' && typed.includes(shown))
      .filter(([shown]) => !NUMBERS.test(shown) || !this.#isRenumbered())
      .reverse()
      .flatMap(([shown, places]) => {
        const atoms = places.flatMap((from) => {
          const written = this.#written(from);
          const styled = styles[firstIndex(styles, ({ end }) => end >= from.end)];
          const raised =
            styled !== undefined && styled.start <= from.start && (styled.style & Style.superscript) !== 0;
          const deleted = this.#isDeleted(from.start);
          return written && (deleted || !raised) ? { ...written, shown, raised, deleted } : [];
        });
        return atoms.findLast(({ deleted }) => deleted) ?? atoms.slice(-1);
      });
  }
}
