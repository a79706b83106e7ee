import fc from "fast-check";
import { expect, test } from "vitest";
import { readFast, readPlainly } from "./readers.js";

const joined = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength }).map((parts) => parts.join(""));
const all = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const mostly = (usual, rare, weight = 100) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: "", freq: 4 });
const one = fc.constantFrom;

const space = one("", "", "", " ", "\n    ", "\r\n\t");
const oddity = one(
  "<!-- </PubmedArticle><PubmedArticle> -->",
  "<![CDATA[</AbstractText> & <PubmedArticle>]]>",
  "<?note <PMID>1</PMID> ?>",
  "<?a b?c??>",
  "<Größe/>",
  `<${"Long".repeat(9)}/>`,
  `${"<i>".repeat(70)}${"</i>".repeat(70)}`,
  "&#x0000000041;",
);
const words = one(
  ...[
    "ATP",
    "binds",
    " ",
    "  ",
    "\n",
    "\t",
    "é",
    "𝛼",
    "\u00a0",
    ">",
    "]]",
    '"',
    "a stretch of more than sixteen bytes ",
  ],
  ...["&amp;", "&lt;", "&gt;", "&quot;", "&apos;", "&#32;", "&#10;", "&#xA0;", "&#8201;", "&#x1d6fc;", "<?pmcsd ?>"],
  ...["&lt;p&gt;", "&lt;sub&gt;", "&lt;/sub&gt;", "p&gt;", "phi;", "#945;", "RETRACTED: ", "[Not Available]."],
);
const attribute = one(' a="1"', " b='>'", ' c = "/>"', '\nxmlns:m="u"', ' d="&lt;&#65;"', ' e=""', ' Types="Organism"');

const element = (name, content, attributes = one("")) =>
  fc
    .tuple(maybe(attribute), attributes, mostly(one(""), space, 5), content, mostly(one(""), oddity, 200), fc.boolean())
    .map(([some, more, gap, inside, odd, short]) =>
      short && !inside
        ? `<${name}${some}${more}${gap}/>`
        : `<${name}${some}${more}${gap}>${inside}${odd}</${name}${gap}>`,
    );
const parent = (name, ...children) => element(name, all(...children.flatMap((child) => [space, child]), space));

const plainText = joined(words, 6);
const inline = one("i", "sup", "p", "mml:annotation", "mml:mi", "Title", "AbstractTexts").chain((name) =>
  element(name, plainText),
);
const text = joined(fc.oneof(plainText, inline), 4);
const version = mostly(one("", ' Version="1"', " Version='12'"), one(' Version=" 2"', ' Version="&#51;"'), 20);
const number = fc.integer({ min: 1, max: 1_050_000_000 }).map(String);
const pmid = all(one("<PMID"), maybe(attribute), version, space, one(">"), space, number, one("</PMID>"));
const abstract = joined(element("AbstractText", text), 3);
const date = fc.oneof(element("Year", one("1987", " 2020 ", "")), element("MedlineDate", one("Winter 2016", "n.d.")));
const type = element(
  "PublicationType",
  one(
    "Review",
    "Retracted Publication",
    " Retracted\n Publication",
    "Retracted",
    "Preprint",
    "Preprint",
    "Retraction Notice",
    "Expression of Concern",
  ),
);
const refType = mostly(
  one("", ' RefType="Cites"', " RefType='RetractionIn'", ' RefType="UpdateIn"', ' RefType="ExpressionOfConcernIn"'),
  one(' RefType="Retraction&#73;n"'),
  20,
);
const title = maybe(element("ArticleTitle", text));
const sections = maybe(parent("Abstract", abstract, maybe(element("CopyrightInformation", text))));

const citation = parent(
  "MedlineCitation",
  pmid,
  parent(
    "Article",
    parent(
      "Journal",
      parent("JournalIssue", parent("PubDate", date)),
      maybe(element("Title", plainText)),
      maybe(element("ISOAbbreviation", plainText)),
    ),
    mostly(all(title, sections), all(sections, title), 20),
    parent("AuthorList", joined(parent("Author", element("LastName", plainText)), 2)),
    parent("PublicationTypeList", joined(type, 2)),
    maybe(element("VernacularTitle", text)),
  ),
  parent(
    "SupplMeshList",
    joined(element("SupplMeshName", plainText, one("", ' Type="Organism"', ' Type="Disease"')), 2),
  ),
  parent("CommentsCorrectionsList", joined(element("CommentsCorrections", pmid, refType), 2)),
  parent("MeshHeadingList", joined(parent("MeshHeading", element("DescriptorName", plainText)), 2)),
  joined(element("OtherAbstract", abstract, one("", ' Language="eng"', ' Language="fre"', ' Language=""')), 2),
);
const book = parent(
  "BookDocument",
  pmid,
  parent("Book", element("BookTitle", text), parent("PubDate", date)),
  title,
  sections,
);
const record = fc.oneof(
  { arbitrary: parent("PubmedArticle", citation, parent("PubmedData", maybe(pmid))), weight: 5 },
  {
    arbitrary: fc.oneof(citation, book, parent("PubmedBookArticle", book), parent("DeleteCitation", pmid), oddity),
    weight: 3,
  },
);
const prolog = one("", '<?xml version="1.0"?>\n', '\ufeff<!DOCTYPE s PUBLIC "p" "s.dtd" [<!ELEMENT s ANY>]>');
const document = all(prolog, parent("PubmedArticleSet", joined(all(record, space), 4)));
const file = all(document, mostly(one(""), document, 4));
const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 9000 })), { minLength: 1 });
// Shrinking files of this size takes many minutes, so a failure is shown as found.
const numRuns = Number(process.env.FUZZ_RUNS ?? 250);

test("reads any well-formed file as sax does, however it is cut into chunks", () => {
  const tally = { scanned: 0 };
  let citations = 0;
  fc.assert(
    fc.property(file, sizes, (xml, sizes) => {
      const expected = readPlainly(xml);
      expect(expected.error).toBeUndefined();
      expect(readFast(xml, sizes, tally)).toEqual(expected);
      citations += expected.records.filter(({ kind }) => kind === "citation").length;
    }),
    { numRuns, endOnFailure: true },
  );
  // Both ways were taken often.
  expect(tally.scanned / citations).toBeGreaterThan(0.5);
  expect(tally.scanned / citations).toBeLessThan(0.95);
});

test("refuses a damaged file exactly when sax does, at the same line", () => {
  const insert = one(
    "",
    "",
    "",
    "<",
    ">",
    "/",
    "&",
    ";",
    '"',
    "'",
    "=",
    " ",
    "\0",
    "\x0b",
    "?",
    "x",
    "0",
    "<PMID>",
    "<?xml ?>",
  );
  const damage = fc.tuple(fc.noBias(fc.nat()), fc.oneof(fc.nat(2), fc.nat(1500)), insert);
  // A long text may be quoted from another start, as sax gets it in other pieces.
  const gist = ({ records, error }) => ({ records, error: error?.replace(/(the text|it says) ".*/s, "$1") });
  let refused = 0;
  fc.assert(
    fc.property(file, fc.array(damage, { minLength: 5 }), sizes, (xml, damages, sizes) => {
      for (const [place, length, text] of damages) {
        const at = place % xml.length;
        const damaged = xml.slice(0, at) + text + xml.slice(at + length);
        const expected = readPlainly(damaged);
        expect(gist(readFast(damaged, sizes))).toEqual(gist(expected));
        if (expected.error) refused++;
      }
    }),
    { numRuns, endOnFailure: true },
  );
  expect(refused).toBeGreaterThan(numRuns);
});
