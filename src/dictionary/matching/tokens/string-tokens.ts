import { Tokens } from "./tokens.js";

const encoder = new TextEncoder();

/** The tokens of a string, such as a name in a dictionary. */
export class StringTokens extends Tokens {
  private encoded = new Uint8Array(256);

  readString(text: string): void {
    if (this.encoded.length < 3 * text.length) this.encoded = new Uint8Array(6 * text.length);
    const { encoded } = this;
    let length = 0;
    // For a short ASCII string, this loop is several times quicker than a call of the encoder.
    while (length < text.length && text.charCodeAt(length) < 0x80) encoded[length] = text.charCodeAt(length++);
    this.read(encoded, length === text.length ? length : encoder.encodeInto(text, encoded).written);
  }
}
