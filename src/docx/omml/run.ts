// The typed characters of an equation as LaTeX. Whatever was typed, it is shown and never run.
import { child, isOn, textWithin, type XmlElement } from '../xml.js';
import { FUNCTIONS, SYMBOLS } from './symbols.js';

const INVISIBLE = /(?!\t)[\p{Cc}\p{Cf}\ufdd0-\ufdef]/gu;
/** Letters such as 𝑥, which carry their style in their code point. */
const STYLED_LETTER = /[\u{1d400}-\u{1d7ff}ℎ]/gu;
const SCRIPTS: Readonly<Record<string, string>> = {
  script: 'mathcal',
  fraktur: 'mathfrak',
  'double-struck': 'mathbb',
  'sans-serif': 'mathsf',
  monospace: 'mathtt',
  b: 'mathbf',
  bi: 'boldsymbol',
};

export function property(properties: XmlElement | undefined, name: string): string | undefined {
  return child(properties, name)?.attributes['m:val'];
}

export function flag(properties: XmlElement | undefined, name: string): boolean {
  return child(properties, name) !== undefined && isOn(property(properties, name));
}

/** Joins pieces of LaTeX, so that no command's name runs on into the letters after it. */
export function joined(pieces: readonly string[]): string {
  let [latex, previous] = ['', ''];
  for (const piece of pieces.filter(Boolean)) {
    latex += /\\[A-Za-z]+$/.test(previous) && /^[\p{L}\p{N}]/u.test(piece) ? ` ${piece}` : piece;
    previous = piece;
  }
  return latex;
}

export function symbols(text: string): string {
  return joined([...text.replace(INVISIBLE, '')].map((character) => SYMBOLS.get(character) ?? character));
}

/** In an equation array, a typed `&` is a point of alignment. */
export function runToLatex(run: XmlElement, typed: string, aligning: boolean): string {
  const text = typed.replace(INVISIBLE, '').replace(STYLED_LETTER, (letter) => letter.normalize('NFKC'));
  const properties = child(run, 'm:rPr');
  if (run.name === 'w:r' || flag(properties, 'm:nor')) return prose(text);
  const style = property(properties, 'm:sty');
  const font = SCRIPTS[property(properties, 'm:scr') ?? ''] ?? SCRIPTS[style ?? ''];
  const parts = text.split(/([A-Za-z]+|&)/).map((part) => {
    if (part === '&' && aligning) return part;
    if (font && /^[\p{L}\p{N}]+$/u.test(part)) return `\\${font}{${symbols(part)}}`;
    if (style !== 'p' || !/^[A-Za-z]/.test(part)) return symbols(part);
    return FUNCTIONS.has(part) ? `\\${part}` : `\\mathrm{${part}}`;
  });
  return joined(aligning && child(properties, 'm:aln') ? ['&', ...parts] : parts);
}

/** Special characters stand outside `\text`, where every renderer knows their names. */
function prose(text: string): string {
  const parts = text.replaceAll('\t', ' ').split(/([\\{}$%#&_~^`]|[\u0391-\u03f5\u2190-\u22ff])/);
  return joined(parts.map((part, index) => (index % 2 ? symbols(part) : part && `\\text{${part}}`)));
}

/** The text of a run, without what lies in the `hidden` kinds of revision. */
export function typedIn(run: XmlElement, hidden: readonly string[]): string {
  return textWithin(run, ['m:t', 'w:t', 'w:delText'], hidden);
}
