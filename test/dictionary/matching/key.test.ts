import { expect, it } from "vitest";
import { nameKey } from "../../../src/dictionary/matching/tokens/key.js";

it.each([
  ["tnfalpha", ["TNF-α", "TNFalpha", "tnf alpha", "TNF‐Α", "TNF\u00a0𝛼", "ＴＮＦ－α"]],
  ["tgfbeta1", ["TGF-β1", "TGF-ß1", "TGF–beta 1", "TGF-β₁", "TGF-beta(1)"]],
  ["ca2+", ["Ca2+", "Ca²⁺", "Ca(2+)", "Ca 2+"]],
  ["5ht2c", ["5-HT2C", "5-HT(2C)", "5HT₂C"]],
  ["h2o2", ["H2O2", "H₂O₂", "H(2)O(2)"]],
  ["o2-", ["O2-", "O₂⁻", "O(2)(-)", "O2−"]],
  ["cafestol", ["caféstol", "cafe\u0301stol", "cafe\u00adstol"]],
  ["5'amp", ["5'-AMP", "5′-AMP", "5’ AMP"]],
  ["(14c)urea", ["[14C]urea", "(¹⁴C)-urea"]],
  ["инсулин", ["Инсулин", "ИНСУЛИН"]],
  ["胰岛素", ["胰岛素"]],
  ["taxol™", ["Taxol™"]],
  ["", ["", " - "]],
])("gives %s for each spelling", (key, spellings) => {
  expect(spellings.map(nameKey)).toEqual(spellings.map(() => key));
});

it("keeps apart what differs in more than spelling", () => {
  const names = ["O2", "O2-", "(+)-catechin", "(-)-catechin", "1,2-diol", "12-diol"];
  expect(new Set(names.map(nameKey)).size).toBe(names.length);
});
