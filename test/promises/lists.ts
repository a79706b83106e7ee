import { appendFileSync, readFileSync } from "node:fs";
import { expect } from "vitest";

const pathOf = (list) => `test/promises/${list}.list`;

const promisedIn = (list) => new Set(readFileSync(pathOf(list), "utf8").split("\n").filter(Boolean));

/** The promises of a list that these lines break. */
export function broken(list, lines) {
  const present = new Set(lines);
  return [...promisedIn(list)].filter((line) => !present.has(line));
}

/** With PROMISE=1, new lines are added to the list. Nothing ever takes one out. */
export function expectKept(list, lines) {
  expect(broken(list, lines), "Users' programs need these. Put them back.").toEqual([]);
  const promised = promisedIn(list);
  const added = [...new Set(lines)].filter((line) => !promised.has(line));
  if (process.env.PROMISE) appendFileSync(pathOf(list), added.map((line) => `${line}\n`).join(""));
  else
    expect(added, `If these are to be promised, run this test with PROMISE=1 to add them to ${pathOf(list)}.`).toEqual(
      [],
    );
}
