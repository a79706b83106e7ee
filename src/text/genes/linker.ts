// Gives each entity mention its term: one gene of one organism where the citation allows it.
import {
  GeneTables,
  groupIn,
  initialsIn,
  OFFICIAL,
  organismIn,
  PLAIN,
  PLAIN_CHEMICAL,
  PLAIN_OTHER,
  PLAIN_SURE,
  SENSE_SHIFT,
} from "../../dictionary/matching/genes.js";
import { ENTITY, type MatcherTables, TAXON } from "../../dictionary/matching/layout.js";
import { isDigit, isUpper } from "../../dictionary/matching/tokens/ascii.js";
import { OTHER_GROUP, PLANTS, VERTEBRATES, VIRUSES } from "../../dictionary/organisms.js";
import { grown } from "../../io/grown.js";
import type { Abbreviations } from "../abbreviations/abbreviations.js";
import { definesGene } from "../abbreviations/long-forms.js";
import { Readings } from "../entities/readings.js";
import type { UncertainNames } from "../entities/uncertain-names.js";
import { DROPPED, firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { wordSet } from "../word-set.js";
import { type Choice, Chooser } from "./chooser.js";
import { Evidence, type Species } from "./evidence.js";
import { Fitting } from "./fitting.js";
import { locusTagAt } from "./locus-tags.js";
import type { Candidate, Name } from "./name.js";
import { Names } from "./names.js";
import { Prefixes } from "./prefixes.js";
import { ownSpellingOf } from "./spelling.js";
import { type TextGene, textGene } from "./text-genes.js";
import { UnlistedSymbols } from "./unlisted.js";

/** In `terms`, for a match that means what its name means apart from genes; and for one that means nothing. */
const AS_PLAIN = 0;
const AS_NOTHING = -1;

const GENE_WORDS = wordSet("genes: after the gene of a disease");

export class Linker {
  /** By entity match, after `link`. */
  terms = new Float64Array(64);
  /** Those of the citation. */
  textGenes: TextGene[] = [];
  readonly evidence: Evidence;
  readonly fitting: Fitting;
  /** Whether the dictionary has anything to link. */
  readonly isActive: boolean;
  private readonly tables: GeneTables;
  private readonly names: Names;
  private readonly chooser: Chooser;
  private readonly unlisted: UnlistedSymbols;
  private readonly readings = new Readings();
  /** By definition: 1 if it defines a gene, -1 if not, and 0 until it is asked. */
  private asked = new Int32Array(16);
  private readonly spellings = new Map<string, string>();

  constructor(tables: MatcherTables, probe: Probe) {
    this.tables = new GeneTables(tables);
    const { settings } = this.tables;
    this.isActive = settings.organisms.length > 1 || settings.textGenes;
    this.evidence = new Evidence(settings);
    const prefixes = new Prefixes(this.evidence);
    this.fitting = new Fitting(this.tables, this.evidence, prefixes);
    this.names = new Names(this.tables, this.evidence, prefixes, this.fitting);
    this.chooser = new Chooser(this.tables, this.evidence, this.names);
    this.unlisted = new UnlistedSymbols(this.evidence, prefixes, probe, settings.textGenes);
  }

  /** Call it after all other rules for entities. It adds matches and removes some. */
  link(passage: Passage, abbreviations: Abbreviations, support: UncertainNames): void {
    const { matcher } = passage;
    if (this.textGenes.length > 0) this.textGenes = [];
    const { count } = abbreviations.definitions;
    this.asked = grown(this.asked, count);
    for (let index = 0; index < count; index++) this.asked[index] = 0;
    if (this.spellings.size > 0) this.spellings.clear();
    if (this.isActive)
      this.unlisted.add(passage, abbreviations, support, (index, last) =>
        this.isGene(passage, abbreviations, index, last),
      );
    const entities = matcher.found[ENTITY];
    this.terms = grown(this.terms, entities.count).fill(AS_PLAIN, 0, entities.count);
    this.readings.read(passage);
    if (this.isActive) {
      this.names.read(passage, abbreviations);
      if (this.names.list.length > 0) this.chooser.prepare(passage);
      for (const name of this.names.list) this.linkName(passage, name, support);
    }
    const { first, last, record } = entities;
    const { terms } = this;
    let kept = 0;
    for (let match = 0; match < entities.count; match++) {
      const term = terms[match] === AS_PLAIN ? this.readings.termOf(passage, match) : terms[match];
      if (term === AS_NOTHING) continue;
      first[kept] = first[match];
      last[kept] = last[match];
      record[kept] = record[match];
      terms[kept++] = term;
    }
    entities.count = kept;
  }

  /** Whether a symbol whose long form the dictionary lacks is a gene's: by its wording, or by a gene's that it shares. */
  private isGene(passage: Passage, abbreviations: Abbreviations, index: number, last: number): boolean {
    if (abbreviations.meaningOf(index) !== DROPPED) return false;
    // What the long form says holds for every use.
    if (this.asked[index] === 0) this.asked[index] = this.definesGene(passage, abbreviations, index) ? 1 : -1;
    if (this.asked[index] > 0) return true;
    // A disease lends its abbreviation to "the NF1 gene".
    return (
      passage.precedes(last, GENE_WORDS) &&
      this.sensesOfSymbol(passage, abbreviations, index).some((sense) => this.tables.flags(sense) & OFFICIAL)
    );
  }

  private definesGene(passage: Passage, abbreviations: Abbreviations, index: number): boolean {
    const { tables, evidence } = this;
    if (tables.settings.textGenes && definesGene(passage, abbreviations.definitions, index, evidence.isAbout(PLANTS)))
      return true;
    const senses = this.sensesOfSymbol(passage, abbreviations, index);
    if (senses.length === 0) return false;
    const stems = this.names.stemsOf(passage, abbreviations, index);
    return senses.some((sense) => tables.sharedStems(tables.gene(sense), stems) >= Math.max(2, stems.size - 1));
  }

  /** Those of a definition's short form that the citation's organisms allow. */
  private sensesOfSymbol({ matcher, tokens }: Passage, { definitions }: Abbreviations, index: number): number[] {
    const { tables, evidence } = this;
    const own = matcher.find(tokens, definitions.shortFirst[index], definitions.shortLast[index], ENTITY);
    const senses: number[] = [];
    for (let sense = own < 0 ? 0 : matcher.note(own) >>> SENSE_SHIFT; sense > 0; sense = tables.next(sense)) {
      if (evidence.shares[tables.organism(sense)] > 0) senses.push(sense);
    }
    return senses;
  }

  private linkName(passage: Passage, name: Name, support: UncertainNames): void {
    const { first } = passage.matcher.found[ENTITY];
    const { prefix } = name;
    const isTold =
      prefix &&
      (prefix.fits ||
        (prefix.length > 1 && prefix.species.group === PLANTS) ||
        this.evidence.organisms[prefix.species.organism].name === "Homo sapiens");
    const tag = locusTagAt(passage, name.first);
    const owner = tag ? this.evidence.organisms.findIndex((organism) => organism.name === tag.organism) : -1;
    const told = owner > 0 ? this.evidence.speciesOf(owner) : isTold ? prefix.species : undefined;
    let usual: number | undefined;
    for (const match of name.matches) {
      const species = told ?? speciesBefore(passage, first[match]);
      if (species) this.terms[match] = this.termOf(passage, name, this.chooser.within(name, species), support);
      else {
        usual ??= this.termOf(passage, name, this.chooser.choose(name), support);
        this.terms[match] = usual;
      }
    }
  }

  private termOf(passage: Passage, name: Name, choice: Choice, support: UncertainNames): number {
    const { note } = name;
    const isOwnGene = (name.prefix !== undefined && name.prefix.length > 1) || name.isMember;
    if (choice.candidate) {
      if (note & PLAIN && !isOwnGene && !this.outweighsPlain(passage, name, choice.candidate, support)) return AS_PLAIN;
      if (choice.term !== undefined) return choice.term;
      if (name.record >= 0) return note & PLAIN ? AS_PLAIN : passage.matcher.term(name.record);
    }
    const isFamily = note & PLAIN_OTHER && !(note & PLAIN_CHEMICAL);
    // The plant's AP1 is not the transcription factor AP-1.
    const isSymbol = isOwnGene
      ? isFamily || name.definition < 0
      : this.unlisted.isProven(passage, name.first) &&
        name.definition < 0 &&
        (!(note & PLAIN_SURE) || (isFamily && passage.length(name.first, name.last) === 3));
    if (note & PLAIN && !(isSymbol && this.tables.settings.textGenes)) return AS_PLAIN;
    if (name.isNoGene) return AS_NOTHING;
    if (!this.tables.settings.textGenes || !(isOwnGene || this.readsAsGene(passage, name, choice, support)))
      return AS_NOTHING;
    return this.textTerm(passage, name, choice.species);
  }

  /** A gene is meant before a family that has its name, but before a chemical only if something speaks for it. */
  private outweighsPlain(passage: Passage, name: Name, candidate: Candidate, support: UncertainNames): boolean {
    const { note } = name;
    if (!(note & PLAIN_CHEMICAL))
      return candidate.isSure || candidate.isConfirmed || candidate.isOfficial || !(note & PLAIN_SURE);
    if (
      name.definition >= 0 &&
      note & PLAIN_SURE &&
      passage.matcher.find(passage.tokens, name.first, name.last, ENTITY) !== name.record
    )
      return false;
    if (candidate.isConfirmed) return true;
    const lean = this.readings.leanOf(passage, name.matches);
    if (lean > 0) return false;
    if (!(note & PLAIN_SURE)) return candidate.isSure || candidate.isOfficial || lean < 0;
    const isRecased = !passage.matcher.keepsCase(passage.tokens, name.first, name.record);
    return (
      (isRecased && candidate.isSure) ||
      (candidate.isOfficial && (lean < 0 || this.isSupported(passage, name, support)))
    );
  }

  /** For a name that is no gene of the dictionary here. Its letters alone may stand for anything. */
  private readsAsGene(passage: Passage, name: Name, { species }: Choice, support: UncertainNames): boolean {
    const { first, last, record } = name;
    if (record < 0 || name.definition >= 0 || locusTagAt(passage, first)) return true;
    if (name.candidates.some(({ sense }) => this.fitting.isHousehold(sense))) return true;
    if (!species) return false;
    const letters = passage.length(first, last) - passage.countBytes(first, last, isDigit);
    if (this.unlisted.isProven(passage, first)) return true;
    if (letters < 2 || passage.length(first, last) < 3) return false;
    const isSpecific = letters > 5 || (letters >= 3 && letters < passage.length(first, last));
    return (isSpecific && name.candidates.some(({ isSure }) => isSure)) || this.isSupported(passage, name, support);
  }

  private isSupported(passage: Passage, { matches }: Name, support: UncertainNames): boolean {
    const { first, last } = passage.matcher.found[ENTITY];
    return matches.some(
      (match) =>
        passage.countBytes(first[match], last[match], isUpper) > 0 &&
        support.speaksForGene(passage, first[match], last[match], false),
    );
  }

  private textTerm(passage: Passage, name: Name, species: Species | undefined): number {
    const spelled = ownSpellingOf(passage, name.first, name.last, name.record, species?.group ?? OTHER_GROUP);
    // "osnac5" is the mutant of the OsNAC5 that the citation has named.
    const known = this.spellings.get(spelled.toLowerCase()) ?? spelled;
    this.spellings.set(spelled.toLowerCase(), known);
    const gene = textGene(known, species?.term ?? 0);
    this.textGenes.push(gene);
    return gene.term;
  }
}

/** The organism of "mouse p53". */
function speciesBefore(passage: Passage, token: number): Species | undefined {
  const { matcher } = passage;
  const taxa = matcher.found[TAXON];
  const before = firstFrom(taxa, token) - 1;
  if (before < 0 || taxa.last[before] !== token - 1 || passage.opens[token]) return undefined;
  const note = matcher.note(taxa.record[before]);
  const [organism, group, initials] = [organismIn(note), groupIn(note), initialsIn(note)];
  if (group === VIRUSES || (initials === 0 && organism === 0 && group !== VERTEBRATES)) return undefined;
  return { organism, group, initials, term: initials === 0 ? 0 : matcher.term(taxa.record[before]) };
}
