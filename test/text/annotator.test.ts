import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { annotatorOf, chemicals, proteins, rows } from "../support/annotate.js";

const tables = {
  entities: [
    ...chemicals("ATP|adenosine triphosphate", "nitric oxide|NO", "lead", "gold", "arsenic|As", "calcium|Ca2+", "H2O2"),
    ...chemicals(
      "cAMP",
      "arginine",
      "morphine",
      "carbon dioxide|CO2",
      "lauric acid|ABL",
      "sulfate",
      "urea",
      "mercury|Hg",
      "cobalt|Co",
      "Cl-",
      "propanoate|PPA",
    ),
    ...proteins("TNF-alpha", "IL-6|interleukin-6", "p53", "TERT", "PIN1", "ERK1", "ERK2", "PKC|protein kinase C"),
    ...proteins("catalase|CAT", "hexokinase", "protein kinase", "kinase C binding protein", "actin", "AKT", "CAMP"),
    ...proteins("caspase-3", "caspase-8", "caspase-9", "WAS", "AND-1", "complex I", "protein A", "FSHB", "ENaC"),
    ...proteins("pyrophosphatase|PPA", "androgen receptor|AR?", "CI", "GH", "GHR", "beta-catenin", "HK2", "antibody"),
    ...proteins(
      "glycine transporter|GLYT1",
      "mitochondrial creatine kinase",
      "ACC",
      "APRIL",
      "BAD",
      "Notch?",
      "CD4",
      "CD44",
      "MTOR",
      "RHOA",
      "complement C2|CO2",
      "ABL1|ABL",
      "connexin",
    ),
    ...rows(["fuel", "X", "DRG1"], { type: "my own" }),
  ],
  verbs: [
    { verb: "inhibit", group: "inhibition", forms: ["inhibits", "inhibited"] },
    { verb: "control", group: "regulation", forms: ["controls"] },
    { verb: "form", group: "production", forms: [] },
    { verb: "recruit", group: "binding", forms: ["recruited"] },
    { verb: "bind", group: "binding", forms: ["binds", "binding"] },
  ],
  locations: rows(["mitochondrion|mitochondrial", "nucleus|nuclear", "actin cytoskeleton", "endoplasmic reticulum"]),
  plurals: [{ singular: "mitochondrion", plural: "mitochondria" }],
};

/** The text with each entity mention as [words=ids], or as [words] where the words are the id. */
function marked(annotate, text) {
  const bytes = Buffer.from(text);
  const bySpan = new Map();
  for (const mention of annotate(text).mentions.filter(({ kind }) => kind === "entity")) {
    bySpan.set(mention.start, { ...mention, ids: [...(bySpan.get(mention.start)?.ids ?? []), ...mention.ids] });
  }
  let result = "";
  let at = 0;
  for (const { start, end, text: words, ids } of bySpan.values()) {
    result += `${bytes.toString("utf8", at, start)}[${words}${ids.join() === words ? "" : `=${ids.join()}`}]`;
    at = end;
  }
  return result + bytes.toString("utf8", at);
}
const unmarked = (text) => text.replace(/\[([^\]=]+)(?:=[^\]]+)?\]/g, "$1");

const CASES = {
  "whole tokens, longest first": [
    "[ATP] is no dATPase, ATP2 or p531.",
    "The [protein kinase C=PKC] level, and a [protein kinase].",
    "A protein [kinase C binding protein] was found.",
    "It is a protein. Kinase levels fell.",
    "A protein\n\nkinase",
    "A [protein\nkinase=protein kinase] assay",
  ],
  spellings: [
    "[TNF-α=TNF-alpha], [TNFalpha=TNF-alpha], [TNF alpha=TNF-alpha] and [TNF-a=TNF-alpha]",
    "[IL6=IL-6], [IL 6=IL-6], [IL‑6=IL-6], [il-6=IL-6], but IL-60",
    "[Ca²⁺=calcium], [Ca(2+)=calcium], [H₂O₂=H2O2] and [H(2)O(2)=H2O2]",
    "[Cl(-)=Cl-] or [Cl⁻=Cl-] flux",
    "the binding of [interleukin 6=IL-6] to [actin], and interleukin 6 to 8 days on",
    "[CD4](4) and [CD44]",
    "[hexo-kinase=hexokinase], but hexo kinase",
    "[b-catenin=beta-catenin] and [FSHβ=FSHB]",
    "[p53]-dependent, [p53]- and [ATP]-free, anti-[p53], [p53]-/- mice",
  ],
  plurals: [
    "[hexokinases=hexokinase], [PKCs=PKC] and [antibodies=antibody], but PKCS",
    "The complex is large, with one protein as a core.",
  ],
  case: [
    "[HEXOKINASE=hexokinase] and [Hexokinase=hexokinase]",
    "[cAMP] and [CAMP] at the camp",
    "The cat was fed [CAT=catalase] and [WAS].",
    "[NO=nitric oxide] had no effect. No change was seen.",
    "[Akt=AKT] phosphorylation rose, and so did [Akt=AKT].",
    "Bad expression was seen. We measured [Bad=BAD] phosphorylation.",
    "A Bad Protein Assay of [CAT=catalase] in the Cat",
    "Written by Akt in April 2001.",
    "[mTOR=MTOR] may act on [TERT].",
    "Growth with [RhoA=RHOA] and [ATP].",
    "Rhoa may act on [TERT].",
    "THE TREATMENT WAS REPEATED WITH [HEXOKINASE=hexokinase]",
  ],
  "a user's common and short names": [
    "The [fuel] has [X].",
    "[lead] inhibits [X]",
    "[As=arsenic] inhibits [ACC].",
    "Markers of stress ([ATP], [CAT=catalase]) at one site ([ACC])",
    "[hDRG1=DRG1]",
  ],
  "other senses": [
    "This may lead to loss, and leads nowhere.",
    "[Lead=lead] exposure and the binding of [lead] to [actin]",
    "As shown, [gold] is no gold standard at 90 mm Hg.",
    "Co-expression with [Co=cobalt]-based dyes",
    "Ten mice and 1 rat gave the protein a role.",
    "The risk (95% CI 1.2-1.9) had a wide CI.",
    "HK2 cells grew, and HK2 was split.",
    "HK2 cells have [HK2] mRNA.",
    "N-(2-chloroethyl)urea and [urea]",
  ],
  "doubtful names": [
    "AR was common.",
    "Notch depth",
    "[Notch] inhibits [TERT].",
    "[AR=androgen receptor] expression fell without [AR=androgen receptor].",
    "[p53] and [AR=androgen receptor]",
  ],
  prefixes: ["[hTERT=TERT], [AtPIN1=PIN1] and [PKCzeta=PKC], but hATP"],
  lists: [
    "[ERK1/2=ERK1,ERK2] and [ERK1 and 2=ERK1,ERK2]",
    "[caspase-3, -8 and -9=caspase-3,caspase-8,caspase-9]",
    "[caspase-3] and 8 mg of [ERK1], 2 h later",
  ],
  "isoforms and forms": [
    "[gamma-ENaC=ENaC], [connexin 26=connexin] and p-[AKT]",
    "[L-arginine=arginine] and [morphine sulfate=morphine,sulfate]",
    "[GH receptor=GHR] and [GH]",
    "[interleukin (IL)-6=IL-6]",
  ],
  abbreviations: [
    "[HK=hexokinase] rose.\n\n[Hexokinase=hexokinase] ([HK=hexokinase]) and other [HKs=hexokinase].",
    "[HK=hexokinase] ([hexokinase]) rose.",
    "The [hexokinase] activity ([HK=hexokinase]) and the [urea] level (UL) rose.",
    "[ATP] at the pump ([ATP])",
    "[Calcium=calcium] ([Ca=calcium]) in the coronary artery (CA): [Ca=calcium] and CA",
    "Computed axial tomography (CAT) was used. CAT is quick.",
    "Chloramphenicol acetyltransferase (CAT) rose.",
    "The anterior cingulate cortex (ACC; n = 4) and the ACC gene",
    "The [androgen receptor] ([AR=androgen receptor]) is not rare. [AR=androgen receptor] was common.",
    "The glycine carrier type 1 ([GLYT1=glycine transporter]) rose.",
    "[Catalase=catalase] fell, and so did [CAT=catalase].",
  ],
  readings: [
    "The [PPA=pyrophosphatase] gene makes [PPA=pyrophosphatase].",
    "[CO2=carbon dioxide] and [CO(2)=carbon dioxide] rose.",
    "The [CO2=complement C2] gene",
    "[Abl=ABL1] inhibits [ACC].",
    "We gave 5 mM [PPA=propanoate].",
    "[PPA=propanoate,pyrophosphatase] rose.",
    "[Propanoate=propanoate] ([PPA=propanoate]) rose.",
  ],
};

describe.each([
  ["WebAssembly", false],
  ["JavaScript", true],
])("with %s", (_, plain) => {
  const annotate = annotatorOf(tables, plain);
  for (const [topic, cases] of Object.entries(CASES)) {
    it.each(cases)(`${topic}: %j`, (expected) => {
      expect(marked(annotate, unmarked(expected))).toBe(expected);
    });
  }
});

const annotate = annotatorOf(tables);
const kinds = (text) => annotate(text).mentions.map(({ kind, text: words }) => `${kind} ${words}`);

describe("verbs and locations", () => {
  it("are no mentions inside an entity's name", () => {
    expect(kinds("Mitochondrial creatine kinase binds kinase C binding protein in mitochondria.")).toEqual([
      "entity Mitochondrial creatine kinase",
      "verb binds",
      "entity kinase C binding protein",
      "location mitochondria",
    ]);
  });

  it("are no mentions as plain nouns", () => {
    expect(kinds("Patients were recruited to the control group, with a common form of gout.")).toEqual([]);
    expect(kinds("It was recruited, controls growth and can form dimers.")).toEqual([
      "verb recruited",
      "verb controls",
      "verb form",
    ]);
  });

  it("leave the brackets of a concentration out", () => {
    expect(kinds("[Ca(2+)](i) rose")).toEqual(["entity Ca(2+)"]);
  });

  it("never hide an entity", () => {
    expect(kinds("the actin cytoskeleton")).toEqual(["location actin cytoskeleton", "entity actin"]);
  });

  it.each([
    ["nuclear magnetic resonance of the caudate nucleus", [], []],
    ["Nuclear import", [], ["nucleus"]],
    ["The endoplasmic reticulum (ER).", ["Mitochondria, Liver"], ["endoplasmic reticulum", "mitochondrion"]],
    ["", ["Nuclear Magnetic Resonance, Biomolecular", "Nuclear Family", "Creatine Kinase, Mitochondrial"], []],
  ])("are gathered for the citation: %j %j", (text, headings, locations) => {
    expect(annotate(text, headings).locations).toEqual(locations);
  });

  it("can be abbreviated", () => {
    expect(kinds("The endoplasmic reticulum (ER) swells. ER")).toContain("location ER");
  });
});

it("leaves out what the stop list has, in any spelling", () => {
  const stopped = annotatorOf({ ...tables, stop: ["IL6", "hexokinases", "protein kinase C", "inhibits", "was"] });
  const found = stopped("IL-6 inhibits hexokinases, hexokinase, WAS and protein kinase C").mentions;
  expect(found.map(({ text }) => text)).toEqual(["hexokinase", "WAS", "protein kinase C"]);
  expect(found[2].ids).toEqual(["protein kinase"]);
});

it("keeps its promises on any text, whatever it read before", () => {
  const words = Object.values(CASES).flatMap((cases) => cases.flatMap((text) => unmarked(text).split(/(?=[ (),./-])/)));
  const text = fc.array(fc.constantFrom(...words), { maxLength: 40, size: "max" }).map((parts) => parts.join(""));
  const other = annotatorOf(tables, true);
  fc.assert(
    fc.property(text, text, (sample, earlier) => {
      const found = annotate(sample);
      other(earlier, [earlier]);
      expect(other(sample)).toEqual(found);
      let previous = { start: -1, end: -1 };
      for (const { start, end, kind, ids } of found.mentions) {
        expect(ids).toBeDefined();
        expect(found.sentences.some(([from, to]) => from <= start && start < end && end <= to)).toBe(true);
        if (kind !== "entity") continue;
        expect(start >= previous.end || (start === previous.start && end === previous.end)).toBe(true);
        previous = { start, end };
      }
      const starts = found.mentions.map(({ start }) => start);
      expect(starts).toEqual(starts.toSorted((a, b) => a - b));
    }),
    { numRuns: 1500 },
  );
});

it.each([
  ["protein kinase C binding ", 1],
  ["hexokinase (HK) ", 2],
  ["ERK1/2/", 2],
  ["a-", 0],
  ["((", 0],
  ["A. ", 0],
])("gets through one sentence of 30,000 times %j", (piece, mentions) => {
  expect(
    Math.round(annotate(piece.repeat(30_000)).mentions.filter(({ kind }) => kind === "entity").length / 30_000),
  ).toBe(mentions);
});

it("a numbered symbol that is defined by its family's name means both", () => {
  const annotate = annotatorOf({ entities: proteins("hexokinase", "HXK1", "interleukin-6|IL-6") });
  const ids = (text) => annotate(text).mentions.map((mention) => `${mention.text}=${mention.ids}`);
  expect(ids("Hexokinase (HXK1) rose. So HXK1 matters.")).toEqual([
    "Hexokinase=hexokinase",
    ...["HXK1=hexokinase", "HXK1=HXK1", "HXK1=hexokinase", "HXK1=HXK1"],
  ]);
  expect(ids("Interleukin-6 (IL-6) rose.")).toEqual(["Interleukin-6=interleukin-6", "IL-6=interleukin-6"]);
});
