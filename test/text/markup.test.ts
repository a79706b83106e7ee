import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readFast } from "../medline/readers.js";
import { annotatorOf, chemicals, proteins, rows } from "../support/annotate.js";

const tables = {
  entities: [
    ...proteins("BRAF", "STAT3", "STAT5", "PTEN", "mTOR", "CD4", "CD44", "Apc", "PrP", "p27Kip1", "PD-1", "IL-1beta"),
    ...proteins("SCF", "TIR1", "PIN1", "VEGF", "GABAA", "MAL", "Akt", "KIT", "PAR-2"),
    ...chemicals("Ca2+", "H2O2", "CO2", "ATP", "Se", "Sc", "Zn", "Ser", "m6A", "SO42-", "phosphoenolpyruvate", "GABA"),
  ],
  taxa: rows(["Zea mays"], { rank: "species" }),
};

function recordOf(abstract, after = "") {
  const article = `<Article><Abstract><AbstractText>${abstract}</AbstractText></Abstract></Article>`;
  return readFast(`<MedlineCitation><PMID>1</PMID>${article}${after}</MedlineCitation>`).records[0];
}

test.each([
  ["ATP<sup>1 </sup>", "\n\nATP1", 5, 6],
  ["ATP <i/>", "\n\nATP", 5, 5],
  ["ATP<sup>1 </sup><p>binds</p>", "\n\nATP1\n\nbinds", 5, 6],
])("an element ends with its section, which has lost its last space: %s", (abstract, flat, start, end) => {
  expect(recordOf(abstract)).toMatchObject({ text: flat, markup: [{ start, end }] });
});

describe.each([
  ["with WebAssembly", annotatorOf(tables)],
  ["without", annotatorOf(tables, true)],
])("%s", (_, annotate) => {
  const found = (...parts) => {
    const { text, markup } = recordOf(...parts);
    return annotate(text, [], markup);
  };
  const names = (...parts) => found(...parts).mentions.map(({ text }) => text);

  test.each([
    ["BRAF<sup>V600E</sup>, Apc<sup>Min/+</sup> and PD-1<sup>hi</sup>", ["BRAF", "Apc", "PD-1"]],
    ["PTEN<sup>-/-</sup> and PTEN<sup>Δ5</sup> and VEGF<sub>165</sub>", ["PTEN", "PTEN", "VEGF"]],
    ["STAT3<sup>4,5</sup>, CD4<sup>4</sup> and IL-1β<sup>[2–4]</sup>", ["STAT3", "CD4", "IL-1β"]],
    ["STAT3⁴, CD4⁴˒ and ATP¹²⁻¹⁴, but Ca²⁺ and m⁶A", ["STAT3", "CD4", "ATP", "Ca²⁺", "m⁶A"]],
    [
      "Ca<sup>2+</sup>, H<sub>2</sub>O<sub>2</sub><sup>12</sup>, SO<sub>4</sub><sup>2-</sup>.",
      ["Ca2+", "H2O2", "SO42-"],
    ],
    [
      "m<sup>6</sup>A, GABA<sub>A</sub>, p27<sup>Kip1</sup> and <sup>13</sup>CO<sub>2</sub>",
      ["m6A", "GABAA", "p27Kip1", "CO2"],
    ],
    ["PrP<sup>Sc</sup>, K<sub>ATP</sub>, Ser<sup>473</sup> and SCF<sup>TIR1</sup>", ["PrP", "TIR1"]],
    ["Loss of<i>PTEN</i>activates<b>mTOR</b>", ["PTEN", "mTOR"]],
    ["<i>At</i>PIN1 binds phospho<i>enol</i>pyruvate and <i>STAT</i>3", ["AtPIN1", "phosphoenolpyruvate", "STAT3"]],
    ["Über&lt;i&gt;PTEN&lt;/i&gt; binds H&lt;sub&gt;2&lt;/sub&gt;O&lt;sub&gt;2&lt;/sub&gt;", ["PTEN", "H2O2"]],
  ])("finds the names of %s", (xml, expected) => {
    expect(names(xml)).toEqual(expected);
  });

  test("finds a species whose words only markup parts", () => {
    expect(found("Roots of<i>Zea</i><i>mays</i>grew.").taxa).toEqual(["Zea mays"]);
  });

  test.each([
    ["It binds STAT3.<sup>4</sup> ATP does not.", ["It binds STAT3.4", "ATP does not."]],
    ["It rose in 2010.<sup>1</sup><sup>,</sup><sup>2</sup> p53 fell.", ["It rose in 2010.1,2", "p53 fell."]],
    ["It binds<i>ATP.</i>PTEN does not.<i>BRAF</i>does.", ["It bindsATP.", "PTEN does not.", "BRAFdoes."]],
    ["Doe et al<sup>3</sup>. found Bna.<i>FLC</i> in E.<i>coli</i>.", ["Doe et al3. found Bna.FLC in E.coli."]],
  ])("finds the sentences of %s", (xml, expected) => {
    const text = Buffer.from(recordOf(xml).text);
    expect(found(xml).sentences.map(([start, end]) => text.toString("utf8", start, end))).toEqual(expected);
  });

  test.each([
    ["spa", "Se midió STAT3 y el Zn.", ["Se", "STAT3", "Zn"]],
    ["fre", "Le gène mal de Akt et MAL, par 2 voies.", ["Se", "Akt", "MAL"]],
    ["tur", "Sc ve Se-Zn.", ["Se", "Se", "Zn"]],
    ["eng", "Plants took up Se and Zn.", ["Se", "Se", "Zn"]],
  ])("takes no everyday word for a symbol in an abstract in %s", (language, text, expected) => {
    const other = `<OtherAbstract Language="${language}"><AbstractText>${text}</AbstractText></OtherAbstract>`;
    expect(names("Roots of<i>maize</i>took up Se.", other)).toEqual(expected);
  });

  test("keeps each mention inside a sentence and on its own words, whatever the markup", () => {
    const piece = fc.constantFrom("PTEN", "STAT3", "of", "binds", " ", ". ", ".", "4", "β", "2+", ",", "Sc");
    const words = fc.array(piece, { maxLength: 3 }).map((parts) => parts.join(""));
    const element = fc
      .tuple(fc.constantFrom("i", "sup", "sub"), words)
      .map(([tag, text]) => `<${tag}>${text}</${tag}>`);
    let count = 0;
    fc.assert(
      fc.property(fc.array(fc.oneof(words, element), { maxLength: 12 }), (parts) => {
        const { sentences, mentions } = found(parts.join(""));
        for (const { start, end, text, ids } of mentions) {
          expect(sentences.some(([from, to]) => from <= start && end <= to)).toBe(true);
          expect(text).toContain(ids[0].slice(0, 2));
          expect(text).toBe(text.trim());
          count++;
        }
      }),
      { numRuns: 1500 },
    );
    expect(count).toBeGreaterThan(100);
  });
});
