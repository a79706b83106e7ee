import { allFiles, type FileRow } from "../files/file-rows.js";
import type { Connection } from "../sqlite.js";

export interface FetchedRecord {
  /** Of what came last. Null if nothing has, or its file was removed. */
  digest: string | null;
  /** The record was as PubMed had it at this time. */
  checked: string;
  /** PubMed left it out when it was last asked for. */
  missing: boolean;
}

type Row = Omit<FetchedRecord, "missing"> & { file_md5: string | null; missing: number };

/** What `fetch` knows of each PMID that it has asked for. */
export class FetchedRecords {
  private readonly sql;
  private readonly files: Set<string | null>;

  constructor(db: Connection) {
    this.files = new Set(allFiles(db, "release IS NULL").map(({ md5 }) => md5));
    this.sql = {
      get: db.prepare<[number], Row>("SELECT digest, file_md5, checked, missing FROM fetched_record WHERE pmid = ?"),
      put: db.prepare("REPLACE INTO fetched_record VALUES (?, ?, ?, ?, 0)"),
      check: db.prepare("UPDATE fetched_record SET checked = ?, missing = 0 WHERE pmid = ?"),
      miss: db.prepare("INSERT INTO fetched_record VALUES (?, NULL, NULL, ?, 1) ON CONFLICT DO UPDATE SET missing = 1"),
    };
  }

  get(pmid: number): FetchedRecord | undefined {
    const row = this.sql.get.get(pmid);
    return (
      row && {
        digest: this.files.has(row.file_md5) ? row.digest : null,
        checked: row.checked,
        missing: row.missing === 1,
      }
    );
  }

  noteFile(md5: string, digests: ReadonlyMap<number, string>, time: string): void {
    this.files.add(md5);
    for (const [pmid, digest] of digests) this.sql.put.run(pmid, digest, md5, time);
  }

  noteUnchanged(pmids: Iterable<number>, time: string): void {
    for (const pmid of pmids) this.sql.check.run(time, pmid);
  }

  noteMissing(pmids: Iterable<number>, time: string): void {
    for (const pmid of pmids) this.sql.miss.run(pmid, time);
  }
}

/** The files that `fetch` has written and not scanned yet. */
export function waitingFiles(db: Connection): FileRow[] {
  return allFiles(db, "state = 'unprocessed' AND scanned IS NULL AND md5 IN (SELECT file_md5 FROM fetched_record)");
}
