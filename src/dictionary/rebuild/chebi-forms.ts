// Authors don't tell ATP from ATP(4-), pyruvate from pyruvic acid, or proline from L-proline.
import { kindOf, type OboTerm, type Ontology } from "./obo.js";

export const CHARGE = /\(\d*[+-]\)$| (zwitterion|(mono|di|tri|tetra|poly)?(anion|cation))$/;
const CONFIGURATION = /^(?:\((?:[+-]|\d?[RSEZ])\)|[DL]|all-trans|(?:alpha|beta),(?:alpha|beta))-/;
const CARBOHYDRATES = ["CHEBI:16646", "CHEBI:63299", "CHEBI:35381", "CHEBI:18133"];
const AMINO_ACID = "CHEBI:33709";
/** The sugars that life makes in the L form. */
const L_SUGARS = /arabin|fuco|fucu|rhamn|ascorb|iduron|sorbose|gulon/;
/** Here the acid, the base and the ion are different things to a biologist. */
const KEPT_APART =
  /^(?:hydrogen (?!sulfide)|hydro(?:chlor|brom|fluor|iod|gencarb|xide)|(?:chlor|brom|fluor|iod)ide|carbonate|ammoni|water|oxonium|dinitrogen|dioxygen|methane|hydrosulfide|sulfide)/;

/** The terms in groups that are one entity each. The first of a group is the one that authors mean most plainly. */
export function groupForms(ontology: Ontology, terms: readonly OboTerm[]): OboTerm[][] {
  const byId = new Map(terms.map((term) => [term.id, term]));
  const byName = new Map(terms.map((term) => [term.name, term]));
  const leaders = new Map<OboTerm, OboTerm>();
  const leaderOf = (term: OboTerm): OboTerm => {
    const chain = [term];
    for (let next = leaders.get(term); next; next = leaders.get(next)) chain.push(next);
    const leader = chain.pop() as OboTerm;
    for (const member of chain) leaders.set(member, leader);
    return leader;
  };
  const join = (one: OboTerm | undefined, other: OboTerm): void => {
    if (one && leaderOf(one) !== leaderOf(other)) leaders.set(leaderOf(other), leaderOf(one));
  };

  const byStem = new Map<string, OboTerm>();
  for (const term of terms) {
    if (term.otherForms.length === 0 || KEPT_APART.test(term.name)) continue;
    const stem = term.name.replace(CHARGE, "").replace(/ic acid$/, "ate");
    join(byStem.get(stem), term);
    byStem.set(stem, term);
    for (const other of term.otherForms.flatMap((id) => byId.get(id) ?? [])) {
      // The tautomers of a small molecule are often substances of their own, but its ions are not.
      if (!KEPT_APART.test(other.name) && (isCharged(term) || isCharged(other))) join(other, term);
    }
  }
  for (const term of terms) {
    const element = /^(?:elemental ([a-z]+)|([a-z]+)\(0\))$/.exec(term.name);
    if (element) join(byName.get(`${element[1] ?? element[2]} atom`), term);
  }
  for (const [plain, isomer] of usualIsomers(ontology, terms, byName)) join(plain, isomer);

  const groups = new Map<OboTerm, OboTerm[]>();
  for (const term of terms) if (!groups.get(leaderOf(term))?.push(term)) groups.set(leaderOf(term), [term]);
  return [...groups.values()].map((group) => group.sort((a, b) => oddness(a) - oddness(b)));
}

const isCharged = ({ name }: OboTerm): boolean => CHARGE.test(name) || /(?:ate|ite|ium)(?: ion)?$/.test(name);

function oddness({ name }: OboTerm): number {
  const form = CHARGE.test(name) || /^elemental |\(0\)$|[ai][ni]ium$/.test(name) ? 4 : name.endsWith("ate") ? 2 : 0;
  // Of NAD(+), NAD(1-) and the zwitterion, authors write the first.
  return form - (name.endsWith("(+)") ? 0.5 : 0) + (CONFIGURATION.test(name) ? 1 : 0);
}

/** Pairs of a term and the stereoisomer that its name stands for: the natural one, or the only one that is called so. */
function* usualIsomers(
  ontology: Ontology,
  terms: readonly OboTerm[],
  byName: ReadonlyMap<string, OboTerm>,
): Generator<[OboTerm, OboTerm]> {
  const [isSugar, isAminoAcid] = [kindOf(ontology, ...CARBOHYDRATES), kindOf(ontology, AMINO_ACID)];
  const isomers = new Map<OboTerm, OboTerm[]>();
  for (const term of terms) {
    // The D of "alpha-D-glucose 1-phosphate" and the L of "S-adenosyl-L-methionine" stand inside the name.
    const bare = CONFIGURATION.test(term.name)
      ? term.name.replace(CONFIGURATION, "")
      : term.name.replace(/-[DL]-(?=[a-z]+$)/, "");
    const plain = bare === term.name ? undefined : byName.get(bare);
    if (plain && !isomers.get(plain)?.push(term)) isomers.set(plain, [term]);
  }
  for (const [plain, forms] of isomers) {
    const isD = !isAminoAcid(plain) && isSugar(plain) && !L_SUGARS.test(plain.name);
    const isNatural = ({ name }: OboTerm): boolean =>
      (isAminoAcid(plain) || isSugar(plain)) && name.includes(isD ? "D-" : "L-");
    const isCalledSo = ({ synonyms }: OboTerm): boolean =>
      synonyms.some(({ text }) => text.toLowerCase() === plain.name.toLowerCase());
    const usual = [forms.filter(isNatural), forms.filter(isCalledSo)].find(({ length }) => length === 1);
    if (usual) yield [plain, usual[0]];
  }
}
