import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "./marked.js";

/** All that a sentence says, as "A increases B". P to S are chemicals, and the other letters proteins. */
function said(text, rename = (letter) => letter) {
  const names = text.match(/\b[A-DP-S]\b/g);
  const types = names.map((name) => (name >= "P" ? "chemical" : "protein"));
  const reading = read(
    text.replace(/\b[A-DP-S]\b/g, (name) => `{${rename(name)}}`),
    types,
  );
  return names.flatMap((_, b) =>
    names.slice(0, b).flatMap((_, a) => {
      const relation = reading.relation(a, b);
      if (!relation) return [];
      const [from, to] = relation.forwards ? [a, b] : [b, a];
      return `${reading.score(a, b).negated ? "not " : ""}${names[from]} ${relation.type} ${names[to]}`;
    }),
  );
}

const CASES = [
  ["P inhibits A.", "P decreases A"],
  ["A is activated by B.", "B increases A"],
  ["A negatively regulates the expression of B in guard cells.", "A decreases B"],
  ["A activates the negative regulator B.", "A increases B"],
  ["Phosphorylation of A by B was rapid.", "B modifies A"],
  ["The A inhibitor P was given daily.", "P decreases A"],
  ["We studied P-induced A secretion.", "P increases A"],
  ["A induces B and C.", "A increases B", "A increases C"],
  ["A promotes the degradation of B.", "A decreases B"],
  ["A prevents the degradation of B.", "A increases B"],
  ["A delays senescence by repressing B.", "A decreases B"],
  ["Knockdown of A increased B expression.", "A decreases B"],
  ["Overexpression of A increased B expression.", "A increases B"],
  ["In A-deficient cells, B expression was reduced.", "A increases B"],
  ["In A mutants, B was higher.", "A decreases B"],
  ["Hepatic B levels were elevated in A-/- mice.", "A decreases B"],
  ["Plants lacking A had lower levels of P.", "A increases P"],
  ["Lack of A reduces B accumulation.", "A increases B"],
  ["C is ectopically expressed in A B double mutants.", "A decreases C", "B decreases C"],
  ["B is a direct target of A.", "A regulates B"],
  ["A forms a complex with B.", "A binds B"],
  ["A converts P to Q.", "A uses P", "A produces Q", "P becomes Q"],
  ["Q is formed from P.", "P becomes Q"],
  ["A phosphorylates P.", "A uses P"],
  ["P did not inhibit A.", "not P decreases A"],
  ["A activates B, whereas C represses D.", "A increases B", "C decreases D"],
  ["In contrast to C, A represses B.", "A decreases B"],
  ["P promotes flowering by activating the gene SUPPRESSOR OF A.", "P increases A"],
  ["A and B regulate growth by repression and promotion of C, respectively."],
  ["Loss of A, a repressor of B, delayed flowering.", "A decreases B"],
  ["The A-independent induction of B was rapid."],
  ["P blocked the A-induced release of B.", "P decreases B", "A increases B"],
  ["B was not induced in A mutants."],
  ["Growth is slow, while in this pathway A (B) is a repressor that inhibits C.", "A decreases C", "B decreases C"],
  ["P and Q were measured."],
  ["Drought induced A and repressed B."],
  ["The A B double mutant flowered early."],
  ["Overexpression of A enhanced tolerance to P."],
];

test.each(CASES.map(([text, ...relations]) => [text, relations]))("%s", (text, relations) => {
  expect(said(text)).toEqual(relations);
});

test("the names play no part", () => {
  for (const [text] of CASES) expect(said(text, (letter) => `inhibitor of ${letter}ase mutant`)).toEqual(said(text));
});

test("the answer is the same whichever mention is asked about first", () => {
  const reading = read("{Tau} is phosphorylated by {GSK3}.");
  expect(reading.relation(0, 1)).toMatchObject({ type: "modifies", forwards: false });
  expect(reading.relation(1, 0)).toEqual({
    type: "modifies",
    forwards: true,
    confidence: expect.closeTo(reading.relation(0, 1).confidence),
  });
});

test("any run of words gives a probability or nothing", () => {
  const words = "{x} {x} inhibits of in mutants loss by ( ) , and not - higher response to negative -/- was".split(" ");
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 30 }), (middle) => {
      const count = middle.filter((word) => word === "{x}").length;
      const { confidence = 1 } = read(`{a} ${middle.join(" ")} {b}`).relation(0, count + 1) ?? {};
      return confidence > 0 && confidence <= 1.000001;
    }),
    { seed: 1, numRuns: 500 },
  );
});
