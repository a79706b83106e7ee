import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";

/** A made-up record. The texts are XML, so they may hold markup. */
export interface Paper {
  pmid: number;
  version?: number;
  title?: string;
  abstract?: string | string[];
  year?: number;
  journal?: string;
  mesh?: string | string[];
  retracted?: boolean;
  type?: string;
  links?: Record<string, number>;
}

type Deletion = number | { pmid: number; version?: number };

export function article(paper: Paper): string {
  const { pmid, version = 1, title = "", abstract = [], year = 2024, journal = "J Made Up", ...more } = paper;
  const each = (items: string | string[] | undefined, show: (item: string) => string) =>
    [items ?? []].flat().map(show).join("");
  const sections = each(abstract, (text) => `<AbstractText>${text}</AbstractText>`);
  const mesh = each(more.mesh, (name) => `<MeshHeading><DescriptorName>${name}</DescriptorName></MeshHeading>`);
  const type = more.retracted ? "Retracted Publication" : (more.type ?? "Journal Article");
  const link = ([type, pmid]: [string, number]) =>
    `<CommentsCorrections RefType="${type}"><PMID>${pmid}</PMID></CommentsCorrections>`;
  const links =
    more.links &&
    `<CommentsCorrectionsList>${each(Object.entries(more.links).map(link), String)}</CommentsCorrectionsList>`;
  return `<PubmedArticle><MedlineCitation><PMID Version="${version}">${pmid}</PMID><Article>
<Journal><JournalIssue><PubDate><Year>${year}</Year></PubDate></JournalIssue><Title>${journal}</Title></Journal>
<ArticleTitle>${title}</ArticleTitle><Abstract>${sections}</Abstract>
<PublicationTypeList><PublicationType>${type}</PublicationType></PublicationTypeList></Article>${links ?? ""}
<MeshHeadingList>${mesh}</MeshHeadingList></MedlineCitation></PubmedArticle>\n`;
}

export function medlineXml(articles: Paper[], deletions: Deletion[] = []): string {
  const keys = deletions.map((deletion) => (typeof deletion === "object" ? deletion : { pmid: deletion }));
  const pmids = keys.map(({ pmid, version = 1 }) => `<PMID Version="${version}">${pmid}</PMID>`).join("");
  const body = articles.map(article).join("") + (pmids && `<DeleteCitation>${pmids}</DeleteCitation>\n`);
  return `<?xml version="1.0" encoding="utf-8"?>\n<PubmedArticleSet>\n${body}</PubmedArticleSet>\n`;
}

/** A packed file and its `.md5`, for `scratch` or `writeFiles`. */
export function mirrorFile(path: string, articles: Paper[], deletions?: Deletion[]): Record<string, string | Buffer> {
  const data = gzipSync(medlineXml(articles, deletions));
  const md5 = createHash("md5").update(data).digest("hex");
  return { [path]: data, [`${path}.md5`]: `MD5(${path.split("/").pop()})= ${md5}\n` };
}
