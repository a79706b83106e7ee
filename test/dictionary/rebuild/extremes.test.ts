// Sources that are odd, or have one thing very often. Where a step takes quadratic time, those take minutes.
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseNameList } from "../../../src/dictionary/parse-name-list.js";
import { TABLE_READERS } from "../../../src/dictionary/read-tables.js";
import { readObo } from "../../../src/dictionary/rebuild/obo.js";
import { union } from "../../../src/dictionary/union.js";
import { scratch } from "../../support/scratch.js";
import { obo, rebuild, shown } from "./sources.js";

const fileOf = (content) => join(scratch({ source: content }), "source");
const range = (count) => Array.from({ length: count }, (_, i) => i);

test.each([3, 100])("a list of %i gets each new name once, in order", (count) => {
  const names = range(count).map(String);
  expect(union(union([...names], ["a", "1", "a"]), ["b", "a"])).toEqual([...names, "a", "b"]);
});

test("many rows with one id are one entity", async () => {
  const rows = range(60_000).map((i) => `E:1\tname${i % 50_000}\tA:${i}\n`);
  const [{ name, synonyms, aliases }] = await TABLE_READERS.entities(fileOf(`id\tname\taliases\n${rows.join("")}`), {});
  expect([name, synonyms.length, synonyms.at(-1), aliases.length]).toEqual(["name0", 49_999, "name49999", 60_000]);
});

test("a long run of spaces in a name is one space", async () => {
  const name = `made${" ".repeat(1 << 20)}up`;
  expect(parseNameList(`${name};`, "list", false)).toEqual([{ name: "made up", line: 1 }]);
  const { terms } = await readObo(fileOf(obo(["PR:1", `${name} {source="x"} ! a note`])), {});
  expect(terms.get("PR:1").name).toBe("made up");
});

test("an id goes to the end of a long chain of retired terms, and a cycle leads nowhere", async () => {
  const retired = (id, heir) => [`PR:${id}`, "", "is_obsolete: true", `replaced_by: PR:${heir}`];
  const chain = range(15_000).map((i) => retired(i, i + 1));
  const { entities } = await rebuild({
    obo: [obo(...chain, ["PR:15000", "madeupin"], retired("a", "b"), retired("b", "a"))],
  });
  expect(shown(entities)).toEqual(["PR:15000 protein madeupin"]);
  expect(entities[0].aliases).toEqual(chain.map(([id]) => id));
});

test("a chain of components that is deeper than the stack keeps its top", async () => {
  const part = (i) => [`GO:${i}`, `madeuposome ${i}`, "namespace: cellular_component", `is_a: GO:${i + 1}`];
  const { locations } = await rebuild({ obo: [obo(...range(8000).map(part))] });
  expect(locations).toContainEqual(expect.objectContaining({ id: "GO:7998", parent: "GO:7999" }));
});

test("an id is cleaned as a table's cell is, and one that a table takes for none is refused", async () => {
  const { terms } = await readObo(fileOf(obo(["PR:\u200b1", "madeupin", "is_a: PR:\u200b2"])), {});
  expect([...terms.values()]).toMatchObject([{ id: "PR:1", isA: ["PR:2"] }]);
  await expect(readObo(fileOf(obo(["-", "madeupin"])), {})).rejects.toThrow("line 4: the term has no id.");
});

test("two terms that have run together are refused", async () => {
  await expect(readObo(fileOf(obo(["PR:1", "madeupin", "id: PR:2", "name: otherin"])), {})).rejects.toThrow(
    "line 7: the term has a second id. Put a line with [Term] before each term.",
  );
});

test.each(["entities", "locations", "taxa"])("a database's sign for no value is no id of %s", (table) =>
  expect(TABLE_READERS[table](fileOf("id\tname\nNULL\tmadeupin\n"), {})).rejects.toThrow('line 2: "id" is empty.'),
);

test("a list's sign for no value is left out, and an id that looks like a fence is kept", async () => {
  const { entities } = await rebuild({ entities: ["madeupin\n\\N\n", 'id,name\n"```1",otherin\n'] });
  expect(entities.map(({ id }) => id)).toEqual(["madeupin", "```1"]);
});
