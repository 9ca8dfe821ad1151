// Colours what is new.
import { firstIndex, type Range } from '../../base/ranges.js';
import type { Inline } from '../../markdown/types.js';
import { placedLeaves, type Line } from '../../document/projection.js';
import type { Hunk } from '../hunks.js';
import type { SourcePlaces } from '../source-places.js';
import { inLine, sourceOffset, takesColour, type MarkdownInsertion, type ColourCommands } from './colour.js';

/** Neighbouring leaves with the same markup around them, which one pair of commands can hold. */
interface Stretch {
  readonly start: number;
  end: number;
  readonly lined: boolean;
  readonly within: Range | undefined;
}

/** These cannot stand inside the commands. */
const LEFT_OUT = new Set(['linebreak', 'note', 'note-reference', 'image', 'tex', 'raw']);

export function underlined(
  hunk: Hunk,
  { pairs, reading, projection }: SourcePlaces,
  commands: ColourCommands,
): MarkdownInsertion[] {
  const notes = hunk.segments.flatMap(({ note }) =>
    note?.segments[0] ? { start: note.segments[0].start, end: note.segments.at(-1)!.end } : [],
  );
  const shown = [hunk, ...notes].flatMap(
    ({ start, end }) =>
      pairs.cover({ start: reading.fromSource(start), end: reading.fromSource(end) }).mapped,
  );
  const { lines } = projection;
  return shown.flatMap((range) => {
    const first = firstIndex(lines, ({ end }) => end > range.start);
    const touched = lines.slice(
      first,
      firstIndex(lines, ({ start }) => start >= range.end),
    );
    return touched.filter(takesColour).flatMap((line) =>
      stretchesOf(line, range).flatMap(({ start, end, lined }) => {
        const [open, close] = commands('inserted', lined);
        return [inLine(projection, line, start, open), inLine(projection, line, end, close)];
      }),
    );
  });
}

function stretchesOf(line: Line, shown: Range): Stretch[] {
  const stretches: Stretch[] = [];
  let open: Stretch | undefined;
  for (const [leaf, at] of placedLeaves(line)) {
    if (at >= shown.end || at + leaf.text.length <= shown.start || LEFT_OUT.has(leaf.inline.kind)) {
      open = undefined;
      continue;
    }
    const [start, end] = [
      sourceOffset(leaf, shown.start - at, 'start'),
      sourceOffset(leaf, shown.end - at, 'end'),
    ];
    const [lined, within] = [takesLine(leaf.inline), leaf.wrappers.at(leaf.kind === 'code' ? -2 : -1)];
    if (open && open.within === within && open.lined === lined) open.end = end;
    else stretches.push((open = { start, end, lined, within }));
  }
  return stretches;
}

/** A line would keep these from breaking. */
function takesLine(inline: Inline): boolean {
  if (inline.kind === 'citation') return !inline.bracketed;
  return inline.kind === 'math' ? !inline.display : inline.kind !== 'autolink';
}
