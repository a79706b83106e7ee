// Chooses a name's organism, and then its gene among that organism's.
import { type GeneTables, TIE } from "../../dictionary/matching/genes.js";
import { PLANTS, VERTEBRATES } from "../../dictionary/organisms.js";
import type { Passage } from "../passage.js";
import type { Evidence, Species } from "./evidence.js";
import type { Candidate, Name } from "./name.js";
import type { Names } from "./names.js";
import { WEIGHTS } from "./weights.js";

export interface Choice {
  /** The likeliest gene. Without one, the name is no gene of the dictionary here. */
  candidate?: Candidate;
  /** Absent if genes of several organisms fit equally well. */
  term?: number;
  /** Without a candidate: whose gene it would be. */
  species?: Species;
}

interface Option {
  /** The best of one organism. */
  candidate: Candidate;
  score: number;
  /** Its part of the name's vote. */
  vote: number;
}

export class Chooser {
  private readonly tables: GeneTables;
  private readonly evidence: Evidence;
  private readonly names: Names;
  private readonly options = new Map<Name, Option[]>();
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
    const { options, votes, evidence } = this;
    if (options.size > 0) options.clear();
    votes.fill(0);
    for (const name of this.names.list) {
      const fitting = name.candidates.filter(({ organism }) => evidence.shares[organism] > 0);
      if (fitting.length === 0 || name.matches.length === 0) continue;
      const isContested = fitting.some((one) =>
        fitting.some((other) => one.organism === other.organism && one.gene !== other.gene),
      );
      if (isContested) this.names.weighWords(passage, name.candidates);
      const own: Option[] = [];
      for (const candidate of fitting) {
        const { organism } = candidate;
        const score =
          Math.log(evidence.shares[organism]) +
          WEIGHTS.gene * candidate.score +
          (candidate.isSpelledSo && candidate.isOfficial ? WEIGHTS.spelling : 0);
        const rival = own.find((option) => option.candidate.organism === organism);
        if (!rival) own.push({ candidate, score, vote: 0 });
        else if (score > rival.score) Object.assign(rival, { candidate, score });
      }
      const total = own.reduce(
        (sum, { score }) => sum + Math.exp(score),
        Math.exp(this.unknownScore(own[0].candidate)),
      );
      for (const option of own) {
        option.vote = Math.exp(option.score) / total;
        votes[option.candidate.organism] += option.vote;
      }
      options.set(name, own);
    }
  }

  choose(name: Name): Choice {
    const { evidence } = this;
    const scoreOf = ({ candidate, score, vote }: Option): number =>
      score + WEIGHTS.otherGenes * Math.log(1 + this.votes[candidate.organism] - vote);
    const options = this.options.get(name) ?? [];
    if (options.length > 1) options.sort((a, b) => scoreOf(b) - scoreOf(a));
    const best = options.at(0);
    if (!best || scoreOf(best) < this.unknownScore(best.candidate))
      return { species: best ? evidence.lacking : this.leader(name) };
    const groupOf = ({ candidate }: Option): number => evidence.organisms[candidate.organism].group;
    // Between vertebrates the usual one is taken, as their symbols are coordinated.
    const isRival = (other: Option): boolean =>
      scoreOf(best) - scoreOf(other) < WEIGHTS.lead &&
      !(groupOf(best) === VERTEBRATES && groupOf(other) === VERTEBRATES);
    if (evidence.isOpen && options.slice(1).some(isRival)) return { candidate: best.candidate };
    return this.among(name, best.candidate.organism) as Choice;
  }

  /** For a mention that says whose it is. */
  within(name: Name, species: Species): Choice {
    const { evidence } = this;
    const own = this.among(name, evidence.ownerFor(species));
    if (own) return own;
    const isVertebrate = ({ organism }: Candidate): boolean => evidence.organisms[organism].group === VERTEBRATES;
    const other = species.group === VERTEBRATES ? name.candidates.find(isVertebrate) : undefined;
    return (
      (other && this.among(name, other.organism)) ?? {
        species: species.organism > 0 ? evidence.speciesOf(species.organism) : species,
      }
    );
  }

  private among({ candidates }: Name, organism: number): Choice | undefined {
    const { tables } = this;
    let best: Candidate | undefined;
    for (const candidate of candidates)
      if (candidate.organism === organism && candidate.score > (best?.score ?? -Infinity)) best = candidate;
    if (!best) return undefined;
    const { gene, score, sense } = best;
    const isTied = candidates.some(
      (other) =>
        other.gene !== gene && score - other.score < TIE / 2 && tables.tieTerm(other.sense) === tables.tieTerm(sense),
    );
    return { candidate: best, term: isTied ? tables.tieTerm(sense) : tables.term(sense) };
  }

  /** The score of a gene that the dictionary lacks together with its organism, beside a rival that it has. */
  private unknownScore(rival: Candidate): number {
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
    const main = evidence.named.filter(({ group }) => evidence.isAbout(group)).sort((a, b) => b.count - a.count);
    return main[0] ?? evidence.lacking;
  }
}
