import { setTimeout as sleep } from "node:timers/promises";
import type { Notice } from "../../task.js";
import type { TransportSettings } from "../transports/transport.js";
import { Slots } from "./slots.js";
import { TransferError } from "./transfer-error.js";

export interface RetrySettings extends TransportSettings {
  retries: number;
  retryDelayMs: number;
  onNotice?: (notice: Notice) => void;
}

/** Public servers limit the connections from one address. */
const PARALLEL_REQUESTS = 4;
const LONGEST_BACKOFF_MS = 30_000;
const LONGEST_RETRY_AFTER_MS = 300_000;
/** A server that has never answered is more likely a wrong address than a passing fault. */
const FIRST_CONTACT_MS = 3000;
/** Each costs a whole transfer, and a wrong checksum seldom mends itself. */
const RETRIES_WHEN_DAMAGED = 2;
/** After so many requests in a row have failed for good, the next get one try each. */
const FAILURES_BEFORE_ONE_TRY = 2;
/** After so many, or as much time as ten timeouts, the server is left alone. */
const FAILURES_BEFORE_GIVING_UP = 20;

/** Retries with back-off. It remembers how earlier requests went, so that a dead server costs little. */
export class Retrier {
  private readonly settings: RetrySettings;
  private readonly contact: { answered: boolean };
  private readonly slots = new Slots(PARALLEL_REQUESTS);
  private failuresInARow = 0;
  private outage?: { since: number; failures: number };
  private gaveUp?: TransferError;
  private notBefore = 0;

  /** `contact` is shared by the retriers of one server. */
  constructor(settings: RetrySettings, contact: { answered: boolean }) {
    this.settings = settings;
    this.contact = contact;
  }

  /** Any number of calls may be under way: they take turns. */
  run<T>(url: URL, attempt: () => Promise<T>): Promise<T> {
    return this.slots.run(() => this.persist(url, attempt));
  }

  private async persist<T>(url: URL, attempt: () => Promise<T>): Promise<T> {
    const { signal, retryDelayMs, onNotice } = this.settings;
    const began = performance.now();
    for (let failures = 0; ; ) {
      await pause(this.notBefore - performance.now(), signal);
      if (this.gaveUp) {
        throw new TransferError("refused", url, `Left for the next run, as the server fails. ${this.gaveUp.reason}`);
      }
      try {
        const result = await attempt();
        this.contact.answered = true;
        this.failuresInARow = 0;
        this.outage = undefined;
        return result;
      } catch (error) {
        signal.throwIfAborted();
        if (!(error instanceof TransferError)) throw error;
        this.contact.answered ||= error.fault !== "unreachable";
        if (error.fault === "missing" || error.fault === "refused" || url.protocol === "file:") throw error;
        failures = error.advanced ? 1 : failures + 1;
        const asked = error.retryAfterMs ?? 0;
        const backoff = Math.min(retryDelayMs * 2 ** (failures - 1), LONGEST_BACKOFF_MS);
        const wait = Math.max(asked, backoff * (1 + Math.random() / 4));
        if (asked > LONGEST_RETRY_AFTER_MS) this.gaveUp = error;
        else if (asked > 0) this.notBefore = performance.now() + asked;
        const hopeless = this.gaveUp || (!this.contact.answered && performance.now() + wait - began > FIRST_CONTACT_MS);
        if (hopeless || failures > this.retriesFor(error)) {
          this.noteFailure(error, began);
          throw error;
        }
        onNotice?.({ level: "info", message: `${error.reason} Trying again in ${(wait / 1000).toFixed(1)} s.` });
        await pause(wait, signal);
      }
    }
  }

  private retriesFor(error: TransferError): number {
    if (this.failuresInARow >= FAILURES_BEFORE_ONE_TRY && !error.advanced) return 0;
    const { retries } = this.settings;
    return error.fault === "damaged" ? Math.min(retries, RETRIES_WHEN_DAMAGED) : retries;
  }

  private noteFailure(error: TransferError, began: number): void {
    this.failuresInARow++;
    // Damaged files say nothing about the files after them.
    if (error.fault === "damaged") return;
    this.outage ??= { since: began, failures: 0 };
    const failures = ++this.outage.failures;
    const long = performance.now() - this.outage.since > Math.max(10 * this.settings.timeoutMs, 60_000);
    if (failures >= FAILURES_BEFORE_GIVING_UP || (long && failures > FAILURES_BEFORE_ONE_TRY)) this.gaveUp ??= error;
  }
}

/** Waits, and rejects with the signal's own reason. */
export async function pause(ms: number, signal: AbortSignal): Promise<void> {
  if (ms > 0) await sleep(Math.ceil(ms), undefined, { signal }).catch(() => {});
  signal.throwIfAborted();
}
