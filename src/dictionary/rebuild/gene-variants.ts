const GREEK = "(?:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|sigma)";
const ROMAN = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"];

type Rewrite = readonly [RegExp, string];

/** What a catalogue adds to a name. Each is taken off in turn. */
const TRIMMINGS: readonly Rewrite[] = [
  [/^(?:putative|probable|LOW QUALITY PROTEIN:) /i, ""],
  [/ \([^()]*\)$/, ""],
  [/, (?:mitochondrial|chloroplastic|cytosolic|cytoplasmic|peroxisomal|soluble)\b.*$/, ""],
  [/,? (?:precursor|preproprotein|isoform X?\d+)$/, ""],
  [/^protein (?=[A-Z]{3,} [A-Z])/, ""],
];

/** From the word order and the terms of nomenclature committees to those of authors. */
const REWRITES: readonly Rewrite[] = [
  [/^cytochrome P450,? family (\d+),? subfamily (\w+),? (?:member|polypeptide) (\d+)$/, "cytochrome P450 $1$2$3"],
  [/^cytochrome (P450 \d+[A-Z]\d+)$/, "$1"],
  [/,? (?:family|subfamily),? member /, " "],
  [/ (?:subfamily|family) (\w+),? (?:group (\w+) )?member (\w+)$/, " $1$2$3"],
  [/ (?:catalytic |regulatory )?subunit (?=\S+(?: \d+)?$)/, " "],
  [/ (?:catalytic subunit|core protein|molecule|chain)$/, ""],
  [/metallopeptidase/, "metalloproteinase"],
  [/metallopeptidase/, "metalloprotease"],
  [/^C-(X-|X3-)?C motif chemokine (receptor|ligand) /, "chemokine (C-$1C motif) $2 "],
  [/^C-C motif chemokine /, "CC chemokine "],
  [/^C-X-C motif chemokine /, "CXC chemokine "],
  [new RegExp(`^adrenoceptor (${GREEK} \\w+)$`), "$1 adrenergic receptor"],
  [new RegExp(`^([\\w-]+),? (${GREEK}(?: \\d[A-Z]?)?)$`), "$2-$1"],
  [new RegExp(`^(.+) (receptor),? (${GREEK}(?: \\d)?)$`), "$1 $3 $2"],
  [/^(\S+) receptor ([A-Z]\d[A-Z]?|\d[A-Z])$/, "$1 $2 receptor"],
  [/^(.+) receptor type (\w+)$/, "$1 type $2 receptor"],
  [/^(.+?),? (type \w+)$/, "$2 $1"],
  [/^(.+) type (\d+[A-Z]?)$/, "$1 $2"],
  [/^collagen type (\w+) (alpha \d)$/, "$2 type $1 collagen"],
  [/^coagulation (factor [IVX]+)\b.*$/, "$1"],
  [/^complement (C\d\w?)$/, "complement component $1"],
  [/^interleukin (\d+\w?) (receptor.*)$/, "IL-$1 $2"],
  [/^5-hydroxytryptamine receptor (\w+)$/, "5-HT$1 receptor"],
  [/^microRNA (\d+[a-z]?)(?:-\d)?$/, "miR-$1"],
  [/^microRNA (\d+[a-z]?)(?:-\d)?$/, "miRNA-$1"],
  [/^microRNA (\d+[a-z]?)-\d$/, "microRNA-$1"],
  [/^microRNA (let-7\w)(?:-\d)?$/, "$1"],
  [/^([^,]+ase(?: \d)?), ([a-z]+(?:al|ic|ible))$/, "$2 $1"],
  [/^heme /, "haem "],
  [/^estrogen /, "oestrogen "],
  [/\btumor /, "tumour "],
];

/** The ways that authors write the full name of a gene or protein. */
export function descriptionVariants(description: string): string[] {
  const trimmed = TRIMMINGS.reduce((name, [pattern, rest]) => name.replace(pattern, rest), description);
  const variants = new Set([trimmed]);
  for (const [pattern, replacement] of REWRITES) {
    for (const name of [...variants]) if (pattern.test(name)) variants.add(name.replace(pattern, replacement));
  }
  for (const name of [...variants]) {
    const [, stem, digits] = /^(.*(?:ase|factor|type)) (\d)$/.exec(name) ?? [];
    if (digits && digits !== "0") variants.add(`${stem} ${ROMAN[Number(digits)]}`);
    const mature = /^miR-\d+[a-z]?$/.test(name) ? ["3p", "5p"] : [];
    for (const arm of mature) variants.add(`${name}-${arm}`);
  }
  variants.delete(description);
  return [...variants];
}

/** A mitochondrial gene is written without "MT-". */
export function symbolVariants(symbol: string): string[] {
  return /^MT-[A-Z]{2,}\d/i.test(symbol) ? [symbol.slice(3)] : [];
}
