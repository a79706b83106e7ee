import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { formatSentences } from "../../src/index.js";
import { pieces } from "../../src/search/formats/pieces.js";

const sentence = (text, more) => ({
  pmid: 7,
  ordinal: 1,
  year: 2020,
  text,
  mentions: [],
  journal: "J",
  title: "T",
  retracted: false,
  duplicate: false,
  url: "https://pubmed.ncbi.nlm.nih.gov/7/",
  ...more,
});
const format = (sentences, name, options) => [...formatSentences(sentences, name, options)].join("");
const entity = (start, end, side) => ({ start, end, kind: "entity", ids: ['"><id'], side });

test.each(["csv", "tsv"])("%s reads back, and a spreadsheet finds no formula in it", (name) => {
  const texts = ['=HYPERLINK("x")', "+1", "-ATP", "@cmd", " =1", '"=1+1"', 'a, "b"; c', "tab\there\nline"];
  const text = format(
    texts.map((text) => sentence(text, { journal: "=J" })),
    name,
  );
  const rows = parse(text, { columns: true, delimiter: name === "csv" ? "," : "\t", relax_quotes: name === "tsv" });
  expect(rows.map((row) => row.text)).toEqual([
    `'=HYPERLINK("x")`,
    "'+1",
    "'-ATP",
    "'@cmd",
    "' =1",
    '"=1+1"',
    'a, "b"; c',
    "tab here line",
  ]);
  expect(rows[0]).toMatchObject({ pmid: "7", year: "2020", journal: "'=J", url: "https://pubmed.ncbi.nlm.nih.gov/7/" });
});

test("HTML is one page with nothing from outside, in which text stays text", () => {
  const hostile = sentence("<script>x</script> & ATP", {
    journal: "<img src=x>",
    retracted: true,
    mentions: [entity(21, 24, "first")],
  });
  const page = format([hostile], "html", { title: "</title><b>", notes: ["<i>"] });
  expect(page).toContain(
    '&lt;script&gt;x&lt;/script&gt; &amp; <mark class="first" title="&quot;&gt;&lt;id">ATP</mark>',
  );
  expect(page).toContain('<span class="caution">retracted</span>');
  expect(page).not.toMatch(/<script|<img|<b>|<i>|<link|url\(/);
});

test("no control code reaches a terminal but the colours", () => {
  const hostile = sentence("ATP \x1b[2J\x9b\u202e", { journal: "\x1b]0;x\x07", mentions: [entity(0, 3, "first")] });
  for (const name of ["text", "jsonl", "csv", "tsv", "html"]) {
    expect(format([hostile], name).replace(/[\t\n]/g, "")).not.toMatch(/[\p{Cc}\u202e]/u);
  }
  expect(format([hostile], "text", { colour: true })).toContain("\x1b[1;34mATP\x1b[0m  [2J");
  expect(JSON.parse(format([hostile], "jsonl")).text).toBe(hostile.text);
});

test("an entity shows inside a location", () => {
  const mentions = [entity(4, 9), { start: 4, end: 22, kind: "location", ids: [] }];
  expect(pieces({ text: "The actin cytoskeleton.", mentions }).map(({ text, role }) => [text, role])).toEqual([
    ["The ", undefined],
    ["actin", "entity"],
    [" cytoskeleton", "location"],
    [".", undefined],
  ]);
});
