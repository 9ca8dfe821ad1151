// Writes tracked changes.
import { cached } from '../../base/lists.js';
import { child, element, type XmlElement } from '../xml.js';
import { copyOf, isLooseCode, revisionOn, tablePath } from './segments.js';
import type { RevisionSide, Segment, Story } from './segments.js';
import { formattingOf, withFormatting, withProperty } from './formatting.js';

/** Who, and when as an ISO date. */
export interface Signature {
  readonly author: string;
  readonly date?: string | undefined;
}

/** The longest name that the schema allows. */
const MAX_AUTHOR = 255;

/** The attributes that sign a revision or a comment. A date that cannot be read is left out. */
export function signed({ author, date }: Signature): Record<string, string> {
  const time = Date.parse(date?.replace(/T[\d:.]+$/, '$&Z') ?? '');
  const when = Number.isNaN(time) ? '' : new Date(time).toISOString().replace(/\.\d+Z$/, 'Z');
  return { 'w:author': author.slice(0, MAX_AUTHOR), ...(/^\d{4}-/.test(when) && { 'w:date': when }) };
}

export function signatureOf({ attributes }: XmlElement): Signature {
  return { author: attributes['w:author'] ?? '', date: attributes['w:date'] };
}

/** Marks segments as inserted or deleted. One that is so already keeps its author. */
export class Tracker {
  readonly #revision: XmlElement;
  readonly #rows = new Map<XmlElement, XmlElement>();

  constructor(
    readonly side: RevisionSide,
    readonly by: Signature,
  ) {
    this.#revision = element(side === 'inserted' ? 'w:ins' : 'w:del', signed(by));
  }

  /** Rows that lie deeper than `depth` tables, rows and cells are tracked as rows too. */
  track(segment: Segment, depth = Infinity): Segment {
    if (revisionOn(segment, this.side)) return segment;
    const whole = tablePath(segment.place).slice(depth);
    const place = segment.place.map((holder) =>
      holder.name === 'w:tr' && whole.includes(holder) ? this.#row(holder) : holder,
    );
    if (segment.kind === 'marker' || isLooseCode(segment)) return { ...segment, place };
    if (segment.kind !== 'mark')
      return { ...segment, place, wrappers: [...segment.wrappers, this.#revision] };
    const node = withProperty(segment.node, ['w:pPr', 'w:rPr'], copyOf(this.#revision));
    return { ...segment, place, node };
  }

  /** The notes that come or go with their marks among these. */
  trackNotes(segments: readonly Segment[]): Story[] {
    const notes = segments.flatMap(({ note }) => note ?? []);
    return notes.map((note) => ({ ...note, segments: note.segments.map((own) => this.track(own, 0)) }));
  }

  #row(row: XmlElement): XmlElement {
    return cached(this.#rows, row, () => withProperty(row, ['w:trPr'], copyOf(this.#revision)));
  }
}

/** A copy of a run or paragraph which records that its formatting was `before`. */
export function withFormerFormatting(holder: XmlElement, before: XmlElement[], by: Signature): XmlElement {
  const name = `${holder.name}Pr`;
  return withProperty(holder, [name], element(`${name}Change`, signed(by), [element(name, {}, before)]));
}

/** A copy of a run with other formatting, tracked. An earlier change still leads back to the first formatting. */
export function reformatted(run: XmlElement, formatting: XmlElement[], by: Signature): XmlElement {
  const before = formattingOf(child(run, 'w:rPr', 'w:rPrChange', 'w:rPr') ?? child(run, 'w:rPr'));
  return withFormerFormatting(withFormatting(run, formatting), before, by);
}
