// Stored sentences may have terms that the present dictionary lacks. They stay searchable until their files have been
// scanned again, but never under an id to which the dictionary no longer gives that name.
import type { ConceptKind } from "../schema.js";
import type { Writer } from "../writer.js";
import { type Concept, Concepts } from "./concepts.js";
import { byRows, inSteps } from "./steps.js";

/** One term of one concept. `names` is a JSON array of [name, key]. */
interface Leaving extends Pick<Concept, "kind" | "id" | "name" | "type"> {
  term: number;
  names: string;
}

/** Notes the terms that the dictionary in the schema `old` has, and the one in `next` lacks. */
export function noteLeavingTerms(writer: Writer, old: string, next: string): Promise<void> {
  const note = (rows: string): string => `INSERT INTO leaving
    SELECT kind, id, c.name, type, term, json_group_array(json_array(a.name, key))
    FROM ${old}.concept c CROSS JOIN ${old}.name a ON concept = c.n
    WHERE c.n ${rows} AND term IS NOT NULL AND NOT EXISTS (SELECT 1 FROM ${next}.name b WHERE b.term = a.term)
    GROUP BY c.n, term`;
  const create = "CREATE TEMP TABLE leaving (kind, id, name, type, term, names)";
  return inSteps(writer, [create, ...byRows(writer, `${old}.concept`, 0, note)]);
}

/** Adds the noted terms to the repository's dictionary, after its own rows. */
export async function keepLeavingTerms(writer: Writer): Promise<void> {
  const { db } = writer;
  const concepts = new Concepts(db);
  const hasName = db.prepare("SELECT 1 FROM main.name WHERE concept = ? AND +key = ?");
  const addName = db.prepare("INSERT INTO main.name VALUES (?, ?, ?, ?)");
  const insert = db.prepare(`INSERT INTO main.concept (n, last, kind, id, name, type)
    SELECT n, n, ?, ?, ?, ? FROM (SELECT coalesce(max(n), 0) + 1 AS n FROM main.concept)`);
  const added = new Map<string, number>();
  const formerConcept = (kind: ConceptKind, id: string, name: string, type: string): number => {
    const n = added.get(`${kind} ${id}`) ?? Number(insert.run(kind, id, name, type).lastInsertRowid);
    added.set(`${kind} ${id}`, n);
    return n;
  };
  const heirOf = ({ kind, id, name, type }: Leaving, names: string[][]): number => {
    const holders = added.has(`${kind} ${id}`) ? [] : concepts.withId(kind, id);
    if (holders.length === 0) return formerConcept(kind, id, name, type);
    const heir = holders.find(({ n }) => names.some(([, key]) => hasName.get(n, key)));
    return heir?.n ?? formerConcept(kind, `former:${names[0][0]}`, names[0][0], type);
  };

  for (const select of byRows(writer, "temp.leaving", 0, (rows) => `SELECT * FROM leaving WHERE rowid ${rows}`)) {
    await writer.yieldToSignals();
    for (const leaving of db.prepare<[], Leaving>(select).all()) {
      const names: string[][] = JSON.parse(leaving.names);
      const n = heirOf(leaving, names);
      for (const [name, key] of names) addName.run(n, name, key, leaving.term);
    }
  }
  db.exec("DROP TABLE temp.leaving");
}
