import { createRequire } from "node:module";
import { StringDecoder } from "node:string_decoder";
import type Sax from "sax";
import { PathBinderError } from "../errors.js";
import { FETCH_AGAIN } from "../io/archive-errors.js";
import { printable } from "../io/printable.js";
import { sizeInWords } from "../io/wording.js";
import { MAX_DEPTH, MAX_RECORD_BYTES, MAX_TAG_LENGTH } from "./limits.js";

export type Attributes = Record<string, string | undefined>;

export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  text(text: string): void;
  close(name: string): void;
  /** The body of an XML declaration. */
  declaration(body: string): void;
  /** Is told before a long stretch without records is refused, and may throw with a better cause. */
  overlong(): void;
  /** Says where in the records the reader is, for a message. */
  whereabouts(): string;
}

// An import would first search its source for exports, in each worker.
const sax: typeof Sax = createRequire(import.meta.url)("sax");

/** The character for each of HTML's entities. */
export const HTML_ENTITIES = (sax as unknown as { ENTITIES: Record<string, string> }).ENTITIES;

/** What sax keeps on a parser but leaves out of its types. */
interface Parser extends Sax.SAXParser {
  state: number;
  comment: string;
  entity: string;
  doctype: string | true;
  openTagCounts?: Record<string, number>;
  bufferCheckPosition: number;
}
const { STATE } = sax as unknown as { STATE: Record<string, number> };
const TEXT_STATES = new Set(
  Object.keys(STATE).flatMap((name) => (/^(TEXT|CDATA|COMMENT)/.test(name) ? [STATE[name]] : [])),
);

const SLICE_BYTES = 1 << 16;
const CONTROL_CODE = /[^\t\n\r -\uffff]/;
const OVER_LIMIT = "Real MEDLINE files stay far below this limit: check where the file came from.";

/** A stream of XML documents in UTF-8, read by sax within the limits. Any fault throws an error that says where. */
export class XmlStream {
  /** The names of the open elements, outermost first. */
  readonly path: string[] = [];
  private readonly parser = sax.parser(true) as Parser;
  private readonly decoder = new StringDecoder("utf8");
  private readonly label: string;
  private readonly handler: XmlHandler;
  private bytesSinceRecord = 0;

  constructor(label: string, handler: XmlHandler) {
    this.label = label;
    this.handler = handler;
    const { parser, path } = this;
    // sax reads one document. Under a root of our own it reads any number in a row.
    parser.write("<pathbinder-input>");
    // Its own table has HTML's entities, and inherits from Object.
    parser.ENTITIES = Object.assign(Object.create(null), { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" });
    // Its own limit of 64 KiB would refuse a long comment.
    parser.bufferCheckPosition = Number.POSITIVE_INFINITY;

    parser.onopentag = (tag) => {
      if (path.length === MAX_DEPTH) this.fail(`has elements nested more than ${MAX_DEPTH} deep`, OVER_LIMIT);
      // sax lets this pass, and from then on takes some of the text for more of the DOCTYPE.
      if (parser.doctype && parser.doctype !== true) this.malformed("its DOCTYPE is not closed");
      handler.open(tag.name, tag.attributes as Attributes);
      path.push(tag.name);
      // sax would keep them while the element is open.
      tag.attributes = {};
    };
    parser.onclosetag = (name) => {
      if (path.pop() === undefined) this.malformed(`</${name}> closes nothing`);
      handler.close(name);
    };
    parser.ontext = parser.oncdata = (text) => {
      if (path.length > 0) handler.text(text);
      // trim() takes byte-order marks too, which joined files have between their documents.
      else if (text.trim()) this.malformed(`the text ${quoted(text.trim())} lies outside the root element`);
    };
    parser.onprocessinginstruction = ({ name, body }) => {
      if (name !== "xml") return;
      this.requireTopLevel();
      handler.declaration(body);
    };
    parser.onsgmldeclaration = (body) => this.malformed(`${quoted(`<!${body}>`)} is not XML`);
    parser.onerror = (error) => this.explain(error.message.split("\n")[0].replace(/\.$/, ""));
  }

  /** Whether the bytes so far end outside all markup, so that whole elements can be left out here. */
  get inText(): boolean {
    return this.parser.state === STATE.TEXT;
  }

  write(bytes: Buffer): void {
    const { parser } = this;
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      const slice = bytes.subarray(at, at + SLICE_BYTES);
      const text = this.decoder.write(slice);
      const control = CONTROL_CODE.exec(text);
      parser.write(control ? text.slice(0, control.index) : text);
      if (control) this.malformed(`it has the control code ${control[0].charCodeAt(0)}, which XML does not allow`);
      this.keepSmall();
      this.bytesSinceRecord += slice.length;
      if (this.bytesSinceRecord > MAX_RECORD_BYTES + SLICE_BYTES) this.refuseLongRecord();
    }
  }

  /** Notes the end of a record, and the lines of any that were read elsewhere. */
  recordEnded(linesLeftOut = 0): void {
    this.bytesSinceRecord = 0;
    this.parser.line += linesLeftOut;
  }

  end(): void {
    const open = this.path.at(-1);
    if (open) this.fail(`is cut short: it ends inside <${open}>`);
    if (!this.inText) this.fail("is cut short: it ends inside a tag or comment");
  }

  refuseLongRecord(): never {
    this.handler.overlong();
    this.fail(`has a record, or a stretch without records, of more than ${sizeInWords(MAX_RECORD_BYTES)}`, OVER_LIMIT);
  }

  fail(cause: string, fix = FETCH_AGAIN): never {
    const where = `line ${this.parser.line + 1}${this.handler.whereabouts()}`;
    throw new PathBinderError("input", `${this.label} ${printable(cause)} (${where}).`, fix);
  }

  /** sax builds its strings at some 30 bytes a character, so each is handed on, dropped or limited. */
  private keepSmall(): void {
    const { parser } = this;
    parser.flush();
    parser.comment = "";
    const counts = parser.openTagCounts ?? {};
    for (const name of Object.keys(counts)) if (counts[name] === 0) delete counts[name];

    const tag = TEXT_STATES.has(parser.state) ? parser.entity.length : parser.position - parser.startTagPosition;
    if (Math.max(tag, parser.doctype === true ? 0 : parser.doctype.length) > MAX_TAG_LENGTH) {
      this.fail(`has a tag or declaration longer than ${sizeInWords(MAX_TAG_LENGTH)}`, OVER_LIMIT);
    }
  }

  private malformed(cause: string): never {
    this.fail(`is not well-formed XML: ${cause}`, "Mend it there, or download or copy the file again.");
  }

  private requireTopLevel(): void {
    const open = this.path.at(-1);
    if (open) this.fail(`is cut short: a new document starts inside <${open}>`);
  }

  private explain(message: string): void {
    const { parser } = this;
    if (message === "Inappropriately located doctype declaration") {
      this.requireTopLevel();
      parser.resume();
    } else if (message === "Invalid character entity" && /^[^#]/.test(parser.entity)) {
      const fix = "Entities other than XML's five are not expanded: write the character itself.";
      this.fail(`uses the entity ${quoted(`&${parser.entity};`)}`, fix);
    } else if (message === "Unexpected close tag") {
      const open = this.path.at(-1);
      this.malformed(open ? `another end tag stands where </${open}> is due` : "an end tag closes nothing");
    } else {
      this.malformed(message[0].toLowerCase() + message.slice(1));
    }
  }
}

/** The start of a piece of the file, for a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}...` : text}"`;
}
