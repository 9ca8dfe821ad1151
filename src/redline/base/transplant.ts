// Carries the revisions of our redline into their document, whose formatting and own revisions stay.
// One that finds no place there becomes a comment that quotes it.
import { runsOf } from '../../base/lists.js';
import { offsetsIn, overlaps, slice, type Range } from '../../base/ranges.js';
import { cutAt, tablePath, wrappersBetween, type Segment, type Story } from '../../docx/edit/segments.js';
import { addThreads, type NewThread } from '../../docx/edit/comments.js';
import { writeStories } from '../../docx/edit/editable.js';
import { formattingOf, formattingKey } from '../../docx/edit/formatting.js';
import { Importer } from '../../docx/edit/importer.js';
import { reformatted, signatureOf, Tracker, type Signature } from '../../docx/edit/revisions.js';
import { child, childElements, type XmlElement } from '../../docx/xml.js';
import { readable, suggestion } from '../../document/text.js';
import { withTheirFormatting, markLike, restyled } from './match-formatting.js';
import { hunksOf, type Hunk } from '../hunks.js';
import { deletionOf, endsContainer, insertionPointOf, storyOf, type InsertionPoint } from './positions.js';
import { claimInsertion, madeAlready } from './present.js';
import type { TextMap } from '../text-map.js';

/** In insertions, deletions and changes of emphasis. */
export interface Tally {
  written: number;
  present: number;
  commented: number;
  /** New numbers and entries of the reference list, which follow from the marks and which their document makes itself. */
  generated: number;
}

/** `isMarked` says whether a range of the redline comes from a mark. */
export async function transplant(
  map: TextMap,
  isMarked: (range: Range) => boolean,
  user: Signature,
): Promise<{ tally: Tally; remarks: readonly NewThread[] }> {
  const { ours, theirs } = map;
  const work = new Transplant(map, await Importer.between(ours.docx, theirs.docx));
  const isMade = madeAlready(map);
  const hunks = hunksOf(ours);
  const marked = hunks.filter(isMarked);
  const wanted = marked.filter((hunk) => !isMade(hunk));
  work.tally.generated = hunks.length - marked.length;
  work.tally.present = marked.length - wanted.length;
  let lost: Hunk | undefined;
  for (const hunk of wanted) {
    // New words must not land beside old ones that could not be taken out.
    const isHalf = lost?.end === hunk.start && lost.side === 'deleted' && hunk.side === 'inserted';
    const isDone = hunk.side === 'deleted' ? work.remove(hunk) : await work.add(hunk, user, isHalf);
    if (!isDone) work.quote(hunk, isHalf ? lost : undefined);
    lost = isDone ? undefined : hunk;
  }
  for (const segment of ours.shown) work.reformat(segment, isMarked);
  await work.write();
  return { tally: work.tally, remarks: work.remarks };
}

class Transplant {
  readonly tally: Tally = { written: 0, present: 0, commented: 0, generated: 0 };
  readonly remarks: NewThread[] = [];
  readonly #notes: Story[] = [];

  constructor(
    readonly map: TextMap,
    readonly importer: Importer,
  ) {}

  /** False when their document has other words there. */
  remove(hunk: Hunk): boolean {
    const range = deletionOf(hunk, this.map);
    if (!range) return false;
    const { theirs } = this.map;
    const isOurs = (at: number): boolean => this.map.isTaken(at) || !theirs.revisionAt(at, 'inserted');
    const offsets = offsetsIn(range);
    const toDelete = offsets.filter((at) => isOurs(at) || theirs.tablePathAt(at).length > range.depth);
    const isNew = toDelete.some((at) => !theirs.revisionAt(at, 'deleted'));
    if (isNew) this.#strike(toDelete, hunk.by, range.depth);
    this.tally[isNew ? 'written' : 'present']++;
    return true;
  }

  /** False when it finds no place. `user` deletes what an earlier wording of the insertion has and ours lacks. */
  async add(hunk: Hunk, user: Signature, onlyIfPresent: boolean): Promise<boolean> {
    const dropped = claimInsertion(hunk, this.map);
    const offsets = offsetsIn(hunk);
    const missing = rangesOf(offsets.filter((at) => this.map.at(at) === undefined));
    const parts = missing.map((range) => ({ ...hunk, ...range, segments: segmentsWithin(hunk, range) }));
    const placed = parts.flatMap((part) => {
      const point = onlyIfPresent ? undefined : insertionPointOf(part, this.map);
      return point && fits(part, point) ? { part, point } : [];
    });
    if (placed.length < parts.length) return false;
    this.#strike(dropped, user, Infinity);
    for (const { part, point } of placed) await this.#insert(part, point);
    this.tally[parts.length + dropped.length > 0 ? 'written' : 'present']++;
    return true;
  }

  /** Carries over a change of emphasis. Any other change of formatting becomes a comment. */
  reformat(segment: Segment, isMarked: (range: Range) => boolean): void {
    const change = segment.run
      ? child(segment.run, 'w:rPr', 'w:rPrChange')
      : child(segment.node, 'w:pPr', 'w:pPrChange');
    if (!change) return;
    const range = this.map.cover(segment);
    if (!segment.run || !range) return this.#describeFormatting(segment, signatureOf(change), isMarked);
    const differs = (run: XmlElement | undefined): run is XmlElement =>
      run !== undefined &&
      formattingKey(restyled(run, change, segment.run)) !== formattingKey(formattingOf(child(run, 'w:rPr')));
    const isNew = [range.start, range.end - 1].some((at) => differs(this.map.theirs.segmentAt(at)?.run));
    this.tally[isNew ? 'written' : 'present']++;
    if (!isNew) return;
    this.map.theirs.change(range, (own) => {
      if (!differs(own.run)) return own;
      return {
        ...own,
        run: reformatted(own.run, restyled(own.run, change, segment.run), signatureOf(change)),
      };
    });
  }

  /** `old` is the deletion that was quoted last, and that this insertion replaces. */
  quote(hunk: Hunk, old: Hunk | undefined): void {
    const [before, after] = hunk.side === 'deleted' ? [hunk, undefined] : [old, hunk];
    const wording = (range: Range | undefined): string =>
      range ? readable(slice(this.map.ours.text, range)) : '';
    if (old) this.remarks.pop();
    this.#remark(old ?? hunk, hunk.by, `${suggestion(wording(before), wording(after))}.`);
  }

  async write(): Promise<void> {
    await addThreads(this.map.theirs, this.remarks);
    await this.map.theirs.write();
    await writeStories(this.map.theirs.docx, this.#notes);
    this.tally.commented = this.remarks.length;
  }

  #describeFormatting(segment: Segment, by: Signature, isMarked: (range: Range) => boolean): void {
    const { ours } = this.map;
    const start = segment.run ? segment.start : ours.text.lastIndexOf('\n', segment.start - 1) + 1;
    const range = { start, end: segment.end };
    // The mark that ends a story changes its formatting whenever a paragraph is added or taken away before it.
    const isAdded = ours.revisionAt(start, 'inserted');
    const isRemoved = ours.revisionAt(segment.start - 1, 'deleted');
    if (isAdded || isRemoved || !isMarked(range)) return;
    this.#remark(range, by, `Suggests another style for “${readable(slice(ours.text, range))}”.`);
  }

  #remark(near: Range, by: Signature, text: string): void {
    const { map } = this;
    const letter = map.nearestLetter(near.start, 'left') ?? map.nearestLetter(near.end, 'right');
    const at = letter ? letter.theirs + (letter.ours < near.start ? 1 : 0) : 0;
    this.remarks.push({ range: map.cover(near) ?? { start: at, end: at }, comments: [{ ...by, text }] });
  }

  /** The outer `depth` tables, rows and cells stay. */
  #strike(offsets: readonly number[], by: Signature, depth: number): void {
    const { theirs } = this.map;
    const tracker = new Tracker('deleted', by);
    for (const range of rangesOf(offsets)) {
      const isCut = (field: object): boolean =>
        [range.start - 1, range.end].some((at) => theirs.segmentAt(at)?.field === field);
      const stays = (segment: Segment): boolean =>
        segment.kind === 'mark'
          ? tablePath(segment.place).length <= depth && endsContainer(theirs, segment)
          : segment.kind === 'code' && segment.field !== undefined && isCut(segment.field);
      theirs.change(range, (segment) => (stays(segment) ? segment : tracker.track(segment, depth)));
      this.#notes.push(...tracker.trackNotes(theirs.body.segments.filter((own) => overlaps(own, range))));
    }
  }

  async #insert(hunk: Hunk, point: InsertionPoint): Promise<void> {
    const { theirs } = this.map;
    const previous = theirs.segmentAt(point.offset - 1);
    const followsLast =
      previous?.kind === 'mark' && previous.place === point.place && endsContainer(theirs, previous);
    const offset = followsLast ? previous.start : point.offset;
    const parts = { from: hunk.part, to: storyOf(theirs, offset).part };
    let segments = await withTheirFormatting(hunk, point, this.map, this.importer, parts);
    for (const { note } of segments) if (note) this.#notes.push(note);
    if (followsLast) {
      // Word keeps the last mark, so the new paragraphs go before it.
      const node = markLike(previous, hunk.by);
      segments = [
        { ...previous, node },
        ...(segments.at(-1)!.place.length === point.place.length ? segments.slice(0, -1) : segments),
      ];
    }
    theirs.insert(offset, (before, after) => {
      const around = wrappersBetween(before, after);
      return segments.map((segment) => ({ ...segment, wrappers: [...around, ...segment.wrappers] }));
    });
  }
}

/** New rows need a table of as many columns. */
function fits({ home }: Hunk, { place }: InsertionPoint): boolean {
  const columns = (table: XmlElement | undefined): number => childElements(child(table, 'w:tblGrid')).length;
  return home.at(-1)?.name !== 'w:tbl' || columns(home.at(-1)) === columns(tablePath(place).at(-1));
}

function segmentsWithin(hunk: Hunk, { start, end }: Range): Segment[] {
  if (start === hunk.start && end === hunk.end) return [...hunk.segments];
  return cutAt(hunk.segments, [start, end]).filter((own) => own.text !== '' && overlaps(own, { start, end }));
}

function rangesOf(offsets: readonly number[]): Range[] {
  const runs = runsOf(offsets, (previous, next) => next === previous + 1);
  return runs.map((run) => ({ start: run[0]!, end: run.at(-1)! + 1 }));
}
