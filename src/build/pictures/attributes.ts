// How a picture is to be shown: `{width=8cm crop="0 10% 0 10%" rotate=90 flip=horizontal lower=3pt}`.

/** The shares of the picture that are cut off. */
export interface Crop {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

/** In Word's order: the picture is cropped, then flipped, then turned. */
export interface Transform {
  readonly crop: Crop | undefined;
  readonly flip: 'horizontal' | 'vertical' | undefined;
  /** Clockwise, from 0 to below 360. */
  readonly rotate: number;
}

type Values = Readonly<Record<string, string | undefined>>;

/** What cannot be read is left out here, and named by `faultsIn`. */
export function transformOf({ crop, flip, rotate }: Values): Transform {
  const degrees = Number(rotate?.replace(/deg$|°$/, '')) || 0;
  return {
    crop: cropOf(crop ?? ''),
    flip: flip === 'horizontal' || flip === 'vertical' ? flip : undefined,
    rotate: ((degrees % 360) + 360) % 360,
  };
}

export function isTransformed({ crop, flip, rotate }: Transform): boolean {
  return crop !== undefined || flip !== undefined || rotate !== 0;
}

/** Each attribute that cannot be read, with what it should hold. */
export function faultsIn(values: Values): [name: string, expected: string][] {
  const { crop, flip } = transformOf(values);
  const checks: [name: string, isRead: boolean, expected: string][] = [
    ['crop', crop !== undefined, 'the percent to cut from top, right, bottom and left: crop="0 10% 0 10%"'],
    ['lower', /^\d*\.?\d+pt$/.test(values['lower'] ?? ''), 'the points below the line: lower=3pt'],
    ['flip', flip !== undefined, 'flip=horizontal or flip=vertical'],
    ['rotate', /^-?\d*\.?\d+(?:deg|°)?$/.test(values['rotate'] ?? ''), 'degrees clockwise: rotate=90'],
  ];
  return checks.filter(([name, isRead]) => name in values && !isRead).map(([name, , hint]) => [name, hint]);
}

/** One to four sides, as in CSS. */
function cropOf(written: string): Crop | undefined {
  const parts = written.trim().split(/[\s,]+/);
  if (parts.length > 4 || !parts.every((part) => /^\d*\.?\d+%?$/.test(part))) return undefined;
  const [top = 0, right = top, bottom = top, left = right] = parts.map((part) => parseFloat(part) / 100);
  return top + bottom < 1 && left + right < 1 ? { top, right, bottom, left } : undefined;
}
