import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import tar from "tar-stream";
import { dictionaryFiles } from "../../../src/dictionary/files.js";
import { TABLE_READERS } from "../../../src/dictionary/read-tables.js";
import { rebuildDictionary } from "../../../src/pipeline/dictionary/rebuild-dictionary.js";
import { scratch } from "../../support/scratch.js";

export * from "./samples.js";

export async function tarOf(files) {
  const archive = tar.pack();
  for (const [name, content] of Object.entries(files)) archive.entry({ name }, content);
  archive.finalize();
  return gzipSync(await buffer(archive));
}

/** The folder's own tables, as the product reads them. */
export async function tablesIn(folder) {
  const own = dictionaryFiles(folder).filter(({ table, shipped }) => !shipped && table !== "sources");
  return Object.fromEntries(
    await Promise.all(own.map(async (f) => [f.table, await TABLE_READERS[f.table](f.path, {})])),
  );
}

/** Rebuilds from sources given by their content: `{ entities: ["id,name\n..."] }`. */
export async function rebuild(contents, options = {}) {
  const paths = {};
  for (const [kind, files] of Object.entries(contents)) {
    paths[kind] = files.map((content, i) => join(scratch({ [`${kind}-${i}`]: content }), `${kind}-${i}`));
  }
  const out = options.out ?? join(scratch(), "out");
  const notices = [];
  const report = await rebuildDictionary({
    out,
    ...paths,
    onNotice: ({ message }) => notices.push(message),
    ...options,
  });
  return { ...(await tablesIn(out)), out, report, notices };
}

/** "id type name|synonym" for each entity. */
export const shown = (entities) =>
  entities.map(({ id, type, name, synonyms }) => `${id} ${type} ${[name, ...synonyms].join("|")}`);
