// Word stores a character of the Symbol font by its place in that font: `w:sym` F062 is β.

const RANGES: readonly [first: number, characters: string][] = [
  [0x20, ' !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼'],
  [0xa0, '€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑'],
  [0xf1, '〉∫'],
];

export function symbolCharacter(font: string | undefined, code: number): string {
  if (!Number.isInteger(code) || code < 0x20 || code > 0xffff) return '';
  if (font?.toLowerCase() !== 'symbol') return String.fromCharCode(code);
  const place = code >= 0xf000 ? code - 0xf000 : code;
  const known = RANGES.map(([first, characters]) => characters[place - first]).find(Boolean);
  return known ?? String.fromCharCode(code);
}
