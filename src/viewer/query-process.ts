import { type ChildProcess, fork } from "node:child_process";
import { type Failure, RequestError, STOPPED } from "./failure.js";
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
  private readonly child: ChildProcess;
  private running = true;
  private onReply?: (reply: Reply) => void;

  constructor(module: string, db: string) {
    // The host program's flags, such as --inspect, may not suit the child.
    this.child = fork(module, [db], {
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    this.child.on("message", (reply: Reply) => this.onReply?.(reply));
    this.ended = new Promise((resolve) => {
      const end = (cause: unknown): void => {
        this.kill({ code: "internal", message: `A query's process ended (${cause}).` });
        resolve();
      };
      this.child.on("exit", (status, signal) => end(signal ?? `status ${status}`)).on("error", end);
    });
  }

  get alive(): boolean {
    return this.running;
  }

  ask(message: Message): Promise<Chunk> {
    return new Promise((resolve, reject) => {
      this.onReply = (reply) => ("failure" in reply ? reject(new RequestError(reply.failure)) : resolve(reply));
      this.child.send(message);
    });
  }

  /** Ends the work at once. The question in hand fails with `failure`. */
  kill(failure: Failure = STOPPED): void {
    this.running = false;
    this.onReply?.({ failure });
    this.onReply = undefined;
    this.child.kill("SIGKILL");
  }
}

export interface ProcessOptions {
  /** The path of the processes' module. */
  module: string;
  db: string;
  /** Seconds from asking to the answer. */
  timeout: number;
}

/** Starts processes and keeps track of them, so that none outlives the server. */
export class QueryProcesses {
  private readonly options: ProcessOptions;
  private readonly children = new Set<QueryProcess>();

  constructor(options: ProcessOptions) {
    this.options = options;
  }

  get aliveCount(): number {
    return [...this.children].filter(({ alive }) => alive).length;
  }

  spawn(): QueryProcess {
    const child = new QueryProcess(this.options.module, this.options.db);
    this.children.add(child);
    void child.ended.then(() => this.children.delete(child));
    return child;
  }

  async killAll(): Promise<void> {
    for (const child of this.children) child.kill();
    await Promise.all([...this.children].map(({ ended }) => ended));
  }
}
