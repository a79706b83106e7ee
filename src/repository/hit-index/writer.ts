import type { Statement } from "better-sqlite3";
import type { Connection } from "../sqlite.js";
import { VerbGroups } from "./tokens.js";

interface Change {
  id: number;
  terms: string;
  ofCitation: string;
  add: boolean;
}

const MOST_PENDING = 200_000;

/**
 * Changes the index from terms to sentences. FTS5 starts a new segment whenever an id is lower than the last one, and
 * after many kinds of statement. So once a transaction does more than append, changes wait here and go in sorted.
 */
export class HitIndexWriter {
  private readonly insert: Statement<[number, string]>;
  private readonly delete: Statement<[number, string]>;
  private readonly groups: VerbGroups;
  private pending?: Change[];

  constructor(db: Connection) {
    this.groups = new VerbGroups(db);
    this.insert = db.prepare("INSERT INTO hit_index (rowid, tokens) VALUES (CAST(? AS INTEGER), ?)");
    this.delete = db.prepare(
      "INSERT INTO hit_index (hit_index, rowid, tokens) VALUES ('delete', CAST(? AS INTEGER), ?)",
    );
  }

  /** Call this before any change that is out of order, and before other tables are updated or deleted from. */
  holdBack(): void {
    this.pending ??= [];
  }

  /** Takes a sentence's JSON array of terms, and its `citationTokens`. */
  add(id: number, terms: string, ofCitation: string): void {
    this.take({ id, terms, ofCitation, add: true });
  }

  /** The index keeps no copy of the tokens, so these must be the ones that were added. */
  remove(id: number, terms: string, ofCitation: string): void {
    this.holdBack();
    this.take({ id, terms, ofCitation, add: false });
  }

  flush(): void {
    for (const change of this.pending?.splice(0).sort((a, b) => a.id - b.id) ?? []) this.write(change);
  }

  private take(change: Change): void {
    if (!this.pending) this.write(change);
    else if (this.pending.push(change) >= MOST_PENDING) this.flush();
  }

  private write({ id, terms, ofCitation, add }: Change): void {
    (add ? this.insert : this.delete).run(id, this.groups.sentenceTokens(terms, ofCitation));
  }
}

export function emptyHitIndex(db: Connection): void {
  db.exec("INSERT INTO hit_index (hit_index) VALUES ('delete-all')");
  VerbGroups.renew(db);
}
