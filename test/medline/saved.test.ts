import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { shellWord } from "../../src/io/shell-word.js";
import { readPmidList } from "../../src/medline/saved/pmid-list.js";
import { sectionsOf } from "../../src/medline/saved/sections.js";
import { TextReader } from "../../src/medline/saved/text-reader.js";
import { zipOf } from "../io/archives.js";
import { scratch } from "../support/scratch.js";
import { TEXT } from "./made-up-text.js";
import { recordsOf } from "./readers.js";

const fileOf = (content, name = "saved.txt") => join(scratch({ [name]: content }), name);

const link = (type, pmid) => `<CommentsCorrections RefType="${type}"><PMID>${pmid}</PMID></CommentsCorrections>`;
const dated = (date, title = "") =>
  `<Journal><JournalIssue><PubDate>${date}</PubDate></JournalIssue><Title>${title}</Title></Journal>`;
const XML = `<PubmedArticleSet>
<MedlineCitation><PMID>1</PMID><DateRevised><Year>2024</Year><Month>01</Month><Day>02</Day></DateRevised><Article>
${dated("<MedlineDate>1998 Dec-1999 Jan</MedlineDate>", "Journal of made up things")}
<ArticleTitle>Hexokinase binds ATP at 5 °C.</ArticleTitle><Abstract>
<AbstractText Label="BACKGROUND AND AIMS">Sugar is sensed.</AbstractText><AbstractText Label="METHODS">We used PCR</AbstractText>
<AbstractText Label="RESULT(S)">It binds H<sub>2</sub>O.</AbstractText></Abstract></Article>
<SupplMeshList><SupplMeshName Type="Organism">Oryza fictiva</SupplMeshName></SupplMeshList>
<CommentsCorrectionsList>${link("RetractionIn", 2)}</CommentsCorrectionsList>
<MeshHeadingList><MeshHeading><DescriptorName>Oryza</DescriptorName></MeshHeading>
<MeshHeading><DescriptorName>Mice, Inbred C3H/He</DescriptorName></MeshHeading></MeshHeadingList>
<OtherAbstract Language="spa"><AbstractText>El ATP se une.</AbstractText></OtherAbstract></MedlineCitation>
<BookDocument><PMID>3</PMID><Book><BookTitle>A book of sugars</BookTitle><PubDate><Year>2011</Year></PubDate></Book>
<Abstract><AbstractText>Glucose is sweet.</AbstractText></Abstract></BookDocument>
<MedlineCitation><PMID>4</PMID><Article>${dated("<Year>2020</Year>", "Rxiv")}<ArticleTitle>[Not Available].</ArticleTitle>
<PublicationTypeList><PublicationType>Preprint</PublicationType></PublicationTypeList>
<VernacularTitle>Étude du sucre.</VernacularTitle></Article>
<CommentsCorrectionsList>${link("UpdateIn", 9)}${link("ExpressionOfConcernIn", 10)}</CommentsCorrectionsList></MedlineCitation>
<MedlineCitation><PMID>2</PMID><Article>${dated("<Year>2000</Year>", "J M U")}<ArticleTitle>Hexokinase binds ATP.</ArticleTitle></Article>
<CommentsCorrectionsList>${link("RetractionOf", 1)}</CommentsCorrectionsList></MedlineCitation></PubmedArticleSet>`;

describe("PubMed's text format", () => {
  test.each([
    ["as it is", TEXT],
    ["from Windows", `\ufeff\r\n${TEXT.replaceAll("\n", "\r\n")}`],
    ["with carriage returns alone", TEXT.replaceAll("\n", "\r")],
    ["in UTF-16", iconv.encode(TEXT, "utf16")],
    ["in UTF-32", iconv.encode(TEXT, "utf32be")],
    ["in Windows-1252", iconv.encode(TEXT, "windows1252")],
    ["joined from several files", TEXT.replaceAll("\n\nPMID", "\n\ufeffPMID")],
    ["gzipped", gzipSync(TEXT)],
    ["zipped", zipOf({ "a.nbib": TEXT, "notes.doc": "Mine." })],
  ])("gives the records of the XML: %s", async (_, content) => {
    const records = await recordsOf(fileOf(await content));
    expect(records).toEqual(await recordsOf(fileOf(XML)));
    expect(records).toMatchObject([
      { retracted: true, year: 1998, revised: "2024-01-02" },
      { title: "A book of sugars" },
      { title: "Étude du sucre.", concern: true, replacedBy: 9 },
      { retracted: true },
    ]);
  });

  test("a cut is refused wherever it would lose something of a record", async () => {
    const read = (text) => {
      const records = [];
      const reader = new TextReader("f", { onRecord: (record) => records.push(record) });
      const lines = text.split("\n");
      for (const [i, line] of lines.entries())
        if (line || i < lines.length - 1) reader.push(line, i + 1, i === lines.length - 1);
      reader.end();
      return records;
    };
    const whole = read(TEXT);
    let refused = 0;
    for (let end = 7; end < TEXT.length; end++) {
      let records = [];
      try {
        records = read(TEXT.slice(0, end));
      } catch (error) {
        expect(error.message).toContain("is cut short");
        refused++;
      }
      expect(records).toEqual(whole.slice(0, records.length));
    }
    expect(refused).toBeGreaterThan(0.9 * TEXT.length);
    await expect(recordsOf(fileOf(TEXT.slice(0, 200)))).rejects.toThrow(
      /middle of a record \(line 8, PMID 1\)\. Save the search again/,
    );
  });

  test.each([
    [TEXT.replace("PMID- 3\n", ""), "has a second DP in one record"],
    [TEXT.replace("PMID- 3", "PMID- 3x"), 'has the PMID "3x"'],
    [TEXT.replace("PMID- 3", "My notes\nPMID- 3"), 'has "My notes" between its records (line 24'],
    [TEXT.replace(/CI {2}-.*?\n\n/s, ""), "has a record that breaks off"],
  ])("damage is named: %#", async (text, message) => {
    await expect(recordsOf(fileOf(text))).rejects.toThrow(message);
  });

  test.each([
    ["KEY MESSAGE: One. Two.", ["One. Two."]],
    ["One. CONCLUSIONS/SIGNIFICANCE: Two.", ["One.", "Two."]],
    ["AIM: METHODS: One? WIDER CONSEQUENCES: Two.", ["One?", "Two."]],
    ["OBJETIVO: Uno. MÉTODOS: Dos.", ["Uno.", "Dos."]],
    ["AIM: We tested ATP: ADP ratios. BDNF: it rose.", ["We tested ATP: ADP ratios. BDNF: it rose."]],
    ["HOTAIR: a long RNA. Results: none.", ["HOTAIR: a long RNA. Results: none."]],
  ])("the sections of %s", (abstract, sections) => expect(sectionsOf(abstract)).toEqual(sections));
});

const LISTS = {
  "a list": "11\r\n22\r\n11\r\n",
  "a list on one line": "11, 22",
  "a list with a heading, words and links": "My papers\nPMID\nPMID: 11 # good\nhttps://pubmed.ncbi.nlm.nih.gov/22/\n",
  "a list in UTF-16": iconv.encode("11\n22", "utf16"),
  "a table": '\ufeffPMID,Title,Publication Year\n"11","A, or\n33","2020"\n"22","B","2021"\n',
  "a spreadsheet's table": "Reading list\n\nTitle;PubMed ID\nA;11,0\nB;22\n",
  abstracts:
    "1. J M U. 2020.\n\nTitle.\n\nComment in\n    J. 2021. PMID: 33.\n\nPMID: 11 [Indexed for MEDLINE]\n\n\n2. J.\n\nPMID: 22",
  "one abstract without its number":
    "J M U. 2020.\n\nTitle.\n\nDoe J.\n\nText of\n2020\n\nPMID: 11\n\nJ.\n\nPMID: 22\n",
  summaries: "1: Doe J. Title. J. 2020. PMID: 11; PMCID: PMC33.\n\n2: Roe K. Title. PMID:\n22.\n",
  RIS: "TY  - JOUR\nAN  - 11\nAB  - See PMID: 33.\nER  - \nTY  - JOUR\nDB  - Embase\nAN  - 44\nUR  - https://www.ncbi.nlm.nih.gov/pubmed/22\nER  - \n",
};

describe("formats without abstracts", () => {
  test.each(Object.entries(LISTS))("%s gives its PMIDs, and a scan gives the command", async (_, content) => {
    const path = fileOf(content);
    expect(await readPmidList(path)).toEqual([11, 22]);
    await expect(recordsOf(path)).rejects.toThrow(`its 2 PMIDs, run: pathbinder fetch --pmids '${path}'`);
  });

  test.each([
    "TY  - JOUR\nTI  - In 2020\nER  - \n",
    "PMID,Title\n",
    "Title,Year\nA,2020\n",
    "OWN - ERIC\nTI  - A.\n",
    "Dear all,\n",
  ])("%j has no PMIDs", async (content) => {
    await expect(readPmidList(fileOf(content))).rejects.toThrow("has no PMIDs.");
    await expect(recordsOf(fileOf(content))).rejects.toThrow("has no PMIDs.");
  });

  test.each([
    ["11\n2.7E+07\n", 'line 2: "2.7E+07" is not a PMID'],
    ["11\nPMC123\n", 'line 2: "PMC123" is not a PMID'],
    ["PMC123\n11\n", 'line 1: "PMC123" is not a PMID'],
    ["27,237,801\n", "could be one PMID or three"],
    ["PMID,Title\n0,A\n", 'line 2: "0" is not a PMID'],
    ["<PubmedArticleSet/>", '"pathbinder scan" reads it'],
  ])("%j is refused", async (content, message) => {
    await expect(readPmidList(fileOf(content))).rejects.toThrow(message);
  });

  test("a damaged archive is not taken for a list", async () => {
    await expect(recordsOf(fileOf(gzipSync("11\n".repeat(900)).subarray(0, -4)))).rejects.toThrow("cut short");
  });

  test("records without a PMID are counted", async () => {
    const notices = [];
    await readPmidList(fileOf("PMID,Title\n11,A\n,B\nNA,C\n"), { onNotice: ({ message }) => notices.push(message) });
    expect(notices).toEqual([expect.stringContaining("has 2 records without a PMID")]);
  });

  test.skipIf(process.platform === "win32")("a file's name stays one word in the command", () => {
    const name = "it's $HOME (1) `x`.csv";
    expect(execFileSync("sh", ["-c", `printf %s ${shellWord(name)}`], { encoding: "utf8" })).toBe(name);
  });
});

test("each of very many other abstracts has its own language", async () => {
  const pair = "OAB - One.\nOAB - Un.\nOABL- fre\n";
  const [{ text, markup }] = await recordsOf(fileOf(`PMID- 1\nTI  - T\n${pair.repeat(40_000)}\n`));
  expect(markup).toHaveLength(40_000);
  expect(new Set(markup.map(({ start, end }) => text.slice(start, end)))).toEqual(new Set(["Un."]));
});
