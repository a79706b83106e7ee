import type { Matches } from "../dictionary/matching/matches.js";
import type { Tokens } from "../dictionary/matching/tokens/tokens.js";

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

interface Ranked {
  index: number;
  length: number;
}

/** The rare case of a group in which no match covers all the others. */
function settle({ first, last, record }: Matches, { keyAt }: Tokens, from: number, to: number, reach: number): void {
  const order: Ranked[] = [];
  for (let index = from; index < to; index++)
    order.push({ index, length: keyAt[last[index] + 1] - keyAt[first[index]] });
  order.sort((a, b) => b.length - a.length || a.index - b.index);
  const taken = new Uint8Array(reach + 1 - first[from]);
  for (const { index } of order) {
    const start = first[index] - first[from];
    const end = last[index] - first[from];
    // What was taken before is at least as long, so it can't lie inside this one.
    if (taken[start] || taken[end]) record[index] = DROPPED;
    else taken.fill(1, start, end + 1);
  }
}

/** The index of the first match that starts at `token` or later. */
export function firstFrom({ first, count }: Matches, token: number): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (first[middle] < token) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Merges `changes` into `matches`, where each replaces a match of the same tokens. Both are in order. */
export function overlay(matches: Matches, changes: Matches): void {
  if (changes.count === 0) return;
  let from = matches.count - 1;
  for (let change = 0; change < changes.count; change++) matches.push(0, 0, DROPPED);
  const { first, last, record } = matches;
  for (let to = matches.count - 1, change = changes.count - 1; change >= 0; to--) {
    const order = from < 0 ? -1 : first[from] - changes.first[change] || last[from] - changes.last[change];
    if (order >= 0) {
      first[to] = first[from];
      last[to] = last[from];
      record[to] = order === 0 ? DROPPED : record[from];
      from--;
    } else {
      first[to] = changes.first[change];
      last[to] = changes.last[change];
      record[to] = changes.record[change--];
    }
  }
  compact(matches);
}

/**
 * Drops each of `matches` that overlaps one of `winners`. Neither has overlaps of its own. With `sparesWider`,
 * a match that has the winner inside it stays.
 */
export function yieldTo(matches: Matches, winners: Matches, sparesWider: boolean): void {
  const { first, last, record, count } = matches;
  for (let match = 0, next = 0; match < count; match++) {
    while (next < winners.count && winners.last[next] < first[match]) next++;
    for (let winner = next; winner < winners.count && winners.first[winner] <= last[match]; winner++) {
      const before = winners.first[winner] - first[match];
      const after = last[match] - winners.last[winner];
      if (!sparesWider || before < 0 || after < 0 || before + after === 0) record[match] = DROPPED;
    }
  }
  compact(matches);
}
