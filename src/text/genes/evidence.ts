// Which organisms a citation is about, and how strongly each is spoken for.
import { type GeneSettings, groupIn, initialsIn, type Organism, organismIn } from "../../dictionary/matching/genes.js";
import { hashBytes } from "../../dictionary/matching/hash.js";
import { TAXON } from "../../dictionary/matching/layout.js";
import { GROUPS, OTHER_GROUP, PLANTS, VERTEBRATES, VIRUSES } from "../../dictionary/organisms.js";
import type { Passage } from "../passage.js";
import { WordSet, wordSet } from "../word-set.js";
import { WEIGHTS } from "./weights.js";

/** A species or a genus. */
export interface Species {
  /** Its place among the organisms, or 0. */
  organism: number;
  group: number;
  /** Its taxon's term, or 0 if only its group is known. */
  term: number;
  initials: number;
}

interface Named extends Species {
  count: number;
}

const BEFORE_HOST = wordSet("organisms: before a host");
const AFTER_HOST = wordSet("organisms: after a host");
const IN = wordSet("grammar: in");
/** More species than this tell nothing more. */
const MOST_NAMED = 32;
const SIEVE = 2 ** 14 - 1;
/** The one whose genes are meant where a citation names only the group, if the dictionary has it. */
const USUAL = ["Homo sapiens", "Arabidopsis thaliana", "Mus musculus"];

export class Evidence {
  readonly organisms: readonly Organism[];
  /** By organism: how strongly the citation speaks for its genes. 0 rules them out. */
  readonly shares: Float64Array;
  readonly named: Named[] = [];
  /** By group: all that speaks for it. */
  readonly groups = new Float64Array(GROUPS.length);
  /** The likeliest organism whose genes the dictionary lacks, and all that speaks for such organisms. */
  lacking: Species | undefined;
  lackingShare = 0;
  /** Whether nothing speaks for any organism. */
  isOpen = true;
  /** By group: the organisms with genes, the usual one first. */
  private readonly owners: number[][];
  /** What speaks for the best group. */
  private most = 0;
  private readonly unnamed = new Float64Array(GROUPS.length);
  private readonly clues: WordSet;
  private readonly clueOrganisms = new Map<number, number>();
  /** By the low bits of a word's hash. Every token is asked, so most must cost no call. */
  private readonly mayBeClue = new Uint8Array(SIEVE + 1);
  private readonly seenClues = new Set<number>();

  constructor({ organisms }: GeneSettings) {
    this.organisms = organisms;
    this.shares = new Float64Array(organisms.length);
    const rank = (index: number): number => USUAL.indexOf(organisms[index].name) + 1 || USUAL.length + 1;
    const owners = [...organisms.keys()].filter((index) => organisms[index].hasGenes).sort((a, b) => rank(a) - rank(b));
    this.owners = GROUPS.map((_, group) => owners.filter((index) => organisms[index].group === group));
    this.clues = new WordSet(organisms.flatMap(({ clues }) => clues));
    for (const [index, { clues }] of organisms.entries()) {
      for (const clue of clues) this.clueOrganisms.set(hashBytes(Buffer.from(clue), 0, clue.length), index);
    }
    for (const hash of this.clueOrganisms.keys()) this.mayBeClue[hash & SIEVE] = 1;
  }

  clear(): void {
    this.named.length = 0;
    this.unnamed.fill(0);
  }

  /** Takes the taxa of the MeSH headings, which must be settled. */
  readHeadings({ matcher }: Passage): void {
    const { count, record } = matcher.found[TAXON];
    for (let match = 0; match < count; match++)
      this.add(matcher.note(record[match]), matcher.term(record[match]), WEIGHTS.heading);
  }

  /** Takes the text's taxa, which must be settled, and its clues. Call it last. */
  read(passage: Passage): void {
    const { matcher } = passage;
    // Most citations have the heading "Humans" or "Mice", which says more than any clue.
    if (!this.named.some(({ group }) => group === VERTEBRATES)) this.readClues(passage);
    const { count, first, last, record } = matcher.found[TAXON];
    for (let match = 0; match < count; match++) {
      const isHost =
        passage.precedes(last[match], AFTER_HOST) ||
        (passage.follows(first[match], IN) && passage.follows(first[match] - 1, BEFORE_HOST));
      const note = matcher.note(record[match]);
      const isTool = isHost && groupIn(note) !== VERTEBRATES && groupIn(note) !== PLANTS;
      if (!isTool) this.add(note, matcher.term(record[match]), 1);
    }
    this.settle();
  }

  /** The organism whose genes stand for those of a species: itself, another vertebrate, or 0. */
  ownerFor({ organism, group }: Species): number {
    if (this.organisms[organism].hasGenes) return organism;
    if (group !== VERTEBRATES) return 0;
    return this.owners[group].reduce(
      (best, next) => (this.shares[next] > this.shares[best] ? next : best),
      this.owners[group][0] ?? 0,
    );
  }

  speciesOf(organism: number): Species {
    const { group, term, initials } = this.organisms[organism];
    return { organism, group, term, initials };
  }

  names(organism: number): boolean {
    return this.named.some((species) => species.organism === organism);
  }

  /** Whether the citation tells of this organism or its group, or it goes without saying in its dictionary. */
  speaksFor(organism: number): boolean {
    const { group } = this.organisms[organism];
    if (this.names(organism)) return true;
    const isUsual = this.owners[group][0] === organism;
    return group === VERTEBRATES ? isUsual : this.groups[group] > 0 || this.owners[VERTEBRATES].length === 0;
  }

  /** Whether most of the evidence speaks for this group. */
  isAbout(group: number): boolean {
    return this.groups[group] === this.most && !this.isOpen;
  }

  private readClues({ tokens }: Passage): void {
    if (this.seenClues.size > 0) this.seenClues.clear();
    const { hash } = tokens;
    const { mayBeClue } = this;
    for (let token = 0, end = tokens.count; token < end; token++) {
      if (mayBeClue[hash[token] & SIEVE] === 1 && this.clues.has(tokens, token)) this.addClue(hash[token]);
    }
  }

  private addClue(hash: number): void {
    if (this.seenClues.has(hash)) return;
    this.seenClues.add(hash);
    const organism = this.clueOrganisms.get(hash) as number;
    const { group, initials } = this.organisms[organism];
    if (initials === 0) this.unnamed[group] += WEIGHTS.clue;
    else this.count(this.speciesOf(organism), WEIGHTS.speciesClue);
  }

  private add(note: number, term: number, weight: number): void {
    const [organism, group, initials] = [organismIn(note), groupIn(note), initialsIn(note)];
    // A virus's citations are mostly about its host's genes.
    if (group === VIRUSES && !this.organisms[organism].hasGenes) return;
    if (organism > 0) this.count(this.speciesOf(organism), weight);
    else if (initials > 0) this.count({ organism, group, term, initials }, weight);
    else if (group !== OTHER_GROUP) this.unnamed[group] += weight * WEIGHTS.clue;
  }

  private count(species: Species, weight: number): void {
    const { named } = this;
    for (const known of named) {
      if (known.term !== species.term || known.organism !== species.organism) continue;
      known.count += weight;
      return;
    }
    const { organism, group, term, initials } = species;
    if (named.length < MOST_NAMED) named.push({ organism, group, term, initials, count: weight });
  }

  private settle(): void {
    const { named, groups, unnamed, shares, organisms, owners } = this;
    shares.fill(0);
    groups.fill(0);
    this.lacking = undefined;
    this.lackingShare = 0;
    // The tenth mention of a species says less than the first.
    const weightOf = ({ count }: Named): number => count ** WEIGHTS.repeats;
    for (const species of named) groups[species.group] += weightOf(species);
    let most = 0;
    const lack = (species: Species, weight: number): void => {
      this.lackingShare += weight;
      if (weight > most) this.lacking = species;
      most = Math.max(most, weight);
    };
    let borrowed = 0;
    for (const species of named) {
      const weight = weightOf(species) * (1 + unnamed[species.group] / groups[species.group]);
      if (organisms[species.organism].hasGenes) shares[species.organism] += weight;
      else if (species.group === VERTEBRATES && owners[VERTEBRATES].length > 0) borrowed += weight;
      else lack(species, weight);
    }
    if (borrowed > 0) shares[this.ownerFor({ organism: 0, group: VERTEBRATES, term: 0, initials: 0 })] += borrowed;
    for (let group = 0; group < groups.length; group++) {
      const weight = unnamed[group];
      if (weight > 0 && groups[group] === 0) {
        const isUsual =
          owners[group].length > 0 && (group === VERTEBRATES || USUAL.includes(organisms[owners[group][0]].name));
        for (const owner of group === VERTEBRATES ? owners[group].slice(0, 1) : owners[group])
          shares[owner] = weight * (isUsual && owner === owners[group][0] ? 1 : WEIGHTS.unusual);
        if (group !== VERTEBRATES || !isUsual)
          lack({ organism: 0, group, term: 0, initials: 0 }, isUsual ? weight * WEIGHTS.unusual : weight);
      }
      groups[group] += weight;
    }
    // Papers about one vertebrate use the genes and the names of the best known two.
    const [usual, second] = owners[VERTEBRATES];
    if (usual) shares[usual] += groups[VERTEBRATES] * WEIGHTS.usualVertebrate;
    if (second && USUAL.includes(organisms[second].name))
      shares[second] += groups[VERTEBRATES] * WEIGHTS.secondVertebrate;
    this.most = 0;
    for (const weight of groups) this.most = Math.max(this.most, weight);
    this.isOpen = this.most === 0;
    if (!this.isOpen) return;
    for (const group of owners)
      for (const owner of group) shares[owner] = owner === owners[VERTEBRATES][0] ? 1 : WEIGHTS.unusual;
  }
}
