// The distinct names of a citation that may be genes, each with the genes that it may mean.
import {
  DOUBTFUL,
  type GeneTables,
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
import type { Abbreviations } from "../abbreviations/abbreviations.js";
import { firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Evidence } from "./evidence.js";
import type { Fitting } from "./fitting.js";
import type { Candidate, Name } from "./name.js";
import { mayHavePrefix, type Prefixes } from "./prefixes.js";
import { dropUnlikely } from "./unlikely.js";
import { WEIGHTS } from "./weights.js";

export class Names {
  readonly list: Name[] = [];
  private readonly byKey = new Map<number, Name>();
  private readonly stems = new Set<number>();
  /** Of the citation's first words, once they have been asked for. */
  private textStems: Set<number> | undefined;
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
    this.textStems = undefined;
    if (byKey.size > 0) byKey.clear();
    for (let match = 0; match < count; match++) {
      const note = record[match] < 0 ? 0 : matcher.note(record[match]);
      const use = uses.count > 0 ? firstFrom(uses, first[match]) : 0;
      const isUse = use < uses.count && uses.first[use] === first[match] && uses.last[use] === last[match];
      const isPlain = note & PLAIN && note >>> SENSE_SHIFT === 0;
      if (isPlain && !(isUse && note & PLAIN_OTHER) && !mayHavePrefix(passage, first[match])) continue;
      const key =
        (seededHash(tokens.key, tokens.keyAt[first[match]], tokens.keyAt[last[match] + 1], record[match]) << 2) >> 2;
      let name = byKey.get(key);
      if (name?.record !== record[match]) {
        name = this.nameOf(passage, match, note, isUse ? uses.record[use] : -1, abbreviations);
        byKey.set(key, name);
        list.push(name);
      }
      name.matches.push(match);
    }
    if (list.length > 1) this.confirmEachOther(passage);
    for (const name of list) dropUnlikely(passage, this.tables, this.evidence, name, list);
    if (list.length > 1 && uses.count > 0) this.joinLongForms(passage, abbreviations);
  }

  /** Adds what the citation's words say for each candidate. It is asked only where a choice is close. */
  weighWords({ tokens }: Passage, candidates: Candidate[]): void {
    if (!this.textStems) {
      this.textStems = new Set();
      addStems(tokens, 0, Math.min(tokens.count, this.list.length > 200 ? 100 : 1000) - 1, this.textStems);
    }
    const stems = this.textStems;
    for (const candidate of candidates)
      candidate.score += WEIGHTS.nearbyWord * Math.min(3, this.tables.sharedStems(candidate.gene, stems));
  }

  /** The stems of a definition's long form. They hold until the next call. */
  stemsOf({ tokens }: Passage, { definitions }: Abbreviations, definition: number): ReadonlySet<number> {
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
    const name: Name = {
      first,
      last,
      record,
      note,
      definition,
      isMember: false,
      isNoGene: false,
      prefix: undefined,
      candidates: [],
      matches: [],
    };
    const prefix = mayHavePrefix(passage, first) ? this.prefixes.of(passage, first) : undefined;
    const own = prefix || definition >= 0 ? matcher.find(tokens, first, last, ENTITY) : record;
    const ownNote = own < 0 ? 0 : matcher.note(own);
    if (definition < 0) this.addCandidates(passage, name, note, prefix && own !== record ? prefix.length : 0);
    else {
      const stems = this.stemsOf(passage, abbreviations, definition);
      const hasLongForm = own !== record && record >= 0;
      name.isMember = hasLongForm && abbreviations.namesMember(passage, definition);
      if (hasLongForm) this.addCandidates(passage, name, note, 0, true);
      const ofLongForm = name.candidates.length;
      this.addCandidates(passage, name, ownNote, 0, true);
      name.candidates = name.candidates.filter((candidate, index) => {
        const shared = Math.min(2, this.tables.sharedStems(candidate.gene, stems));
        const isMember = name.isMember && (shared > 0 || !this.tables.hasStems(candidate.gene));
        const isBoth =
          index >= ofLongForm &&
          name.candidates.some(({ gene }, other) => other < ofLongForm && gene === candidate.gene);
        candidate.isConfirmed = index < ofLongForm || isBoth || shared > 0;
        candidate.score += WEIGHTS.definingWord * shared + (isBoth ? WEIGHTS.otherName : 0);
        if (!candidate.isConfirmed && stems.size > 1 && this.tables.hasStems(candidate.gene)) {
          candidate.score -= WEIGHTS.otherDefinition;
          candidate.isSure = false;
        }
        if (index < ofLongForm) candidate.isSpelledSo = false;
        // A long form that the dictionary knows leaves the symbol only the meanings that agree with it.
        return !hasLongForm || index < ofLongForm || isBoth || isMember || (shared > 0 && candidate.isOfficial);
      });
    }
    // "CaMKII" and "mTOR" are names in their own right.
    const isOwnName =
      own >= 0 &&
      (ownNote & PLAIN ? true : !name.candidates.some(({ organism }) => organism === prefix?.species.organism));
    if (prefix && (!isOwnName || (prefix.isNamed && prefix.length > 1 && !(ownNote & PLAIN)))) name.prefix = prefix;
    return name;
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
      });
    }
  }

  /** A gene that two different names may mean is likely what both mean. */
  private confirmEachOther({ matcher }: Passage): void {
    const sensesOf = new Map<number, number>();
    const MANY = -1;
    // The names that differ only in case have the same senses.
    const groupOf = ({ record }: Name): number => (record < 0 ? 0 : matcher.note(record) >>> SENSE_SHIFT);
    for (const name of this.list) {
      for (const { gene } of name.candidates) {
        const known = sensesOf.get(gene);
        sensesOf.set(gene, known === undefined || known === groupOf(name) ? groupOf(name) : MANY);
      }
    }
    for (const { candidates } of this.list) {
      for (const candidate of candidates) {
        if (sensesOf.get(candidate.gene) !== MANY) continue;
        // IL-21 is an old name of IL22 and Mec1 one of ATR, but a citation with both means two genes.
        const isOwner = ({ isOfficial, organism }: Candidate): boolean =>
          isOfficial && (organism === candidate.organism || this.isOtherKind(organism, candidate.organism));
        if (!candidate.isOfficial && candidates.some(isOwner)) continue;
        candidate.score += WEIGHTS.otherName;
        candidate.isConfirmed = true;
      }
    }
  }

  /** Whether the citation names an organism, and it is of another group than a second one. */
  private isOtherKind(organism: number, other: number): boolean {
    const { organisms } = this.evidence;
    return organisms[organism].group !== organisms[other].group && this.evidence.names(organism);
  }

  /** A long form means what its short form does. */
  private joinLongForms(passage: Passage, { definitions }: Abbreviations): void {
    const { last } = passage.matcher.found[ENTITY];
    const shorts = new Map<number, Name>();
    for (const name of this.list)
      if (name.definition >= 0 && !name.isMember && !name.prefix)
        shorts.set(definitions.longLast[name.definition], name);
    for (const long of shorts.size > 0 ? this.list : []) {
      const short =
        long.definition < 0 ? long.matches.map((match) => shorts.get(last[match])).find(Boolean) : undefined;
      if (short?.record === long.record) short.matches.push(...long.matches.splice(0));
    }
  }
}
