import type { Clades } from "./clades.js";
import type { Connection } from "./connection.js";
import { LiveCitations } from "./live-citations.js";
import { isNlmRank } from "./ranks.js";
import type { Claim } from "./stored-citation.js";

export interface ShadowRow {
  pmid: number;
  version: number;
  file: number;
  deleted: number;
  content: string | null;
}

export function shadowClaim({ pmid, version, file, deleted, content }: ShadowRow): Claim {
  return { pmid, version, file, deleted: deleted === 1, content: content === null ? undefined : JSON.parse(content) };
}

/**
 * Decides what queries see, whatever order the files come in. For each version of a PMID the claim of the
 * highest-ranked file stands, and the newest standing record is live. Every other claim is a row of `shadow`. A
 * replaced record of NLM's loses its content there. One from a saved search keeps it, as its file may be gone by the
 * time that it is needed again.
 */
export class ClaimWriter {
  readonly live: LiveCitations;
  readonly #sql;
  #highestPmid: number;

  constructor(db: Connection, clades?: Clades) {
    this.live = new LiveCitations(db, clades);
    const highest = (table: string): number =>
      db.prepare<[], number>(`SELECT max(pmid) FROM ${table}`).pluck().get() ?? -1;
    this.#highestPmid = Math.max(highest("citation"), highest("shadow"));
    this.#sql = {
      shadows: db.prepare<[number], ShadowRow>("SELECT * FROM shadow WHERE pmid = ?"),
      removeShadows: db.prepare("DELETE FROM shadow WHERE pmid = ?"),
      addShadow: db.prepare("REPLACE INTO shadow VALUES (?, ?, ?, ?, ?)"),
      askForScan: db.prepare("UPDATE file SET terms_print = '' WHERE rank = ?"),
    };
  }

  /** Adds a claim. It replaces what the same file said of the same version before. */
  add(claim: Claim): void {
    const isNew = claim.pmid > this.#highestPmid;
    if (isNew) this.#highestPmid = claim.pmid;
    if (isNew && claim.content) this.live.replace(claim.pmid, undefined, claim);
    else this.revise(claim.pmid, (other) => other.version !== claim.version || other.file !== claim.file, [claim]);
  }

  /** Keeps only some of a PMID's claims, adds others, and settles what is live. */
  revise(pmid: number, keep: (claim: Claim, i: number, all: Claim[]) => boolean, added: Claim[] = []): void {
    const row = this.live.get(pmid);
    const current: Claim | undefined = row && { pmid, version: row.version, file: row.file, deleted: false };
    const shadows = this.#sql.shadows.all(pmid).map(shadowClaim);
    const claims = [...(current ? [current] : []), ...shadows].filter(keep).concat(added);

    const standing = new Map<number, Claim>();
    for (const claim of claims) {
      if (claim.file >= (standing.get(claim.version)?.file ?? 0)) standing.set(claim.version, claim);
    }
    let live: Claim | undefined;
    for (const claim of standing.values()) {
      if (claim.deleted) continue;
      // What had replaced this record is withdrawn, and only its file still has the text.
      if (!claim.content && claim !== current) this.#sql.askForScan.run(claim.file);
      else if (!live || claim.version > live.version) live = claim;
    }

    if (live !== current) {
      const content = this.live.replace(pmid, row, live);
      if (current) current.content = content;
    }
    if (shadows.length > 0) this.#sql.removeShadows.run(pmid);
    for (const claim of claims) {
      if (claim === live) continue;
      const needed = standing.get(claim.version) === claim || !isNlmRank(claim.file);
      const content = claim.content && needed ? JSON.stringify(claim.content) : null;
      this.#sql.addShadow.run(pmid, claim.version, claim.file, Number(claim.deleted), content);
    }
  }
}
