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

const typed = (type, links) => medlineXml([{ pmid: 1, type, links }]);
const sectioned = (...abstract) => medlineXml([{ pmid: 1, title: "T", abstract }]);
const span = (kind, start, end) => ({ kind, start, end });

const UNMARKED = { retracted: false, concern: false, replacedBy: null };
const CONCERN = { retracted: false, concern: true };
const RETRACTED_TITLES = [
  ...["RETRACTED: A", "RETRACTED ARTICLE: A", "WITHDRAWN: A", "[Retracted] A", "Retraction Note: A", "Retraction. A"],
  ...[
    'Retraction notice to "A" [J X 1].',
    "Retraction Note to: A",
    "Retraction of “A”.",
    "Retraction for Doe et al., A",
  ],
  ...["Notice of Retraction: A", "A [Retraction].", "A: Retraction.", "<b>Retracted</b>: A", "Retraction."],
];
const OTHER_TITLES = [
  ...["Retraction of neurites by RhoA.", "Retracted papers in oncology: a survey.", "Neurites: retraction."],
  ...["Withdrawal: a syndrome.", "Clot retraction.", "Withdrawn behaviour in rats.", "Variants of concern: a review."],
];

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
    titled("&lt;q&gt;A &amp; &quot;&apos; &#945;&#x2009;&#x1D6FC;&#xe9;"),
    { text: "<q>A & \"' α\u2009𝛼é" },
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
  ...["RetractionOf", "RetractedandRepublishedIn"].map((type) => [type, corrected(`"${type}"`), { retracted: true }]),
  ...["RetractedandRepublishedFrom", "ErratumIn", "UpdateIn"].map((type) => [type, corrected(`"${type}"`), UNMARKED]),
  ...["ExpressionOfConcernIn", "ExpressionOfConcernFor"].map((type) => [type, corrected(`"${type}"`), CONCERN]),
  ...["Retraction of Publication", "Retraction Notice"].map((type) => [type, typed(type), { retracted: true }]),
  ["an expression of concern", typed("Expression of Concern"), CONCERN],
  ["what replaced a preprint", typed("Preprint", { UpdateIn: 12, CommentIn: 40 }), { replacedBy: 12 }],
  ["a preprint with a ten-digit link", typed("Preprint", { UpdateIn: 2000000000 }), { replacedBy: 2000000000 }],
  ...RETRACTED_TITLES.map((title) => [title, titled(title), { retracted: true, concern: false }]),
  ...[
    "Expression of Concern: ATP binds.",
    'Expression of concern for "ATP binds".',
    "ATP binds: Expression of Concern.",
  ].map((title) => [title, titled(title), CONCERN]),
  ...OTHER_TITLES.map((title) => [title, titled(title), UNMARKED]),
  [
    "where markup was",
    titled("É <i>a<sub>2</sub></i><sup>b</sup>"),
    { text: "É a2b", markup: [span("style", 3, 5), span("subscript", 4, 5), span("superscript", 5, 6)] },
  ],
  [
    "escaped markup",
    sectioned(
      '&lt;jats:p id="a"&gt;H&lt;SUB&gt;2&lt;/SUB&gt;O.&lt;/jats:p&gt; &lt;p&gt;B&lt;br/&gt;c',
      "&lt;p&gt; &lt;/p&gt;",
      "D",
    ),
    { text: "T\n\nH2O.\n\nB c\n\nD", markup: [span("subscript", 4, 5)] },
  ],
  [
    "an escaped paragraph in a title",
    titled("&lt;p&gt;A&lt;/p&gt;&lt;p&gt;B&lt;/p&gt;"),
    { title: "A B", text: "A B" },
  ],
  [
    "what is escaped twice",
    titled("&amp;lt;i&amp;gt;&amp;phi;&amp;#x2013;&amp;lt;/i&amp;gt; &amp;#1; R&amp;D;"),
    { text: "φ– &#1; R&D;" },
  ],
  [
    "what only looks like markup",
    titled("P&lt;0.05, a&lt;b and c&gt;d, &lt;u&gt; = 2, &lt;gene&gt;x&lt;/gene&gt;"),
    { text: "P<0.05, a<b and c>d, <u> = 2, <gene>x</gene>", markup: [] },
  ],
  [
    "no TeX annotation",
    sectioned(
      'a <m:math xmlns:m="m"><m:mi>β</m:mi><m:annotation>\\beta <m:mi>x</m:mi></m:annotation></m:math> b',
      "&lt;tex-math&gt;\\alpha&lt;/tex-math&gt;",
      "<i> </i>",
      "c <i/>",
    ),
    { text: "T\n\na β b\n\nc" },
  ],
  [
    "the vernacular title for a placeholder",
    record(
      "<ArticleTitle>[Not Available].</ArticleTitle><Abstract><AbstractText><i>A</i></AbstractText></Abstract><VernacularTitle>Le <i>B</i></VernacularTitle>",
    ),
    { title: "Le B", text: "Le B\n\nA", markup: [span("foreign", 0, 4), span("style", 3, 4), span("style", 6, 7)] },
  ],
  ["a placeholder that is all there is", titled("[Not Available]."), { title: "[Not Available]." }],
  [
    "which abstracts are in another language",
    record(
      "",
      ["fre", "eng"]
        .map(
          (code) => `<OtherAbstract Language="${code}"><AbstractText>A</AbstractText><AbstractText/></OtherAbstract>`,
        )
        .join(""),
    ),
    { text: "\n\nA\n\nA", markup: [span("foreign", 2, 3)] },
  ],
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
