import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { fingerprintOf, readWordLists } from "../../src/dictionary/word-lists.js";
import { packageWith } from "../support/package-copy.js";
import { found, repositoryOf } from "../support/repository.js";
import { scratch } from "../support/scratch.js";

const listsOf = (text) => readWordLists(scratch({ "genes.txt": text, "notes.md": "Not a list." }));

test("a list is its words, however it is laid out and saved", () => {
  const lists = listsOf("# Genes\n[after a gene]\ngene mrna\n\n[empty]\n");
  expect([...lists]).toEqual([
    ["genes: after a gene", ["gene", "mrna"]],
    ["genes: empty", []],
  ]);
  const saved = Buffer.from("\ufeff[empty]\r\n[ after a gene ]\r\n# Why\r\n mrna\r\ngene\tgene", "utf16le");
  expect(fingerprintOf(listsOf(saved))).toBe(fingerprintOf(lists));
  expect(fingerprintOf(listsOf("[after a gene]\ngene\n[empty]\nmrna"))).not.toBe(fingerprintOf(lists));
});

test("a mistake is named with its line", () => {
  expect(() => listsOf("gene\n")).toThrow(/genes\.txt, line 1: these words are in no list/);
  expect(() => listsOf("[units]\nµM\n")).toThrow(/line 2: a word is not ASCII/);
});

test("after an edit of a list, the next scan reads the files again by it", async () => {
  const { db } = await repositoryOf([{ pmid: 1, title: "ATP binds hexokinase in the frobnic nucleus." }]);
  expect(found(db, { first: "ATP", locations: "nucleus" })).toHaveLength(1);
  const root = packageWith("dictionaries/context/locations.txt", /^caudate /m, "frobnic caudate ");
  const { scan } = await import(pathToFileURL(join(root, "dist/index.js")));
  expect((await scan([], { db })).scanned).toHaveLength(1);
  expect(found(db, { first: "ATP", locations: "nucleus" })).toEqual([]);
});
