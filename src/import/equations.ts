// The equations of Markdown files and of Word documents.
import { locator } from '../base/lines.js';
import { resolvedView } from '../critic/resolve.js';
import type { Paragraph, WordDocument } from '../docx/model.js';
import { equationToLatex } from '../docx/omml/latex.js';
import { streamOf } from '../docx/stream.js';
import { equationsOf } from '../markdown/equations.js';
import { escapeText } from '../markdown/escape.js';
import { scan } from '../markdown/scan.js';

export interface Equation {
  readonly latex: string;
  readonly display: boolean;
  /** In a Markdown file. */
  readonly line?: number;
}

/** With pending changes accepted. */
export function equationsInMarkdown(text: string): Equation[] {
  const view = resolvedView(text);
  const locate = locator(text);
  return equationsOf(scan(view.text)).map(({ latex, display, start }) => ({
    latex,
    display,
    line: locate(view.toSource(start)).line,
  }));
}

/** With tracked changes accepted. Those of notes come last. */
export function equationsInWord(document: WordDocument): Equation[] {
  return streamOf(document)
    .pieces.flatMap((piece) => [piece, ...(piece.noteText ?? [])])
    .flatMap(({ content, deleted, paragraph }) =>
      content?.kind === 'math' && !deleted
        ? { latex: equationToLatex(content.run, 'w:del'), display: content.display || isNumbered(paragraph) }
        : [],
    )
    .filter(({ latex }) => latex !== '');
}

/** An equation with only its number beside it is displayed, though Word holds it as inline. */
function isNumbered(paragraph: Paragraph | undefined): boolean {
  const shown = (paragraph?.items ?? []).map((item) =>
    item.kind === 'math' ? '$' : item.kind === 'text' ? item.text : '',
  );
  return /^\s*\$[\s.,]*\([A-Z]?[\d.]+[a-z]?\)\s*$/.test(shown.join(''));
}

export function kindOf({ display }: Equation): string {
  return display ? 'display' : 'inline';
}

function delimited({ latex, display }: Equation): string {
  return display ? `$$${latex}$$` : `$${latex}$`;
}

/** Markdown that shows each equation's line, source and rendering. */
export function equationSheet(name: string, equations: readonly Equation[]): string {
  const entries = equations.map(
    (equation, index) =>
      `## Equation ${index + 1} (${kindOf(equation)}, line ${equation.line})\n\n\`\`\`latex\n${equation.latex}\n\`\`\`\n\n${delimited(equation)}\n`,
  );
  return [`# Equations in ${escapeText(name)}\n`, ...entries].join('\n');
}

export function equationsAsLatex(equations: readonly Equation[]): string {
  return equations
    .map((equation, index) => `%% Equation ${index + 1} (${kindOf(equation)})\n${delimited(equation)}\n`)
    .join('\n');
}
