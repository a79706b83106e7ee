import { pause } from "../transfer/retry.js";

interface Pace {
  nextTurn: number;
  /** When the last few requests ended, the latest last. */
  ended: number[];
}

const MOST_A_SECOND = 10;

/** By host. NCBI counts by address, so all requests of the process share it. */
const paces = new Map<string, Pace>();

/** Sends a request once that keeps the server to `perSecond`. */
export async function paced<T>(
  host: string,
  perSecond: number,
  signal: AbortSignal,
  send: () => Promise<T>,
): Promise<T> {
  const pace = paces.get(host) ?? { nextTurn: 0, ended: [] };
  paces.set(host, pace);
  // A request may arrive long after it left, but not after it was answered.
  const wait = (): number =>
    Math.max(pace.nextTurn, (pace.ended.at(-perSecond) ?? -Infinity) + 1000) - performance.now();
  while (wait() > 0) await pause(wait(), signal);
  // A tenth slower than allowed, for requests that are under way together.
  pace.nextTurn = performance.now() + 1100 / perSecond;
  try {
    return await send();
  } finally {
    pace.ended = [...pace.ended, performance.now()].slice(-MOST_A_SECOND);
  }
}
