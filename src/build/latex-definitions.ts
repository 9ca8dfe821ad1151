// The commands that the author defines with `\newcommand` and its kin, in the text or in the LaTeX header.
import { definedName, latexCommands, rawLatex } from '../markdown/latex.js';
import type { Manuscript } from './manuscript.js';
import { headerIncludes } from './pdf/settings.js';

export interface LatexDefinition {
  readonly name: string;
  readonly code: string;
  /** True in the header or in a `{=latex}` fence, where pandoc does not read it. */
  readonly isHidden: boolean;
}

export function latexDefinitions({ job, sections }: Manuscript): LatexDefinition[] {
  const definitionsIn = (latex: string, isHidden: boolean): LatexDefinition[] =>
    latexCommands(latex).commands.flatMap(({ code }) => {
      const name = definedName(code);
      return name ? { name, code, isHidden } : [];
    });
  // The PDF's own build reports a header file that is missing.
  const headers = headerIncludes({ ...job, diagnostics: [] }).flatMap(({ text }) =>
    definitionsIn(text, true),
  );
  const own = sections
    .filter(({ text }) => /command|\\def|\\Declare/.test(text))
    .flatMap(({ scan }) => rawLatex(scan))
    .flatMap(({ code }) => definitionsIn(code, /^[`~]/.test(code)));
  return [...headers, ...own];
}
