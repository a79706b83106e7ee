import { ORDINALS } from "./schema.js";
import type { Connection } from "./sqlite.js";

const OF_TERM = (term: string, kind: string): string =>
  `CROSS JOIN concept c ON c.n IN (SELECT concept FROM name WHERE term = ${term}) AND +c.kind = '${kind}'`;

/** Either half can lead, so a search by PMID is as quick as one by sentence. */
const SENTENCES = `sentence s JOIN citation p
  ON p.pmid = s.id / ${ORDINALS} AND s.id BETWEEN p.pmid * ${ORDINALS} AND p.pmid * ${ORDINALS} + ${ORDINALS - 1}`;

/** A computed column has no type of its own, and without one it would not equal a number that is bound as text. */
const integer = (value: string, name: string): string => `CAST(${value} AS INTEGER) AS ${name}`;

const HIT = `s.id AS sentence_id, p.pmid,
  ${integer("json_extract(s.spans, '$[' || (2 * t.key) || ']')", "start_offset")},
  ${integer("json_extract(s.spans, '$[' || (2 * t.key + 1) || ']')", "end_offset")}
  FROM ${SENTENCES} CROSS JOIN json_each(s.terms) t`;

const IS_COPY = "p.pmid IN (SELECT pmid FROM duplicate_citation)";

const CONCERN = integer("p.concern IS NOT NULL", "concern");

const NAMES = "FROM name JOIN concept c ON c.n = name.concept";

/** Keeps one name of those with its term that pass the test. Unlike DISTINCT, it lets a join use the indexes. */
const isFirst = (indexed: string, test: string): string =>
  `name.rowid = (SELECT min(x.rowid) FROM name x WHERE x.${indexed} = name.${indexed} AND +x.term = name.term AND ${test})`;

/**
 * What other programs read, under the original PathBinder's names. They use only SQL that any SQLite with JSON has.
 * The plus in `+kind` keeps SQLite from searching by that column, which makes a join take hours. So does the CAST of a type.
 * `indexed` names the columns that `export --format sqlite` indexes.
 */
export const VIEWS: Record<string, { select: string; indexed: string[] }> = {
  pb_citation: {
    select: `SELECT pmid, year, journal, title, retracted, ${integer(IS_COPY, "duplicate")}, ${CONCERN} FROM citation p`,
    indexed: ["pmid"],
  },
  pb_sentence: {
    select: `SELECT s.id AS sentence_id, p.pmid, ${integer(`s.id % ${ORDINALS}`, "ordinal")}, s.text,
      p.year, p.journal, p.title, p.retracted,
      ${integer(`${IS_COPY} OR s.id IN (SELECT id FROM duplicate_sentence)`, "duplicate")},
      ${CONCERN} FROM ${SENTENCES}`,
    indexed: ["sentence_id", "pmid"],
  },
  pb_term: {
    select: `SELECT term AS term_id, name.name AS term ${NAMES}
      WHERE +kind = 'entity' AND ${isFirst("key", "+x.name = name.name")}`,
    indexed: ["term_id", "term"],
  },
  pb_term2entity: {
    select: `SELECT term AS term_id, c.id AS entity_id, c.name AS entity_name, CAST(c.type AS TEXT) AS entity_type
      ${NAMES} WHERE +kind = 'entity' AND ${isFirst("concept", "true")}`,
    indexed: ["term_id", "entity_id", "entity_name"],
  },
  pb_entity: {
    select: `SELECT id AS entity_id, name AS entity_name, CAST(type AS TEXT) AS entity_type, organism FROM concept
      WHERE +kind = 'entity'`,
    indexed: ["entity_id", "organism"],
  },
  pb_term_hits: {
    select: `SELECT ${integer("t.value", "term_id")}, ${HIT} WHERE EXISTS (SELECT 1 ${NAMES} WHERE term = t.value AND +kind = 'entity')`,
    indexed: ["term_id", "sentence_id", "pmid"],
  },
  pb_verb: {
    select: `SELECT v.id AS verb, g.name AS verb_group FROM concept v JOIN concept g ON g.n = v.parent
      WHERE +v.kind = 'verb'`,
    indexed: ["verb"],
  },
  pb_verb_variant: {
    select: `SELECT c.id AS verb, name.name AS variant ${NAMES}
      WHERE +kind = 'verb' AND ${isFirst("concept", "+x.name = name.name")}`,
    indexed: ["verb", "variant"],
  },
  pb_verb_hits: {
    select: `SELECT c.id AS verb, ${HIT} ${OF_TERM("t.value", "verb")}`,
    indexed: ["verb", "sentence_id", "pmid"],
  },
  pb_location: {
    select: `SELECT c.id AS location_id, c.name, p.id AS parent_id FROM concept c LEFT JOIN concept p ON p.n = c.parent
      WHERE +c.kind = 'location'`,
    indexed: ["location_id", "parent_id"],
  },
  pb_location_hits: {
    select: `SELECT c.id AS location_id, ${HIT} ${OF_TERM("t.value", "location")}`,
    indexed: ["location_id", "sentence_id", "pmid"],
  },
  pb_loc2pmid: {
    select: `SELECT DISTINCT c.id AS location_id, pmid FROM citation, json_each(locations) t
      ${OF_TERM("t.value", "location")}`,
    indexed: ["location_id", "pmid"],
  },
  pb_taxon: {
    select: `SELECT c.id AS taxon_id, c.name, p.id AS parent_id, c.type AS rank
      FROM concept c LEFT JOIN concept p ON p.n = c.parent WHERE +c.kind = 'taxon'`,
    indexed: ["taxon_id", "parent_id"],
  },
  pb_tax2pmid: {
    select: `SELECT c.id AS taxon_id, pmid FROM citation, json_each(taxa) t ${OF_TERM("t.value", "taxon")}`,
    indexed: ["taxon_id", "pmid"],
  },
  tax_simplified: {
    select: `SELECT c.id AS taxon_id, c.name, p.id AS parent_id, c.type AS rank
      FROM simplified_taxon s JOIN concept c ON c.n = s.concept LEFT JOIN concept p ON p.n = s.parent`,
    indexed: ["taxon_id"],
  },
};

const DEFINITIONS = Object.entries(VIEWS).map(([name, { select }]) => `CREATE VIEW ${name} AS ${select}`);

/** Replaces any older ones. */
export function createViews(db: Connection): void {
  for (const view of Object.keys(VIEWS)) db.exec(`DROP VIEW IF EXISTS ${view}`);
  for (const definition of DEFINITIONS) db.exec(definition);
}

export function hasCurrentViews(db: Connection): boolean {
  const stored = db.prepare<[], string>("SELECT sql FROM sqlite_schema WHERE type = 'view'").pluck().all();
  return DEFINITIONS.every((definition) => stored.includes(definition));
}
