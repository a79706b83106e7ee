// Well-formed MEDLINE files with all that XML allows in them.
import fc from "fast-check";

type Text = fc.Arbitrary<string>;

const joined = (arbitrary: Text, maxLength: number): Text =>
  fc.array(arbitrary, { maxLength }).map((parts) => parts.join(""));
const all = (...parts: Text[]): Text => fc.tuple(...parts).map((texts) => texts.join(""));
const mostly = (usual: Text, rare: Text, weight = 100): Text =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const maybe = (arbitrary: Text): Text => fc.option(arbitrary, { nil: "", freq: 4 });
const one = (...texts: string[]): Text => fc.constantFrom(...texts);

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

const element = (name: string, content: Text, attributes = one("")): Text =>
  fc
    .tuple(maybe(attribute), attributes, mostly(one(""), space, 5), content, mostly(one(""), oddity, 200), fc.boolean())
    .map(([some, more, gap, inside, odd, short]) =>
      short && !inside
        ? `<${name}${some}${more}${gap}/>`
        : `<${name}${some}${more}${gap}>${inside}${odd}</${name}${gap}>`,
    );
const parent = (name: string, ...children: Text[]): Text =>
  element(name, all(...children.flatMap((child) => [space, child]), space));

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
export const xmlFile = all(document, mostly(one(""), document, 4));
