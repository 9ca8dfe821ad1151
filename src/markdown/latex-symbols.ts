// The characters that LaTeX writes as commands: `\textmu`, `\o`, `\c{c}`, `M\"uller`.
import { matchAt } from './literals.js';

/** A command with all that it swallows. */
export interface LatexSymbol {
  readonly text: string;
  readonly end: number;
  /** True when pandoc hands it to LaTeX, and LaTeX needs no package or math mode for it. */
  readonly isPlainLatex: boolean;
}

// Each entry is a character, then its command.
const TEXT = `øo ØO æae ÆAE œoe ŒOE åaa ÅAA łl ŁL ßss ıi ȷj ðdh ÐDH þth ÞTH đdj ĐDJ ŋng ŊNG §S ¶P †dag ‡ddag £pounds
  ©copyright …dots …ldots …textellipsis µtextmu °textdegree <textless >textgreater |textbar \\textbackslash
  ~textasciitilde ^textasciicircum _textunderscore {textbraceleft }textbraceright $textdollar ∗textasteriskcentered
  –textendash —textemdash ‘textquoteleft ’textquoteright “textquotedblleft ”textquotedblright 'textquotesingle
  "textquotedbl «guillemotleft »guillemotright «guillemetleft »guillemetright ‹guilsinglleft ›guilsinglright
  „quotedblbase ‚quotesinglbase ¡textexclamdown ¿textquestiondown •textbullet ·textperiodcentered †textdagger
  ‡textdaggerdbl §textsection ¶textparagraph ©textcopyright ®textregistered ™texttrademark £textsterling €texteuro
  ¥textyen ¢textcent ±textpm ×texttimes ÷textdiv −textminus ¬textlnot √textsurd ‰textperthousand ‱textpertenthousand
  ℃textcelsius Ωtextohm ℧textmho №textnumero ½textonehalf ¼textonequarter ¾textthreequarters ¹textonesuperior
  ²texttwosuperior ³textthreesuperior ªtextordfeminine ºtextordmasculine →textrightarrow ←textleftarrow ↑textuparrow
  ↓textdownarrow ⟨textlangle ⟩textrangle ‖textbardbl ¦textbrokenbar ◦textopenbullet ⁄textfractionsolidus /slash`;
/** Those of math mode that LaTeX's text fonts lack. */
export const MATH_SYMBOLS = `αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda
  μmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ∆Delta ΓGamma ΔDelta ΘTheta
  ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ≥geq ≤leq ⩾geqslant ⩽leqslant ≠neq ≈approx ≃simeq ≅cong ∼sim
  ≡equiv ∝propto ≪ll ≫gg ≲lesssim ≳gtrsim ∓mp ⋅cdot ∙bullet ∘circ ∗ast ∞infty ∂partial ∇nabla ∑sum ∏prod ∫int
  √surd ∈in ∉notin ⊂subset ⊆subseteq ∪cup ∩cap ∅emptyset ∀forall ∃exists ∧wedge ∨vee ⊥perp ∥parallel ⊗otimes
  ⊕oplus ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ⇌rightleftharpoons ℓell ℏhbar ✓checkmark
  ★bigstar ■blacksquare □square ▲blacktriangle △triangle ⋯cdots`;
const OTHERS = `±pm ×times ÷div ≤le ≥ge ≠ne →to →rightarrow ←leftarrow ↑uparrow ↓downarrow †dagger ‡ddagger ⋆star ′prime
  °degree ℃celsius µmicro Ωohm ‰permil ‰perthousand €euro ♂male ♀female µtextmicro`;
const WORDS = {
  LaTeX: 'LaTeX',
  TeX: 'TeX',
  quad: '\u2003',
  qquad: '\u2003\u2003',
  enspace: '\u2002',
  thinspace: '\u202f',
  nobreakspace: '\u00a0',
};

/** The combining mark of each accent. */
const ACCENTS: Readonly<Record<string, string>> = {
  ...{
    '`': '\u0300',
    "'": '\u0301',
    '^': '\u0302',
    '~': '\u0303',
    '=': '\u0304',
    u: '\u0306',
    '.': '\u0307',
  },
  ...{
    '"': '\u0308',
    r: '\u030a',
    H: '\u030b',
    v: '\u030c',
    d: '\u0323',
    c: '\u0327',
    k: '\u0328',
    b: '\u0331',
  },
};
const LETTER = String.raw`([a-zA-Z]|\\[ij](?![a-zA-Z]) ?)`;
const ACCENT = new RegExp(
  String.raw`\\(?:([\x60'^~=."urHvdckb])\{${LETTER}\}|([\x60'^~=."]|[urHvdckb] )${LETTER})`,
  'y',
);
/** Without braces, `\"` and its kin are also Markdown's escapes. These are the pairs that languages often have. */
const USUAL_ACCENT = /^\\(?:["'][aeiouyAEIOU]|'[cnsz]\B|[`^][aeiou]|~[ano])/;
/** Words after which an apostrophe stands before a vowel, as in French and Italian. */
const ELIDED = /^(?:[cdjlmnstDLO]|\w*qu|(?:d[ae]|a|ne|su|que|be)ll|un|quest|anch|ma|o|y)$/i;
const SHORTEST_ACCENTED_WORD = 3;

let commands: Map<string, Omit<LatexSymbol, 'end'>> | undefined;

/** The symbol whose backslash is at `at`, or the brace of `{\o}`. */
export function latexSymbolAt(text: string, at: number, limit = text.length): LatexSymbol | undefined {
  const isBraced = text[at] === '{';
  const found = accentAt(text, at + Number(isBraced), isBraced) ?? commandAt(text, at + Number(isBraced));
  if (!found || found.end + Number(isBraced) > limit) return undefined;
  if (!isBraced) return found;
  return text[found.end] === '}' ? { ...found, end: found.end + 1, isPlainLatex: false } : undefined;
}

/** As in LaTeX, the spaces after a command's name are part of it. */
function commandAt(text: string, at: number): LatexSymbol | undefined {
  const isThinSpace =
    text.startsWith('\\,', at) || (text.startsWith('\\;', at) && /\d/.test(text.charAt(at - 1)));
  if (isThinSpace) return { text: '\u202f', end: at + 2, isPlainLatex: false };
  const [written = '', name = ''] =
    matchAt(/\\([a-zA-Z]+)(?:\{\}|(?:[ \t]+|\n)(?![ \t\n]))?/y, text, at) ?? [];
  const known = (commands ??= listCommands()).get(name);
  return known && { ...known, end: at + written.length };
}

function listCommands(): Map<string, Omit<LatexSymbol, 'end'>> {
  const pairs = (list: string): [string, string][] =>
    list.split(/\s+/).map((entry) => [entry.slice(1), entry.charAt(0)]);
  const greek = pairs(MATH_SYMBOLS).filter(([, letter]) => /[Α-ϵ]/.test(letter));
  // The packages textgreek and upgreek.
  const upright = ['text', 'up'].flatMap((prefix) =>
    greek.map(([name, letter]) => [prefix + name, letter] as const),
  );
  return new Map<string, Omit<LatexSymbol, 'end'>>([
    ...[...upright, ...pairs(`${MATH_SYMBOLS} ${OTHERS}`)].map(
      ([name, text]) => [name, { text, isPlainLatex: false }] as const,
    ),
    ...[...pairs(TEXT), ...Object.entries(WORDS)].map(
      ([name, text]) => [name, { text, isPlainLatex: true }] as const,
    ),
  ]);
}

function accentAt(text: string, at: number, isBraced: boolean): LatexSymbol | undefined {
  const found = matchAt(ACCENT, text, at);
  if (!found) return undefined;
  const [written, accent = '', letter = ''] = found.filter(Boolean);
  const end = at + (written?.length ?? 0);
  const isCertain = isBraced || found[1] !== undefined || /\w/.test(accent) || letter.startsWith('\\');
  if (!isCertain && !isInAccentedWord(text, at, end)) return undefined;
  const accented = letter.replace('\\', '').trim() + ACCENTS[accent.trim()];
  return { text: accented.normalize(), end, isPlainLatex: false };
}

/** `M\"uller` and `caf\'e`, but not `l\'eau`, `\"any\"` or `x\^a`. */
function isInAccentedWord(text: string, at: number, end: number): boolean {
  const before = /(?:[a-zA-Z]|\\['"`^~](?=[a-zA-Z]))*$/.exec(text.slice(Math.max(0, at - 12), at))?.[0] ?? '';
  const after = matchAt(/[a-z]*/y, text, end)?.[0] ?? '';
  const mark = text.charAt(at + 1);
  if (!USUAL_ACCENT.test(text.slice(at, end + 1))) return false;
  if (mark === "'" && ELIDED.test(before)) return false;
  // An escaped quotation mark opens a word too, but then another closes the quotation.
  const closes = new RegExp(String.raw`\\${mark}(?![a-zA-Z{\\])`);
  if (before === '') return /["']/.test(mark) && after.length > 1 && !closes.test(text.slice(end));
  return before.length + 1 + after.length >= SHORTEST_ACCENTED_WORD + Number(mark === '^');
}
