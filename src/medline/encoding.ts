import { isAscii, isUtf8 } from "node:buffer";
import { PathBinderError } from "../errors.js";
import { peek } from "../io/file-bytes.js";
import { HEAD_BYTES } from "../io/signatures.js";
import type { TaskOptions } from "../task.js";

export const UTF8 = "utf8";

/** A byte-order mark, or the zero bytes around a first ASCII character. */
const UNICODE_STARTS: readonly (readonly [RegExp, string])[] = [
  [/^efbbbf/, UTF8],
  [/^(fffe0000|(?!00)..000000)/, "utf32le"],
  [/^(0000feff|000000(?!00))/, "utf32be"],
  [/^(fffe|(?!00)..00(?!00)..00)/, "utf16le"],
  [/^(feff|00(?!00)..00(?!00))/, "utf16be"],
];

/** The encoding that an XML declaration names, in one spelling. */
export function declaredEncoding(declaration: string): string | undefined {
  const name = /\bencoding\s*=\s*["']([\w.:-]+)["']/.exec(declaration)?.[1];
  const plain = name?.toLowerCase().replace(/[^a-z0-9]/g, "");
  // What claims UTF-16 but can be read as ASCII was saved again by a tool that left the declaration alone.
  if (plain && /^(utf|ucs|unicode|(us)?ascii)/.test(plain)) return UTF8;
  // As in browsers: files that say Latin-1 often have Windows' dashes and quotes where Latin-1 has control codes.
  return plain && /^(iso88591|latin1|cp1252)$/.test(plain) ? "windows1252" : plain;
}

export interface Utf8Data {
  data: AsyncGenerator<Buffer>;
  /** The declared encoding, if it was used and is not Unicode. */
  legacyEncoding?: string;
}

/** Turns XML into UTF-8, going by its first bytes or else by its declaration. UTF-8 passes untouched and unchecked. */
export async function asUtf8(
  source: AsyncGenerator<Buffer>,
  label: string,
  onNotice: TaskOptions["onNotice"],
): Promise<Utf8Data> {
  const { head, data } = await peek(source, HEAD_BYTES);
  const marked = UNICODE_STARTS.find(([start]) => start.test(head.toString("hex", 0, 4)))?.[1];
  const declaration = /^\s*<\?xml\s[^>]*/.exec(head.toString("latin1", 0, HEAD_BYTES))?.[0] ?? "";
  const encoding = marked ?? declaredEncoding(declaration) ?? UTF8;
  if (encoding === UTF8) return { data };

  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(encoding)) {
    throw new PathBinderError("input", `${label} declares the unknown encoding ${encoding}.`, "Save it as UTF-8.");
  }
  const decoder = iconv.getDecoder(encoding);
  const check = marked ? undefined : new DeclarationCheck();
  async function* decoded(): AsyncGenerator<Buffer> {
    // A decoder may give the two halves of a character such as 𝛼 with different chunks.
    let half = "";
    for await (const bytes of data) {
      const text = half + decoder.write(bytes);
      check?.add(bytes, text);
      half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      yield Buffer.from(text.slice(0, text.length - half.length));
    }
    yield Buffer.from(half + (decoder.end() ?? ""));
    if (!check?.doubt) return;
    const cause = `${label} was read in the encoding that it declares, but ${check.doubt}, so some letters may be wrong.`;
    onNotice?.({ level: "warning", message: `${cause} Correct the encoding in its first line, and scan it again.` });
  }
  return { data: decoded(), legacyEncoding: marked ? undefined : encoding };
}

/** Looks for signs that a declared encoding is wrong: tools such as iconv convert a file and leave its declaration. */
class DeclarationCheck {
  private readonly utf8 = new Utf8Check();
  private allAscii = true;
  private allUtf8 = true;
  private hasUnknownBytes = false;

  add(bytes: Buffer, decoded: string): void {
    this.allAscii &&= isAscii(bytes);
    this.allUtf8 &&= this.utf8.validBytes(bytes) === bytes.length;
    this.hasUnknownBytes ||= decoded.includes("\ufffd");
  }

  get doubt(): string | undefined {
    if (this.allUtf8 && !this.allAscii) return "it looks like UTF-8";
    return this.hasUnknownBytes ? "it has bytes that are not of that encoding" : undefined;
  }
}

/** Checks a stream for being UTF-8, whichever way it is cut into chunks. */
export class Utf8Check {
  /** The start of a character whose end has not come yet. */
  private open: Buffer = Buffer.alloc(0);

  /** How many of the chunk's bytes come before the first fault: all, if it has none. */
  validBytes(chunk: Buffer): number {
    let start = 0;
    if (this.open.length > 0) {
      const length = characterLength(this.open[0]);
      start = Math.min(length - this.open.length, chunk.length);
      this.open = Buffer.concat([this.open, chunk.subarray(0, start)]);
      if (this.open.length < length) return chunk.length;
      if (!isUtf8(this.open)) return 0;
    }
    let end = chunk.length;
    for (let at = Math.max(start, end - 3); at < end; at++) if (at + characterLength(chunk[at]) > end) end = at;
    this.open = Buffer.from(chunk.subarray(end));
    const whole = chunk.subarray(start, end);
    if (isUtf8(whole)) return chunk.length;
    const mended = Buffer.from(whole.toString());
    const fault = whole.findIndex((byte, at) => byte !== mended[at]);
    return start + Math.max(fault, 0);
  }
}

/** In UTF-8, the leading ones of a first byte count the bytes of its character. */
function characterLength(first: number): number {
  return Math.max(1, Math.min(4, Math.clz32(~first << 24)));
}
