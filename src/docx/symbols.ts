// Word stores a character of a symbol font by its place in that font: F062 in Symbol is β, F0FC in Wingdings ✓.
import { createRequire } from 'node:module';
import type * as Dingbats from 'dingbat-to-unicode';

type Ranges = readonly [first: number, characters: string][];

/** These come before the library's choices, which are truer to the shape but are missing from most fonts. */
const USUAL: Readonly<Record<string, Ranges>> = {
  symbol: [
    [0x20, ' !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼'],
    [0xa0, '€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑'],
    [0xf1, '〉∫'],
  ],
  wingdings: [
    [0x6c, '●○■□□'],
    [0xdf, '←→↑↓↖↗↙↘←→↑↓↖↗↙↘'],
    [0xfb, '✗✓☒☑'],
  ],
  'wingdings 2': [[0x4f, '✗✓☒☑☒☒']],
};

let dingbats: typeof Dingbats | undefined;

export function isSymbolFont(font: string | undefined): font is string {
  return font !== undefined && /^(?:symbol|webdings|wingdings(?: [23])?)$/i.test(font);
}

export function symbolCharacter(font: string | undefined, code: number): string {
  if (!Number.isInteger(code) || code < 0x20 || code > 0xffff) return '';
  const place = code >= 0xf000 ? code - 0xf000 : code;
  if (!isSymbolFont(font) || place > 0xff) return String.fromCharCode(code);
  const usual = USUAL[font.toLowerCase()]
    ?.map(([first, characters]) => characters[place - first])
    .find(Boolean);
  if (usual) return usual;
  // Few documents need its tables.
  dingbats ??= createRequire(import.meta.url)('dingbat-to-unicode') as typeof Dingbats;
  return dingbats.codePoint(font, place)?.string ?? String.fromCharCode(code);
}
