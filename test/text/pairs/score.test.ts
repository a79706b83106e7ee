import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readSentence } from "../../../src/text/pairs/score.js";
import { read } from "./marked.js";

const first = (marked) => read(marked).score(0, 1);

describe("readSentence", () => {
  it.each([
    "{Citrate} inhibits {PFK}.",
    "{Tau} is phosphorylated by {GSK3}.",
    "{Glucose}-induced {insulin} secretion was lost in old islets.",
    "{Hexokinase} converts {glucose} to its phosphate.",
    "In guard cells, {ABA} rapidly up-regulates the expression of {RD29A}.",
    "{Allopurinol}, a potent inhibitor of {xanthine oxidase}, is cheap.",
    "We describe the interaction of {Mdm2} with {p53} in the nucleus.",
    "{Lactose} is slowly hydrolysed by intestinal {lactase}.",
    "{Ran} and {importin} form a stable complex.",
  ])("finds a plain statement in %s", (text) => {
    expect(first(text)).toMatchObject({ negated: false, hedged: false });
    expect(first(text).score).toBeGreaterThan(0.65);
  });

  it.each([
    "{Urea} and {creatinine} were measured.",
    "The juice held {malate}, {citrate}, {sucrose} and {fructose}.",
    "{Adenosine triphosphate} ({ATP}) is abundant in muscle.",
    "Heat strongly inhibited {catalase} and {peroxidase}.",
    "{Sodium} rose in the morning, whereas {potassium} fell at night.",
    "Volunteers took {aspirin} or {ibuprofen} for a week.",
  ])("finds no statement in %s", (text) => {
    expect(first(text).score).toBeLessThan(0.35);
  });

  it("pairs the mentions by clause", () => {
    const reading = read("{Raf} phosphorylates {MEK}, whereas {PTEN} dephosphorylates {PIP3}.");
    const stated = [
      [0, 1],
      [0, 2],
      [0, 3],
      [1, 2],
      [1, 3],
      [2, 3],
    ].filter(([a, b]) => reading.score(a, b).score >= 0.5);
    expect(stated).toEqual([
      [0, 1],
      [2, 3],
    ]);
  });

  it.each([
    ["{X} does not bind {Y}.", "{X} binds {Y}."],
    ["{X} doesn't bind {Y}.", "{X} binds {Y}."],
    ["{X} does not bind or activate {Y}.", "{X} binds and activates {Y}."],
    ["{X} failed to activate {Y}.", "{X} activated {Y}."],
    ["{X} was unable to cleave {Y}.", "{X} was able to cleave {Y}."],
    ["{X} is not a substrate of {Y}.", "{X} is a substrate of {Y}."],
    ["{X} had no effect on {Y}.", "{X} had an effect on {Y}."],
    ["{X} and {Y} do not interact.", "{X} and {Y} interact."],
    ["Binding of {X} to {Y} was not detected.", "Binding of {X} to {Y} was detected."],
    ["Neither {X} nor heat inhibited {Y}.", "Both {X} and heat inhibited {Y}."],
  ])("marks %s as negated, below %s", (denied, plain) => {
    expect(first(denied).negated).toBe(true);
    expect(first(plain).negated).toBe(false);
    expect(first(denied).score).toBeLessThan(first(plain).score);
  });

  it("keeps a negation to the mentions that it is about", () => {
    const reading = read("{X} binds {Y} but not {Z}.");
    expect([reading.score(0, 1).negated, reading.score(0, 2).negated]).toEqual([false, true]);
    expect(first("{X} not only binds {Y} but also moves.").negated).toBe(false);
    expect(first("{X} binds {Y} in cells that do not divide.").negated).toBe(false);
    expect(first("Binding of {X} to {Y} did not require heat.").negated).toBe(false);
  });

  it.each([
    "{X} may activate {Y}.",
    "{X} appears to bind {Y}.",
    "Our data suggest that {X} inhibits {Y}.",
    "We asked whether {X} cleaves {Y}.",
    "{X} and {Y} might interact.",
    "{X} is a putative ligand of {Y}.",
  ])("marks %s as hedged", (text) => {
    expect(first(text)).toMatchObject({ hedged: true, negated: false });
  });

  it("keeps a hedge to its own clause", () => {
    expect(first("{X} binds {Y}, which may explain the disease.").hedged).toBe(false);
  });

  it("never reads the names", () => {
    const scores = ["ATP", "not binding (inhibitor), and", "α1"].map((name) =>
      first(`Thus {${name}}-bound {${name}2} is stable.`),
    );
    expect(scores[1]).toEqual(scores[0]);
    expect(scores[2]).toEqual(scores[0]);
  });

  it("scores two mentions of one name lower", () => {
    expect(first("{Actin} levels affect {actin} turnover.").score).toBeLessThan(
      first("{Cofilin} levels affect {actin} turnover.").score,
    );
  });

  it("gives 0 to mentions that overlap, and still scores each with others", () => {
    const reading = readSentence("Zinc binds the insulin receptor.", [
      { start: 15, end: 22 },
      { start: 15, end: 31 },
      { start: 0, end: 4 },
    ]);
    expect(reading.score(0, 1).score).toBe(0);
    expect(reading.score(1, 2).score).toBeGreaterThan(0.5);
    expect(reading.score(0, 2).score).toBeLessThan(reading.score(1, 2).score);
  });

  it("finds no interaction within a list of hundreds", () => {
    const reading = read(`We measured ${Array.from({ length: 199 }, (_, i) => `{X${i}}, `).join("")}and {Y}.`);
    let highest = 0;
    for (let a = 0; a < 200; a++)
      for (let b = a + 1; b < 200; b++) highest = Math.max(highest, reading.score(a, b).score);
    expect(highest).toBeLessThan(0.5);
  });

  it("gives any pair in any text one score from 0 to 1, whatever was asked before and in whichever order", () => {
    const words = [
      ..."(),;:-/",
      "and",
      "not",
      "binds",
      "bound",
      "binding",
      "of",
      "to",
      "that",
      "which",
      "is",
      "the",
      "co-",
      "such as",
      "termed",
      "its",
      "é",
    ];
    const span = fc.tuple(fc.nat(80), fc.nat(6)).map(([start, length]) => ({ start, end: start + length }));
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...words), { maxLength: 40, size: "max" }),
        fc.array(span, { minLength: 3 }),
        (parts, spans) => {
          const text = parts.join(" ").padEnd(90);
          const reading = readSentence(text, spans);
          reading.score(1, 2);
          const result = reading.score(0, 1);
          expect(result).toEqual(readSentence(text, spans).score(1, 0));
          expect(result.score >= 0 && result.score <= 1).toBe(true);
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
  });
});
