import { createInterface } from "node:readline";
import { PathBinderError } from "../errors.js";

/** Returns only if the user agrees. */
export async function confirm(question: string, yes: boolean | undefined): Promise<void> {
  if (yes) return;
  process.stderr.write(`${question} [y/N] `);
  let answer: string | undefined;
  for await (const line of createInterface({ input: process.stdin })) {
    answer = line;
    break;
  }
  process.stdin.destroy();
  if (answer === undefined || !process.stdin.isTTY) process.stderr.write("\n");
  if (/^\s*y(es)?\s*$/i.test(answer ?? "")) return;
  const code = answer === undefined ? "usage" : "input";
  throw new PathBinderError(code, "Nothing was changed.", 'Answer "y", or add --yes.');
}
