import { copyBytes } from "../../io/bytes.js";
import { type Float, lowerDigits, upperDigits } from "../../io/float.js";
import { grown } from "../../io/grown.js";
import { bytesOf } from "../../io/utf8.js";

const [OPEN, COMMA, CLOSE, QUOTE, BACKSLASH, ZERO] = [0x5b, 0x2c, 0x5d, 0x22, 0x5c, 0x30];
/** The digits of a whole number, and the marks around it. */
const MOST_NUMBER_BYTES = 20;

/** Writes text and JSON arrays as UTF-8, one after another. Each item ends in a comma, which `close` takes back. */
export class JsonWriter {
  bytes = new Uint8Array(1 << 16);
  size = 0;

  copy(text: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    this.size = copyBytes(text, start, end, this.bytes, this.size);
  }

  open(): void {
    this.mark(OPEN);
  }

  close(): void {
    if (this.bytes[this.size - 1] === COMMA) this.size--;
    this.mark(CLOSE);
  }

  /** Closes an array that is an item of another. */
  closeItem(): void {
    this.close();
    this.mark(COMMA);
  }

  /** It must be whole, and not below zero. */
  whole(value: Float): void {
    this.reserve(MOST_NUMBER_BYTES);
    // In two halves, as those are small enough to be divided as whole numbers.
    const upper = upperDigits(value);
    if (upper > 0) this.digits(upper, widthOf(upper));
    const lower = lowerDigits(value);
    this.digits(lower, upper > 0 ? 7 : widthOf(lower));
    this.bytes[this.size++] = COMMA;
  }

  quoted(text: string): void {
    const bytes = bytesOf(text);
    this.mark(QUOTE);
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE || byte === BACKSLASH) this.mark(BACKSLASH);
      if (byte >= 0x20) this.mark(byte);
      else this.copy(bytesOf(`\\u${byte.toString(16).padStart(4, "0")}`), 0, 6);
    }
    this.mark(QUOTE);
    this.mark(COMMA);
  }

  private mark(byte: number): void {
    this.reserve(1);
    this.bytes[this.size++] = byte;
  }

  private reserve(length: number): void {
    if (this.size + length > this.bytes.length) this.bytes = grown(this.bytes, this.size + length);
  }

  private digits(value: number, width: number): void {
    const { bytes, size } = this;
    for (let at = size + width - 1, rest = value; at >= size; at--) {
      const tenth = (rest / 10) | 0;
      bytes[at] = ZERO + rest - 10 * tenth;
      rest = tenth;
    }
    this.size += width;
  }
}

function widthOf(value: number): number {
  let width = 1;
  for (let limit = 10; width < 9 && value >= limit; limit *= 10) width++;
  return width;
}
