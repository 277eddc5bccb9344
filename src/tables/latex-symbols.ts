// pdflatex knows accented Latin letters and some signs, such as × and →. It stops at any other character.

import { quote } from "../core/errors.js";

const GREEK =
  "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota κ kappa λ lambda μ mu " +
  "ν nu ξ xi π pi ϖ varpi ρ rho ϱ varrho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega " +
  "Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega";
const SIGNS =
  "≤ leq ≥ geq ≠ neq ≈ approx ≡ equiv ∼ sim ≃ simeq ∝ propto ≪ ll ≫ gg ≺ prec ≻ succ ∓ mp ⋅ cdot ∗ ast ∘ circ " +
  "∞ infty √ surd ∑ sum ∏ prod ∫ int ∂ partial ∆ Delta ∇ nabla ∈ in ∉ notin ⊂ subset ⊆ subseteq ⊃ supset ⊇ supseteq " +
  "∪ cup ∩ cap ∅ emptyset ∀ forall ∃ exists ∧ wedge ∨ vee ⊕ oplus ℓ ell ⋮ vdots ⋯ cdots ↔ leftrightarrow " +
  "↕ updownarrow ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow ↦ mapsto ↗ nearrow ↘ searrow ↙ swarrow ↖ nwarrow";
/** Greek letters that have no command, each followed by the Latin letter that looks the same. */
const LOOK_ALIKES = "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo";

const SYMBOLS = new Map<string, string>([
  ...Array.from(`${GREEK} ${SIGNS}`.matchAll(/(\S) (\w+)/g), ([, sign, name]) => [sign, `$\\${name}$`] as const),
  ...LOOK_ALIKES.split(" ").map(([greek, latin]) => [greek, latin] as const),
  ["−", "$-$"],
  ["′", "$'$"],
  ["″", "$''$"],
]);

const SUPERSCRIPT = /[⁰ⁱ⁴-ⁿᵀ]/;
const SUBSCRIPT = /[₀-₎ₐ-ₓₕ-ₜᵢⱼ]/;
const KNOWN = /[\t -~\u00a0-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žƒǍ-ǔȘ-țḍḥḷṃṅṇṛṣṭẞỲỳ‐-‖‘-‚“-„†-•…‰‹›₤₦₩₫€₱℃№™←-↓]/;
/** Those of the known characters that the default fonts lack. */
const NEEDS_T1 = /[«»ÐÞðþĄąĐđĘęĮįŊŋŲų‚„‹›]/;

/** One character as pdflatex can set it. One that has no such spelling stays as it is. */
export function latexSymbol(character: string): string {
  const plain = (): string => latexSymbol(character.normalize("NFKC"));
  if (SUPERSCRIPT.test(character)) return `\\textsuperscript{${plain()}}`;
  if (SUBSCRIPT.test(character)) return `\\textsubscript{${plain()}}`;
  return SYMBOLS.get(character) ?? (/[\u2000-\u200a\u202f]/.test(character) ? " " : character);
}

/** What a document needs in order to set this LaTeX, if plain pdflatex will not do. */
export function unicodeAdvice(latex: string): string | undefined {
  const characters = [...new Set(latex.replaceAll("\n", ""))];
  const unknown = characters.filter((character) => !KNOWN.test(character));
  const lacking = characters.filter((character) => NEEDS_T1.test(character));
  if (unknown.length > 0)
    return `pdflatex cannot set ${quote(unknown.join(""))}; use lualatex or xelatex, with a font that has these characters`;
  if (lacking.length > 0) return `pdflatex needs \\usepackage[T1]{fontenc} to set ${quote(lacking.join(""))}`;
  return undefined;
}
