// The distinct names of a citation that may be genes, each with the genes that it may mean.
import {
  DOUBTFUL,
  type GeneTables,
  OFFICIAL,
  PLAIN,
  SENSE_SHIFT,
  spellingHash,
  WORDS,
} from "../../dictionary/matching/genes.js";
import { seededHash } from "../../dictionary/matching/hash.js";
import { ENGLISH, ENTITY, LOCATION } from "../../dictionary/matching/layout.js";
import { isLower, isUpper, OPEN } from "../../dictionary/matching/tokens/ascii.js";
import { addStems } from "../../dictionary/matching/word-sketch.js";
import { PLANTS } from "../../dictionary/organisms.js";
import type { Abbreviations } from "../abbreviations/abbreviations.js";
import { firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import { wordSet } from "../word-set.js";
import type { Evidence } from "./evidence.js";
import type { Fitting } from "./fitting.js";
import { mayHavePrefix, type Prefix, type Prefixes } from "./prefixes.js";
import { WEIGHTS } from "./weights.js";

export interface Candidate {
  sense: number;
  gene: number;
  organism: number;
  /** The logarithm of how likely the gene is among those of its organism. */
  score: number;
  isSure: boolean;
  isOfficial: boolean;
  isSpelledSo: boolean;
  /** Whether a long form or another name speaks for this gene. */
  isConfirmed: boolean;
}

export interface Name {
  /** Of its first mention. A defined symbol has the record of its long form. */
  first: number;
  last: number;
  record: number;
  /** The record's note, or 0. */
  note: number;
  /** The index of the definition that it is the short form of, or -1. */
  definition: number;
  /** It is one member of the family that its long form names: "hexokinase (HXK1)". */
  isMember: boolean;
  /** Its look shows it to be a word or a class. */
  isNoGene: boolean;
  prefix: Prefix | undefined;
  candidates: Candidate[];
  /** The indexes of its matches. */
  matches: number[];
}

const AFTER_WORD = wordSet("genes: after a word that is a gene");
const AFTER_SYMBOL = wordSet("genes: after a gene");
const NO_GENES = wordSet("genes: symbols of no gene");

export class Names {
  readonly list: Name[] = [];
  private readonly byKey = new Map<number, Name>();
  private readonly stems = new Set<number>();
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
    if (byKey.size > 0) byKey.clear();
    for (let match = 0; match < count; match++) {
      const note = record[match] < 0 ? 0 : matcher.note(record[match]);
      const use = uses.count > 0 ? firstFrom(uses, first[match]) : 0;
      const isUse = use < uses.count && uses.first[use] === first[match] && uses.last[use] === last[match];
      const isPlain = note & PLAIN && note >>> SENSE_SHIFT === 0;
      if (isPlain && !isUse && !mayHavePrefix(passage, first[match])) continue;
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
    for (const name of list) this.dropUnlikely(passage, name);
    if (list.length > 1 && uses.count > 0) this.joinLongForms(passage, abbreviations);
  }

  /** Adds what the citation's words say for each candidate. It is asked only where a choice is close. */
  weighWords({ tokens }: Passage, candidates: Candidate[]): void {
    const { stems } = this;
    stems.clear();
    const { length } = this.list;
    // The words around a name tell, and a long text must not be read once for each name.
    addStems(tokens, 0, Math.min(tokens.count, length > 200 ? 100 : 1000) - 1, stems);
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
        return !hasLongForm || index < ofLongForm || isBoth || (shared > 0 && (name.isMember || candidate.isOfficial));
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
      // The case of a word tells nothing.
      const isSpelledSo = tables.spelling(sense) === spelling && !(flags & WORDS);
      name.candidates.push({
        sense,
        gene: tables.gene(sense),
        organism: tables.organism(sense),
        score: tables.weight(sense) + (isSpelledSo ? WEIGHTS.sameSpelling : 0),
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
        candidate.score += WEIGHTS.otherName;
        candidate.isConfirmed = true;
      }
    }
  }

  /** Drops the meanings that the look of the name speaks against. */
  private dropUnlikely(passage: Passage, name: Name): void {
    const { tokens, matcher } = passage;
    const { first, last, record } = name;
    const { evidence, tables } = this;
    const length = passage.length(first, last);
    const isWord = record >= 0 && name.definition < 0 && (matcher.traits(record) & ENGLISH) !== 0;
    const isSmall =
      (isWord || length <= 5) && name.definition < 0 && passage.countBytes(first, last, isLower) === length;
    const places = matcher.found[LOCATION];
    const place = firstFrom(places, first);
    const isPlace = place < places.count && places.first[place] === first && places.last[place] === last;
    if (
      (isSmall && !this.isSmallSymbol(passage, name, isWord)) ||
      (first === last && evidence.isAbout(PLANTS) && NO_GENES.has(tokens, first))
    ) {
      name.candidates = name.candidates.filter(
        ({ sense, isSure, isSpelledSo }) =>
          isSmall &&
          isSure &&
          (isWord ? tables.flags(sense) & WORDS && !tables.settings.textGenes : isSpelledSo) &&
          this.isTold(sense),
      );
      name.isNoGene = true;
      return;
    }
    name.candidates = name.candidates.filter(({ sense, isConfirmed, isOfficial, isSure, score }) => {
      if (isConfirmed) return true;
      // Where nothing speaks for its organism, a gene's descriptions and nicknames mostly mean something else.
      if (isPlace || (!this.isTold(sense) && (!isSure || tables.flags(sense) & WORDS))) return false;
      return isOfficial || isSure || score >= WEIGHTS.least;
    });
  }

  /** Whether the citation speaks for the sense's organism, or it is the one that goes without saying. */
  private isTold(sense: number): boolean {
    return this.evidence.speaksFor(this.tables.organism(sense));
  }

  /** Small letters are a gene's or its mutant's beside such a word, or where the citation has them in capitals too. */
  private isSmallSymbol(passage: Passage, name: Name, isWord: boolean): boolean {
    const { matcher } = passage;
    const { last } = matcher.found[ENTITY];
    const isTwin = (other: Name): boolean =>
      other !== name &&
      passage.countBytes(other.first, other.last, isUpper) > 0 &&
      passage.tokens.hash[other.first] === passage.tokens.hash[name.first];
    if (name.matches.some((match) => passage.precedes(last[match], isWord ? AFTER_WORD : AFTER_SYMBOL))) return true;
    if (
      name.matches.some((match) => passage.isMark(last[match] + 1, OPEN)) &&
      name.candidates.some(({ isConfirmed }) => isConfirmed)
    )
      return true;
    return !isWord && this.list.length < 200 && this.list.some(isTwin);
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
