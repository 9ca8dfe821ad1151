// Where a hunk of our redline belongs in their document.
import { lineStart, nextLineStart } from '../../base/lines.js';
import { firstIndex, offsetsIn, spanOf, type Range } from '../../base/ranges.js';
import type { Side } from '../../base/view.js';
import { commonPrefix, tablePath, type Segment } from '../../docx/edit/segments.js';
import type { EditableDocx } from '../../docx/edit/editable.js';
import type { XmlElement } from '../../docx/xml.js';
import { hasWords } from '../../document/text.js';
import { isBlocks, type Hunk } from '../hunks.js';
import type { TextMap } from '../text-map.js';

export interface InsertionPoint {
  readonly offset: number;
  /** Their counterpart of the hunk's home, with the content controls around it. */
  readonly place: readonly XmlElement[];
}

/** How far off a word that both documents have may lie, beyond a table or a picture that only one has. */
const BLOCK_REACH = 400;
/** No citation or number is longer than this. */
const LONGEST_GENERATED = 200;

export function insertionPointOf(hunk: Hunk, map: TextMap): InsertionPoint | undefined {
  if (isBlocks(hunk, map.ours.text)) return pointBetweenBlocks(hunk, map);
  const { ours, theirs } = map;
  const isNew = (at: number): boolean => map.at(at) === undefined && !!ours.revisionAt(at, 'inserted');
  let [left, right] = [hunk.start - 1, hunk.end];
  while (left >= 0 && isNew(left)) left--;
  while (right < ours.text.length && isNew(right)) right++;
  const [before, after] = [map.at(left), map.at(right)];
  const opensLine = left < 0 || ours.text[left] === '\n';
  const offset = before === undefined || (opensLine && after !== undefined) ? after : before + 1;
  const segment = theirs.segmentAt(offset ?? -1);
  return segment && { offset: outsideField(theirs, offset ?? 0), place: segment.place };
}

/** A field's text is made again when Word updates it, so nothing may be put inside. */
function outsideField(editable: EditableDocx, offset: number): number {
  const field = editable.segmentAt(offset)?.field;
  if (!field || editable.segmentAt(offset - 1)?.field !== field) return offset;
  return extentOf(editable, offset, (segment) => segment.field === field).end;
}

function pointBetweenBlocks(hunk: Hunk, map: TextMap): InsertionPoint | undefined {
  const edges: [Side, number][] = [
    ['left', hunk.start],
    ['right', hunk.end],
  ];
  const candidates = edges.flatMap(([side, edge]) => {
    const letter = map.nearestLetter(edge, side, BLOCK_REACH)?.ours;
    const found = blockAround(hunk, letter, map);
    if (letter === undefined || !found || storyOf(map.ours, letter) !== storyOf(map.ours, hunk.start))
      return [];
    const lines = map.ours.text.slice(Math.min(letter, edge), Math.max(letter, edge)).split('\n').length;
    const skipped = lines - (side === 'left' ? 1 : 0);
    return { skipped, offset: side === 'left' ? found.end : found.start, place: found.place };
  });
  return candidates.sort((a, b) => a.skipped - b.skipped)[0];
}

/** Their paragraph, row or table that holds our character and stands directly in the hunk's home. */
function blockAround(
  hunk: Hunk,
  offset: number | undefined,
  map: TextMap,
): (Range & Pick<InsertionPoint, 'place'>) | undefined {
  const { ours, theirs } = map;
  const at = map.at(offset ?? -1) ?? -1;
  const [path, place] = [ours.tablePathAt(offset ?? -1), theirs.segmentAt(at)?.place];
  if (!place) return undefined;
  const depth = tablePath(place).length - (path.length - hunk.home.length);
  if (depth < 0 || commonPrefix(path, hunk.home).length < hunk.home.length) return undefined;
  const block = tablePath(place)[depth];
  if (!block) return { start: lineStart(theirs.text, at), end: nextLineStart(theirs.text, at), place };
  return {
    ...extentOf(theirs, at, (segment) => segment.place.includes(block)),
    place: place.slice(0, place.indexOf(block)),
  };
}

/** What to delete, and how many tables, rows and cells around it stay. Absent where they have other words. */
export function deletionOf(hunk: Hunk, map: TextMap): (Range & { readonly depth: number }) | undefined {
  const { ours, theirs } = map;
  const written = offsetsIn(hunk).filter((at) => !ours.segmentAt(at)?.field);
  if (written.some((at) => map.at(at) === undefined && !/\s/.test(ours.text.charAt(at)))) return undefined;
  const shared = written.filter((at) => map.at(at) !== undefined);
  const range = counterpartOf(hunk, shared, map);
  if (!range) return undefined;
  const inRows = shared.filter((at) => ours.tablePathAt(at).length > hunk.home.length);
  if (inRows.length === 0) return { ...range, depth: theirs.tablePathAt(range.start).length };
  // Rows and tables go whole.
  const [first, last] = [blockAround(hunk, inRows[0], map), blockAround(hunk, inRows.at(-1), map)];
  return first && last && { ...spanOf([range, first, last]), depth: tablePath(last.place).length };
}

/**
 * Their range for a hunk, of which they have the `shared` characters.
 * A citation or number may read otherwise there, so one at an edge reaches to the text beside it.
 */
function counterpartOf(hunk: Hunk, shared: readonly number[], map: TextMap): Range | undefined {
  const isGenerated = (at: number): boolean => map.ours.segmentAt(at)?.field !== undefined;
  const before = (at = -1): number | undefined => map.at(at);
  const after = (at = -1): number | undefined => map.cover({ start: at, end: at + 1 })?.end;
  const start = isGenerated(hunk.start) ? (after(hunk.start - 1) ?? before(hunk.start)) : before(shared[0]);
  const end = isGenerated(hunk.end - 1) ? (before(hunk.end) ?? after(hunk.end - 1)) : after(shared.at(-1));
  if (start === undefined || end === undefined || start >= end) return undefined;
  const fields = new Set(hunk.segments.flatMap(({ field }) => field ?? [])).size;
  return lettersOnlyTheyHave(map, { start, end }) > fields * LONGEST_GENERATED ? undefined : { start, end };
}

/** How many letters of their range are not ours, and are not a pending insertion either. */
function lettersOnlyTheyHave(map: TextMap, { start, end }: Range): number {
  let letters = 0;
  for (let at = start; at < end; at++) {
    const isOnlyTheirs = !map.isTaken(at) && hasWords(map.theirs.text.charAt(at));
    if (isOnlyTheirs && !map.theirs.revisionAt(at, 'inserted')) letters++;
  }
  return letters;
}

/** The stretch around `offset` whose segments pass the test. */
function extentOf({ shown }: EditableDocx, offset: number, test: (segment: Segment) => boolean): Range {
  let first = firstIndex(shown, (segment) => segment.end > offset);
  let last = first;
  while (first > 0 && test(shown[first - 1]!)) first--;
  while (last + 1 < shown.length && test(shown[last + 1]!)) last++;
  return { start: shown[first]!.start, end: shown[last]!.end };
}

export function storyOf({ stories }: EditableDocx, offset: number): EditableDocx['body'] {
  return stories.findLast(({ segments }) => (segments[0]?.start ?? Infinity) <= offset) ?? stories[0];
}

/** Whether a mark ends its cell or story, which Word cannot do without. */
export function endsContainer(editable: EditableDocx, mark: Segment): boolean {
  const next = editable.segmentAt(mark.end);
  if (!next || storyOf(editable, next.start) !== storyOf(editable, mark.start)) return true;
  const cell = tablePath(mark.place).at(-1);
  return cell !== undefined && !next.place.includes(cell);
}
