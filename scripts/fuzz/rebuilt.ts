// A dictionary that is made from a source must read back as it was written.
import { join } from "node:path";
import type { Dictionary } from "#dist/dictionary/model.js";
import { TABLE_READERS } from "#dist/dictionary/read-tables.js";
import { Draft } from "#dist/dictionary/rebuild/draft.js";
import { formatTables } from "#dist/dictionary/rebuild/format-tables.js";
import { Weeder } from "#dist/dictionary/rebuild/weeding.js";
import { messageOf } from "#dist/errors.js";
import { writeAnew } from "./saved.js";
import { LABEL, requireSame } from "./target.js";

type Tables = Pick<Dictionary, "entities" | "locations" | "taxa">;

// A whole rebuild would read the word lists anew for each input.
const weeder = await Weeder.create([], []);

export async function imported(importer: (draft: Draft) => Promise<void>): Promise<Tables> {
  const draft = new Draft(weeder);
  draft.ledger.begin({ name: LABEL, format: LABEL });
  await importer(draft);
  draft.settleGuesses();
  const entities = [...draft.entities.values()].filter(({ name }) => name !== "");
  return { entities, locations: [...draft.locations.values()], taxa: [...draft.taxa.values()] };
}

export async function requireReadBack(tables: Tables, folder: string): Promise<void> {
  const gist = (rows: Tables[keyof Tables]): string[][] => rows.map(({ id, name }) => [id, name]);
  const files = formatTables(tables);
  for (const table of ["entities", "locations", "taxa"] as const) {
    if (tables[table].length === 0) continue;
    const path = join(folder, "written.tsv");
    writeAnew(path, [...(files.get(`${table}.tsv`) ?? [])].join(""));
    const rows = await TABLE_READERS[table](path, {}).catch((error) => {
      throw new Error(`The ${table} that were written are refused.\n  ${messageOf(error).slice(0, 300)}`);
    });
    requireSame(`The ${table} read back differently.`, gist(rows), gist(tables[table]));
  }
}
