import { type Failure, failureOf, RequestError } from "./failure.js";
import { BUSY, QueryProcess, STOPPED, tooSlow } from "./query-process.js";
import type { Question } from "./routes.js";

export interface PoolOptions {
  /** The path of the processes' module. */
  module: string;
  db: string;
  /** How many quick questions run at once, and how many slow ones beside them. */
  jobs: number;
  /** Seconds from asking to the answer. */
  timeout: number;
  /** How many questions of each kind may wait. */
  queue?: number;
}

interface Job {
  question: Question;
  /** An "overdue" job was taken for quick, and has given its place to the next one. */
  lane: "quick" | "slow" | "overdue";
  settle(outcome: string | Failure): void;
  process?: QueryProcess;
}

const OVERDUE_MS = 300;
/** A new process costs more than letting a short query end, as when each key that is typed cancels a look-up. */
const GRACE_MS = 300;
const IDLE_MS = 60_000;

/** Runs questions in child processes, so that slow ones don't hold up quick ones and none runs without end. */
export class Pool {
  readonly #options: PoolOptions;
  readonly #waiting = { quick: new Set<Job>(), slow: new Set<Job>() };
  readonly #running = new Set<Job>();
  readonly #processes = new Set<QueryProcess>();
  readonly #retiring = setInterval(() => this.#retireOne(), IDLE_MS).unref();
  /** The last one has the warmest caches. */
  #idle: QueryProcess[];
  #closed = false;

  constructor(options: PoolOptions) {
    this.#options = options;
    this.#idle = [this.#spawn(), this.#spawn()];
  }

  /** Gives the answer's text. The work ends when the signal aborts or the time is up. */
  run(question: Question, lane: "quick" | "slow", signal: AbortSignal): Promise<string> {
    const { timeout, queue = 256 } = this.#options;
    const waiting = this.#waiting[lane];
    if (this.#closed || signal.aborted) return Promise.reject(new RequestError(STOPPED));
    if (waiting.size >= queue) return Promise.reject(new RequestError(BUSY));
    return new Promise((resolve, reject) => {
      const stop = (failure: Failure): void => {
        if (job.process) job.process.kill(failure);
        else job.settle(failure);
      };
      const timers = [setTimeout(() => stop(job.process ? tooSlow(timeout) : BUSY), timeout * 1000)];
      const cancel = (): void => {
        if (job.process) timers.push(setTimeout(stop, GRACE_MS, STOPPED));
        else stop(STOPPED);
      };
      const job: Job = {
        question,
        lane,
        settle(outcome) {
          waiting.delete(job);
          for (const timer of timers) clearTimeout(timer);
          signal.removeEventListener("abort", cancel);
          if (typeof outcome === "string") resolve(outcome);
          else reject(new RequestError(outcome));
        },
      };
      signal.addEventListener("abort", cancel);
      waiting.add(job);
      this.#dispatch();
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#retiring);
    for (const job of [...this.#waiting.quick, ...this.#waiting.slow]) job.settle(STOPPED);
    for (const process of this.#processes) process.kill();
    await Promise.all([...this.#processes].map(({ ended }) => ended));
  }

  #dispatch(): void {
    for (const lane of ["quick", "slow"] as const) {
      for (const job of this.#waiting[lane]) {
        if (!this.#hasRoom(lane)) break;
        this.#waiting[lane].delete(job);
        void this.#start(job);
      }
    }
  }

  #hasRoom(lane: Job["lane"]): boolean {
    return [...this.#running].filter((job) => job.lane === lane).length < this.#options.jobs;
  }

  async #start(job: Job): Promise<void> {
    this.#running.add(job);
    const watch = setInterval(() => {
      if (job.lane !== "quick" || !this.#hasRoom("overdue")) return;
      job.lane = "overdue";
      this.#dispatch();
    }, OVERDUE_MS);
    const outcome = await this.#answer(job).catch(failureOf);
    clearInterval(watch);
    this.#running.delete(job);
    if (job.process) this.#idle.push(job.process);
    job.settle(outcome);
    this.#dispatch();
  }

  async #answer(job: Job): Promise<string> {
    this.#idle = this.#idle.filter(({ alive }) => alive);
    job.process = this.#idle.pop() ?? this.#spawn();
    return (await job.process.ask(job.question)).text;
  }

  #spawn(): QueryProcess {
    const process = new QueryProcess(this.#options.module, this.#options.db);
    this.#processes.add(process);
    void process.ended.then(() => this.#processes.delete(process));
    return process;
  }

  /** Gives back the memory that a busy spell took. */
  #retireOne(): void {
    if (this.#idle.length > 2) this.#idle.shift()?.kill();
  }
}
