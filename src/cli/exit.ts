import { CommanderError } from "commander";
import { codeOf, messageOf, PathBinderError } from "../errors.js";
import { printable } from "../io/printable.js";

export const EXIT = { failed: 1, usage: 2, someFilesFailed: 3, locked: 75, SIGINT: 130, SIGTERM: 143 } as const;

const GRACE_MS = 1000;

const SYSTEM_FIXES: Record<string, string> = {
  ENOENT: "Check the path.",
  ENOTDIR: "Check the path.",
  EISDIR: "Name a file, not a folder.",
  EACCES: "Check the permissions, or choose another path.",
  EPERM: "Check the permissions, or choose another path.",
  EROFS: "Choose a path on a writable disk.",
  ENOSPC: "Free some disk space and run the command again.",
  EDQUOT: "Free some disk space and run the command again.",
  EFBIG: "Raise the limit on file size, or choose another disk.",
};

let stoppedBy: "SIGINT" | "SIGTERM" | undefined;

/** Prints the error and gives the exit status. */
export function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.usage;
  if (stoppedBy) return EXIT[stoppedBy];
  const fix = SYSTEM_FIXES[codeOf(error) ?? ""];
  const expected = error instanceof PathBinderError || fix !== undefined || !(error instanceof Error);
  const text = expected ? `${messageOf(error)}${fix ? `. ${fix}` : ""}` : (error.stack ?? error.message);
  process.stderr.write(`pathbinder: ${text.split("\n").map(printable).join("\n")}\n`);
  if (!(error instanceof PathBinderError)) return EXIT.failed;
  return error.code === "usage" || error.code === "locked" ? EXIT[error.code] : EXIT.failed;
}

/** A signal that aborts on SIGINT and SIGTERM. Work that has not wound up in time is cut off, which is safe. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.once(name, () => {
      stoppedBy = name;
      process.exitCode = EXIT[name];
      controller.abort(new Error(`Stopped by ${name}.`));
      setTimeout(() => process.exit(EXIT[name]), GRACE_MS).unref();
    });
  }
  return controller.signal;
}

/** Lets `| head` end a command quietly. */
export function exitOnClosedPipe(): void {
  process.stdout.on("error", (error) => process.exit(codeOf(error) === "EPIPE" ? 0 : reportFailure(error)));
  // Losing the messages is no reason to lose the work.
  process.stderr.on("error", () => {});
}
