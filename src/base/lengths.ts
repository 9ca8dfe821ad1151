// Lengths as people write them, and the usual sizes of paper. All are in points.

export const INCH = 72;
export const TWIPS_PER_POINT = 20;
export const EMU_PER_POINT = 12_700;

const UNITS: Readonly<Record<string, number>> = {
  pt: 1,
  bp: 1,
  pc: 12,
  in: INCH,
  cm: INCH / 2.54,
  mm: INCH / 25.4,
  px: INCH / 96,
};
const LENGTH = /^\s*(\d*\.?\d+) ?(?:true)?(pt|bp|pc|in|cm|mm|px)\s*$/;

export interface Size {
  readonly width: number;
  readonly height: number;
}

function paper(width: number, height: number, unit: 'in' | 'mm'): Size {
  return { width: width * UNITS[unit]!, height: height * UNITS[unit]! };
}

export const PAPERS: ReadonlyMap<string, Size> = new Map([
  ['letter', paper(8.5, 11, 'in')],
  ['legal', paper(8.5, 14, 'in')],
  ['executive', paper(7.25, 10.5, 'in')],
  ['a3', paper(297, 420, 'mm')],
  ['a4', paper(210, 297, 'mm')],
  ['a5', paper(148, 210, 'mm')],
  ['b5', paper(176, 250, 'mm')],
]);

/** `2.5cm` in points. Undefined without a known unit. */
export function points(length: string): number | undefined {
  const [, number, unit] = LENGTH.exec(length) ?? [];
  return unit ? Number(number) * UNITS[unit]! : undefined;
}

/** A length in the first unit in which it is a round figure, and else in points. */
export function writeLength(length: number): string {
  const isNear = (unit: string, step: number): boolean => {
    const size = step * UNITS[unit]!;
    return Math.abs(length - Math.round(length / size) * size) < 1 / TWIPS_PER_POINT;
  };
  const unit = isNear('in', 0.05) ? 'in' : isNear('cm', 0.05) ? 'cm' : 'pt';
  return `${Number((length / UNITS[unit]!).toFixed(2))}${unit}`;
}
