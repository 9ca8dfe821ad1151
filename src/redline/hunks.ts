// The revisions of a redline, as stretches that can be carried into another document one by one.
import type { Range } from '../base/ranges.js';
import { endOf, revisionOn, tablePath, type Atom, type Side, type Story } from '../docx/edit/atoms.js';
import type { Draft } from '../docx/edit/draft.js';
import { sideOf } from '../docx/edit/resolve.js';
import { signatureOf, type Signature } from '../docx/edit/revisions.js';
import { child, childElements, type XmlElement } from '../docx/xml.js';

export interface Hunk extends Range {
  readonly side: Side;
  readonly by: Signature;
  readonly atoms: readonly Atom[];
  /** The tables, rows and cells around it that stay. Any others on an atom's way come or go with the hunk. */
  readonly home: readonly XmlElement[];
  /** The part that it lies in. */
  readonly part: string;
}

/** The text of a note that comes or goes is left out, since it follows its mark. */
export function hunksOf(draft: Draft): Hunk[] {
  const carried = new Set(
    draft.body.atoms.flatMap((atom) => (atom.note && revisionOf(atom) ? atom.note : [])),
  );
  return draft.stories.filter((story) => !carried.has(story)).flatMap(hunksIn);
}

function hunksIn({ atoms, part }: Story): Hunk[] {
  const hunks: (Hunk & { end: number; atoms: Atom[] })[] = [];
  let open: (typeof hunks)[number] | undefined;
  // A marker has no revision of its own. One at the edge of generated text goes with that text.
  let opening: Atom[] = [];
  for (const atom of atoms) {
    if (atom.kind === 'marker') {
      if (atom.unit) (atom.unit === open?.atoms.at(-1)!.unit ? open.atoms : opening).push(atom);
      continue;
    }
    const revision = revisionOf(atom);
    if (revision) {
      const next = { side: sideOf(revision)!, by: signatureOf(revision), home: homeOf(atom), part };
      if (!open || !continues(open, next)) {
        open = { ...next, start: atom.start, end: 0, atoms: [] };
        hunks.push(open);
      }
      open.atoms.push(...opening, atom);
      open.end = endOf(atom);
    } else open = undefined;
    opening = [];
  }
  return hunks.filter(({ start, end }) => start < end);
}

export function revisionOf(atom: Atom): XmlElement | undefined {
  return revisionOn(atom, 'deleted') ?? revisionOn(atom, 'inserted');
}

function continues(hunk: Hunk, next: Pick<Hunk, 'side' | 'by' | 'home'>): boolean {
  const isSameHand = hunk.by.author === next.by.author && hunk.by.date === next.by.date;
  return isSameHand && hunk.side === next.side && hunk.home.at(-1) === next.home.at(-1);
}

function homeOf(atom: Atom): XmlElement[] {
  const isTracked = (row: XmlElement): boolean => childElements(child(row, 'w:trPr')).some(sideOf);
  const path = tablePath(atom.place);
  const first = path.findIndex((holder) =>
    holder.name === 'w:tbl' ? childElements(holder, 'w:tr').every(isTracked) : isTracked(holder),
  );
  return first < 0 ? path : path.slice(0, first);
}

/** True for whole paragraphs, rows or tables. */
export function isBlocks({ start, end }: Range, text: string): boolean {
  return (start === 0 || text[start - 1] === '\n') && text[end - 1] === '\n';
}

export function offsetsIn({ start, end }: Range): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, n) => start + n);
}
