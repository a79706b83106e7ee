import type { Statement } from "better-sqlite3";
import type { Connection } from "../sqlite.js";
import { VerbGroups } from "./tokens.js";

/** More than a baseline file's, as each flush starts a new segment. */
const MOST_PENDING_BYTES = 24 << 20;
const [OPEN, CLOSE] = Buffer.from("{}");

/**
 * Changes the index from terms to sentences. The changes wait as one JSON object, with an id and its tokens for each,
 * and go in by one statement. That spares a call into SQLite for each, and lets them be sorted: FTS5 starts a new
 * segment whenever an id is lower than the last one, and after many kinds of statement.
 */
export class HitIndexWriter {
  private readonly apply: Statement<[Buffer]>;
  private readonly groups: VerbGroups;
  /** Byte 0 is left for the opening brace. */
  private bytes = Buffer.allocUnsafe(1 << 16);
  private ids: number[] = [];
  /** Where each change starts, and where the last one ends. */
  private starts = [1];
  private isSorted = true;

  constructor(db: Connection) {
    this.groups = new VerbGroups(db);
    this.apply = db.prepare(`INSERT INTO hit_index (hit_index, rowid, tokens)
      SELECT iif(key < '0', 'delete', NULL), abs(CAST(key AS INTEGER)), atom FROM json_each(CAST(? AS TEXT))`);
  }

  /** Takes a sentence's JSON array of terms, and its `citationTokens`. */
  add(id: number, terms: string, ofCitation: string): void {
    this.take(id, `"${id}":"${this.groups.sentenceTokens(terms, ofCitation)}",`);
  }

  /** The index keeps no copy of the tokens, so these must be the ones that were added. */
  remove(id: number, terms: string, ofCitation: string): void {
    this.take(id, `"-${id}":"${this.groups.sentenceTokens(terms, ofCitation)}",`);
  }

  /** The changes are in the index only after this. */
  flush(): void {
    if (this.ids.length === 0) return;
    const json = this.isSorted ? this.bytes.subarray(0, this.starts.at(-1)) : this.sorted();
    json[0] = OPEN;
    json[json.length - 1] = CLOSE;
    this.apply.run(json);
    [this.ids, this.starts, this.isSorted] = [[], [1], true];
  }

  private take(id: number, change: string): void {
    const { ids, starts } = this;
    const start = starts[ids.length];
    const end = start + change.length;
    if (end > this.bytes.length) {
      const larger = Buffer.allocUnsafe(4 * end);
      this.bytes.copy(larger, 0, 0, start);
      this.bytes = larger;
    }
    this.bytes.write(change, start, "latin1");
    if (ids.length > 0 && id < ids[ids.length - 1]) this.isSorted = false;
    ids.push(id);
    starts.push(end);
    if (end >= MOST_PENDING_BYTES) this.flush();
  }

  /** The changes of one sentence keep their order. */
  private sorted(): Buffer {
    const { ids, starts, bytes } = this;
    const json = Buffer.allocUnsafe(starts[ids.length]);
    let at = 1;
    for (const change of [...ids.keys()].sort((a, b) => ids[a] - ids[b]))
      at += bytes.copy(json, at, starts[change], starts[change + 1]);
    return json;
  }
}

export function emptyHitIndex(db: Connection): void {
  db.exec("INSERT INTO hit_index (hit_index) VALUES ('delete-all')");
  VerbGroups.renew(db);
}
