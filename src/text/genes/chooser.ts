// Chooses a name's organism, and then its gene among that organism's.
import type { GeneTables } from "../../dictionary/matching/gene-tables.js";
import { TIE, WORDS } from "../../dictionary/matching/genes.js";
import { PLANTS, VERTEBRATES } from "../../dictionary/organisms.js";
import type { Float } from "../../io/float.js";
import type { Passage } from "../passage.js";
import type { Evidence, Species } from "./evidence.js";
import type { Candidate, Name } from "./name.js";
import type { Names } from "./names.js";
import { WEIGHTS } from "./weights.js";

export interface Choice {
  /** The likeliest gene. Without one, the name is no gene of the dictionary here. */
  candidate: Candidate | undefined;
  /** 0 if genes of several organisms fit equally well. */
  term: Float;
  /** Without a candidate: whose gene it would be. */
  species: Species | undefined;
}

const geneOf = (candidate: Candidate, term: Float): Choice => ({ candidate, term, species: undefined });
const unknownGeneOf = (species: Species | undefined): Choice => ({ candidate: undefined, term: 0, species });

export class Chooser {
  private readonly tables: GeneTables;
  private readonly evidence: Evidence;
  private readonly names: Names;
  /** By organism: how many of the citation's names are likely its genes. */
  private readonly votes: Float64Array;

  constructor(tables: GeneTables, evidence: Evidence, names: Names) {
    this.tables = tables;
    this.evidence = evidence;
    this.names = names;
    this.votes = new Float64Array(evidence.organisms.length);
  }

  /** Lets the citation's names vote for organisms. */
  prepare(passage: Passage): void {
    this.votes.fill(0);
    for (const name of this.names.list) {
      if (name.matches.length === 0) continue;
      if (this.isContested(name.candidates)) this.names.weighWords(passage, name.candidates);
      for (const candidate of name.candidates)
        if (this.evidence.shares[candidate.organism] > 0) this.offer(name.options, candidate);
      if (name.options.length > 0) this.vote(name.options);
    }
  }

  choose(name: Name): Choice {
    const { evidence } = this;
    const { options } = name;
    if (options.length === 0) return unknownGeneOf(this.leader(name));
    let best = options[0];
    let most = this.scoreOf(best);
    for (let index = 1; index < options.length; index++) {
      const score = this.scoreOf(options[index]);
      if (score > most) best = options[index];
      most = Math.max(most, score);
    }
    if (most < this.unknownScore(best)) return unknownGeneOf(evidence.lacking);
    if (evidence.isOpen) {
      for (const other of options) {
        // Between vertebrates the usual one is taken, as their symbols are coordinated.
        if (other === best || (this.isVertebrate(best) && this.isVertebrate(other))) continue;
        if (most - this.scoreOf(other) < WEIGHTS.lead) return geneOf(best, 0);
      }
    }
    return this.among(name, best.organism) as Choice;
  }

  /** For a mention that says whose it is. */
  within(name: Name, species: Species): Choice {
    const { evidence } = this;
    const own = this.among(name, evidence.ownerFor(species));
    if (own) return own;
    for (const other of name.candidates)
      if (species.group === VERTEBRATES && this.isVertebrate(other)) return this.among(name, other.organism) as Choice;
    return unknownGeneOf(species.organism > 0 ? evidence.speciesOf(species.organism) : species);
  }

  /** Whether two genes of one organism that the citation allows have the name. */
  private isContested(candidates: readonly Candidate[]): boolean {
    for (const { organism, gene } of candidates) {
      if (this.evidence.shares[organism] === 0) continue;
      for (const other of candidates) if (other.organism === organism && other.gene !== gene) return true;
    }
    return false;
  }

  /** Keeps the best candidate of each organism among the options. */
  private offer(options: Candidate[], candidate: Candidate): void {
    const { organism, isSpelledSo, isOfficial, sense } = candidate;
    const spelling: Float = isSpelledSo && isOfficial && !(this.tables.flags(sense) & WORDS) ? WEIGHTS.spelling : 0;
    candidate.overall = Math.log(this.evidence.shares[organism]) + WEIGHTS.gene * candidate.score + spelling;
    let place = 0;
    while (place < options.length && options[place].organism !== organism) place++;
    if (place === options.length) options.push(candidate);
    else if (candidate.overall > options[place].overall) options[place] = candidate;
  }

  private vote(options: readonly Candidate[]): void {
    let total = Math.exp(this.unknownScore(options[0]));
    for (const option of options) {
      option.vote = Math.exp(option.overall);
      total += option.vote;
    }
    for (const option of options) {
      option.vote = option.vote / total;
      this.votes[option.organism] += option.vote;
    }
  }

  /** With the votes of the citation's other names. */
  private scoreOf({ overall, organism, vote }: Candidate): Float {
    return overall + WEIGHTS.otherGenes * Math.log(1 + this.votes[organism] - vote);
  }

  private isVertebrate({ organism }: Candidate): boolean {
    return this.evidence.organisms[organism].group === VERTEBRATES;
  }

  private among({ candidates }: Name, organism: number): Choice | undefined {
    const { tables } = this;
    let best: Candidate | undefined;
    for (const candidate of candidates)
      if (candidate.organism === organism && (!best || candidate.score > best.score)) best = candidate;
    if (!best) return undefined;
    const tieTerm = tables.tieTerm(best.sense);
    for (const other of candidates) {
      const isTied = other.gene !== best.gene && best.score - other.score < TIE / 2;
      if (isTied && tables.tieTerm(other.sense) === tieTerm) return geneOf(best, tieTerm);
    }
    return geneOf(best, tables.term(best.sense));
  }

  /** The score of a gene that the dictionary lacks together with its organism, beside a rival that it has. */
  private unknownScore(rival: Candidate): Float {
    const { lacking, lackingShare, organisms } = this.evidence;
    if (!lacking) return -Infinity;
    // Papers on crops prefix their own genes, so a bare symbol is more often the model plant's.
    const isPlantOrNot = lacking.group === PLANTS && organisms[rival.organism].group !== PLANTS;
    return Math.log(lackingShare) + WEIGHTS.gene * (isPlantOrNot ? WEIGHTS.unknownPlantGene : WEIGHTS.unknownGene);
  }

  /** Whose gene a name is that fits none of the dictionary's. A known symbol needs an organism that it lacks. */
  private leader({ record, definition }: Name): Species | undefined {
    const { evidence } = this;
    if (record >= 0 && definition < 0) return evidence.lacking;
    return evidence.mainSpecies() ?? evidence.lacking;
  }
}
