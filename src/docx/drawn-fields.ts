// Fields that store no result, since Word draws them from their code:
//
//   SYMBOL 109 \f "Symbol"   →   μ            EQ \f(1,2)   →   an equation
import type { ContentKind, Field } from './model.js';
import { symbolCharacter } from './symbols.js';
import { child, childElements, element, isOn, textOf, valueOf, type XmlElement } from './xml.js';

/** A switch with its options, an escaped character, or any other character. */
const EQ_PART = /(?:\\[a-z]+(?:\\[^a-z]|\s*-?\d+)?\s*)+\(|\\.|[^]/giu;
const ACCENTS: Readonly<Record<string, string>> = {
  '¯': '\u0305',
  '‾': '\u0305',
  _: '\u0305',
  '^': '\u0302',
  ˆ: '\u0302',
  '~': '\u0303',
  '˜': '\u0303',
};

export interface Drawn {
  readonly content: ContentKind;
  /** The `m:oMath` of an equation. */
  readonly run?: XmlElement;
  /** False for an equation that has all its symbols but not their layout. */
  readonly exact?: boolean;
}

export function drawnContent({ instruction, form }: Field): Drawn | undefined {
  const [, name = '', code = ''] = /^\s*(\w+)\s*([^]*?)\s*$/.exec(instruction) ?? [];
  const text = (shown: string | undefined): Drawn | undefined =>
    shown ? { content: { kind: 'text', text: shown } } : undefined;
  switch (name.toUpperCase()) {
    case 'SYMBOL': {
      const [, quoted, bare] = /\\f\s*(?:"([^"]*)"|(\S+))/.exec(code) ?? [];
      return text(symbolCharacter(quoted ?? bare, Number(code.split(/[\s\\]/)[0])));
    }
    case 'EQ':
      return equation(code.replace(/\\\*\s*(?:"[^"]*"|\w+)/g, '').trim());
    case 'FORMCHECKBOX': {
      const state = child(form, 'w:checkBox', 'w:checked') ?? child(form, 'w:checkBox', 'w:default');
      return text(state && isOn(state.attributes['w:val']) ? '☒' : '☐');
    }
    case 'FORMDROPDOWN': {
      const list = child(form, 'w:ddList');
      const chosen = Number(valueOf(list, 'w:result') ?? valueOf(list, 'w:default') ?? 0);
      return text(childElements(list, 'w:listEntry')[chosen]?.attributes['w:val']);
    }
    case 'MACROBUTTON':
    case 'GOTOBUTTON':
      // MathType's buttons hold fields of their own, which count equations out of sight.
      return /^MT/.test(code) ? undefined : text(code.replace(/^\S+\s*/, ''));
    default:
      return undefined;
  }
}

interface Group {
  readonly switches: string;
  /** The arguments before the one that is being read. */
  readonly done: XmlElement[][];
  open: XmlElement[];
}

function equation(code: string): Drawn | undefined {
  let group: Group = { switches: '', done: [], open: [] };
  const outer: Group[] = [];
  let exact = true;
  const close = (parent: Group): void => {
    const parts = [...group.done, group.open];
    const built = group.switches ? construct(group.switches, parts) : [run('('), ...group.open, run(')')];
    exact &&= built !== undefined;
    parent.open.push(...(built ?? parts.flat()));
    group = parent;
  };
  for (const part of code.match(EQ_PART) ?? []) {
    const parent = part === ')' ? outer.pop() : undefined;
    if (parent) close(parent);
    else if (part.endsWith('(') && part !== '\\(') {
      outer.push(group);
      group = { switches: part.slice(0, -1).toLowerCase(), done: [], open: [] };
    } else if (/^[,;]$/.test(part) && group.switches) group.done.push(group.open.splice(0));
    else group.open.push(run(part.replace(/^\\(?=.)/, '')));
  }
  for (const parent of outer.toReversed()) close(parent);
  const math = element('m:oMath', {}, group.open);
  return group.open.length > 0 ? { content: { kind: 'math', display: false }, run: math, exact } : undefined;
}

/** Office Math for one switch, or nothing for one that it has no form for. */
function construct(switches: string, parts: XmlElement[][]): XmlElement[] | undefined {
  const [first = [], second, third = []] = parts;
  const make = (
    name: string,
    properties: Record<string, string>,
    inside: Record<string, XmlElement[]>,
  ): XmlElement[] => [
    element(`m:${name}`, {}, [
      element(
        `m:${name}Pr`,
        {},
        Object.entries(properties).map(([key, value]) => element(`m:${key}`, { 'm:val': value })),
      ),
      ...Object.entries(inside).map(([key, children]) => element(`m:${key}`, {}, children)),
    ]),
  ];
  const has = (option: string): boolean => new RegExp(`\\\\${option}(?![a-z])`).test(switches);
  if (has('f') && second) return make('f', {}, { num: first, den: second });
  if (has('r')) return make('rad', {}, { deg: second ? first : [], e: second ?? first });
  if (has('x') && has('to') !== has('bo'))
    return make('bar', { pos: has('to') ? 'top' : 'bot' }, { e: first });
  if (has('x')) return make('borderBox', {}, { e: first });
  if (has('s') && second) return make('sSubSup', {}, { e: [], sub: second, sup: first });
  if (has('s'))
    return has('do') ? make('sSub', {}, { e: [], sub: first }) : make('sSup', {}, { e: [], sup: first });
  if (has('i'))
    return make(
      'nary',
      { chr: has('su') ? '∑' : has('pr') ? '∏' : '∫' },
      { sub: first, sup: second ?? [], e: third },
    );
  if (/^\\b\s*$/.test(switches)) return make('d', {}, { e: first });
  const accent = has('o') && second ? ACCENTS[charactersOf(second)] : undefined;
  return accent ? make('acc', { chr: accent }, { e: first }) : undefined;
}

function run(text: string): XmlElement {
  return element('m:r', {}, [element('m:t', {}, [text])]);
}

function charactersOf(elements: readonly XmlElement[]): string {
  return elements.map(textOf).join('').trim();
}
