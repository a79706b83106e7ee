import { Field } from "./fields.js";

/** An element that the reader needs: a field, or the way to one. */
export interface Place {
  field: Field;
  children: ReadonlyMap<string, Place>;
}

interface Outline {
  [name: string]: Outline | Field | [Field, Outline];
}

const PUB_DATE = { Year: Field.Year, MedlineDate: Field.MedlineDate };
const ABSTRACT = { AbstractText: Field.Section };

const MEDLINE_CITATION: Outline = {
  PMID: Field.Pmid,
  DateRevised: Field.Revised,
  Article: {
    Journal: { JournalIssue: { PubDate: PUB_DATE }, Title: Field.Journal, ISOAbbreviation: Field.JournalAbbreviation },
    ArticleTitle: Field.Title,
    Abstract: ABSTRACT,
    PublicationTypeList: { PublicationType: Field.PublicationType },
    VernacularTitle: Field.VernacularTitle,
  },
  MedlineJournalInfo: { MedlineTA: Field.MedlineAbbreviation },
  SupplMeshList: { SupplMeshName: Field.Supplement },
  CommentsCorrectionsList: { CommentsCorrections: [Field.Correction, { PMID: Field.CorrectionPmid }] },
  MeshHeadingList: { MeshHeading: { DescriptorName: Field.Descriptor } },
  OtherAbstract: [Field.OtherAbstract, { AbstractText: Field.OtherSection }],
};

const BOOK_DOCUMENT: Outline = {
  PMID: Field.Pmid,
  Book: { BookTitle: Field.BookTitle, PubDate: PUB_DATE },
  ArticleTitle: Field.Title,
  VernacularTitle: Field.VernacularTitle,
  PublicationType: Field.PublicationType,
  Abstract: ABSTRACT,
};

function placeOf(outline: Outline[string]): Place {
  if (Array.isArray(outline)) return { ...placeOf(outline[1]), field: outline[0] };
  if (typeof outline === "number") return { field: outline, children: new Map() };
  const children = Object.entries(outline).map(([name, child]) => [name, placeOf(child)] as const);
  return { field: Field.None, children: new Map(children) };
}

/** The elements that hold one citation each, under any root. */
export const CITATIONS = placeOf({
  PubmedArticle: { MedlineCitation: MEDLINE_CITATION },
  MedlineCitation: MEDLINE_CITATION,
  PubmedBookArticle: { BookDocument: BOOK_DOCUMENT },
  BookDocument: BOOK_DOCUMENT,
}).children;

export const DELETIONS = placeOf({
  DeleteCitation: { PMID: Field.DeletedPmid },
  DeleteDocument: { PMID: Field.DeletedPmid },
}).children;

/** NLM's roots. Only these make a document MEDLINE when it has no record. */
export const SETS: ReadonlySet<string> = new Set([
  "PubmedArticleSet",
  "PubmedBookArticleSet",
  "MedlineCitationSet",
  "BookDocumentSet",
]);
