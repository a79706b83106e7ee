// Tries one target's inputs in order. It runs in a thread, which can be ended when it hangs.
import { writeFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { Random } from "./random.js";
import { ScanCheck } from "./repository.js";
import { REFUSED, type Target } from "./target.js";
import type { Job, Message } from "./watchdog.js";

/** A scan takes as long as some hundred inputs. */
const REFUSALS_FOR_A_SCAN = 500;

const { name, seed, first, end, deadline, folder, saveAs } = workerData as Job;
const { target } = (await import(`./targets/${name}.js`)) as { target: Target };
const repository = new ScanCheck(folder);
const send = (message: Message): void => parentPort?.postMessage(message);

for (let input = first, refusals = 0; input < end && Date.now() < deadline; input++) {
  const random = new Random(seed, input);
  const trial = target(random, folder);
  if (saveAs) writeFileSync(saveAs, trial.input);
  try {
    const isRefused = (await trial.run()) === REFUSED;
    const isScanned = isRefused && !!trial.scanAs && refusals++ % REFUSALS_FOR_A_SCAN === 0;
    if (isScanned) await repository.requireUnchanged(trial, random);
    send({ outcome: isRefused ? "refused" : "accepted", isScanned });
  } catch (error) {
    const lines = String((error as Error).stack ?? error).split("\n", 4);
    send({ fault: lines.map((line) => line.slice(0, 300)).join("\n") });
  }
}
send("done");
