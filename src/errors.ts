export type ErrorCode =
  /** The call itself is wrong: a bad option or value. */
  | "usage"
  /** A file, table or text can't be read. */
  | "input"
  /** A name or id is not in the dictionary. */
  | "unknown-name"
  /** A server can't be reached or misbehaves. */
  | "network"
  /** The repository is missing, damaged, foreign or can't be written. */
  | "repository"
  /** Another writer has the repository. */
  | "locked"
  /** A read took longer than its `timeout`. */
  | "timeout";

/** An error that the user can mend. Its message is the cause, then the fix. */
export class PathBinderError extends Error {
  override readonly name = "PathBinderError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, cause: string, fix: string, options?: ErrorOptions) {
    super(`${cause} ${fix}`.trim(), options);
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system, SQLite or PathBinder error. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === "string" ? code : undefined;
}
