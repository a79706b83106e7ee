import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readDictionary } from "../../src/dictionary/read.js";

/** The ids and aliases of the released dictionaries. After a prefix, each number is the step from the one before. */
function releasedIds(table) {
  const { names, numbered } = JSON.parse(gunzipSync(readFileSync("test/promises/shipped-ids.json.gz")))[table];
  const counted = Object.entries(numbered).flatMap(([prefix, steps]) => {
    let number = 0;
    return steps.map((step) => {
      number += step;
      return prefix + number;
    });
  });
  return [...names, ...counted];
}

test("every id of a released dictionary is an id or an alias of the shipped one", async () => {
  const dictionary = await readDictionary();
  for (const table of ["entities", "locations", "taxa"]) {
    const present = new Set(dictionary[table].flatMap(({ id, aliases = [] }) => [id, ...aliases]));
    const released = releasedIds(table);
    expect(released.length).toBeGreaterThan(200);
    expect(released.filter((id) => !present.has(id)).slice(0, 20)).toEqual([]);
  }
});
