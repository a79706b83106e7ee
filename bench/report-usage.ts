// Loaded into a measured command with --import. Writes its use of CPU and memory to descriptor 3 when it ends.
import { existsSync, readFileSync, writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

const STATUS = "/proc/self/status";

if (isMainThread) {
  process.on("exit", () => {
    const usage = process.resourceUsage();
    // On Linux, maxRSS starts from the parent's size.
    if (existsSync(STATUS)) usage.maxRSS = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1]);
    writeSync(3, JSON.stringify(usage));
  });
}
