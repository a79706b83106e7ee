import { FastReader } from "../../src/medline/fast-reader.js";
import { PlainReader } from "../../src/medline/plain-reader.js";
import { readMedline } from "../../src/medline/read.js";
import { scanners } from "../../src/medline/scanner.js";
import { pieces } from "../io/archives.js";

/** A record with strings for its buffers, which may be reused. */
export function kept(record) {
  if (record.kind === "deletion") return record;
  const { text, titleEnd, headings, ...rest } = record;
  return { ...rest, title: text.toString("utf8", 0, titleEnd), text: String(text), headings: String(headings) };
}

export async function recordsOf(path, options = {}) {
  const records = [];
  await readMedline(path, { onRecord: (record) => records.push(kept(record)), ...options });
  return records;
}

function outcomeOf(feed) {
  const records = [];
  const plain = new PlainReader("file", { onRecord: (record) => records.push(kept(record)) });
  try {
    feed(plain);
    plain.end();
    return { records };
  } catch (error) {
    if (error.code !== "input") throw error;
    return { records, error: error.message };
  }
}

export const readPlainly = (xml) => outcomeOf((plain) => plain.xml.write(Buffer.from(xml)));

/** `tally.scanned` counts the records that sax never saw. */
export function readFast(xml, sizes = [1 << 18], tally = { scanned: 0 }) {
  const scanner = scanners.borrow();
  const counting = Object.create(scanner);
  counting.citation = () => {
    tally.scanned++;
    return scanner.citation();
  };
  const outcome = outcomeOf((plain) => {
    const fast = new FastReader(plain, counting);
    for (const piece of pieces(Buffer.from(xml), sizes)) fast.write(piece);
    fast.flush();
  });
  scanners.giveBack(scanner);
  return outcome;
}
