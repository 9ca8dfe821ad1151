// LaTeX's commonest messages, in words that say what to do.
import type { Format } from '../../project/config.js';
import type { LatexFailure } from '../../tools/latex-log.js';

const CONTEXT_LENGTH = 50;
const MATH = 'Check that each $ has its partner, and that math commands, _ and ^ stand between them.';
const BRACES = 'Check that each { has its }, and that no blank line lies inside a command or an equation.';

const REMEDIES: readonly (readonly [message: RegExp, remedy: string])[] = [
  [
    /^Undefined control sequence/,
    'Correct the command, or load its package in header-includes. For a plain backslash write \\\\.',
  ],
  [/^Environment .* undefined/, 'Correct the name, or load its package in header-includes.'],
  [/^File `beamer\w*theme/, 'Choose a theme that beamer has, such as Madrid.'],
  [/^File .*\.(?:sty|cls)' not found/, 'Install that package with your TeX distribution.'],
  [/^Font .* not loadable/, 'Install the font, and for lualatex the package luaotfload.'],
  [/not found|^Unable to load picture/, 'Check the file. Its path counts from the folder of rev.yaml.'],
  [
    /^Package fontspec Error/,
    'Install the font, or name another in rev.yaml. Fonts need xelatex or lualatex.',
  ],
  [/^Missing \$|math (?:mode|environment)|^Double (?:sub|super)script/, MATH],
  [/^(?:Missing [{}]|Extra \}|Too many \}|File ended|Paragraph ended|Argument of)/, BRACES],
  [/ended by \\end/, 'Close the environment with its own \\end.'],
  [/alignment tab/, 'Check the number of & in the row. For a plain ampersand write \\&.'],
  [/^Missing \\right|^Extra \\right/, 'Give each \\left its \\right.'],
];

export function describeFailure(failure: LatexFailure, format: Format): { message: string; remedy: string } {
  const { message, culprit, context } = failure;
  const near = context.length > CONTEXT_LENGTH ? `…${context.slice(-CONTEXT_LENGTH)}` : context;
  const detail = culprit ? (message.includes(culprit) ? '' : ` ${culprit}`) : near && `, near "${near}"`;
  const remedy = REMEDIES.find(([pattern]) => pattern.test(message))?.[1] ?? 'Correct the LaTeX there.';
  const offersTypst = format === 'pdf' && remedy.startsWith('Install that package');
  return {
    message: message + detail,
    remedy: offersTypst ? `${remedy} Or set pdf.engine to typst.` : remedy,
  };
}
