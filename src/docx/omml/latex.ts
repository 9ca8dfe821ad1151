// Word's equations (OMML) as LaTeX.
//
//   <m:f><m:num>a</m:num><m:den>b</m:den></m:f>   →   \frac{a}{b}
//
// An element without a handler gives its children, so an unknown construct loses its layout but no symbol.
import { child, childElements, descendants, type XmlElement } from '../xml.js';
import { flag, joined, property, runToLatex, symbols, typedIn } from './run.js';
import { ACCENTS, FENCES, FUNCTIONS } from './symbols.js';

interface Scope {
  readonly hidden: readonly string[];
  readonly aligning: boolean;
}

interface Construct {
  readonly element: XmlElement;
  /** Its `m:fPr`, `m:dPr` or the like. */
  readonly properties: XmlElement | undefined;
  readonly scope: Scope;
  /** The LaTeX of the first child of that name. */
  part(name: string): string;
}

const HANDLERS: Readonly<Record<string, (construct: Construct) => string>> = {
  'm:f': fraction,
  'm:d': delimited,
  'm:nary': largeOperator,
  'm:func': application,
  'm:groupChr': grouped,
  'm:sSup': ({ part }) => `${base(part('m:e'))}^{${part('m:sup')}}`,
  'm:sSub': ({ part }) => `${base(part('m:e'))}_{${part('m:sub')}}`,
  'm:sSubSup': ({ part }) => `${base(part('m:e'))}_{${part('m:sub')}}^{${part('m:sup')}}`,
  'm:sPre': ({ part }) => `{}_{${part('m:sub')}}^{${part('m:sup')}}${part('m:e')}`,
  'm:limLow': ({ part }) => limit(part('m:e'), part('m:lim'), '_', 'underset'),
  'm:limUpp': ({ part }) => limit(part('m:e'), part('m:lim'), '^', 'overset'),
  'm:rad': ({ part, properties }) => {
    const degree = flag(properties, 'm:degHide') ? '' : part('m:deg');
    return `\\sqrt${degree && `[${base(degree)}]`}{${part('m:e')}}`;
  },
  'm:acc': ({ part, properties }) => {
    const accent = property(properties, 'm:chr') ?? '\u0302';
    return `${ACCENTS.get(accent) ?? `\\overset{${symbols(accent)}}`}{${part('m:e')}}`;
  },
  'm:bar': ({ part, properties }) =>
    `\\${property(properties, 'm:pos') === 'top' ? 'overline' : 'underline'}{${part('m:e')}}`,
  'm:borderBox': ({ part }) => `\\boxed{${part('m:e')}}`,
  'm:phant': ({ part, properties }) =>
    child(properties, 'm:show') && !flag(properties, 'm:show') ? `\\phantom{${part('m:e')}}` : part('m:e'),
  'm:m': ({ element, scope }) => environment('matrix', matrixRows(element, scope)),
  'm:eqArr': ({ element, scope }) => environment('aligned', arrayRows(element, scope)),
};

/**
 * The LaTeX of an `m:oMath`, on one line and without dollar signs. It is empty if nothing is left
 * once the `hidden` revisions are taken out: `w:del` gives the accepted equation, `w:ins` the rejected one.
 */
export function equationToLatex(math: XmlElement, hidden: 'w:ins' | 'w:del'): string {
  const scope = { hidden: [hidden, hidden === 'w:ins' ? 'w:moveTo' : 'w:moveFrom'], aligning: false };
  if (typedIn(math, scope.hidden).trim() === '') return '';
  return (
    convert(math, scope)
      // A dollar sign beside a space neither opens nor closes math.
      .replace(/^(?:\\ |\s)+|(?:\\ |\s)+$/g, '')
      // Doubled signs are the delimiters of marks and of template variables.
      .replace(/([-+=<>{])(?=\1)/g, '$1 ')
  );
}

function convert(element: XmlElement | undefined, scope: Scope): string {
  if (!element || scope.hidden.includes(element.name) || element.name.endsWith('Pr')) return '';
  if (element.name === 'm:r' || element.name === 'w:r')
    return runToLatex(element, typedIn(element, scope.hidden), scope.aligning);
  const properties = child(element, `${element.name}Pr`);
  const control = child(properties, 'm:ctrlPr');
  // A fraction bar or a bracket can be tracked by itself, and what it held then stays.
  const isHidden = control && descendants(control).some(({ name }) => scope.hidden.includes(name));
  const handler = isHidden ? undefined : HANDLERS[element.name];
  if (!handler) return joined(childElements(element).map((inner) => convert(inner, scope)));
  const inner = { ...scope, aligning: false };
  return handler({ element, properties, scope: inner, part: (name) => convert(child(element, name), inner) });
}

/** One symbol takes a script as it is; more need braces. */
function base(latex: string): string {
  return /^(?:[\p{L}\p{N})]|\d+|\\[A-Za-z]+(?:\{[^{}]*\})?)$/u.test(latex) ? latex : `{${latex}}`;
}

function fraction({ part, properties }: Construct): string {
  const [top, bottom, type] = [part('m:num'), part('m:den'), property(properties, 'm:type')];
  if (type === 'lin' || type === 'skw') return `${base(top)}/${base(bottom)}`;
  return type === 'noBar' ? environment('matrix', [top, bottom]) : `\\frac{${top}}{${bottom}}`;
}

function delimited({ element, properties, scope }: Construct): string {
  const open = property(properties, 'm:begChr') ?? '(';
  const close = property(properties, 'm:endChr') ?? ')';
  const parts = childElements(element, 'm:e');
  const content = parts.flatMap((part) => childElements(part).filter(({ name }) => !name.endsWith('Pr')));
  const only = content.length === 1 ? content[0]! : undefined;
  if (only?.name === 'm:eqArr' && open === '{' && close === '')
    return environment('cases', arrayRows(only, scope));
  if (only?.name === 'm:f' && open + close === '()' && property(child(only, 'm:fPr'), 'm:type') === 'noBar')
    return `\\binom{${convert(child(only, 'm:num'), scope)}}{${convert(child(only, 'm:den'), scope)}}`;
  const separator = symbols(property(properties, 'm:sepChr') ?? '|');
  const inside = joined(parts.flatMap((part, index) => [index > 0 ? separator : '', convert(part, scope)]));
  const isTall = /\\(?:frac|begin|sum|prod|i+nt|binom)\b/.test(inside);
  if (!isTall || ![open, close].every((fence) => fence === '' || FENCES.has(fence)))
    return joined([symbols(open), inside, symbols(close)]);
  return joined([`\\left${symbols(open) || '.'}`, inside, `\\right${symbols(close) || '.'}`]);
}

function largeOperator({ part, properties }: Construct): string {
  const script = (name: string, sign: string): string => {
    const latex = flag(properties, `${name}Hide`) ? '' : part(name);
    return latex && `${sign}{${latex}}`;
  };
  const operator = symbols(property(properties, 'm:chr') || '∫');
  return joined([operator, script('m:sub', '_'), script('m:sup', '^'), part('m:e')]);
}

function application({ part }: Construct): string {
  const written = part('m:fName');
  const name = /^(?:\\mathrm\{([A-Za-z]+)\}|([A-Za-z]{2,}))$/.exec(written)?.slice(1).join('');
  const operator = name && (FUNCTIONS.has(name) ? `\\${name}` : `\\operatorname{${name}}`);
  return joined([operator ?? written, part('m:e')]);
}

function grouped({ part, properties }: Construct): string {
  const sign = property(properties, 'm:chr') ?? '⏟';
  const side = property(properties, 'm:pos') === 'top' ? 'over' : 'under';
  if (sign === '⏟' || sign === '⏞') return `\\${side}brace{${part('m:e')}}`;
  return `\\${side}set{${symbols(sign)}}{${part('m:e')}}`;
}

function limit(subject: string, bound: string, sign: string, command: string): string {
  const takesLimits = FUNCTIONS.has(subject.slice(1)) || /^\\(?:over|under)brace/.test(subject);
  return takesLimits && subject.startsWith('\\')
    ? `${subject}${sign}{${bound}}`
    : `\\${command}{${bound}}{${subject}}`;
}

function matrixRows(matrix: XmlElement, scope: Scope): string[] {
  return childElements(matrix, 'm:mr').map((row) =>
    childElements(row, 'm:e')
      .map((cell) => convert(cell, scope))
      .join(' & '),
  );
}

function arrayRows(array: XmlElement, scope: Scope): string[] {
  return childElements(array, 'm:e').map((row) => convert(row, { ...scope, aligning: true }));
}

/** A row that starts with `[` or `*` would be read as an option of the line break before it. */
function environment(name: string, rows: readonly string[]): string {
  const safe = rows.map((row) => (/^[[*]/.test(row) ? `{}${row}` : row));
  return `\\begin{${name}} ${safe.join(' \\\\ ')} \\end{${name}}`;
}
