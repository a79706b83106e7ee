// Runs a target in a thread, and starts another after each input that hangs or kills it.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";

export interface Plan {
  name: string;
  seed: number;
  /** The numbers of the inputs, without `end`. */
  first: number;
  end: number;
  deadline: number;
  /** An input that takes longer is a hang. */
  patienceMs: number;
  saveAs?: string;
}

export type Job = Plan & { folder: string };

/** One for each input, in order, and then "done". */
export type Message = { outcome: "accepted" | "refused"; isScanned: boolean } | { fault: string } | "done";

export type Tally = Record<"tried" | "accepted" | "refused" | "scanned" | "faults", number>;

/** Gives the fault that ended the thread, if one did. */
function runThread(job: Job, onResult: (message: Exclude<Message, "done">) => void): Promise<string | undefined> {
  const worker = new Worker(new URL("worker.js", import.meta.url), {
    workerData: job,
    // A thread's stack is larger than that of the main one, in which most of the readers run.
    resourceLimits: { stackSizeMb: 1 },
  });
  return new Promise((resolve) => {
    const stop = (fault?: string): void => {
      clearTimeout(timer);
      worker.removeAllListeners("message").removeAllListeners("exit");
      worker.terminate().then(() => resolve(fault));
    };
    const timer = setTimeout(() => stop(`A hang: no answer in ${job.patienceMs / 1000} s.`), job.patienceMs);
    worker.on("message", (message: Message) => {
      timer.refresh();
      if (message === "done") stop();
      else onResult(message);
    });
    worker.on("error", (error) => stop(`A crash: ${error.stack}`));
    worker.on("exit", () => stop("A hang: it waits for something that never comes."));
  });
}

export async function fuzz(plan: Plan, onFault: (input: number, fault: string) => void): Promise<Tally> {
  const tally: Tally = { tried: 0, accepted: 0, refused: 0, scanned: 0, faults: 0 };
  const note = (message: Exclude<Message, "done">): void => {
    if ("fault" in message) onFault(plan.first + tally.tried, message.fault);
    else if (message.isScanned) tally.scanned++;
    tally["fault" in message ? "faults" : message.outcome]++;
    tally.tried++;
  };
  while (plan.first + tally.tried < plan.end && Date.now() < plan.deadline) {
    const folder = mkdtempSync(join(tmpdir(), "pathbinder-fuzz-"));
    const fault = await runThread({ ...plan, first: plan.first + tally.tried, folder }, note);
    rmSync(folder, { recursive: true, force: true });
    if (fault) note({ fault });
  }
  return tally;
}
