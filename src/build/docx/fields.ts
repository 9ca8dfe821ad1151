// The names and instructions by which Word keeps our numbers alive.
import type { LabelKind } from '../../markdown/label-syntax.js';
import { crossrefSettings } from '../../project/crossref.js';
import type { Manuscript } from '../manuscript.js';

/**
 * How filters/word.lua points things out: by bookmarks, and by the start of an image's title.
 * pandoc keeps the name of a span's or div's bookmark only if it starts with a letter.
 */
export const MARKERS = {
  equation: 'revEquation',
  titleBlock: 'revTitleBlock',
  heading: '_RefHeading',
  picture: 'revPicture',
  citation: 'revCitation',
} as const;

const SEQUENCES: Readonly<Record<string, string>> = { fig: 'Figure', tbl: 'Table', eq: 'Equation' };
/** Word's own reference bookmarks are `_Ref` and nine digits. */
const FIRST_BOOKMARK = 900_000_001;

export interface LabelField {
  readonly kind: LabelKind;
  readonly number: string;
  /** What a REF field names. Absent when the number is printed nowhere. */
  readonly bookmark?: string;
  /** The instructions of a REF field to it, and of its own SEQ field. */
  readonly reference?: string;
  readonly sequence?: string;
  /** A panel has its figure's field, and this after it. */
  readonly letter?: string;
}

export function fieldsOf({ job, labels }: Manuscript): LabelField[] {
  const link = crossrefSettings(job).linkReferences ? ' \\h' : '';
  const target = (bookmark: string, switches = ''): Pick<LabelField, 'bookmark' | 'reference'> => ({
    bookmark,
    reference: `REF ${bookmark}${switches}${link} \\* MERGEFORMAT`,
  });
  const counts = new Map<string, number>();
  const fields = labels.map(({ kind, number, shown, tagged }, index): LabelField => {
    if (!shown || number === '') return { kind, number };
    if (kind === 'sec')
      return { kind, number, ...target(MARKERS.heading + number.replaceAll('.', '_'), ' \\r') };
    if (tagged) return { kind, number, ...target(`_Ref${FIRST_BOOKMARK + index}`) };
    const name = SEQUENCES[kind] + (number.startsWith('S') ? '_S' : '');
    const count = Number(number.replace('S', ''));
    // After a number that Word does not show, the counter is set, so that updating fields changes nothing.
    const reset = count === (counts.get(name) ?? 0) + 1 ? '' : ` \\r ${count}`;
    counts.set(name, count);
    return {
      kind,
      number,
      ...target(`_Ref${FIRST_BOOKMARK + index}`),
      sequence: `SEQ ${name} \\* ARABIC${reset}`,
    };
  });
  return labels.map(({ panel, number }, index) => {
    const figure = panel === undefined ? undefined : fields[labels.findIndex(({ id }) => id === panel)];
    return figure
      ? { ...figure, sequence: undefined, letter: number.slice(figure.number.length) }
      : fields[index]!;
  });
}
