import { describe, expect, test } from "vitest";
import { article, medlineXml } from "../support/medline.js";
import { readFast, readPlainly } from "./readers.js";

const set = (body, root = "PubmedArticleSet") => `<${root}>${body}</${root}>`;
const citation = (inArticle, after = "", pmid = "<PMID>7</PMID>") =>
  `<MedlineCitation>${pmid}<Article>${inArticle}</Article>${after}</MedlineCitation>`;
const record = (...parts) => set(`<PubmedArticle>${citation(...parts)}</PubmedArticle>`);
const titled = (title) => record(`<ArticleTitle>${title}</ArticleTitle>`);
const dated = (date) => record(`<Journal><JournalIssue><PubDate>${date}</PubDate></JournalIssue></Journal>`);
const corrected = (type) =>
  record(
    "",
    `<CommentsCorrectionsList><CommentsCorrections RefType=${type}><PMID>9</PMID></CommentsCorrections></CommentsCorrectionsList>`,
  );
const book = (inside) => `<BookDocument><PMID Version="2">5</PMID>
  <Book><BookTitle>Made-up <i>Enzymes</i></BookTitle><PubDate><Year>2011</Year></PubDate></Book>${inside}</BookDocument>`;

const READ = [
  [
    "a whole record",
    medlineXml([{ pmid: 3, version: 2, title: "Tï.", abstract: ["One.", "Two."], mesh: ["Mice", "Zea mays"] }]),
    {
      kind: "citation",
      pmid: 3,
      version: 2,
      year: 2024,
      journal: "J Made Up",
      retracted: false,
      title: "Tï.",
      text: "Tï.\n\nOne.\n\nTwo.",
      headings: "Mice\nZea mays",
    },
  ],
  ["a record with only a PMID", record(""), { pmid: 7, version: 1, year: null, journal: "", text: "", headings: "" }],
  ["inline markup", titled("<b>Ca<sup>2+</sup></b> in <i>E. coli</i> cells"), { text: "Ca2+ in E. coli cells" }],
  [
    "MathML",
    titled('p <mml:math xmlns:mml="m"> <mml:mi>x</mml:mi><mml:none/><mml:mn>2</mml:mn> </mml:math> q'),
    { text: "p x2 q" },
  ],
  [
    "references",
    titled("&lt;p&gt;A &amp;amp; &quot;&apos; &#945;&#x2009;&#x1D6FC;&#xe9;"),
    { text: "<p>A &amp; \"' α\u2009𝛼é" },
  ],
  ["white space", titled("\r\n  a \t<i> b </i>&#10; c\u00a0 "), { text: "a b c\u00a0" }],
  ["CDATA", titled("a <![CDATA[<b> & </PubmedArticle>]]]> c"), { text: "a <b> & </PubmedArticle>] c" }],
  ["comments and instructions", titled("ki<!-- </ArticleTitle> -->na<?pmcsd ?>se"), { text: "kinase" }],
  ["space in tags, and > in an attribute", record("<ArticleTitle\n a = '>\"' >T</ArticleTitle\t>"), { text: "T" }],
  [
    "other abstracts, but no labels, empty sections or copyright",
    record(
      '<ArticleTitle>T</ArticleTitle><Abstract><AbstractText Label="AIM">A</AbstractText><AbstractText/><AbstractText> </AbstractText><CopyrightInformation>C</CopyrightInformation></Abstract>',
      "<OtherAbstract><AbstractText>B</AbstractText></OtherAbstract>",
    ),
    { text: "T\n\nA\n\nB" },
  ],
  [
    "an abstract without a title",
    record("<Abstract><AbstractText>A</AbstractText></Abstract>"),
    { title: "", text: "\n\nA" },
  ],
  [
    "the vernacular title for an empty one",
    record("<ArticleTitle/><Abstract><AbstractText>A</AbstractText></Abstract><VernacularTitle>Über</VernacularTitle>"),
    { title: "Über", text: "Über\n\nA" },
  ],
  [
    "a translated title first",
    record("<ArticleTitle>[On]</ArticleTitle><VernacularTitle>Über</VernacularTitle>"),
    { text: "[On]" },
  ],
  ["the first year of a span", dated("<MedlineDate>1998 Dec-1999 Jan</MedlineDate>"), { year: 1998 }],
  ["a year after a season", dated("<MedlineDate>Winter 2016</MedlineDate>"), { year: 2016 }],
  ["no other date's year", record("<ArticleDate><Year>2001</Year></ArticleDate>"), { year: null }],
  [
    "a journal's abbreviation",
    record("", "<MedlineJournalInfo><MedlineTA>J X</MedlineTA></MedlineJournalInfo>"),
    { journal: "J X" },
  ],
  ["a retraction by type", medlineXml([{ pmid: 1, retracted: true }]), { retracted: true }],
  ["a retraction by notice", corrected("'RetractionIn'"), { pmid: 7, retracted: true }],
  ["the notice itself as not retracted", corrected('"RetractionOf"'), { pmid: 7, retracted: false }],
  [
    "supplementary organisms only",
    record(
      "",
      '<SupplMeshList><SupplMeshName Type="Disease">D</SupplMeshName><SupplMeshName UI="C1" Type="Organism">O</SupplMeshName></SupplMeshList>',
    ),
    { headings: "O" },
  ],
  ["the highest PMID", record("", "", "<PMID> 2147483647 </PMID>"), { pmid: 2147483647 }],
  ["the old root", set(citation("<ArticleTitle>T</ArticleTitle>"), "MedlineCitationSet"), { pmid: 7, text: "T" }],
  ["any other root", set(set(article({ pmid: 4 }), "Hit"), "Results"), { pmid: 4 }],
  ["a record as the root", article({ pmid: 4 }), { pmid: 4 }],
  [
    "a book's chapter",
    set(
      `<PubmedBookArticle>${book("<ArticleTitle>T</ArticleTitle><Abstract><AbstractText>A</AbstractText></Abstract>")}</PubmedBookArticle>`,
    ),
    { pmid: 5, version: 2, year: 2011, journal: "Made-up Enzymes", text: "T\n\nA" },
  ],
  ["a whole book", set(book(""), "BookDocumentSet"), { title: "Made-up Enzymes" }],
  ["a deletion", medlineXml([], [{ pmid: 8, version: 3 }]), { kind: "deletion", pmid: 8, version: 3 }],
  [
    "a book's deletion",
    set("<DeleteDocument><PMID>8</PMID></DeleteDocument>", "BookDocumentSet"),
    { kind: "deletion", pmid: 8, version: 1 },
  ],
  [
    "a DOCTYPE with an internal subset",
    `<!DOCTYPE a SYSTEM "a>.dtd" [<!-- ']> --><!ENTITY x "]>${article({ pmid: 1 }).replaceAll('"', "'")}"><?p ]>?>]>${titled("T")}`,
    { pmid: 7 },
  ],
  [
    "nothing of records in a long comment",
    set(`<!--${article({ pmid: 1 }).repeat(4000)}-->${article({ pmid: 2 })}`),
    { pmid: 2 },
  ],
];

const first = article({ pmid: 1, title: "One" });
const second = article({ pmid: 2, title: "Two" });
const REFUSED = [
  [
    "a cut between records",
    `<PubmedArticleSet>${first}`,
    /cut short: it ends inside <PubmedArticleSet> \(line 6, after PMID 1\)/,
  ],
  ["a cut in the last tag", set(first).slice(0, -1), /cut short/],
  [
    "a cut record before the next",
    set(first.slice(0, first.indexOf("One")) + second),
    /a record breaks off.*line 3, PMID 1/,
  ],
  ["a cut document before the next", `<PubmedArticleSet>${first}${medlineXml([])}`, /a new document starts inside/],
  [
    "two halves of records",
    set(first.slice(0, first.indexOf("<Abstract>")) + second.slice(second.indexOf("<ArticleTitle>"))),
    /a second <ArticleTitle>/,
  ],
  [
    "crossed tags in a part that is not used",
    record("<AuthorList><Author></AuthorList></Author>"),
    /not well-formed.*<\/Author> is due/,
  ],
  ["a bare ampersand", record("<Language>R & D</Language>"), /not well-formed/],
  ["zeroed bytes", titled("a\0\0\0b"), /control code 0/],
  ["a reference to no character", titled("&#xD800;"), /not well-formed/],
  [
    "a file's own entity",
    `<!DOCTYPE a [<!ENTITY alpha SYSTEM "other.txt">]>${titled("&alpha;")}`,
    /entity "&alpha;".*not expanded/,
  ],
  ["an open DOCTYPE", `<!DOCTYPE a [<!ELEMENT a ANY>${titled("a<?p ?>b")}`, /DOCTYPE is not closed/],
  ["an entity named like a property", titled("&constructor;"), /uses the entity/],
  ["a missing PMID", record("", "", ""), /without a PMID/],
  ...["", "0", "-1", "1.5", "1e3", "12 3", "2147483648"].map((pmid) => [
    `the PMID "${pmid}"`,
    medlineXml([{ pmid }]),
    /has the PMID ".*whole number/,
  ]),
  ["a bad PMID to delete", medlineXml([], ["x"]), /has the PMID "x"/],
  ["a bad version", medlineXml([{ pmid: 1, version: "one" }]), /PMID version "one"/],
  ["text after the root", `${set(first)}done`, /"done" lies outside the root/],
  [
    "other XML",
    "<eFetchResult><ERROR>Empty id list</ERROR></eFetchResult>",
    /not MEDLINE.*<eFetchResult>.*Empty id list/,
  ],
  ["other XML after MEDLINE", `${set(first)}<ERROR>Too many</ERROR>`, /Document 2 of file is not MEDLINE/],
  ["a declaration alone", '<?xml version="1.0"?>', /no XML elements/],
];

describe.each([
  ["the plain reader", readPlainly],
  ["the fast reader", readFast],
  ["the fast reader, in small chunks", (xml) => readFast(xml, [1 + (xml.length >> 10)])],
])("%s", (_, read) => {
  test.each(READ)("reads %s", (_, xml, expected) => {
    const { records, error } = read(xml);
    expect(error).toBeUndefined();
    expect(records).toMatchObject([expected]);
  });

  test.each(["<PubmedArticleSet/>", set("\n"), set("<DeleteCitation/>")])(
    "finds no record and no fault in %j",
    (xml) => {
      expect(read(xml)).toEqual({ records: [] });
    },
  );

  test.each(REFUSED)("refuses %s", (_, xml, message) => {
    expect(read(xml).error).toMatch(message);
  });

  test("refuses a file wherever it is cut", () => {
    const xml = medlineXml([{ pmid: 1, title: "a &amp; <i>b</i>" }], [2]).trim();
    for (let end = 0; end < xml.length; end++)
      expect(read(xml.slice(0, end)).error).toMatch(/cut short|no XML elements/);
  });
});
