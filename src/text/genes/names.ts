// The distinct names of a citation that may be genes, each with the genes that it may mean.

import type { GeneTables } from "../../dictionary/matching/gene-tables.js";
import {
  DOUBTFUL,
  OFFICIAL,
  PLAIN,
  PLAIN_OTHER,
  SENSE_SHIFT,
  spellingHash,
  WORDS,
} from "../../dictionary/matching/genes.js";
import { seededHash } from "../../dictionary/matching/hash.js";
import { ENTITY } from "../../dictionary/matching/layout.js";
import { addStems } from "../../dictionary/matching/word-sketch.js";
import { IntMap, IntSet } from "../../io/int-set.js";
import type { Abbreviations } from "../abbreviations/abbreviations.js";
import { firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Evidence } from "./evidence.js";
import type { Fitting } from "./fitting.js";
import { locusTagAt } from "./locus-tags.js";
import { type Candidate, Name } from "./name.js";
import type { Prefix } from "./prefixes.js";
import { mayHavePrefix, type Prefixes } from "./prefixes.js";
import { dropUnlikely } from "./unlikely.js";
import { WEIGHTS } from "./weights.js";

const MANY = -1;

export class Names {
  readonly list: Name[] = [];
  /** Those that the list has had, to be used again. */
  private readonly spare: Name[] = [];
  /** Their places in the list. */
  private readonly byKey = new IntMap();
  private readonly stems = new IntSet();
  /** Of the citation's first words, once they have been asked for. */
  private readonly textStems = new IntSet();
  /** By gene: the senses of the one name that may mean it, or MANY. */
  private readonly sensesOf = new IntMap();
  /** By the last token of a long form: the place of its short form in the list. */
  private readonly shorts = new IntMap();
  private readonly tables: GeneTables;
  private readonly prefixes: Prefixes;
  private readonly fitting: Fitting;
  private readonly evidence: Evidence;

  constructor(tables: GeneTables, evidence: Evidence, prefixes: Prefixes, fitting: Fitting) {
    this.tables = tables;
    this.evidence = evidence;
    this.prefixes = prefixes;
    this.fitting = fitting;
  }

  read(passage: Passage, abbreviations: Abbreviations): void {
    const { matcher, tokens } = passage;
    const { count, first, last, record } = matcher.found[ENTITY];
    const { uses } = abbreviations;
    const { list, byKey } = this;
    list.length = 0;
    this.textStems.clear();
    byKey.clear();
    for (let match = 0; match < count; match++) {
      const note = record[match] < 0 ? 0 : matcher.note(record[match]);
      const use = uses.count > 0 ? firstFrom(uses, first[match]) : 0;
      const isUse = use < uses.count && uses.first[use] === first[match] && uses.last[use] === last[match];
      const isPlain = note & PLAIN && note >>> SENSE_SHIFT === 0;
      if (isPlain && !(isUse && note & PLAIN_OTHER) && !mayHavePrefix(passage, first[match])) continue;
      const key = seededHash(tokens.key, tokens.keyAt[first[match]], tokens.keyAt[last[match] + 1], record[match]);
      let place = byKey.get(key, -1);
      if (place < 0 || list[place].record !== record[match]) {
        place = list.length;
        byKey.set(key, place);
        list.push(this.nameOf(passage, match, note, isUse ? uses.record[use] : -1, abbreviations));
      }
      list[place].matches.push(match);
    }
    if (list.length > 1) this.confirmEachOther(passage);
    for (const name of list) dropUnlikely(passage, this.tables, this.evidence, name, list);
    if (list.length > 1 && uses.count > 0) this.joinLongForms(passage, abbreviations);
  }

  /** Adds what the citation's words say for each candidate. It is asked only where a choice is close. */
  weighWords({ tokens }: Passage, candidates: Candidate[]): void {
    const stems = this.textStems;
    if (stems.size === 0) addStems(tokens, 0, Math.min(tokens.count, this.list.length > 200 ? 100 : 1000) - 1, stems);
    for (const candidate of candidates)
      candidate.score += WEIGHTS.nearbyWord * Math.min(3, this.tables.sharedStems(candidate.gene, stems));
  }

  /** The stems of a definition's long form. They hold until the next call. */
  stemsOf({ tokens }: Passage, { definitions }: Abbreviations, definition: number): IntSet {
    this.stems.clear();
    addStems(tokens, definitions.longFirst[definition], definitions.longLast[definition], this.stems);
    return this.stems;
  }

  private nameOf(
    passage: Passage,
    match: number,
    note: number,
    definition: number,
    abbreviations: Abbreviations,
  ): Name {
    const { matcher, tokens } = passage;
    const entities = matcher.found[ENTITY];
    const [first, last, record] = [entities.first[match], entities.last[match], entities.record[match]];
    const name = this.spareName();
    name.first = first;
    name.last = last;
    name.record = record;
    name.note = note;
    name.definition = definition;
    name.tag = locusTagAt(passage, first);
    const prefix = mayHavePrefix(passage, first) ? this.prefixes.of(passage, first) : undefined;
    const own = prefix || definition >= 0 ? matcher.find(tokens, first, last, ENTITY) : record;
    const ownNote = own < 0 ? 0 : matcher.note(own);
    if (definition < 0) this.addCandidates(passage, name, note, prefix && own !== record ? prefix.length : 0);
    else this.addDefined(passage, name, own, abbreviations);
    if (prefix && takesPrefix(name, prefix, own >= 0, ownNote)) name.prefix = prefix;
    return name;
  }

  private spareName(): Name {
    const { spare, list } = this;
    if (spare.length === list.length) spare.push(new Name());
    return spare[list.length].emptied();
  }

  /** A defined symbol may mean the genes of its long form, and those of its `own` record that agree with that. */
  private addDefined(passage: Passage, name: Name, own: number, abbreviations: Abbreviations): void {
    const { tables } = this;
    const stems = this.stemsOf(passage, abbreviations, name.definition);
    const hasLongForm = own !== name.record && name.record >= 0;
    name.isMember = hasLongForm && abbreviations.namesMember(passage, name.definition);
    if (hasLongForm) this.addCandidates(passage, name, name.note, 0, true);
    const ofLongForm = name.candidates.length;
    this.addCandidates(passage, name, own < 0 ? 0 : passage.matcher.note(own), 0, true);
    const { candidates } = name;
    let kept = 0;
    for (let index = 0; index < candidates.length; index++) {
      const candidate = candidates[index];
      const { gene } = candidate;
      const shared = Math.min(2, tables.sharedStems(gene, stems));
      const isMember = name.isMember && (shared > 0 || !tables.hasStems(gene));
      let isBoth = false;
      for (let other = 0; index >= ofLongForm && other < ofLongForm; other++)
        isBoth ||= candidates[other].gene === gene;
      candidate.isConfirmed = index < ofLongForm || isBoth || shared > 0;
      candidate.score += WEIGHTS.definingWord * shared + (isBoth ? WEIGHTS.otherName : 0);
      if (!candidate.isConfirmed && stems.size > 1 && tables.hasStems(gene)) {
        candidate.score -= WEIGHTS.otherDefinition;
        candidate.isSure = false;
      }
      if (index < ofLongForm) candidate.isSpelledSo = false;
      // A long form that the dictionary knows leaves the symbol only the meanings that agree with it.
      if (!hasLongForm || index < ofLongForm || isBoth || isMember || (shared > 0 && candidate.isOfficial))
        candidates[kept++] = candidate;
    }
    candidates.length = kept;
  }

  private addCandidates(passage: Passage, name: Name, note: number, skipped: number, isDefined = false): void {
    const { tables } = this;
    const { key, keyAt } = passage.tokens;
    const spelling = spellingHash(key, keyAt[name.first] + skipped, keyAt[name.last + 1]);
    for (let sense = note >>> SENSE_SHIFT; sense > 0; sense = tables.next(sense)) {
      if (!isDefined && !this.fitting.allows(passage, name.first, name.last, sense)) continue;
      const flags = tables.flags(sense);
      const isSpelledSo = tables.spelling(sense) === spelling;
      name.candidates.push({
        sense,
        gene: tables.gene(sense),
        organism: tables.organism(sense),
        score: tables.weight(sense) + (isSpelledSo && !(flags & WORDS) ? WEIGHTS.sameSpelling : 0),
        isSure: !(flags & DOUBTFUL),
        isOfficial: (flags & OFFICIAL) !== 0,
        isSpelledSo,
        isConfirmed: false,
        overall: 0,
        vote: 0,
      });
    }
  }

  /** A gene that two different names may mean is likely what both mean. */
  private confirmEachOther({ matcher }: Passage): void {
    const { sensesOf } = this;
    sensesOf.clear();
    for (const { record, candidates } of this.list) {
      // The names that differ only in case have the same senses.
      const senses = record < 0 ? 0 : matcher.note(record) >>> SENSE_SHIFT;
      for (const { gene } of candidates) sensesOf.set(gene, sensesOf.get(gene, senses) === senses ? senses : MANY);
    }
    for (const { candidates } of this.list) {
      for (const candidate of candidates) {
        if (sensesOf.get(candidate.gene, 0) !== MANY) continue;
        // IL-21 is an old name of IL22 and Mec1 one of ATR, but a citation with both means two genes.
        if (!candidate.isOfficial && this.hasOwner(candidates, candidate.organism)) continue;
        candidate.score += WEIGHTS.otherName;
        candidate.isConfirmed = true;
      }
    }
  }

  /** Whether the name is the official one of a gene in this organism, or in one of another group that the citation names. */
  private hasOwner(candidates: readonly Candidate[], own: number): boolean {
    const { organisms } = this.evidence;
    for (const { isOfficial, organism } of candidates) {
      const isOtherKind = organisms[organism].group !== organisms[own].group;
      if (isOfficial && (organism === own || (isOtherKind && this.evidence.names(organism)))) return true;
    }
    return false;
  }

  /** A long form means what its short form does. */
  private joinLongForms(passage: Passage, { definitions }: Abbreviations): void {
    const { last } = passage.matcher.found[ENTITY];
    const { list, shorts } = this;
    shorts.clear();
    for (let place = 0; place < list.length; place++) {
      const { definition, isMember, prefix } = list[place];
      if (definition >= 0 && !isMember && !prefix) shorts.set(definitions.longLast[definition], place);
    }
    for (const { definition, record, matches } of list) {
      let place = -1;
      for (let index = 0; definition < 0 && place < 0 && index < matches.length; index++)
        place = shorts.get(last[matches[index]], -1);
      if (place < 0 || list[place].record !== record) continue;
      for (const match of matches) list[place].matches.push(match);
      matches.length = 0;
    }
  }
}

/** "CaMKII" and "mTOR" are names in their own right. `note` is that of the whole word, if it `isListed`. */
function takesPrefix({ candidates }: Name, prefix: Prefix, isListed: boolean, note: number): boolean {
  if (!isListed) return true;
  if (note & PLAIN) return false;
  for (const { organism } of candidates) if (organism === prefix.species.organism) return true;
  return prefix.isNamed && prefix.length > 1;
}
