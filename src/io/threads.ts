import { createRequire } from "node:module";
import { parentPort, Worker, type WorkerOptions } from "node:worker_threads";
import { codeOf, type ErrorCode, messageOf, PathBinderError } from "../errors.js";

/** An error as it crosses between threads, which drops classes and fields. */
export interface SentError {
  message: string;
  code?: string;
  expected: boolean;
  stack?: string;
}

export function sendError(error: unknown): SentError {
  const stack = error instanceof Error ? error.stack : undefined;
  return { message: messageOf(error), code: codeOf(error), expected: error instanceof PathBinderError, stack };
}

function receiveError({ message, code, expected, stack }: SentError): Error {
  if (expected) return new PathBinderError(code as ErrorCode, message, "");
  return Object.assign(new Error(message), { code, stack });
}

/** The path of a built module, such as "pipeline/worker.js". Threads run these even when the caller runs from source. */
export function builtModule(name: string): string {
  return createRequire(import.meta.url).resolve(`#dist/${name}`);
}

export function startThread(module: string, options: WorkerOptions): Worker {
  // The host program's flags, such as --input-type, may not suit a thread.
  return new Worker(builtModule(module), { execArgv: [], ...options });
}

/** Runs a module that calls `answerOnce`. Its memory is returned when it ends, and a signal stops it at once. */
export async function runThread<T>(module: string, options: WorkerOptions, signal?: AbortSignal): Promise<T> {
  signal?.throwIfAborted();
  const thread = startThread(module, options);
  const stop = (): void => void thread.terminate();
  signal?.addEventListener("abort", stop);
  try {
    return await new Promise<T>((resolve, reject) => {
      thread.once("message", ({ value, error }) => (error ? reject(receiveError(error)) : resolve(value)));
      thread.once("error", reject);
      thread.once("exit", () => reject(signal?.reason ?? new Error("A worker thread ended without an answer.")));
    });
  } finally {
    signal?.removeEventListener("abort", stop);
    await thread.terminate();
  }
}

export async function answerOnce(work: () => Promise<unknown>): Promise<void> {
  try {
    parentPort?.postMessage({ value: await work() });
  } catch (error) {
    parentPort?.postMessage({ error: sendError(error) });
  }
}
