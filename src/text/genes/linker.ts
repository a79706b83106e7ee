// Gives each entity mention its term: one gene of one organism where the citation allows it.

import { GeneTables } from "../../dictionary/matching/gene-tables.js";
import {
  groupIn,
  initialsIn,
  organismIn,
  PLAIN,
  PLAIN_CHEMICAL,
  PLAIN_OTHER,
  PLAIN_SURE,
} from "../../dictionary/matching/genes.js";
import { ENTITY, TAXON } from "../../dictionary/matching/layout.js";
import type { OpenTables } from "../../dictionary/matching/open-tables.js";
import { CAPITALS, DIGITS } from "../../dictionary/matching/tokens/ascii.js";
import { OTHER_GROUP, PLANTS, VERTEBRATES, VIRUSES } from "../../dictionary/organisms.js";
import type { Float } from "../../io/float.js";
import { grown } from "../../io/grown.js";
import type { Abbreviations } from "../abbreviations/abbreviations.js";
import { Readings } from "../entities/readings.js";
import type { UncertainNames } from "../entities/uncertain-names.js";
import { firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { type Choice, Chooser } from "./chooser.js";
import { DefinedGenes } from "./defined-genes.js";
import { Evidence, type Species } from "./evidence.js";
import { Fitting } from "./fitting.js";
import type { Candidate, Name } from "./name.js";
import { Names } from "./names.js";
import { Prefixes } from "./prefixes.js";
import { ownSpellingOf } from "./spelling.js";
import { type TextGene, textGene } from "./text-genes.js";
import { UnlistedSymbols } from "./unlisted.js";

/** In `terms`, for a match that means what its name means apart from genes; and for one that means nothing. */
const AS_PLAIN: Float = 0;
const AS_NOTHING: Float = -1;
const UNKNOWN: Float = -2;

export class Linker {
  /** By entity match, after `link`. */
  terms = new Float64Array(64);
  /** Those of the citation. */
  readonly textGenes: TextGene[] = [];
  readonly evidence: Evidence;
  readonly fitting: Fitting;
  /** Whether the dictionary has anything to link. */
  readonly isActive: boolean;
  private readonly tables: GeneTables;
  private readonly names: Names;
  private readonly chooser: Chooser;
  private readonly unlisted: UnlistedSymbols;
  private readonly readings = new Readings();
  private readonly defined: DefinedGenes;
  private readonly spellings = new Map<string, string>();

  constructor(tables: OpenTables, probe: Probe) {
    this.tables = new GeneTables(tables);
    const { settings } = this.tables;
    this.isActive = settings.organisms.length > 1 || settings.textGenes;
    this.evidence = new Evidence(settings);
    const prefixes = new Prefixes(this.evidence);
    this.fitting = new Fitting(this.tables, this.evidence, prefixes);
    this.names = new Names(this.tables, this.evidence, prefixes, this.fitting);
    this.chooser = new Chooser(this.tables, this.evidence, this.names);
    this.defined = new DefinedGenes(this.tables, this.evidence, this.names);
    this.unlisted = new UnlistedSymbols(this.evidence, prefixes, probe, settings.textGenes);
  }

  /** Call it after all other rules for entities. It adds matches and removes some. */
  link(passage: Passage, abbreviations: Abbreviations, support: UncertainNames): void {
    const { matcher } = passage;
    this.textGenes.length = 0;
    this.defined.clear();
    if (this.spellings.size > 0) this.spellings.clear();
    if (this.isActive) this.unlisted.add(passage, abbreviations, support, this.defined);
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

  private linkName(passage: Passage, name: Name, support: UncertainNames): void {
    const { first } = passage.matcher.found[ENTITY];
    const told = this.speciesToldBy(name);
    let usual = UNKNOWN;
    for (const match of name.matches) {
      const species = told ?? speciesBefore(passage, first[match]);
      if (species) this.terms[match] = this.termOf(passage, name, this.chooser.within(name, species), support);
      else {
        if (usual === UNKNOWN) usual = this.termOf(passage, name, this.chooser.choose(name), support);
        this.terms[match] = usual;
      }
    }
  }

  /** The species that a name's own locus tag or prefix tells. */
  private speciesToldBy({ tag, prefix }: Name): Species | undefined {
    const { evidence } = this;
    const owner = tag ? evidence.organismCalled(tag.organism) : 0;
    if (owner > 0) return evidence.speciesOf(owner);
    if (!prefix) return undefined;
    const { species } = prefix;
    const isTold =
      prefix.fits ||
      (prefix.length > 1 && species.group === PLANTS) ||
      evidence.organisms[species.organism].name === "Homo sapiens";
    return isTold ? species : undefined;
  }

  private termOf(passage: Passage, name: Name, choice: Choice, support: UncertainNames): Float {
    const { note } = name;
    const { candidate } = choice;
    if (!candidate) return this.unlistedTerm(passage, name, choice, support);
    if (note & PLAIN && !isOwnGene(name) && !this.outweighsPlain(passage, name, candidate, support)) return AS_PLAIN;
    if (choice.term > 0) return choice.term;
    if (name.record < 0) return this.unlistedTerm(passage, name, choice, support);
    return note & PLAIN ? AS_PLAIN : passage.matcher.term(name.record);
  }

  /** For a name that is no gene of the dictionary here. */
  private unlistedTerm(passage: Passage, name: Name, choice: Choice, support: UncertainNames): Float {
    const { textGenes } = this.tables.settings;
    if (name.note & PLAIN && !(textGenes && this.isSymbolAfterAll(passage, name))) return AS_PLAIN;
    if (name.isNoGene || !textGenes) return AS_NOTHING;
    const isGene = isOwnGene(name) || this.readsAsGene(passage, name, choice, support);
    return isGene ? this.textTerm(passage, name, choice.species) : AS_NOTHING;
  }

  /** For a name that also means a chemical or a family. The plant's AP1 is not the transcription factor AP-1. */
  private isSymbolAfterAll(passage: Passage, name: Name): boolean {
    const { note, first, last, definition } = name;
    const isFamily = (note & PLAIN) === PLAIN_OTHER;
    if (isOwnGene(name)) return isFamily || definition < 0;
    if (definition >= 0 || !this.unlisted.isProven(passage, first)) return false;
    return !(note & PLAIN_SURE) || (isFamily && passage.length(first, last) === 3);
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

  /** The letters of such a name may stand for anything. */
  private readsAsGene(passage: Passage, name: Name, { species }: Choice, support: UncertainNames): boolean {
    const { first, last, record } = name;
    if (record < 0 || name.definition >= 0 || name.tag) return true;
    for (const { sense } of name.candidates) if (this.fitting.isHousehold(sense)) return true;
    if (!species) return false;
    const letters = passage.length(first, last) - passage.countBytes(first, last, DIGITS);
    if (this.unlisted.isProven(passage, first)) return true;
    if (letters < 2 || passage.length(first, last) < 3) return false;
    const isSpecific = letters > 5 || (letters >= 3 && letters < passage.length(first, last));
    return (
      (isSpecific && name.candidates.some((candidate) => candidate.isSure)) || this.isSupported(passage, name, support)
    );
  }

  private isSupported(passage: Passage, { matches }: Name, support: UncertainNames): boolean {
    const { first, last } = passage.matcher.found[ENTITY];
    for (const match of matches) {
      const hasCapital = passage.countBytes(first[match], last[match], CAPITALS) > 0;
      if (hasCapital && support.speaksForGene(passage, first[match], last[match], false)) return true;
    }
    return false;
  }

  private textTerm(passage: Passage, name: Name, species: Species | undefined): Float {
    const spelled = ownSpellingOf(passage, name.first, name.last, name.record, species ? species.group : OTHER_GROUP);
    // "osnac5" is the mutant of the OsNAC5 that the citation has named.
    const small = spelled.toLowerCase();
    if (!this.spellings.has(small)) this.spellings.set(small, spelled);
    const gene = textGene(this.spellings.get(small) as string, species ? species.term : 0);
    this.textGenes.push(gene);
    return gene.term;
  }
}

/** Whether its prefix or its number makes it one gene, whatever else its letters name. */
const isOwnGene = ({ prefix, isMember }: Name): boolean => (prefix !== undefined && prefix.length > 1) || isMember;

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
