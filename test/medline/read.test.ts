import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { asUtf8, Utf8Check } from "../../src/medline/encoding.js";
import { isMedlineFileName } from "../../src/medline/formats.js";
import { MAX_DEPTH, MAX_RECORD_BYTES, MAX_TAG_LENGTH } from "../../src/medline/limits.js";
import { readMedline } from "../../src/medline/read.js";
import { collect, flipped, pieces, zipOf } from "../io/archives.js";
import { medlineXml } from "../support/medline.js";
import { scratch } from "../support/scratch.js";
import { recordsOf } from "./readers.js";

const fileOf = (content, name = "in.xml") => join(scratch({ [name]: content }), name);
const ONE = { pmid: 1, title: "Café enzymes – a 5 µM story", abstract: "First\nline." };
const TWO = { pmid: 2, title: "Naïve &#945;" };
const XML = medlineXml([ONE, TWO], [3]);
const CLEAN = [
  { pmid: 1, text: `${ONE.title}\n\nFirst line.` },
  { pmid: 2, text: "Naïve α" },
  { kind: "deletion", pmid: 3 },
];
const HALVES = [medlineXml([ONE]), medlineXml([TWO], [3])];
const declaring = (encoding, xml = XML) => xml.replace("utf-8", encoding);
const MANY = medlineXml(
  Array.from({ length: 9000 }, (_, i) => ({ pmid: i + 1, abstract: `αβγ ${i * 7919} `.repeat(20) })),
);

describe.each([false, true])("spareCore: %s", (spareCore) => {
  test.each([
    ["plain", XML],
    ["with a byte-order mark", `\ufeff${XML}`],
    ["with a mark that overrules the declaration", `\ufeff${declaring("ISO-8859-1")}`],
    ...["utf16le", "utf16be", "utf32le", "utf32be"].flatMap((encoding) => [
      [encoding, iconv.encode(XML, encoding, { addBOM: true })],
      [`${encoding} without a mark`, iconv.encode(declaring("UTF-16"), encoding, { addBOM: false })],
    ]),
    ["as UTF-8 that claims to be UTF-16", declaring("UTF-16")],
    ["as Latin-1 with Windows' dash", iconv.encode(declaring("ISO-8859-1"), "windows1252")],
    ["as Mac Roman", iconv.encode(declaring("macintosh"), "macintosh")],
    ["with CRLF", XML.replaceAll("\n", "\r\n")],
    ["on one line", XML.replaceAll(">\n", ">")],
    ["after blank lines", `\n\n${XML}`],
    [
      "as documents in a row",
      HALVES.map((xml) => `\ufeff${xml.replace("?>", '?><!DOCTYPE s SYSTEM "s.dtd">')}`).join(""),
    ],
    ["gzipped", gzipSync(XML)],
    ["in tiny gzip members", Buffer.concat([...pieces(Buffer.from(XML), [7])].map((piece) => gzipSync(piece)))],
    ["as gzipped UTF-16", gzipSync(iconv.encode(XML, "utf16"))],
    ["zipped", zipOf({ "x/": "", "x/export": XML, "__MACOSX/x/._export": "\0" })],
    ["zipped as two files", zipOf({ "b.XML.GZ": gzipSync(HALVES[1]), "a.xml": HALVES[0], "README.txt": "Hello" })],
  ])("reads a file saved %s, and gives its MD5", async (_, pending) => {
    const content = await pending;
    const file = fileOf(content);
    expect(await recordsOf(file, { spareCore })).toMatchObject(CLEAN);
    const md5 = createHash("md5").update(content).digest("hex");
    expect(await readMedline(file, { spareCore, onRecord() {} })).toEqual({ md5 });
  });

  test("awaits onChunk between chunks, up to the file's size", async () => {
    const content = gzipSync(MANY);
    const sizes = [];
    let waiting = false;
    let next = 1;
    await readMedline(fileOf(content), {
      spareCore,
      onRecord: ({ pmid }) => expect([pmid, waiting]).toEqual([next++, false]),
      async onChunk(size) {
        sizes.push(size);
        waiting = true;
        await new Promise((resolve) => setTimeout(resolve, 1));
        waiting = false;
      },
    });
    expect([next, sizes.length > 3, sizes.at(-1)]).toEqual([9001, true, content.length]);
  });

  test("stops with the signal's reason, or with what a callback throws", async () => {
    const file = fileOf(gzipSync(MANY));
    const controller = new AbortController();
    const reason = new Error("enough");
    const onChunk = () => controller.abort(reason);
    await expect(recordsOf(file, { spareCore, signal: controller.signal, onChunk })).rejects.toBe(reason);
    await expect(recordsOf(file, { spareCore, onChunk: () => Promise.reject(reason) })).rejects.toBe(reason);
  });

  test("blames the archive, not the XML, for a changed byte", async () => {
    const packed = gzipSync(MANY, { level: 0 });
    const file = fileOf(flipped(packed, packed.indexOf("<PMID", 5000)));
    await expect(recordsOf(file, { spareCore })).rejects.toThrow("in.xml is damaged (gzip");
  });
});

test("files read at the same time keep apart", async () => {
  const files = [fileOf(gzipSync(MANY)), fileOf(gzipSync(MANY.replaceAll("αβγ", "δ")))];
  const inTurn = [await recordsOf(files[0]), await recordsOf(files[1])];
  expect(JSON.stringify(await Promise.all(files.map((file) => recordsOf(file))))).toBe(JSON.stringify(inTurn));
});

test("reads without WebAssembly, and says so", () => {
  const script = `import { readMedline } from "#dist/medline/read.js";
    await readMedline(process.argv[1], { onRecord: (r) => console.log(r.pmid), onNotice: (n) => console.log(n.message) });`;
  const args = ["--jitless", "--input-type=module", "-e", script, fileOf(gzipSync(XML))];
  expect(String(execFileSync(process.execPath, args, { stdio: "pipe" }))).toMatch(/read the slow way.*\n1\n2\n3\n$/);
});

test.each([
  ["an empty file", "", /in.xml is empty/],
  ["an empty gzip", gzipSync(""), /is empty/],
  ["half a record in PubMed's text format", "\ufeff\nPMID- 1\nTI  - Made up", /is cut short/],
  ["the same, zipped", zipOf({ "a.nbib": "PMID- 1\n" }), /\(a.nbib\) is cut short/],
  ["a table", "PMID,Title\n1,Made up", /table of citations/],
  ["an error page", "<!DOCTYPE HTML>\n<html><body>503<br></body></html>", /web page.*download the file again/],
  ["a scrap of one", "<h1>Bad gateway</h1><hr>", /web page/],
  ["a picture", Buffer.from("89504e470d0a1a0a", "hex"), /is not XML/],
  ["a zip without XML", zipOf({ "a.txt": "", "b.csv": "" }), /no .xml or .nbib file, only a.txt, b.csv/],
  ["Latin-1 that claims to be UTF-8", iconv.encode(XML, "latin1"), /not UTF-8 \(line 5, PMID 1\).*Save it as UTF-8/],
  ["an unknown encoding", declaring("x-made-up"), /unknown encoding/],
  ["documents in different encodings", declaring("latin1", HALVES[0]) + HALVES[1], /different encodings/],
  ["a fault at the very end", MANY.slice(0, -5), /cut short.*line 45003, after PMID 9000/],
])("refuses %s", async (_, content, message) => {
  const error = { code: "input", message: expect.stringMatching(message) };
  await expect(recordsOf(fileOf(await content))).rejects.toMatchObject(error);
});

test.each([
  [zipOf({ "a.xml": XML, "README.txt": "" }), "info", "README.txt"],
  [zipOf({ "a.xml": XML, "b.xml.zip": "" }), "warning", "b.xml.zip"],
  [XML.replace("<DeleteCitation>", "<PubmedPoster/>$&"), "warning", "<PubmedPoster>"],
  [XML.replace("<DeleteCitation>", "Timed out$&"), "warning", "Timed out"],
])("names what it leaves out (%#)", async (content, level, what) => {
  const notices = [];
  expect(await recordsOf(fileOf(await content), { onNotice: (notice) => notices.push(notice) })).toMatchObject(CLEAN);
  expect(notices).toEqual([{ level, message: expect.stringContaining(what) }]);
});

test.each([
  ["UTF-8 that claims to be Latin-1", declaring("ISO-8859-1"), [/looks like UTF-8.*Correct the encoding/]],
  ["Windows-1252 that claims to be EUC-KR", iconv.encode(declaring("EUC-KR"), "windows1252"), [/not of that encoding/]],
  ["true Latin-1", iconv.encode(declaring("ISO-8859-1"), "windows1252"), []],
  ["ASCII that claims to be Latin-1", declaring("ISO-8859-1", medlineXml([{ pmid: 1 }])), []],
])("warns of a declared encoding only if the bytes speak against it: %s", async (_, content, messages) => {
  const notices = [];
  await recordsOf(fileOf(content), { onNotice: (notice) => notices.push(notice) });
  expect(notices).toEqual(messages.map((message) => ({ level: "warning", message: expect.stringMatching(message) })));
});

test("a character of UTF-16 whose halves lie in two chunks stays whole", async () => {
  const text = `<a>${"𝛼".repeat(600)}</a>`;
  async function* chunks() {
    yield* pieces(iconv.encode(text, "utf16be"), [1024, 2, 3]);
  }
  expect(String(await collect((await asUtf8(chunks(), "in.xml")).data))).toBe(text);
});

describe("limits", () => {
  const withTitle = (title) => recordsOf(fileOf(medlineXml([{ pmid: 1, title }])));
  const nested = (depth) => `${"<i>".repeat(depth)}deep${"</i>".repeat(depth)}`;

  test.each(["", "<!-- for sax -->"])("on a record's size %s", async (start) => {
    const [{ title }] = await withTitle(start + "x".repeat(MAX_RECORD_BYTES - 1000));
    expect(title.length).toBe(MAX_RECORD_BYTES - 1000);
    await expect(withTitle(start + "x".repeat(MAX_RECORD_BYTES + 200_000))).rejects.toThrow("more than 32 MiB");
  });

  test("on nesting", async () => {
    expect(await withTitle(nested(MAX_DEPTH - 5))).toMatchObject([{ title: "deep" }]);
    await expect(withTitle(nested(MAX_DEPTH - 4))).rejects.toThrow("nested more than 256 deep");
  });

  test("on a tag", async () => {
    expect(await withTitle(`<i a="${"x".repeat(MAX_TAG_LENGTH - 100)}">T</i>`)).toMatchObject([{ title: "T" }]);
    await expect(withTitle(`<i a="${"x".repeat(2 * MAX_TAG_LENGTH)}"/>`)).rejects.toThrow("longer than 1 MiB");
  });

  test("on a DOCTYPE, but not on text that is all references", async () => {
    const doctype = `<!DOCTYPE a [${'<!ENTITY a "b">'.repeat(MAX_TAG_LENGTH / 8)}]>`;
    await expect(recordsOf(fileOf(`${doctype}<PubmedArticleSet/>`))).rejects.toThrow("longer than 1 MiB");
    for (const start of ["<!-- -->", "<!--  -->"]) {
      expect(await withTitle(start + "&lt;".repeat(MAX_TAG_LENGTH / 3))).toHaveLength(1);
    }
  });

  test("on the unpacked size", async () => {
    const member = gzipSync(medlineXml([{ pmid: 1, title: "x".repeat(4 << 20) }]));
    const file = fileOf(Buffer.concat(Array(140).fill(member)));
    await expect(readMedline(file, { onRecord() {} })).rejects.toThrow("unpacks to over 512 MiB");
  });

  test("large XML of another kind is called what it is", async () => {
    const file = fileOf(`<Thesaurus>${`<Term>${"x".repeat(1 << 20)}</Term>`.repeat(34)}</Thesaurus>`);
    await expect(recordsOf(file)).rejects.toThrow("not MEDLINE: its root is <Thesaurus>");
  });
});

test("Utf8Check agrees with a strict decoder, in any chunks", () => {
  const part = fc.oneof(
    { arbitrary: fc.constantFrom("a", "é", "–", "𝛼", "\ufffd").map((text) => [...Buffer.from(text)]), weight: 9 },
    {
      arbitrary: fc.constantFrom([0x80], [0xc3], [0xe2, 0x80], [0xc0, 0x80], [0xed, 0xa0, 0x80], [0xef, 0xbf], [0xff]),
      weight: 1,
    },
  );
  fc.assert(
    fc.property(fc.array(part), fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }), (parts, sizes) => {
      const bytes = Buffer.from([...parts.flat(), ...Buffer.from("</a>")]);
      const check = new Utf8Check();
      const valid = [...pieces(bytes, sizes)].every((chunk) => check.validBytes(chunk) === chunk.length);
      expect(valid).toBe(Buffer.from(String(bytes)).equals(bytes));
    }),
    { numRuns: 2000 },
  );
});

test("isMedlineFileName", () => {
  const wanted = ["a.xml", "A.XML.GZ", "a.xml.zip", "a.Zip", "a.nbib", "b/.a.xml", "b/pubmed-atp-set.txt.gz"];
  const others = [
    "README.txt",
    "a.xml.gz.md5",
    "a.xml.gz.part",
    "deleted.pmids.gz",
    "a_stats.html",
    "._a.xml",
    "b/._a.xml",
  ];
  expect([...wanted, ...others].filter(isMedlineFileName)).toEqual(wanted);
});
