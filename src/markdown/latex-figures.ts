// Figures and tables written as raw LaTeX environments.
import { latexArguments, latexEnvironments, type RawLatex } from './latex.js';
import type { Scan } from './types.js';

export interface LatexFloat extends RawLatex {
  readonly kind: 'fig' | 'tbl';
  /** The argument of its `\label`. */
  readonly label: string | undefined;
  /** The argument of its `\caption`, still LaTeX. */
  readonly caption: string | undefined;
  readonly images: readonly { readonly path: string; readonly options: string }[];
}

const PANEL = /\\begin\{sub(?:figure|table)\}[^]*?\\end\{sub(?:figure|table)\}/g;

/** The `figure` and `table` environments outside code, bare or in a `{=latex}` fence. */
export function latexFloats(scanned: Scan): LatexFloat[] {
  return latexEnvironments(scanned, 'figure|table').map(({ start, end, code }) => {
    const own = code.replace(PANEL, '');
    return {
      start,
      end,
      code,
      kind: code.startsWith('\\begin{figure') ? 'fig' : 'tbl',
      label: latexArguments(own, 'label').at(-1)?.argument.trim(),
      caption: latexArguments(own, 'caption').at(-1)?.argument,
      images: latexArguments(code, 'includegraphics').map(({ options, argument }) => ({
        path: argument.trim(),
        options,
      })),
    };
  });
}
