// Reads LaTeX's page settings (geometry, class options, paper and font size) for Typst and for tables.
import { INCH, PAPERS, points } from '../../base/lengths.js';

export interface LatexPage {
  readonly geometry: readonly string[];
  readonly classOptions: readonly string[];
  readonly papersize: string | undefined;
  readonly fontsize: string;
}

/** Lengths are in PostScript points. */
export interface Page {
  width: number;
  height: number;
  readonly margin: Record<Side, number>;
  fontsize: number;
  columns: number;
  /** Options that have no meaning here. */
  readonly ignored: string[];
}

type Side = 'left' | 'right' | 'top' | 'bottom';

/** With two lengths, as in `hmargin={2cm,3cm}`, each goes to its own group of sides. */
const SIDES: ReadonlyMap<string, readonly (readonly Side[])[]> = new Map<string, Side[][]>([
  [
    'margin',
    [
      ['left', 'right'],
      ['top', 'bottom'],
    ],
  ],
  ['hmargin', [['left'], ['right']]],
  ['vmargin', [['top'], ['bottom']]],
  ...['left', 'lmargin', 'inner'].map((key): [string, Side[][]] => [key, [['left']]]),
  ...['right', 'rmargin', 'outer'].map((key): [string, Side[][]] => [key, [['right']]]),
  ...['top', 'tmargin'].map((key): [string, Side[][]] => [key, [['top']]]),
  ...['bottom', 'bmargin'].map((key): [string, Side[][]] => [key, [['bottom']]]),
]);
const DEFAULT_OPTIONS = ['letterpaper', '12pt'];
const AS_ALREADY = ['onecolumn', 'oneside', 'portrait', 'final'];

export function readPage({ geometry, classOptions, papersize, fontsize }: LatexPage): Page {
  const margin = { left: INCH, right: INCH, top: INCH, bottom: INCH };
  const page: Page = { width: 0, height: 0, margin, fontsize: 0, columns: 1, ignored: [] };
  const written = [...DEFAULT_OPTIONS, fontsize, papersize ?? '', ...classOptions, ...geometry];
  const options = written.flatMap((list) => list.replace(/\s/g, '').match(/(?:\{[^}]*\}|[^,])+/g) ?? []);
  for (const option of options) {
    if (option !== 'landscape' && !applyOption(page, option)) page.ignored.push(option);
  }
  if (options.includes('landscape')) [page.width, page.height] = [page.height, page.width];
  return page;
}

function applyOption(page: Page, option: string): boolean {
  const [key = '', value] = option.split('=');
  if (value === undefined || key === 'paper') return applyName(page, value ?? key);
  const lengths = value.replace(/[{}]/g, '').split(',').map(points);
  if (!lengths.every((length) => length !== undefined)) return false;
  const groups = SIDES.get(key);
  groups?.forEach((sides, n) => sides.forEach((side) => (page.margin[side] = lengths[n] ?? lengths[0]!)));
  if (key === 'paperwidth' || key === 'papersize') page.width = lengths[0]!;
  if (key === 'paperheight' || key === 'papersize') page.height = lengths.at(-1)!;
  return groups !== undefined || /^paper(?:width|height|size)$/.test(key);
}

function applyName(page: Page, name: string): boolean {
  const [paper, size] = [PAPERS.get(name.toLowerCase().replace(/paper$/, '')), points(name)];
  if (paper) [page.width, page.height] = [paper.width, paper.height];
  else if (size) page.fontsize = size;
  else if (name === 'twocolumn') page.columns = 2;
  else return AS_ALREADY.includes(name);
  return true;
}
