import { BUSY, type Failure, failureOf, RequestError, STOPPED, tooSlow } from "./failure.js";
import { type ProcessOptions, type QueryProcess, QueryProcesses } from "./query-process.js";
import type { Question } from "./routes.js";

interface PoolOptions extends ProcessOptions {
  /** How many quick questions run at once, and how many slow ones beside them. */
  jobs: number;
  /** How many questions of each kind may wait. */
  queue?: number;
}

interface Job {
  question: Question;
  /** An "overdue" job was taken for quick, and has given its place to the next one. */
  lane: "quick" | "slow" | "overdue";
  settle(outcome: string | Failure): void;
  child?: QueryProcess;
}

const OVERDUE_MS = 300;
/** A new process costs more than letting a short query end, as when each key that is typed cancels a look-up. */
const GRACE_MS = 300;
const IDLE_MS = 60_000;
/** So that neither the first quick question nor the first slow one waits for a process to start. */
const KEPT_READY = 2;

/** Runs questions in child processes, so that slow ones don't hold up quick ones and none runs without end. */
export class Pool {
  private readonly options: PoolOptions;
  private readonly waiting = { quick: new Set<Job>(), slow: new Set<Job>() };
  private readonly running = new Set<Job>();
  private readonly processes: QueryProcesses;
  private readonly retiring = setInterval(() => this.retireOne(), IDLE_MS).unref();
  /** The last one has the warmest caches. */
  private idle: QueryProcess[];
  private closed = false;

  constructor(options: PoolOptions) {
    this.options = options;
    this.processes = new QueryProcesses(options);
    this.idle = Array.from({ length: KEPT_READY }, () => this.processes.spawn());
  }

  /** Gives the answer's text. The work ends when the signal aborts or the time is up. */
  run(question: Question, lane: "quick" | "slow", signal: AbortSignal): Promise<string> {
    const { timeout, queue = 256 } = this.options;
    const waiting = this.waiting[lane];
    if (this.closed || signal.aborted) return Promise.reject(new RequestError(STOPPED));
    if (waiting.size >= queue) return Promise.reject(new RequestError(BUSY));
    return new Promise((resolve, reject) => {
      const stop = (failure: Failure): void => {
        if (job.child) job.child.kill(failure);
        else job.settle(failure);
      };
      const timers = [setTimeout(() => stop(job.child ? tooSlow(timeout) : BUSY), timeout * 1000)];
      const cancel = (): void => {
        if (job.child) timers.push(setTimeout(stop, GRACE_MS, STOPPED));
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
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.retiring);
    for (const job of [...this.waiting.quick, ...this.waiting.slow]) job.settle(STOPPED);
    await this.processes.killAll();
  }

  private dispatch(): void {
    for (const lane of ["quick", "slow"] as const) {
      for (const job of this.waiting[lane]) {
        if (!this.hasRoom(lane)) break;
        this.waiting[lane].delete(job);
        void this.start(job);
      }
    }
  }

  private hasRoom(lane: Job["lane"]): boolean {
    return [...this.running].filter((job) => job.lane === lane).length < this.options.jobs;
  }

  private async start(job: Job): Promise<void> {
    this.running.add(job);
    const watch = setInterval(() => {
      if (job.lane !== "quick" || !this.hasRoom("overdue")) return;
      job.lane = "overdue";
      this.dispatch();
    }, OVERDUE_MS);
    const outcome = await this.answer(job).catch(failureOf);
    clearInterval(watch);
    this.running.delete(job);
    if (job.child) this.idle.push(job.child);
    job.settle(outcome);
    this.dispatch();
  }

  private async answer(job: Job): Promise<string> {
    this.idle = this.idle.filter(({ alive }) => alive);
    job.child = this.idle.pop() ?? this.processes.spawn();
    return (await job.child.ask(job.question)).text;
  }

  /** Gives back the memory that a busy spell took. */
  private retireOne(): void {
    if (this.idle.length > KEPT_READY) this.idle.shift()?.kill();
  }
}
