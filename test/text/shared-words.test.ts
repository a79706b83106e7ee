import { expect, test } from "vitest";
import { annotatorOf, chemicals, proteins, rows } from "../support/annotate.js";

const annotate = annotatorOf({
  entities: [
    ...proteins("caspase", "caspase-8", "caspase-9", "caspase-10", "MMP2", "MMP9", "ERK1", "ERK2", "LINE-1", "LINE-2"),
    ...proteins("Toll-like receptor 2", "Toll-like receptor 4", "JAK2", "BRAF", "CFTR", "K-Ras", "SWA", "CaM", "PPP1"),
    ...proteins("PPP1R12A", "androgen receptor", "progesterone receptor", "superoxide dismutase", "catalase", "Elk-1"),
    ...proteins(
      "histone deacetylase",
      "histone deacetylase complex",
      "sonic hedgehog",
      "MALAT1",
      "PTEN",
      "aspartate aminotransferase",
    ),
    ...chemicals("vitamin C", "vitamin E", "chlorophyll", "chlorophyll a", "chlorophyll b", "androgen", "progesterone"),
    ...chemicals("salicylic acid", "jasmonic acid", "abscisic acid", "glycine", "sugar", "ammonia", "Ca"),
  ],
  taxa: [
    ...rows(["Malus", "Populus", "Fragaria", "Glycine"], { rank: "genus" }),
    ...rows(
      [
        ...["Malus domestica", "Fragaria x ananassa", "Populus tremula", "Populus alba", "Populus nigra"],
        ...["Populus tremula x Populus alba", "Glycine max", "Beta vulgaris|sugar beet", "Cervus canadensis|elk"],
        ...["Cucumis sativus|cucumber", "Equus caballus|horse", "Zea mays|corn", "Solanum lycopersicum|tomato"],
        ...["Porifera|sponges", "Erinaceus europaeus|hedgehog", "Nitrosomonas ficta|ammonia-oxidizing bacteria"],
      ],
      { rank: "species" },
    ),
  ],
});
const entities = (text) => annotate(text).mentions.flatMap(({ ids }) => ids);

test.each([
  ["caspases 8, 9 and 10", ["caspase-8", "caspase-9", "caspase-10"]],
  ["Caspases-8 and -9", ["caspase-8", "caspase-9"]],
  ["MMPs 2 and 9, and MMPs 2/9", ["MMP2", "MMP9", "MMP2", "MMP9"]],
  ["Toll-like receptors 2 or 4", ["Toll-like receptor 2", "Toll-like receptor 4"]],
  ["vitamins C and E", ["vitamin C", "vitamin E"]],
  ["chlorophylls a and b, chlorophyll a and b", ["chlorophyll a", "chlorophyll b", "chlorophyll a", "chlorophyll b"]],
  ["pERK1/2 and hERK1 and 2", ["ERK1", "ERK2", "ERK1", "ERK2"]],
  ["lines 1 and 2", []],
  ["We added MMPs 2 and 9 h later.", []],
  ["JAK2V617F, BRAFVal600Glu, CFTRΔF508, CFTRF508del and K-RasG12D", ["JAK2", "BRAF", "CFTR", "CFTR", "K-Ras"]],
  ["PPP1R12A, SWAP70A and CaMV35S", ["PPP1R12A"]],
  ["Glycine max, Glycine spp. and sugar beet", []],
  ["Glycine feeds ammonia-oxidizing bacteria.", ["glycine", "ammonia"]],
  ["It has 'Ca. Liberibacter' and lost Ca. Roots died.", ["Ca"]],
])("finds the entities of %j", (text, expected) => {
  expect(entities(text)).toEqual(expected);
});

test.each([
  ["androgen (AR) and progesterone (PR) receptors", { AR: "androgen receptor", PR: "progesterone receptor" }],
  [
    "salicylic (SA), jasmonic (JA) or abscisic (ABA) acid",
    { SA: "salicylic acid", JA: "jasmonic acid", ABA: "abscisic acid" },
  ],
  ["salicylic and jasmonic acids (SA and JA, respectively)", { SA: "salicylic acid", JA: "jasmonic acid" }],
  ["alanine (ALT) and aspartate (AST) aminotransferases", { AST: "aspartate aminotransferase" }],
  ["salicylic acid/jasmonic acid (SA/JA)", { SA: "salicylic acid", JA: "jasmonic acid" }],
  ["superoxide dismutase and catalase (SOD, CAT)", { SOD: "superoxide dismutase", CAT: "catalase" }],
  ["catalase (CAT) and histone deacetylase (HDAC) complexes", { HDAC: "histone deacetylase" }],
  ["androgen (AN) and progesterone (PG) receptors", { AN: "androgen", PG: "progesterone" }],
  ["salicylic and jasmonic acids (JA and SA)", { JA: undefined, SA: undefined }],
])("reads the definitions of %j", (definition, meanings) => {
  for (const [short, name] of Object.entries(meanings)) {
    const text = `We studied ${definition}. Then ${short} rose.`;
    const use = annotate(text).mentions.find(({ start }) => start === text.lastIndexOf(short));
    expect(use?.ids[0]).toBe(name);
  }
});

test.each([
  ["Malus × domestica, Malus ×domestica and Malus x domestica", ["Malus domestica"]],
  ["Fragaria×ananassa", ["Fragaria x ananassa"]],
  ["Fragaria has F. × ananassa.", ["Fragaria", "Fragaria x ananassa"]],
  ["Populus alba × P. tremula", ["Populus alba", "Populus tremula", "Populus tremula x Populus alba"]],
  ["Populus tremula × nigra", ["Populus nigra", "Populus tremula"]],
  ["Populus × treatment effects", ["Populus"]],
  ["Elk-1, Elk-4, sonic hedgehog and hedgehog signaling", []],
  ["An elk and a hedgehog", ["Cervus canadensis", "Erinaceus europaeus"]],
  ["Sea cucumbers, horse chestnut, corn borers and Pseudomonas ficta pv. tomato", []],
  ["By the sea, cucumber and corn feed a horse.", ["Cucumis sativus", "Equus caballus", "Zea mays"]],
  ["MALAT1 sponges PTEN. It sponges miR-21, as miRNA sponges do.", []],
  ["HMA sponges were collected.", ["Porifera"]],
  ["Marine sponges make PTEN.", ["Porifera"]],
])("finds the taxa of %j", (text, taxa) => {
  expect(annotate(text).taxa).toEqual(taxa);
});
