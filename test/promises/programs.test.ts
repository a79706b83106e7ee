import { resolve } from "node:path";
import { expect, test } from "vitest";
import { packageWith } from "../support/package-copy.js";
import { apiAnswers, commandOutput, exitStatuses, optionEffects } from "./behaviour.js";
import { declaredTypes } from "./declared-types.js";
import { broken, expectKept } from "./lists.js";

const LISTS = {
  types: declaredTypes,
  output: commandOutput,
  api: apiAnswers,
  options: optionEffects,
  exits: exitStatuses,
};

test.each(Object.keys(LISTS))("%s.list still holds", async (list) => {
  expectKept(list, await LISTS[list](resolve(".")));
});

test.each([
  ["Search.years() is no longer declared", "types", "search/search.d.ts", /years\(\)/, "ages()", /\.years/],
  ["Search.years() is removed", "options", "search/search.js", /years: /, "ages: ", /^years\(/],
  ["Sentence.url is declared as link", "types", "search/sentence.d.ts", /url: /, "link: ", /^Sentence\.url/],
  ["Sentence.url is renamed", "api", "search/sentence.js", /url: /, "link: ", /\.url|column/],
  [
    "a field of /api/count is renamed",
    "api",
    "viewer/answers.js",
    /sentences: found/,
    "total: found",
    /count \.sentences/,
  ],
  ["fromYear is refused", "options", "search/option-names.js", /fromYear: 0,/, "", /\(fromYear\)/],
  ["an option becomes required", "types", "pipeline/run-scan.d.ts", /jobs\?:/, "jobs:", /jobs|needs/],
  ["two columns change places", "api", "search/formats/table.js", /(pmid: .*)\n(.*)/, "$2\n$1", /column [12]/],
  ["exit status 75 changes", "exits", "cli/exit.js", /locked: 75/, "locked: 4", /^another writer: 75$/],
])("it is caught if %s", async (_, list, file, text, replacement, expected) => {
  const lines = broken(list, await LISTS[list](packageWith(`dist/${file}`, text, replacement)));
  expect(lines).not.toEqual([]);
  expect(lines.filter((line) => !expected.test(line))).toEqual([]);
});
