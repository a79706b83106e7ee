import fc from "fast-check";
import { expect, test } from "vitest";
import { viewerLink } from "../../src/index.js";
import { PAGE_OPTIONS } from "../../src/viewer/link.js";
import { readOptions } from "../../src/viewer/parameters.js";

const BASE = "http://127.0.0.1:7284/";

test("links use the command line's words", () => {
  const options = { first: "Ca2+", second: { id: "GO:1" }, verbs: ["bind"], inLocations: "nucleus", fromYear: 2000 };
  expect(viewerLink(BASE, { ...options, excludeRetracted: true, duplicates: false, view: "form" })).toBe(
    `${BASE}?first=Ca2%2B&second=GO:1%7C&verb=bind&in-location=nucleus&from-year=2000&exclude-retracted=true&view=form`,
  );
  expect(viewerLink("https://lab.example/finder?old=1")).toBe("https://lab.example/finder/");
});

test("one type is given like one verb, without an array", () => {
  for (const types of ["rna", ["rna"]]) expect(viewerLink(BASE, { types })).toBe(`${BASE}?type=rna`);
});

test("a view has its command's name, and takes its options", () => {
  expect(viewerLink(BASE, { first: "A", second: "B", view: "path" })).toBe(`${BASE}?first=A&second=B&view=path`);
  expect(viewerLink(BASE, { first: "A", upstream: true })).toBe(`${BASE}?first=A&upstream=true`);
  const edges = [{ source: "A", relation: "binds", target: "B" }];
  expect(viewerLink(BASE, { edges, view: "evidence" })).toBe(`${BASE}?edge=A%7Cbinds%7CB&view=evidence`);
});

test("a bad base or option is refused", () => {
  expect(() => viewerLink("localhost:7284")).toThrow("no web address");
  expect(() => viewerLink(BASE, { view: "list" })).toThrow("Give one of form,");
});

test("any list of names comes back as it went in, after # when it is long", () => {
  const text = fc.string({ unit: "grapheme", minLength: 1 }).filter((name) => name === name.trim());
  const plain = text.filter((name) => !name.includes("|"));
  const entry = fc.oneof(
    plain,
    fc.record({ id: plain, name: text }),
    fc.record({ id: plain }),
    fc.record({ name: text }),
  );
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1, maxLength: 40, size: "max" }), (first) => {
      const { search, hash } = new URL(viewerLink(BASE, { first }));
      expect(search.length).toBeLessThanOrEqual(2001);
      expect(readOptions(new URLSearchParams((search || hash).slice(1)), PAGE_OPTIONS)).toEqual({ first });
    }),
  );
});
