// Equations and raised or lowered text where only plain text can stand, as in a comment: k/n, 10⁶, x_(max).
import { child, childElements, textOf, type XmlElement } from '../xml.js';
import { property } from './run.js';

const PLAIN = '0123456789+-−=()';
const SCRIPTS = { '^': '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾', _: '₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎' } as const;

/** Raised or lowered characters where Unicode has them all, and else the text behind the sign. */
export function asScript(sign: keyof typeof SCRIPTS, text: string): string {
  const characters = [...text].map((character) => SCRIPTS[sign][PLAIN.indexOf(character)]);
  if (characters.every(Boolean)) return characters.join('');
  return characters.length === 1 ? sign + text : `${sign}(${text})`;
}

/** With its revisions accepted. An element without a rule gives its children. */
export function equationToText(node: XmlElement | undefined): string {
  if (!node || node.name === 'w:del' || node.name.endsWith('Pr')) return '';
  const part = (name: string): string => equationToText(child(node, `m:${name}`));
  const parts = (name: string): string[] => childElements(node, `m:${name}`).map(equationToText);
  const setting = (name: string): string | undefined => property(child(node, `${node.name}Pr`), `m:${name}`);
  const scripts = (): string => asScript('_', part('sub') || part('lim')) + asScript('^', part('sup'));
  switch (node.name) {
    case 'm:t':
    case 'w:t':
      return textOf(node);
    case 'm:f':
      return `${grouped(part('num'))}${setting('type') === 'noBar' ? '¦' : '/'}${grouped(part('den'))}`;
    case 'm:sSub':
    case 'm:sSup':
    case 'm:sSubSup':
    case 'm:limLow':
      return grouped(part('e')) + scripts();
    case 'm:limUpp':
      return grouped(part('e')) + asScript('^', part('lim'));
    case 'm:sPre':
      return scripts() + part('e');
    case 'm:nary':
      return `${setting('chr') || '∫'}${scripts()} ${part('e')}`;
    case 'm:rad':
      return `${asScript('^', part('deg'))}√${grouped(part('e'))}`;
    case 'm:d':
      return (
        (setting('begChr') ?? '(') + parts('e').join(setting('sepChr') ?? '|') + (setting('endChr') ?? ')')
      );
    case 'm:func':
      return `${part('fName')} ${grouped(part('e'))}`;
    case 'm:acc':
      return grouped(part('e')) + (setting('chr') ?? '\u0302');
    case 'm:bar':
      return grouped(part('e')) + (setting('pos') === 'top' ? '\u0305' : '\u0332');
    case 'm:m':
      return parts('mr').join('; ');
    case 'm:mr':
      return parts('e').join(', ');
    case 'm:eqArr':
      return parts('e').join('; ');
    default:
      return inRow(childElements(node));
  }
}

/** A fraction gets brackets where a neighbour would read as part of it: 2(k/n), and not 2k/n. */
function inRow(nodes: readonly XmlElement[]): string {
  const texts = nodes.map(equationToText);
  const touches = (index: number): boolean =>
    /[\p{L}\p{N})/]$/u.test(texts[index - 1] ?? '') || /^[\p{L}\p{N}(/]/u.test(texts[index + 1] ?? '');
  return texts
    .map((text, index) => (nodes[index]?.name === 'm:f' && touches(index) ? `(${text})` : text))
    .join('');
}

function grouped(text: string): string {
  return /^(?:\p{L}+\p{M}*|[\d.]+|\([^()]*\))?$/u.test(text) ? text : `(${text})`;
}
