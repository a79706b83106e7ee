import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";

const MAKE_CORPUS = "../shared/tools/make-corpus.mjs";
const REPORT_USAGE = new URL("./report-usage.js", import.meta.url).href;

export interface Run {
  seconds: number;
  cpuSeconds: number;
  peakMiB: number;
}

/** Runs the command as a user would, with its output thrown away. */
export async function pathbinder(...args: string[]): Promise<Run> {
  const started = performance.now();
  const child = spawn(process.execPath, ["--import", REPORT_USAGE, resolve("bin/pathbinder.js"), ...args, "--quiet"], {
    stdio: ["ignore", "ignore", "inherit", "pipe"],
  });
  let usage = "";
  child.stdio[3]?.on("data", (data) => {
    usage += data;
  });
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`pathbinder ${args.join(" ")} exited with ${status}.`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(usage);
  const seconds = (performance.now() - started) / 1000;
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMiB: Math.round(maxRSS / 1024) };
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export const seconds = (value: number): string => `${value.toFixed(2)} s`;

/** The first files of the corpus in `dir`, which is made if it has too few. */
export function corpus(dir: string, count: number): string[] {
  const files = (): string[] =>
    existsSync(dir)
      ? readdirSync(dir)
          .filter((name) => name.endsWith(".gz"))
          .sort()
      : [];
  if (files().length < count) {
    if (!existsSync(MAKE_CORPUS))
      throw new Error(`${MAKE_CORPUS} is missing. Give --corpus a folder of baseline files.`);
    const { status } = spawnSync(process.execPath, [MAKE_CORPUS, dir, "--files", String(count)], { stdio: "inherit" });
    if (status !== 0) throw new Error("The corpus could not be made.");
  }
  return files()
    .slice(0, count)
    .map((name) => join(dir, name));
}
