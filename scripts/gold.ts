import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const SHARED = fileURLToPath(new URL("../../../shared", import.meta.url));
/** Of the 256 values of a byte of the hash: about 30%. */
const HELD_OUT_VALUES = 77;
export const PARTS = ["development", "held-out", "all"] as const;
export type Part = (typeof PARTS)[number];

/** The same number for every text of one document, so that no document is on both sides of a split. */
export function documentHash(id: string): Buffer {
  return createHash("sha256").update(id.split(/:|\.s/)[0]).digest();
}

const partOf = (id: string): Part => (documentHash(id)[0] < HELD_OUT_VALUES ? "held-out" : "development");

/** The labelled sets whose names start with `prefix`: for each name, the JSON lines that belong to `part`. */
export function readGold(prefix: string, part: Part): Map<string, string[]> {
  const folder = join(SHARED, /^(genes|relations)/.test(prefix) ? "gold-molecules" : "gold");
  if (!existsSync(folder)) {
    console.error(`The labelled texts are missing. Put them in ${folder}.`);
    process.exit(2);
  }
  const belongs = (line: string): boolean => part === "all" || partOf(JSON.parse(line).id) === part;
  return new Map(
    readdirSync(folder)
      .filter((file) => file.startsWith(prefix) && file.endsWith(".jsonl"))
      .sort()
      .map((file) => [
        file.slice(0, -".jsonl".length),
        readFileSync(join(folder, file), "utf8").split("\n").filter(Boolean).filter(belongs),
      ]),
  );
}
