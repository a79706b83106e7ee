import { PathBinderError } from "../errors.js";
import { printable } from "../io/printable.js";
import type { Notice } from "../task.js";
import { citationOf, keyNumber } from "./citation.js";
import { declaredEncoding, UTF8 } from "./encoding.js";
import { Field, Status } from "./fields.js";
import { WHAT_IS_READ } from "./formats.js";
import { CITATIONS, DELETIONS, type Place, SETS } from "./layout.js";
import { inOtherLanguage, keptTag } from "./markup/tags.js";
import type { MedlineRecord } from "./record.js";
import { isEnglish, STATUS_OF_LINK, STATUS_OF_TYPE } from "./status.js";
import { type Attributes, quoted, type XmlHandler, XmlStream } from "./xml.js";

export interface RecordSink {
  /** Called in file order. The record's buffers may be reused after it returns. */
  onRecord(record: MedlineRecord): void;
  onNotice?: (notice: Notice) => void;
}

/** A citation, as far as it has been read. */
interface Draft {
  key?: { pmid: number; version: number };
  once: Map<Field, string>;
  sections: string[];
  headings: string[];
  status: number;
  updatedIn: number;
  /** Those of the last CommentsCorrections or OtherAbstract. */
  outer: Attributes;
}

const KEEPS_TAGS = new Set([Field.Title, Field.VernacularTitle, Field.Section, Field.OtherSection]);

const SPACES = /[ \t\r\n]{2,}|[\t\r\n]/g;

/** Reads MEDLINE with sax alone. It defines what a file means: the fast scanner only spares it the usual records. */
export class PlainReader implements XmlHandler {
  readonly xml: XmlStream;
  private readonly label: string;
  private readonly sink: RecordSink;
  private readonly legacyEncoding: string | undefined;
  /** For each open element of the record in hand, its place if it has one. */
  private readonly places: (Place | undefined)[] = [];
  private draft: Draft | undefined;
  private field: { depth: number; attributes: Attributes; text: string; keepsTags: boolean } | undefined;
  private lastPmid: number | undefined;
  private documents = 0;
  private isMedline = false;
  /** The first words outside records: in an error reply, they are the error. */
  private otherText = "";
  private strayNoticed = false;

  /** `legacyEncoding` is the encoding that the file's first declaration chose, if that was not Unicode. */
  constructor(label: string, sink: RecordSink, legacyEncoding?: string) {
    this.label = label;
    this.sink = sink;
    this.legacyEncoding = legacyEncoding;
    this.xml = new XmlStream(label, this);
  }

  /** Whether a record could start here, inside a root. */
  get betweenRecords(): boolean {
    return this.places.length === 0 && this.xml.path.length > 0 && this.xml.inText;
  }

  /** Hands on a record, whoever read it. */
  deliver(record: MedlineRecord): void {
    this.isMedline = true;
    this.lastPmid = record.pmid;
    this.sink.onRecord(record);
  }

  end(): void {
    this.xml.end();
    if (this.documents === 0) this.refuse("it has no XML elements");
  }

  open(name: string, attributes: Attributes): void {
    const { places } = this;
    const record = CITATIONS.get(name) ?? DELETIONS.get(name);
    if (places.length === 0) {
      if (SETS.has(name)) this.isMedline = true;
      else if (!record) this.noticeStray(`<${name}>`);
      if (!record) return;
      places.push(record);
      if (CITATIONS.has(name)) {
        this.draft = { once: new Map(), sections: [], headings: [], status: Status.None, updatedIn: 0, outer: {} };
      }
      return;
    }
    const place = places.at(-1)?.children.get(name);
    if (record && !place) this.xml.fail(`is damaged: a record breaks off, and <${name}> starts inside it`);
    places.push(place);
    if (this.field?.keepsTags) this.field.text += keptTag(name, false);
    if (!place?.field) return;
    if (place.field < Field.Correction) {
      this.field = { depth: places.length, attributes, text: "", keepsTags: KEEPS_TAGS.has(place.field) };
    } else if (this.draft) {
      this.draft.outer = attributes;
      if (place.field === Field.Correction) this.draft.status |= STATUS_OF_LINK.get(attributes.RefType) ?? Status.None;
    }
  }

  text(text: string): void {
    // Matching also flattens sax's chain of one-character strings, which would take 30 times the room.
    if (this.field) this.field.text += text.replace(SPACES, " ");
    if (this.places.length > 0 || text.trim() === "") return;
    this.noticeStray(`the text ${quoted(tidy(text))}`);
    if (this.otherText.length < 100) this.otherText = tidy(`${this.otherText} ${text}`);
  }

  close(name: string): void {
    const { places, field, draft } = this;
    if (field?.depth === places.length) {
      this.field = undefined;
      this.take(places.at(-1)?.field, name, tidy(field.text), field.attributes);
    } else if (field?.keepsTags) field.text += keptTag(name, true);
    places.pop();
    if (draft && places.length === 0) this.finish(draft);
    if (this.xml.path.length > 0) return;
    this.requireMedline(name);
    this.documents++;
    this.isMedline = false;
    this.otherText = "";
  }

  declaration(body: string): void {
    const declared = declaredEncoding(body) ?? UTF8;
    if (this.legacyEncoding && declared !== this.legacyEncoding) {
      this.xml.fail("joins documents in different encodings", "Keep them in separate files, or save all as UTF-8.");
    }
  }

  overlong(): void {
    const [root] = this.xml.path;
    if (root && this.places.length === 0) this.requireMedline(root);
  }

  whereabouts(): string {
    if (this.draft?.key) return `, PMID ${this.draft.key.pmid}`;
    return this.lastPmid ? `, after PMID ${this.lastPmid}` : "";
  }

  private take(field: Field | undefined, name: string, text: string, attributes: Attributes): void {
    const { draft } = this;
    if (!draft) {
      this.deliver({ kind: "deletion", ...this.keyOf(text, attributes) });
      this.xml.recordEnded();
    } else if (field === Field.Section) {
      if (text) draft.sections.push(text);
    } else if (field === Field.OtherSection) {
      if (text) draft.sections.push(isEnglish(draft.outer.Language) ? text : inOtherLanguage(text));
    } else if (field === Field.Descriptor || field === Field.Supplement) {
      if (text && (field === Field.Descriptor || attributes.Type === "Organism")) draft.headings.push(text);
    } else if (field === Field.PublicationType) {
      draft.status |= STATUS_OF_TYPE.get(text) ?? Status.None;
    } else if (field === Field.CorrectionPmid) {
      if (draft.outer.RefType === "UpdateIn") draft.updatedIn = Math.max(draft.updatedIn, keyNumber(text) ?? 0);
    } else if (field) {
      // The start of one record and the end of another can fit together, but then they have some part twice.
      if (draft.once.has(field)) this.xml.fail(`is damaged: a record has a second <${name}>`);
      draft.once.set(field, text);
      if (field === Field.Pmid) draft.key = this.keyOf(text, attributes);
    }
  }

  private keyOf(text: string, attributes: Attributes): { pmid: number; version: number } {
    const number = (what: string, value: string): number =>
      keyNumber(value) ??
      this.xml.fail(`has the ${what} ${quoted(value)}`, `A ${what} must be a whole number from 1 to 2147483647.`);
    return { pmid: number("PMID", text), version: number("PMID version", tidy(attributes.Version ?? "1")) };
  }

  private finish({ key, once, sections, headings, status, updatedIn }: Draft): void {
    if (!key) this.xml.fail("has a record without a PMID", "Give the record its PMID, or take it out.");
    const title = once.get(Field.Title) ?? "";
    const gathered = {
      ...key,
      status,
      updatedIn,
      mayHaveMarkup: true,
      text: Buffer.from([title, ...sections].join("\n\n")),
      titleEnd: Buffer.byteLength(title),
      headings: Buffer.from(headings.join("\n")),
    };
    this.draft = undefined;
    this.deliver(citationOf(gathered, (field) => once.get(field) ?? ""));
    this.xml.recordEnded();
  }

  private noticeStray(what: string): void {
    const parent = this.xml.path.at(-1) ?? "";
    if (this.strayNoticed || !SETS.has(parent)) return;
    this.strayNoticed = true;
    const message = `${this.label} has ${printable(what)} among its records. Only MEDLINE records are read.`;
    this.sink.onNotice?.({ level: "warning", message });
  }

  private requireMedline(root: string): void {
    if (this.isMedline) return;
    const says = this.otherText && `, and it says ${quoted(this.otherText)}`;
    this.refuse(`its root is <${root}>, with no PubmedArticle or MedlineCitation inside${says}`);
  }

  private refuse(cause: string): never {
    const subject = this.documents > 0 ? `Document ${this.documents + 1} of ${this.label}` : this.label;
    throw new PathBinderError("input", `${subject} is not MEDLINE: ${printable(cause)}.`, WHAT_IS_READ);
  }
}

/** Makes each run of XML white space one space, and trims the ends. Other spaces, such as no-break ones, are text. */
function tidy(text: string): string {
  return text.replace(SPACES, " ").replace(/^ | $/g, "");
}
