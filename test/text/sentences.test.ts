import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Sentences } from "../../src/text/annotation.js";
import { splitSentences } from "../../src/text/sentences/split.js";

const empty = () => new Sentences();

function split(text, out = empty()) {
  const bytes = Buffer.from(text);
  splitSentences(new Uint8Array(bytes), out);
  return Array.from({ length: out.sentenceCount }, (_, i) =>
    bytes.toString("utf8", out.sentenceStart[i], out.sentenceEnd[i]),
  );
}

// A bar marks each boundary.
const CASES = {
  "plain ends": [
    "Roots grew. |Leaves fell! |Why? |Nobody knows.",
    'They called it "the switch." |It is not one.',
    "It rose (twice). |(This was expected.) |It then fell.",
    "The dose was 2.5. |40 rats died.",
    "Levels fell.\u00a0|They rose.\u2009|They fell.",
  ],
  abbreviations: [
    "We grew E. coli and B. subtilis. |S. aureus did not grow.",
    "It was given i.v. at noon, or 5 mg i.p. twice. |One dose was given i.v. |The rats slept.",
    "See Fig. 2 and Figs. S1 and S2, ref. 4 and no. 7.",
    "The answer is no. |Rats differ.",
    "Some kinases, e.g. Src, act fast, i.e. 2 s after contact.",
    "It was 12 vs. 30 in drug vs. Placebo, or ca. 40%.",
    "The cells lost Ca. |Uptake then stopped.",
    "Bacillus ficta sp. nov. is proposed. |We name it Bacillus ficta sp. nov. |Cells are rods.",
    "Doe et al. (1999) and Roe et al. Nature 12 agree with Poe et al. |We do not.",
    "It is sold in the U.S. Midwest by Acme Inc. Boston.",
    "Dr. Mary A. Doe thanks J. R. Roe, and it was found by K. Poe in May.",
    "Mr. A is a baker.",
    "It activates protein kinase C. |Binding is weak at 37 degrees C. |Heat destroys it.",
    "We typed HLA-DR. |Donors were matched.",
    "Vines of Ficta L. (Fictaceae) climb.",
  ],
  organisms: [
    "Ficta alba (L.) Moench and F. nigra (L. f.) Royle grow. |So does F. rubra (L.) O. Kuntze. |It is red.",
    "We grew rice (Oryza sativa L.) OsPIN1 mutants [Zea mays (L.) Merr.] ZmPIN1 lines.",
    "Pinus ficta D. Don, Abies ficta Sieb. Zucc. and Ficta alba Walt. (Fictaceae) are trees.",
    "We grew Vicia faba L. |Roots were cut (in Vicia faba L.) |The leaves were not.",
    "Synechocystis sp. PCC 6803, Bacillus sp. M6 and Fusarium f. sp. Tritici grew. |We used Bacillus sp. |Cells grew.",
    "It infects Ficta spp. |DNA was cut.",
    "Salmonella ser. Typhi, E. coli str. K-12 substr. MG1655 and Rosa sect. Caninae differ at Ser. |Kinases bind it.",
    "'Ca. Fictia alba', Ca. Phytoplasma mali and Ca. L. asiaticus need Ca. |Magnesium is not enough.",
    "P. × canescens was hurt by Al. |Roots of Vitis vinifera L. 'Merlot' were not.",
  ],
  references: [
    "It raises cAMP.2,3 |Leptin binds STAT3.4 |The rest (ABA).1–4 |ATP binds it.[5, 6] |p53 does not.",
    "It binds AKT1.12 |Leptin activates mTOR.7 |TNF activates mTOR.3-5 |ATP too.",
    "Kv1.3 Blockers in Mice.",
    "It raises glucose.² |Leptin raises ATP.¹²⁻¹⁴ |p53 falls.",
    "Nav1.5 Channels, M.26 EMLA, TaCOMT.1, TaCCR1 and 3.1 mm.(3) O(2) were used.",
  ],
  "lower-case starts": [
    "Bax releases cytochrome c. |p53 rose for 5 min. |mRNA fell with 5 mg. β-carotene.",
    "It sets cell fate. |short-root mutants lack it, as do all E. coli mutants.",
    "DNA was damaged. |p53 rose. |mRNA levels fell. |c-Myc was lost. |beta-catenin moved. |α-Actinin did not.",
    "Both genes were mutated. |ras was active.",
    "It spread through the tissue. and then stopped.",
  ],
  "lost spaces": [
    "It was tested in mice.|These results hold.",
    "It raises ATP.|Leptin binds ABI3.|Yeast cells died in days.|OsCOL10 is a gene of plants.|p53 is not.",
    "BnaA9.CYP78A9, Bna.FLC, PP2C.D1, atg5.NahG and Hv.TEOSINTE are genes.",
    "It fell (p < 0.05).|Treatment was stopped.",
    "See www.example.Org for more, or the p.Arg12Gly variant.",
    "It was shown before.12,13 |Others disagree.",
  ],
  "labels and lists": [
    "AIM: To test it. |RESULTS: It works.|CONCLUSIONS: Use it.",
    "1. The enzyme is stable. |2. It needs zinc. |(3) It is small.",
    "We found: 1. Zinc binds; 2. Iron does not.",
    "II. Kinetics of the enzyme.",
    "[Zinc in the liver. |A review].",
    "The buffer (pH 7. Tris) was cold.",
    "A bracket (was never closed. |Rats slept.",
    "Swelling of the neck, ? Cyst (?) Removed.",
  ],
};

describe("splitSentences", () => {
  for (const [kind, texts] of Object.entries(CASES)) {
    it.each(texts)(`${kind}: %s`, (marked) => {
      expect(split(marked.replaceAll("|", ""))).toEqual(marked.split("|").map((sentence) => sentence.trim()));
    });
  }

  it("ends a sentence at a blank line, however it is written, and not at a line break", () => {
    expect(split("A title\n\nsee Fig.\r\n \r\n2 lines\nof text")).toEqual(["A title", "see Fig.", "2 lines\nof text"]);
  });

  it("finds nothing in white space", () => {
    expect(split("")).toEqual([]);
    expect(split("\ufeff \u00a0\n\n\u2003")).toEqual([]);
  });

  it("grows its arrays, and reuses them", () => {
    const out = empty();
    expect(split("It rose. ".repeat(1000), out)).toHaveLength(1000);
    const { sentenceStart } = out;
    expect(split("It fell.", out)).toEqual(["It fell."]);
    expect(out.sentenceStart).toBe(sentenceStart);
  });

  it("keeps all the text, in order and trimmed", () => {
    const pieces = [...'..?!()[]"”,;:-   \n\n\u00a0\u2009é𝛼1A', "The", "e.g", "Fig", "cells", "p53", "\r\n"];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }), (parts) => {
        const sentences = split(parts.join(""));
        expect(sentences.join("").replace(/\s/g, "")).toBe(parts.join("").replace(/\s/g, ""));
        for (const sentence of sentences) {
          expect(sentence).toMatch(/^\S(.*\S)?$/su);
          expect(sentence).not.toMatch(/\n\s*\n/);
        }
      }),
      { seed: 1, numRuns: 5000 },
    );
  });

  it.each([".", ". ", "(a. ", ".)", "\n", "a.B", "A. ", "? "])("gets to the end of a long run of %j", (piece) => {
    const bytes = Buffer.from(piece.repeat(200_000));
    const out = empty();
    splitSentences(bytes, out);
    expect(out.sentenceCount === 0 ? 0 : out.sentenceEnd[out.sentenceCount - 1]).toBe(
      bytes.toString().trimEnd().length,
    );
  });
});
