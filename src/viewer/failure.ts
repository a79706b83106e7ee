import { type ErrorCode, messageOf, PathBinderError } from "../errors.js";
import { UnknownNameError } from "../search/names/resolve.js";

export const STATUS = {
  usage: 400,
  input: 400,
  "unknown-name": 400,
  host: 403,
  "not-found": 404,
  method: 405,
  "too-large": 413,
  internal: 500,
  network: 500,
  repository: 503,
  locked: 503,
  busy: 503,
  timeout: 504,
} as const satisfies Record<ErrorCode | (string & {}), number>;

/** What the API sends as `error`. */
export interface Failure {
  code: keyof typeof STATUS;
  /** The cause, then the fix. */
  message: string;
  unknown?: Pick<UnknownNameError, "kind" | "asked" | "near">;
}

export const STOPPED: Failure = { code: "busy", message: "The query was stopped. Try again." };

export const BUSY: Failure = { code: "busy", message: "The server has too many requests just now. Try again shortly." };

export function tooSlow(seconds: number): Failure {
  const fix = "Narrow it with a second entity, a verb or a species, or use the command line, which has no limit.";
  return { code: "timeout", message: `The search took more than ${seconds} s and was stopped. ${fix}` };
}

/** Ends a request with a failure. */
export class RequestError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof RequestError) return error.failure;
  if (!(error instanceof PathBinderError)) return { code: "internal", message: messageOf(error) };
  const { code, message } = error;
  if (!(error instanceof UnknownNameError)) return { code, message };
  return { code, message, unknown: { kind: error.kind, asked: error.asked, near: error.near } };
}
