import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatCell, splitCells, tidyCell } from "../../src/io/cells.js";
import { decodeText } from "../../src/io/decode-text.js";
import { readTable, streamLines } from "../../src/io/text-file.js";
import { scratch } from "../support/scratch.js";
import { pieces, zipOf } from "./archives.js";

const LAYOUT = { headings: { id: ["id", "EntityID"], name: ["name"], note: ["note"] }, required: ["id", "name"] };
const ROWS = [
  { id: "1", name: "1,2-diol", note: "" },
  { id: "2", name: "Müller’s factor", note: "a; b" },
];
const TSV = "id\tname\tnote\n1\t1,2-diol\t\n2\tMüller’s factor\ta; b\n";

const utf16 = (text) => Buffer.from(text, "utf16le");
const windows1252 = (text) => Buffer.from(text.replace("’", "\x92"), "latin1");

async function read(content, name = "table.tsv") {
  const [rows, lines, warnings] = [[], [], []];
  const onRow = (row, line) => rows.push(row) && lines.push(line);
  const onNotice = ({ message }) => warnings.push(message);
  await readTable(join(scratch({ [name]: await content }), name), LAYOUT, onRow, { onNotice });
  return { rows, lines, warnings };
}

describe("a table reads alike", () => {
  it.each(
    Object.entries({
      plain: TSV,
      "with a byte-order mark": `\ufeff${TSV}`,
      "in UTF-16": utf16(`\ufeff${TSV}`),
      "in big-endian UTF-16": utf16(`\ufeff${TSV}`).swap16(),
      "in UTF-16 without a mark": utf16(TSV),
      "with decomposed accents": TSV.normalize("NFD"),
      "with Windows line ends": TSV.replaceAll("\n", "\r\n"),
      "with old Mac line ends": TSV.replaceAll("\n", "\r"),
      "without a last line end": TSV.trimEnd(),
      gzipped: gzipSync(TSV),
      zipped: zipOf({ "table.tsv": TSV }),
      "with commas": 'id,name,note\n1,"1,2-diol",\n2,Müller’s factor,a; b\n',
      "with semicolons": 'sep=;\nid;name;note\n1;1,2-diol;\n2;Müller’s factor;"a; b"\n',
      "with every cell quoted and padded":
        '"id", "name" ,"note"\n "1", "1,2-diol",""\n"2"," Müller’s factor ","a; b"\n',
      "with no-break spaces": TSV.replaceAll(" ", "\u00a0").replace("diol", "diol\u00a0\u200b"),
      "with other columns, in another order and case":
        "x\tNOTE\tName\tEntity ID\n\t\t1,2-diol\t1\n?\ta; b\tMüller’s factor\t2",
      "with a title, comments and empty rows": `Names, by id\t\t\n\t\t\n${TSV.replace("\n2", "\n\t\t\n# later\n\n2")}`,
      "with short rows and a repeated header": TSV.replace("diol\t\n", "diol\nid\tname\tnote\n"),
      "with a spreadsheet's guard for text": TSV.replace("\n1\t", '\n="1"\t'),
    }),
  )("%s", async (_, content) => {
    expect(await read(content)).toMatchObject({ rows: ROWS, warnings: [] });
  });

  it("in Windows-1252, with a warning that shows the guess", async () => {
    const warning = expect.stringMatching(/table.tsv is not UTF-8 .* Windows-1252.*Müller’s/);
    expect(await read(windows1252(TSV))).toMatchObject({ rows: ROWS, warnings: [warning] });
  });
});

it("numbers a row by the line on which it starts", async () => {
  const { rows, lines } = await read('Title\n\nid,name\n1,"two\r\nlines"\n2,5" disc\n');
  expect(rows.map(({ name }) => name)).toEqual(["two\nlines", '5" disc']);
  expect(lines).toEqual([4, 6]);
});

it.each([
  ["a missing column", "Title\nid,label\n1,ATP\n", /table.tsv, line 2: missing column "name"/],
  ["a doubled column", "id,name,Name\n", /line 1: two columns are headed "name"/],
  ["an unquoted delimiter", "id,name\n1,ATP\n2,1,2-diol\n", /line 3: the row has 3 cells, but the header has 2/],
  ["a quote left open", 'id,name\n1,"ATP\n2,ADP\n3,"AMP"\n', /line 2: a cell opens a quote that is never closed/],
  ["an empty file", "", /table.tsv is empty/],
  ["a binary file", Buffer.from([1, 0, 0, 2, 3, 4, 5, 6]), /not a text file/],
])("refuses %s", async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

it("tells how to save a workbook", async () => {
  await expect(read("PK", "names.xlsx")).rejects.toThrow(/is a workbook. Save the sheet as CSV/);
});

it("decodes a text that was pasted together from two encodings", () => {
  expect(decodeText(Buffer.concat([Buffer.from("TNF-α "), windows1252("Müller’s")]))).toBe("TNF-α Müller’s");
});

it("gives the same lines wherever the chunks end", async () => {
  const lines = fc.array(
    fc.string({ unit: fc.constantFrom(..."aé α😀,") }).map((text) => `some letters${text}`),
    { minLength: 1 },
  );
  const ends = fc.constantFrom("\n", "\r\n", "\r", "\r\r\n");
  const encodings = fc.constantFrom(Buffer.from, (text) => utf16(`\ufeff${text}`));
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
  const property = fc.asyncProperty(lines, ends, encodings, sizes, async (some, end, encode, sizes) => {
    const expected = Array(40).fill(some).flat();
    async function* chunks() {
      yield* pieces(encode(expected.join(end) + end), sizes);
    }
    const actual = [];
    await streamLines(chunks(), "text", (line) => actual.push(line), {});
    expect(actual).toEqual(expected);
  });
  await fc.assert(property, { numRuns: 30 });
});

it("splits a record as csv-parse does", () => {
  const cell = fc.tuple(fc.string({ unit: fc.constantFrom(...'ab ,;\t"\n') }), fc.boolean());
  const property = fc.property(
    fc.array(cell, { minLength: 2 }),
    fc.constantFrom(",", ";", "\t"),
    (cells, delimiter) => {
      const write = ([text, quoted]) => (quoted || /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
      const record = cells.map(write).join(delimiter);
      expect(splitCells(record, delimiter)).toEqual(parse(record, { delimiter })[0]);
    },
  );
  fc.assert(property, { numRuns: 500 });
});

it.each(["=SUM(A1)", "+TIP", "-SH", "@x", '"quoted" name', "#1 gene", "5'-AMP"])("writes %s as text", (text) => {
  expect(formatCell(text)).not.toMatch(/^[=+@#-]/);
  expect(splitCells(formatCell(text), "\t").map(tidyCell)).toEqual([text]);
});

it("a byte-order mark goes at the start of any line, and stays inside one, whatever else the bytes hold", () => {
  const joined = Buffer.from("\ufeffa\n\ufeffb \ufeffc\n");
  expect(decodeText(joined)).toBe("a\nb \ufeffc\n");
  expect(decodeText(Buffer.from([...joined, 0xe9]))).toBe("a\nb \ufeffc\né");
});
