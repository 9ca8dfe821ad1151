// All the math of a text, whether it stands between dollar signs or in a raw LaTeX environment.
import { applySplices, byPosition, contains, slice, type Range } from '../base/ranges.js';
import { allLatexDisplays } from './latex-equations.js';
import { rawLatex } from './latex.js';
import { findInlines } from './scan.js';
import type { Scan } from './types.js';

/** The equations of one environment share its range. */
export interface WrittenEquation extends Range {
  /** Math that can stand between dollar signs, with LF line ends. */
  readonly latex: string;
  readonly display: boolean;
}

/** In reading order. An environment gives an equation for each number that LaTeX would print, and at least one. */
export function equationsOf(scanned: Scan): WrittenEquation[] {
  const inDollars = findInlines(scanned, 'math').map(({ start, end, inner, display }) => {
    return { start, end, display, latex: slice(scanned.text, inner).replaceAll('\r\n', '\n').trim() };
  });
  return [...inDollars, ...rawEquations(scanned)].sort(byPosition);
}

/** The text with `$$…$$` in place of the raw LaTeX that holds equations, which pandoc would leave out of Word. */
export function withDollarEquations(scanned: Scan): string {
  const equations = rawEquations(scanned);
  const splices = rawLatex(scanned).flatMap(({ start, end }) => {
    const held = equations.filter((equation) => contains({ start, end }, equation));
    return held.length > 0 ? { start, end, text: held.map(({ latex }) => `$$${latex}$$`).join(' ') } : [];
  });
  return applySplices(scanned.text, splices);
}

function rawEquations(scanned: Scan): WrittenEquation[] {
  return allLatexDisplays(scanned).flatMap(({ start, end, equations }) =>
    equations.flatMap(({ math, tag }) => {
      const latex = tag ? `${math} \\qquad\\text{(${tag})}` : math;
      return math === '' ? [] : { start, end, latex, display: true };
    }),
  );
}
