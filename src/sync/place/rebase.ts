// From the draft that was sent to today's text. Both are projections, so wrapping lines anew,
// moving a paragraph, or renaming and splitting files is no difference at all.
import { slice } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import { placedLeaves, type Projection } from '../../document/projection.js';
import { sharedMatches } from '../../document/align/tables/matches.js';
import { fold } from '../../document/text.js';
import { Correspondence, exactPair, withLineEnds } from '../../document/align/correspondence.js';

const PRIVATE_USE = { first: 0xe000, size: 0x1900 };

export function rebase(draft: Projection, today: Projection): Correspondence {
  if (draft === today) return new Correspondence([exactPair({ a: 0, b: 0, length: draft.text.length })]);
  const signs = new Map<string, string>();
  const [a, b] = [withDistinctAtoms(draft, signs), withDistinctAtoms(today, signs)];
  const { ordered, moved } = sharedMatches(a, b);
  return new Correspondence(withLineEnds([...ordered, ...moved].map(exactPair), a, b));
}

/** Atoms that are written differently get different signs, so a citation that the author replaced is a difference. */
function withDistinctAtoms({ text, lines, scans }: Projection, signs: Map<string, string>): string {
  const parts: string[] = [];
  let done = 0;
  for (const line of lines) {
    for (const [leaf, at] of placedLeaves(line)) {
      if (leaf.kind !== 'atom') continue;
      const { inline } = leaf;
      const identity =
        inline.kind === 'image'
          ? inline.target
          : inline.kind.startsWith('note')
            ? ''
            : oneLine(slice(scans[line.file]!.text, leaf));
      if (!signs.has(identity))
        signs.set(identity, String.fromCharCode(PRIVATE_USE.first + (signs.size % PRIVATE_USE.size)));
      parts.push(text.slice(done, at), signs.get(identity)!);
      done = at + 1;
    }
  }
  return fold(parts.join('') + text.slice(done));
}
