import { CLOSE, COMMA, isLower, isUpper, OPEN, SLASH } from "../dictionary/matching/ascii.js";
import { CHEMICAL, ENTITY, GENE_PRODUCT, SURE, VERB } from "../dictionary/matching/layout.js";
import { Matches } from "../dictionary/matching/matches.js";
import { AFTER_HYPHEN } from "../dictionary/matching/tokens.js";
import { compact, DROPPED, firstFrom } from "./overlaps.js";
import type { Passage } from "./passage.js";
import { CONJUNCTIONS } from "./qualifiers.js";
import { WordSet } from "./word-set.js";

const AFTER_GENE = new WordSet(`
  gene genes protein proteins mrna mrnas expression overexpression promoter knockout knockdown mutation mutations mutant
  mutants polymorphism polymorphisms allele alleles locus transcript transcripts transcription cdna sirna shrna kinase
  kinases phosphorylation signaling signalling pathway pathways oncogene oncogenes homolog homologue ortholog isoform
  isoforms receptor receptors subunit subunits operon deficient null immunoreactivity antibody antibodies activation`);
const BEFORE_GENE = new WordSet(
  "gene genes protein proteins kinase oncogene phosphorylated recombinant encoding anti phospho",
);
const AFTER_MOLECULE = new WordSet(`
  inhibitor inhibitors agonist agonists antagonist antagonists secretion synthesis biosynthesis concentration
  concentrations release production binding uptake ions ion receptor receptors infusion injection administration`);
const BEFORE_MOLECULE = new WordSet(
  "serum plasma intracellular extracellular exogenous endogenous mum microm mm nm kg",
);
/** After a hyphen. */
const SUFFIXES = new WordSet(
  "induced dependent mediated treated stimulated activated bound containing expressing regulated",
);

/**
 * A name is in doubt when the dictionary says so, or when a short symbol is written in another case ("Akt" for AKT).
 * It counts only if one of its occurrences in the citation stands among words that speak for a molecule.
 */
export class Doubts {
  private readonly sure = new Matches();
  private readonly doubted = new Matches();
  /** The records that have support. */
  private readonly supported = new Set<number>();

  settle(passage: Passage): void {
    const { matcher, tokens } = passage;
    const entities = matcher.found[ENTITY];
    const { sure, doubted, supported } = this;
    compact(entities);
    const { count, first, last, record } = entities;
    sure.count = 0;
    doubted.count = 0;
    for (let match = 0; match < count; match++) {
      const isSure = matcher.traits(record[match]) & SURE && matcher.keepsCase(tokens, first[match], record[match]);
      if (isSure) sure.push(first[match], last[match], record[match]);
      else doubted.push(first[match], last[match], match);
    }
    if (doubted.count === 0) return;
    if (supported.size > 0) supported.clear();
    for (let index = 0; index < doubted.count; index++) {
      const name = record[doubted.record[index]];
      if (this.hasSupport(passage, doubted.first[index], doubted.last[index], name)) supported.add(name);
    }
    for (let index = 0; index < sure.count; index++) {
      if (matcher.keyLength(sure.record[index]) <= 5) supported.add(sure.record[index]);
    }
    for (let index = 0; index < doubted.count; index++) {
      if (!supported.has(record[doubted.record[index]])) record[doubted.record[index]] = DROPPED;
    }
  }

  private hasSupport(passage: Passage, first: number, last: number, record: number): boolean {
    const { tokens, matcher } = passage;
    const traits = matcher.traits(record);
    if (traits & GENE_PRODUCT && (passage.precedes(last, AFTER_GENE) || passage.follows(first, BEFORE_GENE)))
      return true;
    if (this.isListed(passage, first, last, traits & (CHEMICAL | GENE_PRODUCT))) return true;
    if (passage.countBytes(first, last, isUpper) === 0 && !matcher.keepsCase(tokens, first, record)) return false;
    if (passage.precedes(last, AFTER_MOLECULE) || passage.follows(first, BEFORE_MOLECULE)) return true;
    if (tokens.gap(last + 1) === AFTER_HYPHEN && passage.precedes(last, SUFFIXES)) return true;
    if (!(traits & SURE)) return false;
    // "Akt inhibits", "phosphorylates Bad".
    const verbs = matcher.found[VERB];
    const next = firstFrom(verbs, first - 1);
    const beside = next < verbs.count && verbs.first[next] <= last + 1 && isLower(tokens.initial(verbs.first[next]));
    return beside && !passage.opens[Math.max(first, verbs.first[next])];
  }

  /** Whether a sure name of the same type is the item before or after: "PI3K/Akt", "Bax and Bcl-2". */
  private isListed(passage: Passage, first: number, last: number, types: number): boolean {
    const { sure } = this;
    const { matcher } = passage;
    const before = first - 1 - separatorLength(passage, first - 1, -1);
    const after = last + 1 + separatorLength(passage, last + 1, 1);
    for (let match = firstFrom(sure, first - 10); match < sure.count && sure.first[match] <= after; match++) {
      if (!(matcher.traits(sure.record[match]) & types)) continue;
      if ((sure.last[match] === before && before < first - 1) || (sure.first[match] === after && after > last + 1))
        return true;
    }
    return false;
  }
}

/** The number of tokens, from `token` in the direction `step`, that part two items of a list. */
function separatorLength(passage: Passage, token: number, step: number): number {
  let length = 0;
  for (let at = token; length < 2 && at >= 0 && !passage.opens[at]; at += step, length++) {
    const mark = passage.tokens.initial(at);
    if (mark !== COMMA && mark !== SLASH && mark !== OPEN && mark !== CLOSE && !CONJUNCTIONS.has(passage.tokens, at))
      break;
  }
  return length;
}
