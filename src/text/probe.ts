import type { Matcher } from "../dictionary/matching/matcher.js";
import { Tokens } from "../dictionary/matching/tokens/tokens.js";
import { grown } from "../io/grown.js";

/** Looks up a name that is put together from pieces of a text, such as "ERK2" from "ERK1/2". */
export class Probe {
  private readonly matcher: Matcher;
  private readonly tokens = new Tokens();
  private bytes = new Uint8Array(256);
  private length = 0;

  constructor(matcher: Matcher) {
    this.matcher = matcher;
  }

  add(text: Uint8Array, start: number, end: number): this {
    this.bytes = grown(this.bytes, this.length + end - start);
    for (let at = start; at < end; at++) this.bytes[this.length++] = text[at];
    return this;
  }

  /** A hyphen may stand wherever the name has a break, and once where it has none. */
  hyphen(): this {
    this.bytes = grown(this.bytes, this.length + 1);
    this.bytes[this.length++] = 0x2d;
    return this;
  }

  /** The record of the name of that kind, or -1. Starts a new name. */
  find(kind: number): number {
    const { tokens } = this;
    tokens.read(this.bytes, this.length);
    this.length = 0;
    return tokens.count > 0 ? this.matcher.find(tokens, 0, tokens.count - 1, kind) : -1;
  }
}
