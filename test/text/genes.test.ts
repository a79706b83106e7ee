import { describe, expect, it } from "vitest";
import { annotatorOf, chemicals, proteins, rows } from "../support/annotate.js";

const taxon = (number, line, parent, rank = "species") => ({
  ...rows([line])[0],
  id: `NCBITaxon:${number}`,
  parent: parent ? `NCBITaxon:${parent}` : null,
  rank,
});
const genes = (number, prefix, ...lines) =>
  proteins(...lines).map((row) => ({ ...row, id: `${prefix}:${row.id}`, organism: `NCBITaxon:${number}` }));

const tables = {
  taxa: [
    taxon(7742, "Vertebrata", 0, "clade"),
    taxon(9606, "Homo sapiens|human|Humans", 7742),
    taxon(10090, "Mus musculus|mouse|mice", 7742),
    taxon(10116, "Rattus norvegicus|rat", 7742),
    taxon(33090, "Viridiplantae|plants", 0, "kingdom"),
    taxon(3701, "Arabidopsis", 33090, "genus"),
    taxon(3702, "Arabidopsis thaliana", 3701),
    taxon(4081, "Solanum lycopersicum|tomato", 33090),
    taxon(4530, "Oryza sativa|rice", 33090),
    taxon(4442, "Camellia sinensis|tea plant", 33090),
    taxon(6656, "Arthropoda", 0, "phylum"),
    taxon(7215, "Drosophila", 6656, "genus"),
    taxon(7227, "Drosophila melanogaster", 7215),
    taxon(2, "Bacteria", 0, "domain"),
    taxon(562, "Escherichia coli|E. coli", 2),
  ],
  entities: [
    ...chemicals("auxin", "gibberellin", "carbon monoxide|CO", "sodium chloride|NaCl"),
    ...proteins("hexokinase", "ERK|ERK1/2"),
    ...genes(9606, "human", "BAK1", "MDM2", "TP53|p53", "PIN1", "TERT", "SOX2", "NF1", "MAPK3|ERK1", "MAPK1|ERK2"),
    ...genes(9606, "human", "NFE2L2|NRF2", "GABPA|GA binding protein alpha|NRF2", "IL21", "IL22|IL21", "TFPI|LACI"),
    ...genes(9606, "human", "ZZA1|TWIN7", "ZZB1|TWIN7", "SLC6A2|NET"),
    ...genes(10090, "mouse", "Mdm2", "Trp53|p53", "Sox2", "Nanog"),
    ...genes(
      3702,
      "cress",
      "BAK1",
      "BRI1",
      "PIN1",
      "HXK1|AT4G29130",
      "CO?|CONSTANS",
      "FT?",
      "STX|signal transduction?",
    ),
    ...genes(7227, "fly", "Notch?", "Delta?", "patched?", "net?"),
  ],
  verbs: [{ verb: "bind", group: "binding", forms: ["binds"] }],
};

const withText = annotatorOf(tables, false, true);
const idsIn = (text, headings, annotate = withText) =>
  annotate(text, headings)
    .mentions.filter(({ kind }) => kind === "entity")
    .map(({ ids }) => ids.join("+"))
    .join(" ");
const holds = (text, ids) => expect(idsIn(text)).toBe(ids);

describe("the organism", () => {
  it.each([
    ["In Arabidopsis, BRI1 binds BAK1.", "cress:BRI1 cress:BAK1"],
    ["In human cells, BAK1 binds MDM2.", "human:BAK1 human:MDM2"],
    ["BAK1 binds PIN1 in seedlings.", "cress:BAK1 cress:PIN1"],
    ["BAK1 binds PIN1 in HeLa.", "human:BAK1 human:PIN1"],
    ["Human MDM2 binds mouse p53.", "human:MDM2 mouse:Trp53"],
    ["In mice, hTERT binds Mdm2.", "human:TERT mouse:Mdm2"],
    ["In rice, At4g29130 binds auxin.", "cress:HXK1 auxin"],
    ["AtPIN1 binds auxin.", "cress:PIN1 auxin"],
    ["In mice and humans, Nanog binds Sox2 and Trp53.", "mouse:Nanog mouse:Sox2 mouse:Trp53"],
    ["In rats, Mdm2 binds p53.", "human:MDM2 human:TP53"],
    ["TP53 was expressed in E. coli and binds MDM2.", "human:TP53 human:MDM2"],
    ["In Arabidopsis infected with pv. tomato, BRI1 binds BAK1.", "cress:BRI1 cress:BAK1"],
  ])("%s", holds);

  it("comes from the MeSH headings too", () => {
    expect(idsIn("PIN1 binds BAK1.", ["Arabidopsis"])).toBe("cress:PIN1 cress:BAK1");
    expect(idsIn("PIN1 binds BAK1.", ["Humans"])).toBe("human:PIN1 human:BAK1");
  });

  it("does not carry over to the next citation", () => {
    idsIn("In Arabidopsis, BRI1 binds BAK1.", ["Arabidopsis"]);
    expect(idsIn("BAK1 binds MDM2.")).toBe("human:BAK1 human:MDM2");
  });
});

describe("the gene within an organism", () => {
  it.each([
    ["Human NRF2 binds p53.", "human:NFE2L2 human:TP53"],
    ["In humans, GA binding protein alpha is also called NRF2.", "human:GABPA human:GABPA"],
    ["In humans, IL21 binds IL22.", "human:IL21 human:IL22"],
    ["In humans, TWIN7 binds p53.", "human:ZZA1+human:ZZB1 human:TP53"],
    ["In patients with neurofibromatosis type 1 (NF1), the NF1 gene is lost.", "human:NF1"],
    ["In humans, ERK1/2 binds p53.", "ERK human:MAPK3 human:MAPK1 human:TP53"],
    ["In Arabidopsis, hexokinase (HXK1) binds auxin.", "hexokinase cress:HXK1 auxin"],
    ["In Arabidopsis, CONSTANS (CO) binds FT.", "cress:CO cress:CO cress:FT"],
    ["In patients, CO binds p53.", "carbon monoxide human:TP53"],
    ["In rice, GA binds auxin.", "gibberellin auxin"],
  ])("%s", holds);
});

describe("an English word", () => {
  it.each([
    ["In Drosophila, Delta binds Notch.", "fly:Delta fly:Notch"],
    ["Drosophila patched mutants die.", "fly:patched"],
    ["In Drosophila, the net effect was patched.", ""],
    ["In patients, Delta binds Notch.", ""],
    ["In patients, p53 and net expression fell.", "human:TP53"],
    ["In Arabidopsis, signal transduction genes bind auxin.", "auxin"],
  ])("%s", holds);
});

describe("a gene that the dictionary lacks", () => {
  it.each([
    ["In tomato, BRI1 binds BAK1.", "text:BRI1 text:BAK1"],
    [
      "In rice, OsNAC5 binds OsbZIP23, and osnac5 mutants lack OsPIP1;2.",
      "text:OsNAC5 text:OsbZIP23 text:OsNAC5 text:OsPIP1;2",
    ],
    ["OsPIN1 binds auxin.", "text:OsPIN1 auxin"],
    ["In the tea plant, CsMYB4 binds NaCl.", "text:CsMYB4 sodium chloride"],
    ["In rice, CaCl2 and MtDNA bind auxin.", "auxin"],
    [
      "Auxin binds Solyc05g012020, LOC_Os01g12345 and At1g65480.",
      "auxin text:Solyc05g012020 text:LOC_Os01g12345 text:AT1G65480",
    ],
    ["In Arabidopsis, TOO MANY MOUTHS (TMM) binds BAK1.", "text:TMM cress:BAK1"],
    ["In humans, zorbin kinase 2 (ZBK2) binds p53.", "text:ZBK2 human:TP53"],
    ["In rice, total soluble protein (TSP) binds auxin.", "auxin"],
    ["In Escherichia coli, the LacI protein binds auxin.", "text:lacI auxin"],
  ])("%s", holds);

  it("is no mention, and takes no other organism's id, where the dictionary has only the user's names", () => {
    expect(idsIn("In tomato, SlMYB75 binds BAK1 and auxin.", [], annotatorOf(tables))).toBe("auxin");
  });
});
