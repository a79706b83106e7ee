import type { Matches } from "../dictionary/matching/matches.js";
import type { Tokens } from "../dictionary/matching/tokens.js";

/** Set as a match's record to drop it. */
export const DROPPED = -1;

/** Removes the dropped matches. */
export function compact(matches: Matches): void {
  const { first, last, record, count } = matches;
  let kept = 0;
  for (let index = 0; index < count; index++) {
    if (record[index] === DROPPED) continue;
    first[kept] = first[index];
    last[kept] = last[index];
    record[kept++] = record[index];
  }
  matches.count = kept;
}

/** Of overlapping matches, keeps the longest, and of equally long ones the first. */
export function keepLongest(matches: Matches, tokens: Tokens): void {
  compact(matches);
  const { first, last, record, count } = matches;
  for (let from = 0; from < count; ) {
    let widest = from;
    let reach = last[from];
    let to = from + 1;
    for (; to < count && first[to] <= reach; to++) {
      if (last[to] <= reach) continue;
      reach = last[to];
      widest = to;
    }
    if (first[widest] === first[from]) {
      for (let index = from; index < to; index++) if (index !== widest) record[index] = DROPPED;
    } else settle(matches, tokens, from, to, reach);
    from = to;
  }
  compact(matches);
}

/** The rare case of a group in which no match covers all the others. */
function settle({ first, last, record }: Matches, { keyAt }: Tokens, from: number, to: number, reach: number): void {
  const length = (index: number): number => keyAt[last[index] + 1] - keyAt[first[index]];
  const order: number[] = [];
  for (let index = from; index < to; index++) order.push(index);
  const taken = new Uint8Array(reach + 1 - first[from]);
  for (const index of order.sort((a, b) => length(b) - length(a) || a - b)) {
    const start = first[index] - first[from];
    const end = last[index] - first[from];
    // What was taken before is at least as long, so it can't lie inside this one.
    if (taken[start] || taken[end]) record[index] = DROPPED;
    else taken.fill(1, start, end + 1);
  }
}
