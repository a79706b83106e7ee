import { createHash } from "node:crypto";
import { type CompiledDictionary, compileDictionary } from "../../dictionary/matching/compile/compile.js";
import { rulesFingerprint } from "../../dictionary/matching/compile/fingerprints.js";
import { nameKey } from "../../dictionary/matching/tokens/key.js";
import type { Dictionary } from "../../dictionary/model.js";
import { dictionaryFiles, readDictionary } from "../../dictionary/read.js";
import { readSources, takesTextGenes } from "../../dictionary/sources.js";
import type { Notice } from "../../task.js";
import { BulkInsert } from "../bulk-insert.js";
import { Clades } from "../hit-index/clades.js";
import { VerbGroups } from "../hit-index/tokens.js";
import { APPLICATION_ID, type ConceptKind, FORMAT_VERSION, INDEXES, TABLES } from "../schema.js";
import { type DictionarySizes, setSetting } from "../settings.js";
import type { Connection } from "../sqlite.js";
import { openDatabase } from "../sqlite.js";
import { createViews } from "../views.js";
import { conceptNodes, numberInPreorder } from "./concept-rows.js";
import { Concepts } from "./concepts.js";
import { simplifyTree } from "./simplified-tree.js";
import { dictionaryDigest, storeMatcher, storeTables } from "./stored.js";

/** Writes an empty repository that holds the dictionary in `dir`, or the shipped one. */
export async function writeTemplate(dir: string | undefined, path: string): Promise<void> {
  const digest = dictionaryDigest(dir);
  const notices: Notice[] = [];
  const dictionary = await readDictionary(dir, { onNotice: (notice) => notices.push(notice) });
  const compiled = compileDictionary(dictionary, takesTextGenes(dictionaryFiles(dir)));
  const db = openDatabase(path);
  try {
    db.exec(`PRAGMA page_size = 4096; PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA threads = 1;
      PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${FORMAT_VERSION}; BEGIN; ${TABLES}`);
    createViews(db);
    storeMatcher(db, compiled.tables);
    compiled.tables = {};
    const { sizes, taxonTerms, lastConcept, lastName } = insertRows(db, dictionary, compiled);
    db.exec(INDEXES);
    simplifyTree(db);
    VerbGroups.renew(db);
    storeTables(db, dir);
    const { terms, taxa } = compiled.fingerprints;
    setSetting(db, "dictionary", {
      digest,
      rules: rulesFingerprint(),
      termsFingerprint: terms,
      // Locations are terms too, so the filters depend on both.
      filtersFingerprint: createHash("sha256").update(`${terms} ${taxa}`).digest("hex"),
      cladesFingerprint: cladesFingerprint(db, taxonTerms),
      sizes,
      sources: dictionaryFiles(dir).flatMap(({ table, path }) => (table === "sources" ? readSources(path) : [])),
      lastConcept,
      lastName,
      notices,
    });
    db.exec("COMMIT");
  } finally {
    db.close();
  }
}

interface Inserted {
  sizes: DictionarySizes;
  /** By concept number. */
  taxonTerms: Map<number, number>;
  lastConcept: number;
  lastName: number;
}

function insertRows(db: Connection, dictionary: Dictionary, compiled: CompiledDictionary): Inserted {
  const concepts = new BulkInsert(db, "concept", 8);
  const names = new BulkInsert(db, "name", 4);
  const addAlias = db.prepare("INSERT OR IGNORE INTO alias VALUES (?, ?)");
  const numbers = {} as Record<ConceptKind, Int32Array>;
  for (const [kind, nodes] of Object.entries(conceptNodes(dictionary))) {
    numbers[kind as ConceptKind] = numberInPreorder(nodes, concepts.count + 1, (node, { n, last, parent }) => {
      concepts.add(n, last, parent, kind, node.id, node.name, node.type, node.organism ?? null);
      for (const alias of node.aliases ?? []) addAlias.run(alias, n);
      if (kind === "verb" && node.type === "group") names.add(n, node.name, nameKey(node.name), null);
    });
  }

  const counts = { entity: 0, verb: 0, location: 0, taxon: 0 };
  const taxonTerms = new Map<number, number>();
  let previous = { n: 0, name: "" };
  compiled.forEachName((kind, index, name, term) => {
    const n = numbers[kind][index];
    names.add(n, name, nameKey(name), term);
    if (term === null || (n === previous.n && name === previous.name)) return;
    previous = { n, name };
    counts[kind]++;
    if (kind === "taxon") taxonTerms.set(n, term);
  });
  concepts.flush();
  names.flush();

  const sizes = {
    entities: dictionary.entities.length,
    entityNames: counts.entity,
    verbs: dictionary.verbs.length,
    verbForms: counts.verb,
    locations: dictionary.locations.length,
    locationNames: counts.location,
    taxa: dictionary.taxa.length,
    taxonNames: counts.taxon,
  };
  return { sizes, taxonTerms, lastConcept: concepts.count, lastName: names.count };
}

function cladesFingerprint(db: Connection, taxonTerms: Map<number, number>): string {
  const clades = new Clades(new Concepts(db));
  const hash = createHash("sha256");
  const termsByMask = new Map<number, number[]>();
  for (const [n, term] of taxonTerms) {
    const mask = clades.maskAt(n);
    if (!termsByMask.has(mask)) termsByMask.set(mask, []);
    termsByMask.get(mask)?.push(term);
  }
  for (const [mask, terms] of [...termsByMask].sort(([a], [b]) => a - b)) {
    hash.update(`${mask} ${terms.length}`).update(Float64Array.from(terms).sort());
  }
  return hash.digest("hex");
}
