import { PathBinderError } from "../../errors.js";
import { printable } from "../../io/printable.js";
import { sizeInWords } from "../../io/wording.js";
import { keyNumber } from "../citation.js";
import { MAX_RECORD_BYTES } from "../limits.js";
import type { RecordSink } from "../plain-reader.js";
import { citationOfFields, SINGLE_TAGS, type TextField } from "./text-record.js";

const TAGGED = /^(?=[A-Z\d ]{4}-)([A-Z][A-Z\d]+) *-(?: (.*)|$)/s;
const STARTS_RECORD = /^\ufeff?PMID ?- ?(.*)/s;
const SINGLES = new Set(SINGLE_TAGS.values());
const SAVE_AGAIN = "Save the search again.";

/** Also takes out the control codes that XML can't hold. */
const tidy = (text: string): string => text.replace(/[^!-\uffff]+/g, " ").replace(/^ | $/g, "");

/** Reads PubMed's text format, line by line. */
export class TextReader {
  private record?: { pmid: number; fields: TextField[]; size: number };
  private line = 0;
  private last: "blank" | "ended" | "unended" = "blank";
  /** Whether a record so far has ended with its source, as all of PubMed's articles do. */
  private hasSources = false;

  constructor(
    private readonly label: string,
    private readonly sink: RecordSink,
  ) {}

  push(text: string, line: number, unended = false): void {
    const afterBlank = this.last === "blank";
    this.line = line;
    if (text.trim() === "") {
      // Spaces at the very end are the start of a line that was cut.
      this.last = unended && !afterBlank ? "unended" : "blank";
      return;
    }
    this.last = unended ? "unended" : "ended";
    const written = STARTS_RECORD.exec(text)?.[1];
    if (written !== undefined) {
      this.start(tidy(written), afterBlank);
      return;
    }
    const { record } = this;
    const [, tag, value = ""] = TAGGED.exec(text) ?? [];
    if (!record || (!tag && afterBlank && !/^\s/.test(text))) {
      if (unended && "PMID-".startsWith(text)) this.failAsCut();
      this.fail(
        `has "${printable(text.slice(0, 40))}" between its records`,
        "Take that out, or save the search again.",
      );
    }
    record.size += text.length;
    if (record.size > MAX_RECORD_BYTES) {
      this.fail(
        `has a record of more than ${sizeInWords(MAX_RECORD_BYTES)}, which is the limit`,
        "Take that record out.",
      );
    }
    if (!tag) (record.fields.at(-1) as TextField).value += ` ${text}`;
    else if (SINGLES.has(tag) && record.fields.some((field) => field.tag === tag)) {
      this.fail(`has a second ${tag} in one record, so the next one is cut short or has no PMID`, SAVE_AGAIN);
    } else record.fields.push({ tag, value });
  }

  end(): void {
    if (this.last !== "blank" && !this.looksWhole(this.last === "ended")) this.failAsCut();
    this.deliver();
  }

  private start(written: string, afterBlank: boolean): void {
    const pmid = keyNumber(written);
    if (!pmid && this.last === "unended") this.failAsCut();
    if (!pmid)
      this.fail(
        `has the PMID "${printable(written.slice(0, 40))}"`,
        "A PMID must be a whole number from 1 to 2147483647.",
      );
    // Files that were joined have no empty line between them, and the first may have been cut.
    if (this.record && !afterBlank && !this.looksWhole(true)) this.fail("has a record that breaks off", SAVE_AGAIN);
    this.deliver();
    this.record = { pmid, fields: [{ tag: "PMID", value: written }], size: 0 };
  }

  /** The format has no mark for a record's end, but PubMed writes the same tags last in each. */
  private looksWhole(hasLineEnd: boolean): boolean {
    const fields = this.record?.fields ?? [];
    const has = (...tags: string[]): boolean => fields.some(({ tag }) => tags.includes(tag));
    const source = fields.find(({ tag }) => tag === "SO")?.value;
    if (source !== undefined) return /\.\s*$/.test(source) || (hasLineEnd && !/[ :]$/.test(source));
    if (/\[bookaccession]\s*$/.test(fields.at(-1)?.value ?? "")) return true;
    if (!hasLineEnd) return false;
    if (has("BTI")) return !has("PB") || has("PT", "CRDT");
    const isFromPubmed = this.hasSources || (has("OWN") && has("IS"));
    return !isFromPubmed && has("TI", "TT", "AB") && !/ $/.test(fields.at(-1)?.value ?? "");
  }

  private deliver(): void {
    if (!this.record) return;
    const { pmid, fields } = this.record;
    this.hasSources ||= fields.some(({ tag }) => tag === "SO");
    this.sink.onRecord(
      citationOfFields(
        pmid,
        fields.map(({ tag, value }) => ({ tag, value: tidy(value) })),
      ),
    );
  }

  private failAsCut(): never {
    this.fail(
      "is cut short: it ends in the middle of a record",
      `${SAVE_AGAIN} If the record is whole, put an empty line after it.`,
    );
  }

  private fail(cause: string, fix: string): never {
    const where = `line ${this.line}${this.record ? `, PMID ${this.record.pmid}` : ""}`;
    throw new PathBinderError("input", `${this.label} ${cause} (${where}).`, fix);
  }
}
