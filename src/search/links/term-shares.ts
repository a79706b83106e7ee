import { sampleIds } from "../../repository/sample.js";
import type { Reader } from "../reader.js";

const RUNS = 400;
const RUN_LENGTH = 50;

/** The share of all stored sentences that have a term, from a sample spread over the PMIDs. */
export function termShares(reader: Reader): Map<number, number> {
  return reader.remember("term shares", () => {
    const termsAt = reader.statement<[number], string>("SELECT terms FROM sentence WHERE id = ?").pluck();
    const sentences = sampleIds(reader.db, "sentences", RUNS, RUN_LENGTH).map((id) => termsAt.get(id) as string);
    const shares = new Map<number, number>();
    for (const terms of sentences) {
      for (const term of new Set<number>(JSON.parse(terms))) {
        shares.set(term, (shares.get(term) ?? 0) + 1 / sentences.length);
      }
    }
    return shares;
  });
}
