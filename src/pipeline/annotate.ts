import { rulesFingerprint } from "../dictionary/matching/compile/fingerprints.js";
import { PathBinderError } from "../errors.js";
import { stringLength } from "../io/utf8.js";
import { grouped } from "../io/wording.js";
import { reading } from "../repository/connection.js";
import { compiledDictionary, compiledFrom } from "../repository/dictionary/cache.js";
import type { Concepts } from "../repository/dictionary/concepts.js";
import { loadMatcher, restoreTables } from "../repository/dictionary/stored.js";
import { textConcept } from "../repository/dictionary/text-genes.js";
import { dictionaryInfo } from "../repository/settings.js";
import { roundScore } from "../search/evidence.js";
import { Reader } from "../search/reader.js";
import { type Mention, mentionsOf } from "../search/sentence.js";
import type { TaskOptions } from "../task.js";
import { type Span, TERM_KINDS } from "../text/annotation.js";
import { Annotator } from "../text/annotator.js";
import type { RelationType } from "../text/pairs/relations/types.js";
import { CROWDED, pairReach, REACH_IN_CROWD, readSentence } from "../text/pairs/score.js";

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
  pairs: {
    a: Span;
    b: Span;
    score: number;
    negated: boolean;
    hedged: boolean;
    /** What one does to the other, or null if the sentence states nothing. `negated` and `hedged` apply to it. */
    relation: { type: RelationType; from: "a" | "b" } | null;
  }[];
}

/** A type, such as "protein" or "chemical", helps to read relations. By default it is the dictionary's. */
export interface GivenEntity extends Span {
  type?: string;
}

export interface TextAnnotator {
  /** `entities` replaces the entity mentions that the dictionary would find. */
  annotate(text: string, entities?: readonly (Span | GivenEntity)[]): AnnotatedText;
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
  let warned = false;
  const onCrowded = (): void => {
    const message = `In a sentence with over ${CROWDED} entity mentions, each is paired only with the next ${REACH_IN_CROWD}.`;
    if (!warned) options.onNotice?.({ level: "warning", message });
    warned = true;
  };
  return {
    annotate: (text, entities) => reader.read(() => annotate(annotator, reader.concepts, text, entities, onCrowded)),
    close: () => void reader.db.close(),
  };
}

/** A text is annotated whole, as its definitions hold throughout. These limits keep that within 1 GiB. */
export const MOST_CHARACTERS = 4_000_000;
const MOST_PAIRS = 1_000_000;

export function tooLong(what = `more than ${grouped(MOST_CHARACTERS)} characters`): PathBinderError {
  const fix = 'Split it into several texts, such as JSON Lines of {"id", "text"}.';
  return new PathBinderError("input", `The text has ${what}, which is the limit for one text.`, fix);
}

function annotate(
  annotator: Annotator,
  concepts: Concepts,
  text: string,
  given: readonly GivenEntity[] | undefined,
  onCrowded: () => void,
): AnnotatedText {
  if (text.length > MOST_CHARACTERS) throw tooLong();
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
  const own = new Map(
    found.textGenes.map(({ term, name, taxon }) => [term, [textConcept(name, concepts.organismOfTaxon(taxon))]]),
  );
  const matched = mentionsOf(
    { ofTerm: (term) => own.get(term) ?? concepts.ofTerm(term), organismOf: (meant) => concepts.organismOf(meant) },
    hits,
  );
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
      onCrowded,
    ),
  };
}

function withGivenEntities(matched: Mention[], given: readonly GivenEntity[], text: string): Mention[] {
  const known = new Map(
    matched.filter(({ kind }) => kind === "entity").map((entity) => [`${entity.start} ${entity.end}`, entity]),
  );
  const entities = given.map((span): Mention => {
    const { start, end, type } = span ?? {};
    if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || end <= start || end > text.length) {
      const fix = 'Give "start" and "end" as offsets into the text, with the end exclusive.';
      throw new PathBinderError("input", `The entity ${JSON.stringify(span)} is not a part of the text.`, fix);
    }
    const mention = known.get(`${start} ${end}`) ?? { start, end, kind: "entity", types: [], ids: [], organism: null };
    return typeof type === "string" && type !== "" ? { ...mention, types: [type] } : mention;
  });
  // Asked in order of start, so the furthest end of the entities that have begun is all that counts.
  const waiting = entities.toSorted((a, b) => b.start - a.start);
  let reach = 0;
  const isInside = (inner: Span): boolean => {
    while (waiting.length > 0 && waiting[waiting.length - 1].start <= inner.start)
      reach = Math.max(reach, (waiting.pop() as Span).end);
    return inner.end <= reach;
  };
  const others = matched.filter((mention) => mention.kind !== "entity" && !isInside(mention));
  const distinct = new Map(entities.map((entity) => [`${entity.start} ${entity.end}`, entity]));
  return [...distinct.values(), ...others].sort((a, b) => a.start - b.start || a.end - b.end);
}

function pairsOf(text: string, sentences: Span[], entities: Mention[], onCrowded: () => void): AnnotatedText["pairs"] {
  const pairs: AnnotatedText["pairs"] = [];
  let next = 0;
  for (const sentence of sentences) {
    const own: Span[] = [];
    const first = next;
    for (; entities[next]?.start < sentence.end; next++)
      own.push({ start: entities[next].start, end: entities[next].end });
    if (own.length < 2) continue;
    // A given entity may reach over the sentence's edge.
    const from = Math.min(sentence.start, own[0].start);
    const to = own.reduce((last, { end }) => Math.max(last, end), sentence.end);
    const reading = readSentence(
      text.slice(from, to),
      own.map(({ start, end }, i) => ({ start: start - from, end: end - from, types: entities[first + i].types })),
    );
    const reach = pairReach(own.length);
    if (reach < own.length) onCrowded();
    for (const [i, a] of own.entries()) {
      if (pairs.length > MOST_PAIRS) throw tooLong(`more than ${grouped(MOST_PAIRS)} pairs of mentions`);
      for (let j = i + 1; j < own.length && j <= i + reach; j++) {
        const { score, negated, hedged } = reading.score(i, j);
        const read = reading.relation(i, j);
        const relation = read && { type: read.type, from: read.forwards ? ("a" as const) : ("b" as const) };
        pairs.push({ a, b: own[j], score: roundScore(score), negated, hedged, relation });
      }
    }
  }
  return pairs;
}
