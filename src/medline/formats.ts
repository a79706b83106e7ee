import { PathBinderError } from "../errors.js";
import { FETCH_AGAIN } from "../io/archive-errors.js";
import { HEAD_BYTES, WEB_PAGE } from "../io/signatures.js";

export const HOW_TO_GET_XML =
  "PathBinder reads NLM's XML. For a search, save its PMIDs, open " +
  "https://eutils.ncbi.nlm.nih.gov/entrez/eutils/efetch.fcgi?db=pubmed&retmode=xml&id=PMID,PMID,... in a browser, " +
  "and save that; or use Entrez Direct (`esearch -db pubmed -query ... | efetch -format xml`). " +
  "For all of MEDLINE, use `pathbinder download`.";

/** What people mistake for MEDLINE XML, by how it starts. */
const LOOKALIKES: readonly (readonly [RegExp, string, string?])[] = [
  [/^PMID ?- ?\d/, "is in PubMed's text format (.nbib), not XML"],
  [/^TY {2}- /, "is in the RIS format, not XML"],
  [/^"?PMID"?[,;\t]/, "is a table of citations, not XML"],
  [/^\d+\s*\n\d+\s/, "is a list of PMIDs, not XML"],
  [/^[[{]\s*["{]/, "is JSON, not XML"],
  [/^%PDF-/, "is a PDF, not XML"],
  [/^MD5 ?\(|^[0-9a-f]{32}\s/, "is a checksum, not the data", "Name the file that it belongs to."],
  [/^.{257}ustar/s, "is a tar archive", "Unpack it, and scan the folder."],
  [
    WEB_PAGE,
    "is a web page, not MEDLINE XML",
    "A server may have sent an error page in place of the data: download the file again.",
  ],
];

/** Refuses data whose start shows that it is not XML, and says what it is. */
export function requireXml(head: Buffer, label: string): void {
  if (head.length === 0) throw new PathBinderError("input", `${label} is empty.`, FETCH_AGAIN);
  const start = head.toString("utf8", 0, HEAD_BYTES).trimStart();
  const [, cause, fix] = LOOKALIKES.find(([pattern]) => pattern.test(start)) ?? [];
  if (cause || !/^(<|$)/.test(start)) {
    throw new PathBinderError("input", `${label} ${cause ?? "is not XML"}.`, fix ?? HOW_TO_GET_XML);
  }
}

/** Whether a file found in a folder should be read. `.nbib` is, so that its owner learns why it can't be. */
export function isMedlineFileName(name: string): boolean {
  // macOS leaves a "._" file of its own beside each file that it copies to a foreign disk.
  return /\.(xml(\.gz)?|zip|nbib)$/i.test(name) && !/(^|[\\/])\._[^\\/]*$/.test(name);
}
