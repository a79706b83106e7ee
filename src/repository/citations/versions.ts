import type { Connection } from "../connection.js";
import { isNlmRank } from "../files/ranks.js";
import type { Clades } from "../hit-index/clades.js";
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
 * Decides what queries see, whatever order the files come in. For each version of a PMID the record of the
 * highest-ranked file stands, and the newest standing record is live. Every other record is a row of `shadow`. A
 * replaced record of NLM's loses its content there. One from a saved search keeps it, as its file may be gone by the
 * time that it is needed again.
 */
export class VersionWriter {
  readonly live: LiveCitations;
  private readonly sql;
  private highestPmid: number;

  constructor(db: Connection, clades?: Clades) {
    this.live = new LiveCitations(db, clades);
    const highest = (table: string): number =>
      db.prepare<[], number>(`SELECT max(pmid) FROM ${table}`).pluck().get() ?? -1;
    this.highestPmid = Math.max(highest("citation"), highest("shadow"));
    this.sql = {
      superseded: db.prepare<[number], SupersededRow>("SELECT * FROM shadow WHERE pmid = ?"),
      removeSuperseded: db.prepare("DELETE FROM shadow WHERE pmid = ?"),
      addSuperseded: db.prepare("REPLACE INTO shadow VALUES (?, ?, ?, ?, ?)"),
      askForScan: db.prepare("UPDATE file SET terms_print = '' WHERE rank = ?"),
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
  revise(
    pmid: number,
    keep: (record: RecordVersion, i: number, all: RecordVersion[]) => boolean,
    added: RecordVersion[] = [],
  ): void {
    const row = this.live.get(pmid);
    const current: RecordVersion | undefined = row && { pmid, version: row.version, file: row.file, deleted: false };
    const superseded = this.sql.superseded.all(pmid).map(supersededVersion);
    const versions = [...(current ? [current] : []), ...superseded].filter(keep).concat(added);

    const standing = new Map<number, RecordVersion>();
    for (const record of versions) {
      if (record.file >= (standing.get(record.version)?.file ?? 0)) standing.set(record.version, record);
    }
    let live: RecordVersion | undefined;
    for (const record of standing.values()) {
      if (record.deleted) continue;
      // What had replaced this record is withdrawn, and only its file still has the text.
      if (!record.content && record !== current) this.sql.askForScan.run(record.file);
      else if (!live || record.version > live.version) live = record;
    }

    if (live !== current) {
      const content = this.live.replace(pmid, row, live);
      if (current) current.content = content;
    }
    if (superseded.length > 0) this.sql.removeSuperseded.run(pmid);
    for (const record of versions) {
      if (record === live) continue;
      const needed = standing.get(record.version) === record || !isNlmRank(record.file);
      const content = record.content && needed ? JSON.stringify(record.content) : null;
      this.sql.addSuperseded.run(pmid, record.version, record.file, Number(record.deleted), content);
    }
  }
}
