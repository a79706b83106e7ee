import type { Statement } from "better-sqlite3";
import type { Connection } from "./connection.js";
import { VerbGroups } from "./index-tokens.js";

interface Change {
  id: number;
  terms: string;
  ofCitation: string;
  add: boolean;
}

const MOST_PENDING = 200_000;

/**
 * Changes the index from terms to sentences. FTS5 starts a new segment whenever an id is lower than the last one,
 * so changes wait here and go in in order of id.
 */
export class HitIndexWriter {
  readonly #add: Statement<[number, string]>;
  readonly #remove: Statement<[number, string]>;
  readonly #groups: VerbGroups;
  #pending: Change[] = [];

  constructor(db: Connection) {
    this.#groups = new VerbGroups(db);
    this.#add = db.prepare("INSERT INTO hit_index (rowid, tokens) VALUES (CAST(? AS INTEGER), ?)");
    this.#remove = db.prepare(
      "INSERT INTO hit_index (hit_index, rowid, tokens) VALUES ('delete', CAST(? AS INTEGER), ?)",
    );
  }

  /** Takes a sentence's JSON array of terms, and its `citationTokens`. */
  add(id: number, terms: string, ofCitation: string): void {
    if (this.#pending.push({ id, terms, ofCitation, add: true }) >= MOST_PENDING) this.flush();
  }

  /** The index keeps no copy of the tokens, so these must be the ones that were added. */
  remove(id: number, terms: string, ofCitation: string): void {
    if (this.#pending.push({ id, terms, ofCitation, add: false }) >= MOST_PENDING) this.flush();
  }

  flush(): void {
    const changes = this.#pending.sort((a, b) => a.id - b.id);
    this.#pending = [];
    for (const { id, terms, ofCitation, add } of changes) {
      (add ? this.#add : this.#remove).run(id, this.#groups.sentenceTokens(terms) + ofCitation);
    }
  }
}

export function emptyHitIndex(db: Connection): void {
  db.exec("INSERT INTO hit_index (hit_index) VALUES ('delete-all')");
  VerbGroups.renew(db);
}
