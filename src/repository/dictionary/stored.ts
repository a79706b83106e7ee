import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { dictionaryFiles, nameInFolder } from "../../dictionary/files.js";
import type { MatcherTables } from "../../dictionary/matching/layout.js";
import { unreadable } from "../../io/file-bytes.js";
import type { Connection } from "../sqlite.js";

/** Keeps each row far below SQLite's limit, and the copy made while loading small. */
const BLOB_BYTES = 4 * 2 ** 20;

export function storeMatcher(db: Connection, tables: MatcherTables): void {
  const insert = db.prepare("INSERT INTO matcher VALUES (?, ?, ?)");
  for (const [part, bytes] of Object.entries(tables)) {
    for (let start = 0; start === 0 || start < bytes.length; start += BLOB_BYTES) {
      insert.run(part, start, Buffer.from(bytes.subarray(start, start + BLOB_BYTES)));
    }
  }
}

/** The compiled matcher, in memory that worker threads can share. */
export function loadMatcher(db: Connection): MatcherTables {
  const tables: MatcherTables = {};
  const sizes = new Map<string, number>();
  // Not summed in SQL, where GROUP BY would copy every blob.
  const lengths = db.prepare<[], [string, number]>("SELECT part, length(data) FROM matcher").raw();
  for (const [part, length] of lengths.all()) sizes.set(part, (sizes.get(part) ?? 0) + length);
  for (const [part, size] of sizes) tables[part] = new Uint8Array(new SharedArrayBuffer(size));
  const blobs = db.prepare<[], [string, number, Buffer]>("SELECT part, start, data FROM matcher").raw();
  for (const [part, start, data] of blobs.iterate()) tables[part].set(data, start);
  return tables;
}

function tableBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** Changes whenever a table of the dictionary in `dir`, or of the shipped one, does. */
export function dictionaryDigest(dir: string | undefined): string {
  const hash = createHash("sha256");
  for (const { table, path } of dictionaryFiles(dir)) {
    const bytes = tableBytes(path);
    hash.update(`${table} ${bytes.length} `).update(bytes);
  }
  return hash.digest("hex");
}

/** Keeps the tables themselves, so that the repository can compile them again. */
export function storeTables(db: Connection, dir: string | undefined): void {
  const insert = db.prepare("INSERT INTO dictionary_file VALUES (?, ?, ?)");
  for (const file of dictionaryFiles(dir)) {
    insert.run(file.table, nameInFolder(file), gzipSync(tableBytes(file.path), { level: 1 }));
  }
}

/** Writes the stored tables into a folder, byte for byte as they were read. */
export function restoreTables(db: Connection, dir: string, except: readonly string[] = []): void {
  const rows = db.prepare<[], [string, string, Buffer]>("SELECT role, name, data FROM dictionary_file").raw();
  for (const [table, name, data] of rows.iterate()) {
    if (!except.includes(table)) writeFileSync(join(dir, basename(name)), gunzipSync(data));
  }
}
