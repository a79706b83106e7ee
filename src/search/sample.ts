import { pmidOf } from "../repository/schema.js";
import type { Sample } from "./query.js";

/** How many sentences a summary reads by default. */
export const SUMMARY_SAMPLE = 1000;

/** All of these ascending ids of sentences, or about `size` of them, spread evenly and taken by whole citations. */
export function evenSample(all: number[], size: number | undefined): { ids: number[]; sample: Sample | null } {
  if (!size || all.length <= size) return { ids: all, sample: null };
  let taken = 0;
  let taking = false;
  const ids = all.filter((id, i) => {
    if (i === 0 || pmidOf(id) !== pmidOf(all[i - 1])) taking = taken <= (i * size) / all.length;
    if (taking) taken++;
    return taking;
  });
  return { ids, sample: ids.length < all.length ? { size: ids.length, total: all.length } : null };
}
