import { PathBinderError } from "../errors.js";
import { FETCH_AGAIN } from "../io/archive-errors.js";
import { HEAD_BYTES, WEB_PAGE } from "../io/signatures.js";

export const WHAT_IS_READ =
  'PathBinder reads NLM\'s XML, and searches saved in the format "PubMed". ' +
  'To get a search, run: pathbinder fetch "SEARCH". For all of MEDLINE, run: pathbinder update.';

/** What people mistake for MEDLINE XML, by how it starts. */
const LOOKALIKES: readonly (readonly [RegExp, string, string?])[] = [
  [/^[[{]\s*["{]/, "is JSON, not XML"],
  [/^%PDF-/, "is a PDF, not XML"],
  [/^MD5 ?\(|^[0-9a-f]{32}\s/, "is a checksum, not the data", "Name the file that it belongs to."],
  [/^.{257}ustar/s, "is a tar archive", "Unpack it, and scan the folder."],
  [
    WEB_PAGE,
    "is a web page, not MEDLINE XML",
    "A server may have sent an error page in place of the data: download the file again.",
  ],
  [/^[^<].*\0/s, "is not XML or text"],
];

/** Goes by the start of the data, and refuses what is known to be none of these. */
export function formatOf(head: Buffer, label: string): "xml" | "pubmed" | "other text" {
  if (head.length === 0) throw new PathBinderError("input", `${label} is empty.`, FETCH_AGAIN);
  const start = head.toString("utf8", 0, HEAD_BYTES).trimStart();
  const [, cause, fix] = LOOKALIKES.find(([pattern]) => pattern.test(start)) ?? [];
  if (cause) throw new PathBinderError("input", `${label} ${cause}.`, fix ?? WHAT_IS_READ);
  if (/^(<|$)/.test(start)) return "xml";
  return /^PMID ?-/.test(start) ? "pubmed" : "other text";
}

/** Whether a file inside a folder or a zip holds records, by its name. */
export function isRecordsName(name: string): boolean {
  return /(\.xml|\.nbib|(^|[\\/])pubmed-[^\\/]*\.txt)(\.gz)?$/i.test(name);
}

/** Whether a file found in a folder should be read. */
export function isMedlineFileName(name: string): boolean {
  // macOS leaves a "._" file of its own beside each file that it copies to a foreign disk.
  return (isRecordsName(name) || /\.zip$/i.test(name)) && !/(^|[\\/])\._[^\\/]*$/.test(name);
}
