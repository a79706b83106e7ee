import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";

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
