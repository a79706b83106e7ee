/** The Greek letters that tell the forms of a molecule apart. */
export const GREEK_NAMES: string[] = "alpha beta gamma delta epsilon zeta theta iota kappa lambda sigma omega".split(
  " ",
);

const TO_GREEK: Record<string, string> = { A: "alpha", B: "beta", G: "gamma", D: "delta" };
const TO_LATIN: Record<string, string> = { α: "a", β: "b", γ: "g", κ: "k" };

const GREEK_LETTER = /(?<![a-z])(?:alpha|beta|gamma|kappa)(?![a-z])|[αβγκ]/g;
const GENE_SYMBOL = /^([A-Z][A-Z\d]{1,6})([ABGD])(\d?)$/;

/**
 * Authors write Greek letters as Latin ones ("NF-kB", "b-catenin"), and gene symbols have Latin letters where
 * authors have Greek ones (FSHB, "FSHβ"). Returns the name in the other lettering, if it has one.
 */
export function otherLettering(name: string, isGeneProduct: boolean): string | undefined {
  if (name.length > 40) return undefined;
  const symbol = isGeneProduct && name.length <= 9 ? GENE_SYMBOL.exec(name) : null;
  if (symbol) return symbol[1] + TO_GREEK[symbol[2]] + symbol[3];
  if (name.search(GREEK_LETTER) < 0) return undefined;
  return name.replace(GREEK_LETTER, (letter) => TO_LATIN[letter] ?? letter.charAt(0));
}
