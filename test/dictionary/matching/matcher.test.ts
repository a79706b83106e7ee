import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BLOOM_HEADER_BYTES } from "../../../src/dictionary/matching/bloom/counting-filter.js";
import { compileDictionary } from "../../../src/dictionary/matching/compile/compile.js";
import { hashBytes } from "../../../src/dictionary/matching/hash.js";
import { ENTITY } from "../../../src/dictionary/matching/layout.js";
import { Matcher } from "../../../src/dictionary/matching/matcher.js";
import { openTables } from "../../../src/dictionary/matching/open-tables.js";
import { keepLongest } from "../../../src/text/overlaps.js";
import { annotatorOf, chemicals, dictionaryOf } from "../../support/annotate.js";

// The plain matcher: every run of tokens against every name, as strings. It knows two sorts of name: those in lower
// case, which match in any case, and those of up to two letters, which match only as they are.
const fold = (text) => text.replaceAll("δ", "delta").replaceAll("ö", "o");
const tokensOf = (text) =>
  [...text.matchAll(/[\p{L}\d]+|[,+]/gu)].map(({ 0: token, index }) => ({
    key: fold(token),
    start: index,
    end: index + token.length,
  }));
const keyOf = (tokens) => tokens.map(({ key }) => key).join("");
const cutsOf = (tokens) => tokens.slice(1).map((_, index) => keyOf(tokens.slice(0, index + 1)).length);

function breaksOf(name) {
  const digitEdges = [...keyOf(tokensOf(name)).matchAll(/(?<=\d)(?=\D)|(?<=\D)(?=\d)/g)].map(({ index }) => index);
  return [...cutsOf(tokensOf(name)), ...digitEdges];
}

function spells(text, run, key, spellings) {
  const written = /^[a-z]{1,2}$/i.test(key) ? keyOf(run) : keyOf(run).toLowerCase();
  const takesS = (name) => /[a-rt-z]$/.test(key) && key.length >= 4 && key.length - Math.max(0, ...breaksOf(name)) >= 3;
  const ending = keyOf(run).endsWith("s") || key.length > 5;
  const plural = written === `${key}s` && ending && run.at(-1).key.length > 1 && spellings.some(takesS);
  if (written !== key && !plural) return false;
  const breaks = spellings.flatMap(breaksOf);
  const strays = cutsOf(run).flatMap((cut, i) =>
    breaks.includes(cut) ? [] : [text.slice(run[i].end, run[i + 1].start)],
  );
  return strays.length === 0 || (strays.length === 1 && strays[0] === "-" && key.length >= 3);
}

function plainMatches(names, text) {
  const tokens = tokensOf(text);
  const keys = names.map((name) => keyOf(tokensOf(name)));
  const found = [];
  for (let first = 0; first < tokens.length; first++) {
    for (let last = first; last < tokens.length; last++) {
      const run = tokens.slice(first, last + 1);
      const size = keyOf(run).length;
      const fits = (key) =>
        size - key.length <= 1 &&
        size >= key.length &&
        spells(
          text,
          run,
          key,
          names.filter((_, i) => keys[i] === key),
        );
      if (keys.some(fits)) found.push({ first, last, size });
    }
  }
  return found;
}

function plainLongest(matches) {
  const kept = [];
  for (const match of matches.toSorted((a, b) => b.size - a.size || a.first - b.first)) {
    if (kept.every(({ first, last }) => last < match.first || first > match.last)) kept.push(match);
  }
  return kept.sort((a, b) => a.first - b.first);
}

const spans = (matches) => matches.map(({ first, last }) => [first, last]);
const spansOf = ({ count, first, last }) => Array.from({ length: count }, (_, i) => [first[i], last[i]]);

function scan(matcher, text) {
  const bytes = Buffer.from(text);
  matcher.tokens.read(bytes, bytes.length);
  matcher.tokens.opens.fill(0, 0, matcher.tokens.count);
  matcher.scan();
  return matcher.found[ENTITY];
}

const phrase = (pieces, maxLength) =>
  fc
    .array(fc.tuple(fc.constantFrom(...pieces), fc.constantFrom("", " ", " ", "-")), {
      minLength: 1,
      maxLength,
      size: "max",
    })
    .map((parts) => parts.flat().slice(0, -1).join("").replaceAll("-,", ","));
const PIECES = ["kin", "kin", "ase", "ase", "b", "1", "δ", "öl", "s", ",", "+", "phosphoribosylamino"];
const name = fc.oneof(
  { weight: 8, arbitrary: phrase(PIECES, 3).filter((text) => /[^-,+ ]/.test(text)) },
  fc.constant("QB"),
);

const fullFilter = (tables) => ({ ...tables, filter: tables.filter.slice().fill(0x11, BLOOM_HEADER_BYTES) });

describe.each([
  ["its own filter", (tables) => new Matcher(openTables(tables))],
  ["a filter that lets everything pass", (tables) => new Matcher(openTables(fullFilter(tables)))],
])("with %s", (_, open) => {
  it("finds what the plain matcher finds", () => {
    let total = 0;
    const texts = fc.array(phrase([...PIECES, "KIN", "Ase", "S", "QB", "Qb"], 20), { minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(fc.array(name, { minLength: 4, maxLength: 25, size: "max" }), texts, (names, samples) => {
        const matcher = open(compileDictionary(dictionaryOf({ entities: chemicals(...names) })).tables);
        for (const text of samples) {
          const expected = plainMatches(names, text);
          const found = scan(matcher, text);
          expect(spansOf(found)).toEqual(spans(expected));
          keepLongest(found, matcher.tokens);
          expect(spansOf(found)).toEqual(spans(plainLongest(expected)));
          total += expected.length;
        }
      }),
      { numRuns: 80 },
    );
    expect(total).toBeGreaterThan(500);
  });

  it("tells a name from a word with the same hash", () => {
    // A Thue-Morse word and its mirror image collide in any polynomial hash.
    let pair = ["a", "b"];
    while (pair[0].length < 256) pair = [pair[0] + pair[1], pair[1] + pair[0]];
    expect(new Set(pair.map((word) => hashBytes(Buffer.from(word), 0, word.length))).size).toBe(1);
    const matcher = open(compileDictionary(dictionaryOf({ entities: chemicals(pair[0]) })).tables);
    expect(spansOf(scan(matcher, `${pair[1]} ${pair[0]}`))).toEqual([[1, 1]]);
  });

  it("takes a long text, and a short one after it", () => {
    const matcher = open(compileDictionary(dictionaryOf({ entities: chemicals("urea") })).tables);
    expect(scan(matcher, `${"x".repeat(70_000)} urea`).count).toBe(1);
    expect(scan(matcher, "urea, ".repeat(300)).count).toBe(300);
  });
});

describe("the rules in WebAssembly find what their plain twin finds", () => {
  const twins = (names) => [false, true].map((plain) => annotatorOf({ entities: chemicals(...names) }, plain));

  it("for any names", () => {
    const texts = fc.array(phrase([...PIECES, "KIN", "Ase", "S", "QB", "Qb"], 20), { minLength: 6, maxLength: 6 });
    let total = 0;
    fc.assert(
      fc.property(fc.array(name, { minLength: 4, maxLength: 25, size: "max" }), texts, (names, samples) => {
        const [fast, plain] = twins(names);
        for (const text of samples) {
          expect(fast(text)).toEqual(plain(text));
          total += plain(text).mentions.length;
        }
      }),
      { numRuns: 60 },
    );
    expect(total).toBeGreaterThan(200);
  });

  it("in any bytes", () => {
    const words = [..."aZ09αβé胰", "(2)", "(F)", "(2A)", "(2+)", "(-)", "abcdefghijklmnop", "Kinase"];
    const pieces = [...words, ..." -_()[]+.,/\n\t\0@`{\u0301²⁻–™😀"];
    const [fast, plain] = twins(words.flatMap((one) => words.map((other) => one + other)));
    const piece = fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...pieces) }, fc.uint8Array({ maxLength: 2 }));
    let total = 0;
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 40, size: "max" }), (parts) => {
        const bytes = Buffer.concat(parts.map((part) => Buffer.from(part)));
        expect(fast(bytes)).toEqual(plain(bytes));
        total += plain(bytes).mentions.length;
      }),
      { numRuns: 3000 },
    );
    expect(total).toBeGreaterThan(500);
  });

  it("in a text that makes their memory grow, and in a short one after it", () => {
    const [fast, plain] = twins(["urea"]);
    for (const text of [`${"x".repeat(70_000)} urea`, "urea, ".repeat(30_000), "urea"])
      expect(fast(text)).toEqual(plain(text));
  });
});
