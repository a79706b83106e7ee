import { requestScan } from "../files/file-rows.js";
import { isNlmRank } from "../files/ranks.js";
import type { Clades } from "../hit-index/clades.js";
import type { Connection } from "../sqlite.js";
import { LiveCitations } from "./live-citations.js";
import type { RecordVersion } from "./stored-citation.js";

export interface SupersededRow {
  pmid: number;
  version: number;
  file: number;
  deleted: number;
  content: string | null;
}

export function supersededVersion({ pmid, version, file, deleted, content }: SupersededRow): RecordVersion {
  return { pmid, version, file, deleted: deleted === 1, content: content === null ? undefined : JSON.parse(content) };
}

/**
 * Decides what queries see, whatever order the files come in. For each version of a PMID the record of the highest-
 * ranked file stands, unless that would undo NLM's deletion, or a retraction that NLM's files or `fetch` last brought.
 * The newest standing record is live, and every other is a row of `superseded`. There a record of NLM's loses its
 * content if a later one of NLM's replaced it. One from a saved search keeps it, as its file may be gone by the time
 * that it is needed again.
 */
export class VersionWriter {
  readonly live: LiveCitations;
  private readonly db: Connection;
  private readonly sql;
  private highestPmid: number;

  constructor(db: Connection, clades?: Clades) {
    this.db = db;
    this.live = new LiveCitations(db, clades);
    const highest = (table: string): number =>
      db.prepare<[], number>(`SELECT max(pmid) FROM ${table}`).pluck().get() ?? -1;
    this.highestPmid = Math.max(highest("citation"), highest("superseded"));
    this.sql = {
      superseded: db.prepare<[number], SupersededRow>("SELECT * FROM superseded WHERE pmid = ?"),
      fetchedFile: db
        .prepare<[number], number>("SELECT rank FROM fetched_record JOIN file ON md5 = file_md5 WHERE pmid = ?")
        .pluck(),
      removeSuperseded: db.prepare("DELETE FROM superseded WHERE pmid = ?"),
      addSuperseded: db.prepare("REPLACE INTO superseded VALUES (?, ?, ?, ?, ?)"),
    };
  }

  /** Adds a record. It replaces what the same file said of the same version before. */
  add(record: RecordVersion): void {
    const isNew = record.pmid > this.highestPmid;
    if (isNew) this.highestPmid = record.pmid;
    if (isNew && record.content) this.live.replace(record.pmid, undefined, record);
    else this.revise(record.pmid, (other) => other.version !== record.version || other.file !== record.file, [record]);
  }

  /** Keeps only some of a PMID's records, adds others, and settles what is live. */
  revise(pmid: number, keep: (record: RecordVersion) => boolean, added: RecordVersion[] = []): void {
    const row = this.live.get(pmid);
    const current: RecordVersion | undefined = row && { pmid, version: row.version, file: row.file, deleted: false };
    const superseded = this.sql.superseded.all(pmid).map(supersededVersion);
    const records = [...(current ? [current] : []), ...superseded].filter(keep).concat(added);
    const isRetracted = (record: RecordVersion): boolean =>
      (record === current ? row : record.content)?.retracted === 1;
    const lostContent = (record: RecordVersion): boolean => !record.deleted && !record.content && record !== current;

    const standing = highestOfEachVersion(records);
    for (const record of records) {
      if (isNlmRank(record.file) || !isRetracted(record)) continue;
      // What `fetch` got last is PubMed's own word, but a saved search may be years old.
      const top = standing.get(record.version) as RecordVersion;
      const isUndone = !top.deleted && !isRetracted(top) && !isNlmRank(top.file);
      if (isUndone && record.file === this.sql.fetchedFile.get(pmid)) standing.set(record.version, record);
    }
    const ofNlm = highestOfEachVersion(records.filter(({ file }) => isNlmRank(file)));
    for (const [version, nlm] of ofNlm) {
      const top = standing.get(version) as RecordVersion;
      if (nlm.deleted || (isRetracted(nlm) && !top.deleted && !isRetracted(top))) standing.set(version, nlm);
      // What had replaced this record is withdrawn, and only its file still says what it was.
      if (lostContent(nlm)) requestScan(this.db, nlm.file, { mustBeFound: top === nlm });
    }
    let live: RecordVersion | undefined;
    for (const record of standing.values()) {
      if (!record.deleted && !lostContent(record) && (!live || record.version > live.version)) live = record;
    }

    if (live !== current) {
      const content = this.live.replace(pmid, row, live);
      if (current) current.content = content;
    }
    if (superseded.length > 0) this.sql.removeSuperseded.run(pmid);
    for (const record of records) {
      if (record === live) continue;
      const needed = ofNlm.get(record.version) === record || !isNlmRank(record.file);
      const content = record.content && needed ? JSON.stringify(record.content) : null;
      this.sql.addSuperseded.run(pmid, record.version, record.file, Number(record.deleted), content);
    }
  }
}

function highestOfEachVersion(records: readonly RecordVersion[]): Map<number, RecordVersion> {
  const highest = new Map<number, RecordVersion>();
  for (const record of records) {
    if (record.file >= (highest.get(record.version)?.file ?? 0)) highest.set(record.version, record);
  }
  return highest;
}
