import { storedCounts } from "../../repository/settings.js";
import type { Reader } from "../reader.js";

const RUNS = 400;
const RUN_LENGTH = 50;

/** The share of all stored sentences that have a term, from a sample spread over the PMIDs. */
export function termShares(reader: Reader): Map<number, number> {
  return reader.remember("term shares", () => {
    const termsAt = reader.statement<[number], string>("SELECT terms FROM sentence WHERE id = ?").pluck();
    const sentences = sampleIds(reader, RUNS, RUN_LENGTH).map((id) => termsAt.get(id) as string);
    const shares = new Map<number, number>();
    for (const terms of sentences) {
      for (const term of new Set<number>(JSON.parse(terms))) {
        shares.set(term, (shares.get(term) ?? 0) + 1 / sentences.length);
      }
    }
    return shares;
  });
}

/** The ids of short runs of sentences, spread over the PMIDs; of all sentences, if there are few. */
export function sampleIds({ db }: Reader, runs: number, runLength: number): number[] {
  if (storedCounts(db).sentences <= runs * runLength) {
    return db.prepare<[], number>("SELECT id FROM sentence").pluck().all();
  }
  const [low, high] = ["min", "max"].map(
    (end) => db.prepare<[], number>(`SELECT ${end}(id) FROM sentence`).pluck().get() ?? 0,
  );
  const run = db.prepare<[number], number>(`SELECT id FROM sentence WHERE id >= ? LIMIT ${runLength}`).pluck();
  const ids: number[] = [];
  for (let i = 0; i < runs; i++) {
    ids.push(...run.all(Math.max((ids.at(-1) ?? 0) + 1, low + Math.floor(((high - low) / runs) * i))));
  }
  return ids;
}
