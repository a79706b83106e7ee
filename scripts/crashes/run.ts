// Runs a job in a folder: as a process that can be killed, or in this one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "node:fs";
import { join, resolve } from "node:path";
import { fetchPubmed, update } from "#dist/index.js";
import type { Job } from "./scenarios.js";

const BIN = resolve("bin/pathbinder.js");

export const placesIn = (folder: string): { db: string; dir: string } => ({
  db: join(folder, "r.db"),
  dir: join(folder, "medline"),
});

function argumentsOf({ command, query, options }: Job, folder: string): string[] {
  const flags = Object.entries<string | true>({ ...options, ...placesIn(folder) }).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    return value === true ? [flag] : [flag, value];
  });
  return [BIN, command, ...(query ? [query] : []), "--quiet", ...flags];
}

/**
 * Times count from the job's first change to the folder, as a kill while Node.js starts proves nothing. `ms` is the
 * time until it ended, or printed `until`. It counts as `killed` only if the kill came before that.
 */
export async function runProcess(
  job: Job,
  folder: string,
  { killAfter, until }: { killAfter?: number; until?: string } = {},
): Promise<{ killed: boolean; ms: number }> {
  let [began, ended, stderr] = [0, 0, ""];
  let timer: NodeJS.Timeout | undefined;
  const watcher = watch(folder).once("change", () => {
    began = performance.now();
    if (killAfter !== undefined) timer = setTimeout(() => child.kill("SIGKILL"), killAfter);
  });
  const child = spawn(process.execPath, argumentsOf(job, folder), { stdio: ["ignore", "ignore", "pipe"] });
  child.stderr.on("data", (text) => {
    stderr += text;
    if (until && stderr.includes(until)) ended ||= performance.now();
  });
  const [status, signal] = await once(child, "close");
  clearTimeout(timer);
  watcher.close();
  if (status !== 0 && signal !== "SIGKILL") throw new Error(`${job.command} ended with ${status ?? signal}: ${stderr}`);
  return { killed: signal === "SIGKILL" && !ended, ms: (ended || performance.now()) - began };
}

/** Spares the start of a process. The command line only calls the same functions. */
export async function runHere({ command, query, options }: Job, folder: string): Promise<void> {
  const all = { ...options, ...placesIn(folder) };
  const { failed } = await (command === "update" ? update(all) : fetchPubmed({ ...all, query }));
  if (failed.length > 0) throw new Error(failed[0].error);
}
