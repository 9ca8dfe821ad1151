// The names and instructions by which Word keeps our numbers alive.
import type { LabelKind } from '../../markdown/label-syntax.js';
import type { NumberedLabel } from '../manuscript.js';

/**
 * How filters/word.lua points things out: by bookmarks, and by the start of an image's title.
 * pandoc keeps the name of a span's or div's bookmark only if it starts with a letter.
 */
export const MARKERS = {
  equation: 'revEquation',
  titleBlock: 'revTitleBlock',
  heading: '_RefHeading',
  width: 'revWidth',
} as const;

const SEQUENCES: Readonly<Record<string, string>> = { fig: 'Figure', tbl: 'Table', eq: 'Equation' };
/** Word's own reference bookmarks are `_Ref` and nine digits. */
const FIRST_BOOKMARK = 900_000_001;

export interface LabelField {
  readonly kind: LabelKind;
  readonly number: string;
  /** What a REF field names. Absent when the number is printed nowhere. */
  readonly bookmark?: string;
  /** The instruction of its SEQ field. */
  readonly sequence?: string;
}

export function fieldsOf(labels: readonly NumberedLabel[]): LabelField[] {
  const counts = new Map<string, number>();
  return labels.map(({ kind, number, shown }, index) => {
    if (!shown || number === '') return { kind, number };
    if (kind === 'sec') return { kind, number, bookmark: MARKERS.heading + number.replaceAll('.', '_') };
    const name = SEQUENCES[kind] + (number.startsWith('S') ? '_S' : '');
    const count = Number(number.replace('S', ''));
    // After a number that Word does not show, the counter is set, so that updating fields changes nothing.
    const reset = count === (counts.get(name) ?? 0) + 1 ? '' : ` \\r ${count}`;
    counts.set(name, count);
    return {
      kind,
      number,
      bookmark: `_Ref${FIRST_BOOKMARK + index}`,
      sequence: `SEQ ${name} \\* ARABIC${reset}`,
    };
  });
}
