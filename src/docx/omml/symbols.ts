// The LaTeX names of the characters that Word's equation editor writes.

/** Reads `α alpha β beta` as a map from character to command. */
function commands(pairs: string): Map<string, string> {
  return new Map(
    [...pairs.matchAll(/(\S+) (\S+)/gu)].map(([, character, name]) => [character!, `\\${name}`]),
  );
}

const GREEK = `α alpha β beta γ gamma δ delta ϵ epsilon ε varepsilon ζ zeta η eta θ theta ϑ vartheta ι iota
  κ kappa λ lambda μ mu µ mu ν nu ξ xi π pi ϖ varpi ρ rho ϱ varrho σ sigma ς varsigma τ tau υ upsilon ϕ phi
  φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta ∆ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi
  Ψ Psi Ω Omega \u2126 Omega`;
const OPERATORS = `± pm ∓ mp × times ÷ div ⋅ cdot · cdot ∙ cdot • bullet ∘ circ ⋆ star ⊕ oplus ⊖ ominus ⊗ otimes
  ⊙ odot ∩ cap ∪ cup ∧ wedge ∨ vee ∖ setminus ¬ neg † dagger ‡ ddagger ∑ sum ∏ prod ∐ coprod ∫ int ∬ iint
  ∭ iiint ∮ oint ⋂ bigcap ⋃ bigcup ⋀ bigwedge ⋁ bigvee ⨁ bigoplus ⨂ bigotimes ⨀ bigodot √ surd`;
const RELATIONS = `≤ leq ≥ geq ⩽ leqslant ⩾ geqslant ≠ neq ≈ approx ≡ equiv ∼ sim ≃ simeq ≅ cong ∝ propto ≪ ll ≫ gg
  ≺ prec ≻ succ ≲ lesssim ≳ gtrsim ≜ triangleq ∈ in ∉ notin ∋ ni ⊂ subset ⊃ supset ⊆ subseteq ⊇ supseteq ⊥ perp
  ∥ parallel ∣ mid ⊢ vdash ⊨ models → rightarrow ← leftarrow ↔ leftrightarrow ⇒ Rightarrow ⇐ Leftarrow
  ⇔ Leftrightarrow ↦ mapsto ↑ uparrow ↓ downarrow ⟶ longrightarrow ⟵ longleftarrow ⟹ Longrightarrow
  ⟺ Longleftrightarrow ⇌ rightleftharpoons`;
const OTHERS = `∞ infty ∂ partial ∇ nabla ∀ forall ∃ exists ∄ nexists ∅ emptyset ℏ hbar ℓ ell ℵ aleph ℜ Re ℑ Im ℘ wp
  ∠ angle ⊤ top … ldots ⋯ cdots ⋮ vdots ⋱ ddots ∴ therefore ∵ because ⟨ langle ⟩ rangle \u2329 langle
  \u232a rangle 〈 langle 〉 rangle ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil ‖ |`;

/** What LaTeX or Markdown would act on. None of these is ever written as it was typed. */
const SPECIAL = '\\ backslash { { } } $ $ % % # # & & _ _ ~ sim ^ hat{} ` grave{}';

export const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...commands([GREEK, OPERATORS, RELATIONS, OTHERS, SPECIAL].join(' ')),
  ...Object.entries({ '−': '-', '–': '-', '∗': '*', '′': "'", '″': "''", '’': "'", '∕': '/', '∶': ':' }),
  ...Object.entries({ '°': '{}^{\\circ}', '≔': ':=', ⅆ: 'd', ⅇ: 'e', ⅈ: 'i' }),
  ...Object.entries({ ' ': '\\ ', '\u00a0': '\\ ', '\t': '\\quad', '\u2001': '\\quad', '\u2003': '\\quad' }),
  ...Object.entries({ '\u2004': '\\;', '\u2005': '\\:', '\u2006': '\\,', '\u2009': '\\,', '\u200a': '\\,' }),
  ...[...'ℂℍℕℙℚℝℤ'].map((set): [string, string] => [set, `\\mathbb{${set.normalize('NFKC')}}`]),
]);

export const ACCENTS = commands(
  `\u0300 grave \u0301 acute \u0302 hat ^ hat \u0303 tilde ~ tilde \u0304 bar \u0305 bar ¯ bar ‾ bar \u0306 breve
  \u0307 dot \u0308 ddot \u030c check \u20d6 overleftarrow \u20d7 vec → vec \u20db dddot \u20e1 overleftrightarrow`,
);

/** What may follow `\left` and `\right`. */
export const FENCES = new Set('()[]{}|‖⟨⟩〈〉\u2329\u232a⌊⌋⌈⌉');

export const FUNCTIONS = new Set(
  `arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd inf ker lg lim liminf limsup ln log max min
  Pr sec sin sinh sup tan tanh`.split(/\s+/),
);
