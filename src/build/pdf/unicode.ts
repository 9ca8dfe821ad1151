// Makes Greek letters, symbols and other scripts print in LaTeX without any setting. See unicode.tex.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MATH_SYMBOLS } from '../../markdown/latex-symbols.js';
import { findProgram, run } from '../../tools/run.js';

const [SUPERSCRIPTS, SUBSCRIPTS, LEVEL] = ['⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾', '₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎', '0123456789+–=()'];
const [GREEK_AS_LATIN, LATIN] = ['ΑΒΕΖΗΙΚΜΝΟΡΤΧο', 'ABEZHIKMNOPTXo'];

const EQUIVALENTS: ReadonlyMap<string, string> = new Map([
  ...MATH_SYMBOLS.split(/\s+/).map((entry) => [entry[0]!, `\\ensuremath{\\${entry.slice(1)}}`] as const),
  ...[...SUPERSCRIPTS].map((character, n) => [character, `\\textsuperscript{${LEVEL[n]}}`] as const),
  ...[...SUBSCRIPTS].map((character, n) => [character, `\\textsubscript{${LEVEL[n]}}`] as const),
  ...[...GREEK_AS_LATIN].map((character, n) => [character, LATIN[n]!] as const),
  ...[...'\u2002\u2003\u2004\u2005\u2007\u2008'].map((space) => [space, '\\ '] as const),
  ...[...'\u2006\u2009\u200a\u202f'].map((space) => [space, '\\,'] as const),
  ...[...'\u200b\u200d\u200e\u200f\u2060\ufe0e\ufe0f\ufeff'].map((unseen) => [unseen, '\\relax'] as const),
  ...Object.entries({ '−': '\\ensuremath{-}', '′': "\\ensuremath{'}", '″': "\\ensuremath{''}" }),
  ...Object.entries({ '\u2010': '-', '\u2011': '\\mbox{-}' }),
]);

/** Every engine's default font has these, or pandoc writes them as commands. */
const ALWAYS_PRESENT = /[\0-\u0125‘’“”–—…]/u;

/** Where systems without fontconfig keep fonts with many characters. */
const WIDE_FONTS = [
  '/System/Library/Fonts/Supplemental/Times New Roman.ttf',
  '/System/Library/Fonts/Supplemental/Arial Unicode.ttf',
  '/System/Library/Fonts/Apple Symbols.ttf',
  ...['times.ttf', 'seguisym.ttf', 'msyh.ttc', 'malgun.ttf'].map((name) =>
    join(process.env['WINDIR'] ?? 'C:\\Windows', 'Fonts', name),
  ),
];
/** Each search starts a program, and one font usually covers a whole script. */
const MAX_FONT_SEARCHES = 24;

export function unusualCharacters(text: string): string[] {
  return [...new Set(text)].filter((character) => !ALWAYS_PRESENT.test(character)).sort();
}

export function codeOf(character: string): string {
  return character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
}

export function declareCharacters(characters: readonly string[]): string {
  return characters
    .map(
      (character) => `\\revchar{${character}}{${codeOf(character)}}{${EQUIVALENTS.get(character) ?? ''}}\n`,
    )
    .join('');
}

/** LaTeX that offers the system's fonts for these characters. */
export async function declareFonts(characters: readonly string[]): Promise<string> {
  const fonts = [...(await searchFonts(characters)), ...WIDE_FONTS.filter((path) => existsSync(path))];
  return fonts
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => !/[%#{}~[\]"]/.test(path))
    .map((path) => `\\revfont{${path}}\n`)
    .join('');
}

async function searchFonts(characters: readonly string[]): Promise<string[]> {
  const program = findProgram('fc-match');
  const fonts = new Set<string>();
  let wanted = program ? characters.map((character) => character.codePointAt(0)!) : [];
  for (let search = 0; search < MAX_FONT_SEARCHES && wanted.length > 0; search++) {
    const [code, ...others] = wanted;
    const pattern = `serif:charset=${code!.toString(16)}:color=false:scalable=true`;
    const { stdout } = await run(program!, ['--format=%{file}\n%{color}\n%{charset}', pattern]);
    const [file = '', isColour, charset = ''] = stdout.toString().split('\n');
    const ranges = charset.split(' ').map((range) => range.split('-').map((hex) => parseInt(hex, 16)));
    const covers = (point: number): boolean =>
      ranges.some(([from, to]) => from! <= point && point <= (to ?? from!));
    const isUsable = covers(code!) && isColour !== 'True' && /\.(?:[ot]tf|[ot]tc)$/i.test(file);
    if (isUsable) fonts.add(file);
    wanted = isUsable ? others.filter((point) => !covers(point)) : others;
  }
  return [...fonts];
}
