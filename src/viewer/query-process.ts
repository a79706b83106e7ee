import { type ChildProcess, fork } from "node:child_process";
import { type Failure, RequestError } from "./failure.js";
import type { Question } from "./routes.js";

/** "next" asks for the following chunk of a download. */
export type Message = Question | "next";

export interface Chunk {
  text: string;
  done: boolean;
}

export type Reply = Chunk | { failure: Failure };

/** A process, not a thread: a thread that is inside SQLite can't be stopped. */
export class QueryProcess {
  readonly ended: Promise<void>;
  readonly #child: ChildProcess;
  #alive = true;
  #onReply?: (reply: Reply) => void;

  constructor(module: string, db: string) {
    // The host program's flags, such as --inspect, may not suit the child.
    this.#child = fork(module, [db], {
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    this.#child.on("message", (reply: Reply) => this.#onReply?.(reply));
    this.ended = new Promise((resolve) => {
      const end = (cause: unknown): void => {
        this.kill({ code: "internal", message: `A query's process ended (${cause}).` });
        resolve();
      };
      this.#child.on("exit", (status, signal) => end(signal ?? `status ${status}`)).on("error", end);
    });
  }

  get alive(): boolean {
    return this.#alive;
  }

  ask(message: Message): Promise<Chunk> {
    return new Promise((resolve, reject) => {
      this.#onReply = (reply) => ("failure" in reply ? reject(new RequestError(reply.failure)) : resolve(reply));
      this.#child.send(message);
    });
  }

  /** Ends the work at once. The question in hand fails with `failure`. */
  kill(failure: Failure = STOPPED): void {
    this.#alive = false;
    this.#onReply?.({ failure });
    this.#onReply = undefined;
    this.#child.kill("SIGKILL");
  }
}

export const STOPPED: Failure = { code: "busy", message: "The query was stopped. Try again." };

export const BUSY: Failure = { code: "busy", message: "The server has too many requests just now. Try again shortly." };

export function tooSlow(seconds: number): Failure {
  const fix = "Narrow it with a second entity, a verb or a species, or use the command line, which has no limit.";
  return { code: "timeout", message: `The search took more than ${seconds} s and was stopped. ${fix}` };
}
