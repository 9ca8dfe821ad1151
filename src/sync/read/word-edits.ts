// The edits in a returned Word file: its tracked changes, and whatever else differs from the text as sent.
import { gapsBetween, type Gap } from '../../base/align.js';
import { firstIndex, overlaps, slice, type Range } from '../../base/ranges.js';
import type { Revision } from '../../docx/model.js';
import { Sign, type Piece } from '../../docx/stream.js';
import type { Signature } from '../../review/ledger.js';
import { clustersOf, resultWithin } from '../clusters.js';
import type { Edit } from '../review.js';
import { typedText } from '../wording.js';
import type { Comparison } from './comparison.js';
import { kindChanges } from './kind-changes.js';
import type { KnownChanges } from './known-changes.js';
import { FormatChanges } from './format-changes.js';

/** Word fills these in again by itself, which is no edit. */
const REFRESHED_FIELD = /^\s*(?:TOC|SEQ|REF|PAGEREF|NOTEREF|STYLEREF|DATE|SDT table of contents)\b/i;

interface OpenEdit extends Edit {
  end: number;
  typed: Piece[];
  by: [Signature, ...Signature[]];
  tracked: boolean;
  following?: Edit['following'];
}

export function readEdits(comparison: Comparison, known: KnownChanges): { edits: Edit[]; cosmetic: number } {
  const { stream, returned, sent, matches, added, untracked } = comparison;
  const noteTexts = new Map(added.map((note) => [note.mark, piecesWithin(comparison, note)]));
  const inAddedNotes = new Set([...noteTexts.values()].flat());
  const collector = new Collector(untracked);
  const formats = new FormatChanges(
    sent,
    untracked,
    /LibreOffice/.test(comparison.document.application ?? ''),
  );
  const gaps = gapsBetween(matches, returned.text.length, sent.text.length);
  const ignored = new Set(gaps.filter((gap) => isNoEdit(gap, comparison)));
  let [at, nextMatch, nextGap] = [0, 0, 0];

  /** Passes the gaps that end by this offset of the returned text: what they hold of the sent text is gone. */
  const passGaps = (offset: number): void => {
    for (let gap = gaps[nextGap]; gap && gap.a.end <= offset; gap = gaps[++nextGap]) {
      if (!ignored.has(gap)) collector.remove(gap.b, untracked);
      at = gap.b.end;
    }
  };

  stream.pieces.forEach((piece, index) => {
    const [start, end] = [returned.offsets[index]!, returned.offsets[index + 1]!];
    if (start === end) {
      if (inAddedNotes.has(piece)) return;
      if (!piece.inserted) collector.endParagraph(at, piece);
      else if (!known.claimInsertion(at, piece)) collector.type(at, piece, piece.inserted);
      return;
    }
    for (let offset = start; offset < end;) {
      passGaps(offset);
      while ((matches[nextMatch]?.a ?? Infinity) + (matches[nextMatch]?.length ?? 0) <= offset) nextMatch++;
      const match = matches[nextMatch];
      const matched = match !== undefined && match.a <= offset;
      const stop = Math.min(end, matched ? match.a + match.length : (match?.a ?? end));
      if (matched) {
        const range = { start: match.b + offset - match.a, end: match.b + stop - match.a };
        if (piece.deleted && !known.claimDeletion(range, piece.deleted))
          collector.remove(range, piece.deleted);
        else {
          collector.keep(piece);
          formats.compare(piece, range);
        }
        at = range.end;
      } else if (!piece.deleted && !ignored.has(gaps[nextGap]!) && !inAddedNotes.has(piece)) {
        const text = returned.text.slice(offset, stop);
        const noteText = text === Sign.note ? (noteTexts.get(offset) ?? []) : undefined;
        collector.type(at, { ...piece, text, noteText, inserted: untracked }, untracked);
      }
      offset = stop;
    }
  });
  passGaps(Infinity);
  // Markdown cannot give a space a look of its own.
  const restyles = formats.edits.filter((edit) => !edit.format || slice(sent.text, edit).trim() !== '');
  const kinds = kindChanges(comparison);
  const ofNewKind = new Set(kinds.map(({ end }) => end));
  return {
    edits: [...withoutNoOps(collector.edits, sent.text), ...restyles, ...kinds],
    cosmetic: formats.cosmetic + formats.restyledLines.filter((end) => !ofNewKind.has(end)).length,
  };
}

/** Tracked and untracked edits that together lead back to the text as sent, as when it already has a tracked change made. */
function withoutNoOps(edits: readonly Edit[], sent: string): Edit[] {
  return clustersOf(edits, (edit) => edit, true).flatMap((cluster) => {
    const { members } = cluster;
    const isMixed = members.some(({ tracked }) => tracked) && members.some(({ tracked }) => !tracked);
    const splices = members.map((edit) => ({ ...edit, text: typedText(edit.typed) }));
    return isMixed && resultWithin(sent, cluster, splices) === slice(sent, cluster) ? [] : members;
  });
}

/** Joins neighbouring revisions into edits. Text typed at one place is one edit, whoever typed each part. */
class Collector {
  readonly edits: OpenEdit[] = [];
  #open: OpenEdit | undefined;

  constructor(readonly untracked: Revision) {}

  remove(range: Range, revision: Revision): void {
    if (range.start < range.end) this.#extend(range.start, revision, false).end = range.end;
  }

  type(at: number, piece: Piece, revision: Revision): void {
    const takenBack =
      piece.deleted && (piece.deleted.author === revision.author || piece.content?.kind !== 'text');
    if (!takenBack) this.#extend(at, revision, true).typed.push(piece);
  }

  /** The end of a paragraph that is empty once revisions are rejected. It matters only after an edit. */
  endParagraph(at: number, piece: Piece): void {
    if (!piece.deleted && this.#open?.end === at) this.#open.typed.push(piece);
  }

  keep(piece: Piece): void {
    if (this.#open) this.#open.following = piece.paragraph;
    this.#open = undefined;
  }

  #extend(at: number, revision: Revision, typing: boolean): OpenEdit {
    const { author, date } = revision;
    const isByAuthor = (edit: OpenEdit): boolean => edit.by.some((signature) => signature.author === author);
    let edit = this.#open;
    const continuesTyping = typing && Boolean(edit?.typed.length);
    if (edit?.end !== at || !(isByAuthor(edit) || continuesTyping)) {
      this.edits.push(
        (edit = this.#open = { start: at, end: at, typed: [], by: [{ author, date }], tracked: false }),
      );
    }
    if (!isByAuthor(edit)) edit.by.push({ author, date });
    edit.tracked ||= revision !== this.untracked;
    return edit;
  }
}

/** Spacing that does not show, and fields that an editor refreshed. */
function isNoEdit(gap: Gap, comparison: Comparison): boolean {
  const { returned, sent } = comparison;
  const [now, before] = [slice(returned.text, gap.a), slice(sent.text, gap.b)];
  const around = (sent.text[gap.b.start - 1] ?? ' ') + (sent.text[gap.b.end] ?? ' ');
  const isSpacing = /^[ \t]*$/.test(now + before);
  const keepsWordsApart = (now !== '' && before !== '') || /\s/.test(around);
  if (isSpacing && (keepsWordsApart || around.includes(Sign.cellEnd))) return true;
  const contents = piecesWithin(comparison, gap.a).flatMap(({ content }) => content ?? []);
  const isRefreshed = contents.every(({ fields }) =>
    fields.some(({ instruction }) => REFRESHED_FIELD.test(instruction)),
  );
  const wasGenerated = (): boolean => before === '' || sent.generated.some((range) => overlaps(range, gap.b));
  return contents.length > 0 && isRefreshed && wasGenerated();
}

/** The pieces that a range of the returned text touches. */
function piecesWithin({ stream, returned }: Comparison, range: Range): Piece[] {
  const first = firstIndex(returned.offsets, (offset) => offset > range.start) - 1;
  const end = firstIndex(returned.offsets, (offset) => offset >= range.end);
  return stream.pieces.slice(first, end);
}
