import { rulesFingerprint } from "../dictionary/matching/compile/fingerprints.js";
import { PathBinderError } from "../errors.js";
import { reading } from "../repository/connection.js";
import { compiledDictionary, compiledFrom } from "../repository/dictionary/cache.js";
import type { Concepts } from "../repository/dictionary/concepts.js";
import { loadMatcher, restoreTables } from "../repository/dictionary/stored.js";
import { dictionaryInfo } from "../repository/settings.js";
import { roundScore } from "../search/evidence.js";
import { Reader } from "../search/reader.js";
import { type Mention, mentionsOf } from "../search/sentence.js";
import type { TaskOptions } from "../task.js";
import { type Span, TERM_KINDS } from "../text/annotation.js";
import { Annotator } from "../text/annotator.js";
import { readSentence } from "../text/pairs/score.js";
import { stringLength } from "./workers/batch.js";

/** Which dictionary to use: the one in a folder, or else a repository's own, or else the shipped one. */
export interface DictionaryChoice extends TaskOptions {
  dictionary?: string;
  db?: string;
}

export interface AnnotatedText {
  sentences: Span[];
  mentions: Mention[];
  /** What the species filter records, without ancestors. A strain counts as its species. */
  taxa: { id: string; rank: string; name: string }[];
  /** Every two entity mentions of one sentence. A score of 0.5 or more says that it states an interaction. */
  pairs: { a: Span; b: Span; score: number; negated: boolean; hedged: boolean }[];
}

export interface TextAnnotator {
  /** `entities` replaces the entity mentions that the dictionary would find. */
  annotate(text: string, entities?: readonly Span[]): AnnotatedText;
  close(): void;
}

/** The path of a repository, maybe an empty one, whose matcher is that of the chosen dictionary. */
export async function compiledChoice({ dictionary, db, ...task }: DictionaryChoice): Promise<string> {
  if (dictionary !== undefined || db === undefined) return compiledDictionary(dictionary, task);
  if (reading(db, dictionaryInfo).rules === rulesFingerprint()) return db;
  return compiledFrom((tables) => reading(db, (connection) => restoreTables(connection, tables)), task);
}

/** Shows what the scanner sees in any text, by the scanner's own code. */
export async function openAnnotator(options: DictionaryChoice = {}): Promise<TextAnnotator> {
  const reader = new Reader(await compiledChoice(options));
  const annotator = new Annotator(reader.read(() => loadMatcher(reader.db)));
  return {
    annotate: (text, entities) => reader.read(() => annotate(annotator, reader.concepts, text, entities)),
    close: () => void reader.db.close(),
  };
}

function annotate(annotator: Annotator, concepts: Concepts, text: string, given?: readonly Span[]): AnnotatedText {
  const bytes = Buffer.from(text);
  const found = annotator.annotate(bytes);
  const spans = (count: number, starts: Int32Array, ends: Int32Array): Span[] => {
    let [byte, start] = [0, 0];
    return Array.from({ length: count }, (_, i) => {
      start += stringLength(bytes, byte, starts[i]);
      byte = starts[i];
      return { start, end: start + stringLength(bytes, byte, ends[i]) };
    });
  };
  const sentences = spans(found.sentenceCount, found.sentenceStart, found.sentenceEnd);
  const hits = spans(found.mentionCount, found.mentionStart, found.mentionEnd).map((span, i) => ({
    ...span,
    term: found.mentionTerm[i],
    kind: TERM_KINDS[found.mentionKind[i]],
  }));
  const matched = mentionsOf(concepts, hits);
  const mentions = given ? withGivenEntities(matched, given, text) : matched;

  const named = found.taxa.flatMap((term) => concepts.ofTerm(term));
  const species = named.map((taxon) => concepts.speciesOf(taxon));
  const taxa = [...new Map(species.map(({ n, id, type, name }) => [n, { id, rank: type, name }]))];
  return {
    sentences,
    mentions,
    taxa: taxa.sort(([a], [b]) => a - b).map(([, taxon]) => taxon),
    pairs: pairsOf(
      text,
      sentences,
      mentions.filter(({ kind }) => kind === "entity"),
    ),
  };
}

function withGivenEntities(matched: Mention[], given: readonly Span[], text: string): Mention[] {
  const entities = given.map((span): Mention => {
    const { start, end } = span ?? {};
    if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || end <= start || end > text.length) {
      const fix = 'Give "start" and "end" as offsets into the text, with the end exclusive.';
      throw new PathBinderError("input", `The entity ${JSON.stringify(span)} is not a part of the text.`, fix);
    }
    const same = matched.find((other) => other.kind === "entity" && other.start === start && other.end === end);
    return same ?? { start, end, kind: "entity", types: [], ids: [] };
  });
  const isInside = (inner: Span): boolean =>
    entities.some(({ start, end }) => start <= inner.start && inner.end <= end);
  const others = matched.filter((mention) => mention.kind !== "entity" && !isInside(mention));
  const distinct = new Map(entities.map((entity) => [`${entity.start} ${entity.end}`, entity]));
  return [...distinct.values(), ...others].sort((a, b) => a.start - b.start || a.end - b.end);
}

function pairsOf(text: string, sentences: Span[], entities: Span[]): AnnotatedText["pairs"] {
  const pairs: AnnotatedText["pairs"] = [];
  let next = 0;
  for (const sentence of sentences) {
    const own: Span[] = [];
    for (; entities[next]?.start < sentence.end; next++)
      own.push({ start: entities[next].start, end: entities[next].end });
    if (own.length < 2) continue;
    // A given entity may reach over the sentence's edge.
    const from = Math.min(sentence.start, own[0].start);
    const to = own.reduce((last, { end }) => Math.max(last, end), sentence.end);
    const reading = readSentence(
      text.slice(from, to),
      own.map(({ start, end }) => ({ start: start - from, end: end - from })),
    );
    for (const [i, a] of own.entries()) {
      for (let j = i + 1; j < own.length; j++) {
        const { score, negated, hedged } = reading.score(i, j);
        pairs.push({ a, b: own[j], score: roundScore(score), negated, hedged });
      }
    }
  }
  return pairs;
}
