import { storedCounts } from "../repository/settings.js";
import type { Reader } from "./reader.js";

const RUNS = 400;
const RUN_LENGTH = 50;

/** The share of all stored sentences that have a term, from a sample spread over the PMIDs. */
export function termShares(reader: Reader): Map<number, number> {
  return reader.remember("term shares", () => {
    const sentences = sampleTerms(reader);
    const shares = new Map<number, number>();
    for (const terms of sentences) {
      for (const term of new Set<number>(JSON.parse(terms))) {
        shares.set(term, (shares.get(term) ?? 0) + 1 / sentences.length);
      }
    }
    return shares;
  });
}

function sampleTerms({ db }: Reader): string[] {
  if (storedCounts(db).sentences <= RUNS * RUN_LENGTH) {
    return db.prepare<[], string>("SELECT terms FROM sentence").pluck().all();
  }
  const [low, high] = ["min", "max"].map(
    (end) => db.prepare<[], number>(`SELECT ${end}(id) FROM sentence`).pluck().get() ?? 0,
  );
  const run = db.prepare<[number], [number, string]>(
    `SELECT id, terms FROM sentence WHERE id >= ? LIMIT ${RUN_LENGTH}`,
  );
  const sampled: string[] = [];
  for (let i = 0, next = low; i < RUNS; i++) {
    for (const [id, terms] of run.raw().all(Math.max(next, low + Math.floor(((high - low) / RUNS) * i)))) {
      sampled.push(terms);
      next = id + 1;
    }
  }
  return sampled;
}
