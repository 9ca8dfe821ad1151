// Word's automatic lists: how each level is defined, and the label that each item then shows.
//
//   lvlText "H%1:", numFmt decimal   →   H1:  H2:  H3:
import { letterOf } from '../base/words.js';
import type { ListLevel, ListPlace } from './model.js';
import { child, childWith, valueOf, type XmlElement } from './xml.js';

/** Of headings and of lists. */
export const LEVELS = 9;

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const ORDINALS = new Intl.PluralRules('en', { type: 'ordinal' });
const FORMATS: Readonly<Record<string, (number: number) => string | undefined>> = {
  decimal: String,
  decimalZero: (number) => String(number).padStart(2, '0'),
  decimalEnclosedCircle: (number) =>
    number >= 1 && number <= 20 ? String.fromCharCode(0x245f + number) : undefined,
  ordinal: (number) =>
    number + ({ one: 'st', two: 'nd', few: 'rd' }[ORDINALS.select(number) as string] ?? 'th'),
  lowerLetter: letterOf,
  upperLetter: (number) => letterOf(number).toUpperCase(),
  lowerRoman: roman,
  upperRoman: (number) => roman(number).toUpperCase(),
  none: () => '',
};

export class Numbering {
  readonly #lists = new Map<string, Omit<ListPlace, 'level' | 'ordered'>>();

  /** `listOfStyle` gives the id of the list that a numbering style stands for. */
  constructor(
    readonly root: XmlElement | undefined,
    readonly listOfStyle: (styleId: string) => string | undefined,
  ) {}

  placeOf(id: string | undefined, written: string): ListPlace | undefined {
    if (id === undefined || id === '0') return undefined;
    const list = this.#lists.get(id) ?? this.#read(id);
    this.#lists.set(id, list);
    const level = Math.min(Math.max(Math.trunc(Number(written)) || 0, 0), LEVELS - 1);
    const { format, text } = list.levels[level] ?? {};
    // Pandoc numbers an item's later paragraphs with a blank bullet.
    const isBlank = text === ' ' || (format === 'none' && text?.replace(/%\d|[\s.]/g, '') === '');
    return isBlank ? undefined : { ...list, level, ordered: format !== 'bullet' };
  }

  #read(id: string): Omit<ListPlace, 'level' | 'ordered'> {
    const listOf = (listId: string | undefined): XmlElement | undefined =>
      childWith(this.root, 'w:num', 'w:numId', listId);
    const definitionOf = (list: XmlElement | undefined): XmlElement | undefined =>
      childWith(this.root, 'w:abstractNum', 'w:abstractNumId', valueOf(list, 'w:abstractNumId'));
    const list = listOf(id);
    const linked = valueOf(definitionOf(list), 'w:numStyleLink');
    const definition = definitionOf(linked === undefined ? list : listOf(this.listOfStyle(linked)));
    const levels = Array.from({ length: LEVELS }, (_, level): ListLevel => {
      const override = childWith(list, 'w:lvlOverride', 'w:ilvl', String(level));
      const own = child(override, 'w:lvl') ?? childWith(definition, 'w:lvl', 'w:ilvl', String(level));
      const restart = valueOf(override, 'w:startOverride');
      const start = restart ?? valueOf(own, 'w:start') ?? '';
      return {
        format: valueOf(own, 'w:numFmt') ?? (child(own, 'mc:AlternateContent') ? 'decimalZero' : 'bullet'),
        text: valueOf(own, 'w:lvlText') ?? `%${level + 1}.`,
        start: /^\d{1,5}$/.test(start) ? Number(start) : 1,
        restarts: restart !== undefined,
        legal: child(own, 'w:isLgl') !== undefined,
      };
    });
    return { id, counter: definition?.attributes['w:abstractNumId'] ?? `list ${id}`, levels };
  }
}

export interface ListLabel {
  readonly number: number;
  readonly text: string;
  /** False where the number is written in digits for want of its own format, such as words. */
  readonly exact: boolean;
}

/** Gives each item in turn its label. Lists of one definition count on from each other, unless one starts anew. */
export function listCounter(): (place: ListPlace) => ListLabel {
  const [counters, started] = [new Map<string, number[]>(), new Set<string>()];
  return ({ id, counter, level, levels }) => {
    const [before, own] = [counters.get(counter) ?? [], levels[level]];
    const startsAnew = own?.restarts && !started.has(`${id} ${level}`);
    started.add(`${id} ${level}`);
    const numbers = levels.slice(0, level + 1).map(({ start }, at) => {
      const last = before[at];
      return at < level ? (last ?? start) : last === undefined || startsAnew ? start : last + 1;
    });
    counters.set(counter, numbers);
    let exact = true;
    const text = (own?.text ?? '').replace(/%([1-9])/g, (_, digit: string) => {
      const [number, format] = [
        numbers[Number(digit) - 1],
        own?.legal ? 'decimal' : levels[Number(digit) - 1]?.format,
      ];
      if (number === undefined || format === 'bullet') return '';
      const written = formatNumber(number, format ?? '');
      exact &&= written !== undefined;
      return written ?? String(number);
    });
    return { number: numbers[level] ?? 1, text: text.trim(), exact };
  };
}

/** Nothing for a format that we cannot write. */
export function formatNumber(number: number, format: string): string | undefined {
  return Object.hasOwn(FORMATS, format) ? FORMATS[format]?.(number) : undefined;
}

function roman(number: number): string {
  const [numeral, value] = ROMAN.find(([, worth]) => worth <= number) ?? [];
  return numeral && value ? numeral + roman(number - value) : '';
}
