// Reads citations, and holds them to what the matcher and the writer take for granted.
import { isUtf8 } from "node:buffer";
import { readRecords } from "#dist/medline/read.js";
import type { CitationRecord, MedlineRecord } from "#dist/medline/record.js";
import { LABEL, outcomeOf } from "./target.js";

function flawOf({ text, titleEnd, headings, markup }: CitationRecord): string | undefined {
  if (!isUtf8(text) || !isUtf8(headings)) return "is not UTF-8";
  if (text.some((byte) => byte < 0x20 && byte !== 0x0a)) return "has a control code";
  if (titleEnd !== (text.includes("\n") ? text.indexOf("\n") : text.length)) return "has its title's end elsewhere";
  if (markup.some(({ start, end }) => start < 0 || start > end || end > text.length)) return "has markup outside it";
  return undefined;
}

function kept(record: MedlineRecord): object {
  if (record.kind === "deletion") return record;
  const flaw = flawOf(record);
  if (flaw)
    throw new Error(`A text ${flaw}.\n  PMID ${record.pmid}: ${JSON.stringify(String(record.text).slice(0, 200))}`);
  return { ...record, text: String(record.text), headings: String(record.headings) };
}

/** `records` also gets those that come before a refusal. */
export function recordsIn(chunks: AsyncGenerator<Buffer>, records: object[] = []): Promise<unknown> {
  const reading = readRecords(chunks, { label: LABEL }, { onRecord: (record) => records.push(kept(record)) });
  return outcomeOf(reading.then(() => records));
}
