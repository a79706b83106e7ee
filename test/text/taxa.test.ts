import { expect, it } from "vitest";
import { annotatorOf, proteins, rows } from "../support/annotate.js";

const species = (...lines) => rows(lines, { rank: "species" });
const annotate = annotatorOf({
  entities: proteins("bovine papillomavirus E2", "rice protein"),
  taxa: [
    ...rows(["Arabidopsis", "Glycine", "Cancer", "Nicotiana", "Entamoeba", "Mus|mouse"], { rank: "genus" }),
    ...species("Arabidopsis thaliana|thale cress", "Arabidopsis lyrata", "Oryza sativa|rice", "Glycine max|soybean"),
    ...species(
      "Mus musculus|mouse",
      "Rattus norvegicus|rat",
      "Homo sapiens|human",
      "Felis catus|cat",
      "Sus scrofa|pig",
    ),
    ...species("Escherichia coli|Bacterium coli", "Entamoeba coli", "Cavia porcellus|guinea pig", "Bos taurus|bovine"),
    ...species(
      "Nicotiana tabacum|tobacco",
      "Nicotiana benthamiana",
      "Tobacco mosaic virus|TMV",
      "Murine leukemia virus",
    ),
  ],
  plurals: [{ singular: "mouse", plural: "mice" }],
});

it.each([
  ["Roots of Arabidopsis thaliana and ORYZA SATIVA", ["Arabidopsis thaliana", "Oryza sativa"]],
  ["Arabidopsis roots", ["Arabidopsis"]],
  ["Mice, rats and humans", ["Homo sapiens", "Mus musculus", "Rattus norvegicus"]],
  ["guinea pigs", ["Cavia porcellus"]],
  ["A rice protein", ["Oryza sativa"]],
  ["A. thaliana and E.coli", ["Arabidopsis thaliana", "Escherichia coli"]],
  ["A. lyrata", []],
  ["A. lyrata is an Arabidopsis.", ["Arabidopsis", "Arabidopsis lyrata"]],
  ["Entamoeba coli forms cysts, and E. coli is harmless.", ["Entamoeba coli"]],
  ["Glycine binds. Cancer spreads.", []],
  ["The genus Glycine, and Cancer spp.", ["Cancer", "Glycine"]],
  ["Glycine max", ["Glycine max"]],
  ["A CAT scan, bovine serum albumin and tobacco use", []],
  ["We grew tobacco (Nicotiana benthamiana). The tobacco wilted.", ["Nicotiana benthamiana"]],
  ["tobacco mosaic viruses and TMV", ["Tobacco mosaic virus"]],
  ["The total minute volume (TMV) rose, and TMV fell.", []],
])("finds the taxa of %j", (text, taxa) => {
  expect(annotate(text).taxa).toEqual(taxa);
});

it.each([
  [
    ["Humans", "Mice, Inbred C57BL", "Rats, Wistar"],
    ["Homo sapiens", "Mus musculus", "Rattus norvegicus"],
  ],
  [["Leukemia Virus, Murine"], ["Murine leukemia virus"]],
  [
    ["Guinea Pigs", "Soybeans"],
    ["Cavia porcellus", "Glycine max"],
  ],
  [
    ["Arabidopsis Proteins", "Escherichia coli Infections"],
    ["Arabidopsis", "Escherichia coli"],
  ],
  [["Glycine", "Serum Albumin, Bovine", "Oryza", "Sativa", "", ", ,"], []],
])("finds the taxa of the headings %j", (headings, taxa) => {
  expect(annotate("", headings).taxa).toEqual(taxa);
});
