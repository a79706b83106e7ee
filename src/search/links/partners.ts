import { nameKey } from "../../dictionary/matching/tokens/key.js";
import { listed } from "../../io/wording.js";
import { asList, type OneOrMany, requireWholeNumbers } from "../../options.js";
import type { Concept } from "../../repository/dictionary/concepts.js";
import type { Notice } from "../../task.js";
import { evidenceIn, roundScore } from "../evidence.js";
import { namesOfTerm, typeTest } from "../names/lookup.js";
import { byLikelihood, meaningKey, moleculeOf, type NamedMolecule } from "../names/molecule.js";
import type { ResolvedName } from "../names/resolve.js";
import type { Conditions, Names, Sample } from "../query.js";
import type { Reader } from "../reader.js";
import { type RelationChoice, relationTest } from "../relations/choice.js";
import type { RelationTest, SureTest } from "../relations/tally.js";
import { evenSample } from "../sample.js";
import { Scope } from "../scope.js";
import { type Hit, readHits } from "../sentence.js";
import { AnswerSize } from "./answer-size.js";
import { countShared } from "./counts.js";
import { Side } from "./side.js";
import { type Support, SupportTally } from "./support.js";

/** What partners and networks share. */
export interface LinkingOptions extends Conditions {
  /** Only partners of these types. */
  types?: OneOrMany<string>;
  /** Score at most about this many sentences of an entity, or of a link between listed ones, spread evenly; 0 reads all. By default 10,000, or 5,000 for partners by relation. */
  sample?: number;
}

export interface PartnerOptions extends LinkingOptions, RelationChoice {
  limit?: number;
}

export type Partner = NamedMolecule & Support;

export interface Partners {
  resolved: ResolvedName[];
  notices: Notice[];
  sample: Sample | null;
  /** How many there are before the limit. A sample may miss rare ones. */
  total: number;
  partners: Partner[];
}

export const DEFAULT_SAMPLE = 10_000;
/** For partners by relation. */
const RELATION_SAMPLE = 5000;

export function partners(reader: Reader, entity: Names, options: PartnerOptions): Partners {
  requireWholeNumbers({ limit: options.limit, sample: options.sample });
  const scope = new Scope(reader, options);
  const meanings = scope.entities(entity);
  const subject = Side.of(reader, scope, meanings);
  const found = rankPartners(reader, scope, subject, { ...options, only: relationTest(options) }, new AnswerSize());
  if (found.total === 0) noteUnknownTypes(reader, scope, options);
  noteNamesakes(scope, found.partners);
  return { resolved: scope.resolver.describe(meanings), notices: scope.resolver.notices, ...found };
}

/** The gene of each organism is a molecule of its own, which may surprise who sees one symbol twice. */
export function noteNamesakes(scope: Scope, molecules: readonly NamedMolecule[]): void {
  const firsts = new Map<string, NamedMolecule>();
  const repeated = new Set<string>();
  for (const molecule of molecules) {
    const first = firsts.get(nameKey(molecule.name));
    if (!first) firsts.set(nameKey(molecule.name), molecule);
    else if (first.organism !== molecule.organism) repeated.add(first.name);
  }
  const message = `Each organism's gene is listed on its own, so these come more than once: ${listed([...repeated], 5)}.`;
  if (repeated.size > 0) scope.resolver.notices.push({ level: "info", message });
}

/** It reads all entities, so it is worth asking only when nothing was found. */
export function noteUnknownTypes(reader: Reader, scope: Scope, { types }: LinkingOptions): void {
  const select = reader.statement<[], string>("SELECT DISTINCT type FROM concept WHERE kind = 'entity' ORDER BY 1");
  for (const type of asList(types)) {
    const known = reader.remember("types", () => select.pluck().all());
    if (known.includes(type.toLowerCase())) continue;
    const message = `No entity has the type "${type}". The dictionary has ${listed(known, 20)}.`;
    scope.resolver.notices.push({ level: "warning", message });
  }
}

/** The mentions that can mean exactly these entities. An ambiguous name is thus no evidence for any one of them. */
export interface Row {
  concepts: Concept[];
  tally: SupportTally;
  /** For an ambiguous name: how often it was written in each way. */
  spellings: Map<string, number>;
}

interface RankOptions extends PartnerOptions {
  /** The terms that don't count as partners. By default the subject's. */
  except?: Set<number>;
  minScore?: number;
  /** Only partners with such a relation, ranked by it. */
  only?: RelationTest;
}

export function rankPartners(
  reader: Reader,
  scope: Scope,
  subject: Side,
  options: RankOptions,
  size: AnswerSize,
): Pick<Partners, "sample" | "total" | "partners"> {
  const { only, sample: most = only ? RELATION_SAMPLE : DEFAULT_SAMPLE } = options;
  const { ids, sample } = evenSample(scope.select(subject.terms).all(), most);
  const ranked = gatherRows(reader, ids, subject, options)
    .filter(({ tally }) => !only || tally.relations.weightOf(only) > 0)
    .map((row) => ({ ...row, weighed: row.tally.weigh(reader, ids.length, 1, only) }))
    .sort((a, b) => b.weighed.weight - a.weighed.weight);
  const shown = ranked
    .slice(0, options.limit)
    .filter(({ tally }) => roundScore(tally.best.evidence.score) >= (options.minScore ?? 0));
  for (const { tally } of shown) size.addLink(tally.mentions);
  const sides = shown.map(({ concepts }) => new Side(reader, scope, concepts));
  const counts = countShared(scope, subject, sides, sample?.total ?? ids.length);
  const partners = shown.map((row, i) => {
    reader.checkpoint();
    const support = row.tally.support(reader, [subject, sides[i]], counts[i], {
      sampled: sample !== null,
      only,
      ...row.weighed,
    });
    return { ...moleculeOfRow(reader, row, options), ...support };
  });
  return { sample, total: ranked.length, partners };
}

export function gatherRows(reader: Reader, ids: readonly number[], subject: Side, options: RankOptions): Row[] {
  const { except = subject.terms } = options;
  const isWanted = typeTest(options.types);
  const rowsOfMeaning = new Map<string, [Row]>();
  const rowsOfTerm = new Map<number, Row[]>();
  const rowsOf = ({ term }: Hit): Row[] => {
    const known = rowsOfTerm.get(term);
    if (known) return known;
    const concepts = reader.concepts.ofTerm(term);
    let rows: Row[] = [];
    if (!except.has(term) && concepts.some(isWanted)) {
      const key = meaningKey(concepts);
      const own = rowsOfMeaning.get(key) ?? [{ concepts, tally: new SupportTally(), spellings: new Map() }];
      rowsOfMeaning.set(key, own);
      own[0].tally.terms.add(term);
      rows = own;
    }
    rowsOfTerm.set(term, rows);
    return rows;
  };

  const isSure: SureTest = ({ a }) => subject.sureTerms.has(a.term);
  const seen = new Set<Row>();
  for (const id of ids) {
    reader.checkpoint();
    const sentence = readHits(reader, id);
    for (const [row, evidence] of evidenceIn(sentence).withEach(subject.isNamedBy, rowsOf)) {
      row.tally.add(reader, sentence, evidence, isSure);
      seen.add(row);
      if (row.concepts.length === 1) continue;
      const written = sentence.text.slice(evidence.b.start, evidence.b.end);
      row.spellings.set(written, (row.spellings.get(written) ?? 0) + 1);
    }
  }
  return [...seen];
}

export function moleculeOfRow(
  reader: Reader,
  { concepts, tally, spellings }: Row,
  { types }: LinkingOptions,
): NamedMolecule {
  if (concepts.length === 1) {
    // Each term of a `text:` gene has its own organism.
    const meant = [...tally.terms].flatMap((term) => reader.concepts.ofTerm(term));
    const { id, name, type, ids, names } = moleculeOf(reader, concepts, "");
    return { id, name, type, ids, names, ...reader.concepts.organismOf(meant) };
  }
  // A mention such as "ERK1/2" or "p-Akt" holds more than the name.
  const names = [...tally.terms].flatMap((term) => namesOfTerm(reader, term));
  const keys = new Set(names.map(nameKey));
  const written = [...spellings].sort((a, b) => b[1] - a[1]).find(([text]) => keys.has(nameKey(text)))?.[0] ?? names[0];
  const isWanted = typeTest(types);
  const meanings = byLikelihood(reader, concepts, nameKey(written));
  return moleculeOf(
    reader,
    [...meanings.filter(isWanted), ...meanings.filter((concept) => !isWanted(concept))],
    written,
  );
}
