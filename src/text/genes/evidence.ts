// Which organisms a citation is about, and how strongly each is spoken for.

import { type GeneSettings, groupIn, initialsIn, type Organism, organismIn } from "../../dictionary/matching/genes.js";
import { hashWord } from "../../dictionary/matching/hash.js";
import { TAXON } from "../../dictionary/matching/layout.js";
import { GROUPS, OTHER_GROUP, PLANTS, VERTEBRATES, VIRUSES } from "../../dictionary/organisms.js";
import type { Float } from "../../io/float.js";
import { IntMap, IntSet } from "../../io/int-set.js";
import type { Passage } from "../passage.js";
import { WordSet, wordSet } from "../word-set.js";
import { WEIGHTS } from "./weights.js";

/** A species or a genus. */
export interface Species {
  /** Its place among the organisms, or 0. */
  organism: number;
  group: number;
  /** Its taxon's term, or 0 if only its group is known. */
  term: Float;
  initials: number;
}

interface Named extends Species {
  count: Float;
  /** What that counts for. The tenth mention of a species says less than the first. */
  weight: Float;
}

const BEFORE_HOST = wordSet("organisms: before a host");
const AFTER_HOST = wordSet("organisms: after a host");
const IN = wordSet("grammar: in");
/** More species than this tell nothing more. */
const MOST_NAMED = 32;
const SIEVE = (1 << 14) - 1;
/** The one whose genes are meant where a citation names only the group, if the dictionary has it. */
const USUAL: string[] = ["Homo sapiens", "Arabidopsis thaliana", "Mus musculus"];

/** A species that only its group is known of. */
export const someOf = (group: number): Species => ({ organism: 0, group, term: 0, initials: 0 });

export class Evidence {
  readonly organisms: readonly Organism[];
  /** By organism: how strongly the citation speaks for its genes. 0 rules them out. */
  readonly shares: Float64Array;
  readonly named: Named[] = [];
  /** By group: all that speaks for it. */
  readonly groups = new Float64Array(GROUPS.length);
  /** The likeliest organism whose genes the dictionary lacks, and all that speaks for such organisms. */
  lacking: Species | undefined;
  lackingShare: Float = 0;
  /** Whether nothing speaks for any organism. */
  isOpen = true;
  /** By group: the organisms with genes, the usual one first. */
  private readonly owners: number[][] = [];
  /** By organism. */
  private readonly species: Species[] = [];
  /** The share of the likeliest organism that is lacking. */
  private lackingMost: Float = 0;
  /** What speaks for the best group. */
  private most: Float = 0;
  private readonly unnamed = new Float64Array(GROUPS.length);
  private readonly clues: WordSet;
  private readonly clueOrganisms = new IntMap();
  /** By the low bits of a word's hash. Every token is asked, so most must cost no call. */
  private readonly mayBeClue = new Uint8Array(SIEVE + 1);
  private readonly seenClues = new IntSet();

  constructor({ organisms }: GeneSettings) {
    this.organisms = organisms;
    this.shares = new Float64Array(organisms.length);
    const clues: string[] = [];
    for (let organism = 0; organism < organisms.length; organism++) {
      const { group, term, initials } = organisms[organism];
      this.species.push({ organism, group, term, initials });
      for (const clue of organisms[organism].clues) {
        clues.push(clue);
        this.clueOrganisms.set(hashWord(clue), organism);
        this.mayBeClue[hashWord(clue) & SIEVE] = 1;
      }
    }
    this.clues = new WordSet(clues);
    for (let group = 0; group < GROUPS.length; group++) this.owners.push(ownersIn(organisms, group));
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
    if (!this.named.some((species) => species.group === VERTEBRATES)) this.readClues(passage);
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
    let best = this.usualOwner(group);
    for (const next of this.owners[group]) if (this.shares[next] > this.shares[best]) best = next;
    return best;
  }

  speciesOf(organism: number): Species {
    return this.species[organism];
  }

  /** The organism of this Latin name, or 0. */
  organismCalled(name: string): number {
    for (let organism = 1; organism < this.organisms.length; organism++)
      if (this.organisms[organism].name === name) return organism;
    return 0;
  }

  names(organism: number): boolean {
    for (const species of this.named) if (species.organism === organism) return true;
    return false;
  }

  /** The species that is named most, of the groups that the citation is about. */
  mainSpecies(): Species | undefined {
    let main: Named | undefined;
    for (const species of this.named)
      if (this.isAbout(species.group) && (!main || species.count > main.count)) main = species;
    return main;
  }

  /** Whether the citation tells of this organism or its group, or it goes without saying in its dictionary. */
  speaksFor(organism: number): boolean {
    const { group } = this.organisms[organism];
    if (this.names(organism)) return true;
    const isUsual = organism > 0 && this.usualOwner(group) === organism;
    return group === VERTEBRATES ? isUsual : this.groups[group] > 0 || this.owners[VERTEBRATES].length === 0;
  }

  /** Whether most of the evidence speaks for this group. */
  isAbout(group: number): boolean {
    return this.groups[group] === this.most && !this.isOpen;
  }

  /** 0 if the dictionary has no genes of the group. */
  private usualOwner(group: number): number {
    return this.owners[group].length > 0 ? this.owners[group][0] : 0;
  }

  private readClues({ tokens }: Passage): void {
    this.seenClues.clear();
    const { hash } = tokens;
    const { mayBeClue } = this;
    for (let token = 0, end = tokens.count; token < end; token++) {
      if (mayBeClue[hash[token] & SIEVE] === 1 && this.clues.has(tokens, token)) this.addClue(hash[token]);
    }
  }

  private addClue(hash: number): void {
    if (this.seenClues.has(hash)) return;
    this.seenClues.add(hash);
    const organism = this.clueOrganisms.get(hash, 0);
    const { group, initials } = this.organisms[organism];
    if (initials === 0) this.unnamed[group] += WEIGHTS.clue;
    else this.count(this.speciesOf(organism), WEIGHTS.speciesClue);
  }

  private add(note: number, term: Float, weight: Float): void {
    const [organism, group, initials] = [organismIn(note), groupIn(note), initialsIn(note)];
    // A virus's citations are mostly about its host's genes.
    if (group === VIRUSES && !this.organisms[organism].hasGenes) return;
    if (organism > 0) this.count(this.speciesOf(organism), weight);
    else if (initials > 0) this.count({ organism, group, term, initials }, weight);
    else if (group !== OTHER_GROUP) this.unnamed[group] += weight * WEIGHTS.clue;
  }

  private count(species: Species, weight: Float): void {
    const { named } = this;
    for (const known of named) {
      if (known.term !== species.term || known.organism !== species.organism) continue;
      known.count += weight;
      return;
    }
    const { organism, group, term, initials } = species;
    if (named.length < MOST_NAMED) named.push({ organism, group, term, initials, count: weight, weight: 0 });
  }

  private settle(): void {
    const { named, groups, shares, owners } = this;
    shares.fill(0);
    groups.fill(0);
    this.lacking = undefined;
    this.lackingShare = this.lackingMost = this.most = 0;
    for (const species of named) {
      species.weight = species.count === 1 ? 1 : species.count ** WEIGHTS.repeats;
      groups[species.group] += species.weight;
    }
    this.shareAmongNamed();
    for (let group = 0; group < groups.length; group++) {
      if (this.unnamed[group] > 0 && groups[group] === 0) this.shareInGroup(group, this.unnamed[group]);
      groups[group] += this.unnamed[group];
      this.most = Math.max(this.most, groups[group]);
    }
    // Papers about one vertebrate use the genes and the names of the best known two.
    const vertebrates = owners[VERTEBRATES];
    if (vertebrates.length > 0) shares[vertebrates[0]] += groups[VERTEBRATES] * WEIGHTS.usualVertebrate;
    if (vertebrates.length > 1 && USUAL.includes(this.organisms[vertebrates[1]].name))
      shares[vertebrates[1]] += groups[VERTEBRATES] * WEIGHTS.secondVertebrate;
    this.isOpen = this.most === 0;
    if (!this.isOpen) return;
    for (const group of owners) for (const owner of group) shares[owner] = WEIGHTS.unusual;
    if (vertebrates.length > 0) shares[vertebrates[0]] = 1;
  }

  /** Each species that is named also gets its part of what speaks only for its group. */
  private shareAmongNamed(): void {
    const { groups, unnamed, shares } = this;
    let borrowed: Float = 0;
    for (const species of this.named) {
      const weight = species.weight * (1 + unnamed[species.group] / groups[species.group]);
      if (this.organisms[species.organism].hasGenes) shares[species.organism] += weight;
      else if (species.group === VERTEBRATES && this.owners[VERTEBRATES].length > 0) borrowed += weight;
      else this.lack(species, weight);
    }
    if (borrowed === 0) return;
    const lender = this.ownerFor(someOf(VERTEBRATES));
    shares[lender] += borrowed;
  }

  /** For a group of which no species is named. */
  private shareInGroup(group: number, weight: Float): void {
    const first = this.usualOwner(group);
    const isUsual = first > 0 && (group === VERTEBRATES || USUAL.includes(this.organisms[first].name));
    for (const owner of this.owners[group]) {
      if (isUsual && owner === first) this.shares[owner] = weight;
      else if (group !== VERTEBRATES) this.shares[owner] = weight * WEIGHTS.unusual;
    }
    if (group !== VERTEBRATES || !isUsual) this.lack(someOf(group), isUsual ? weight * WEIGHTS.unusual : weight);
  }

  private lack(species: Species, weight: Float): void {
    this.lackingShare += weight;
    if (weight > this.lackingMost) this.lacking = species;
    this.lackingMost = Math.max(this.lackingMost, weight);
  }
}

/** The organisms of a group that have genes, the usual ones first. */
function ownersIn(organisms: readonly Organism[], group: number): number[] {
  const owners: number[] = [];
  for (let rank = 0; rank <= USUAL.length; rank++) {
    for (let index = 0; index < organisms.length; index++) {
      const { name, hasGenes } = organisms[index];
      const own = USUAL.includes(name) ? USUAL.indexOf(name) : USUAL.length;
      if (hasGenes && organisms[index].group === group && own === rank) owners.push(index);
    }
  }
  return owners;
}
