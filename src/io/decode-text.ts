import { HEAD_BYTES } from "./signatures.js";

/** Bytes shown on each side of a guess. */
const CONTEXT = 15;
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array, onGuess?: (context: string) => void): string {
  const wide = utf16Order(bytes);
  return wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes, onGuess);
}

/** Whether these first bytes of a file are UTF-16: by its mark, or by the zero byte beside each Latin letter. */
export function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, HEAD_BYTES);
  const zeros = [0, 0];
  for (const [i, byte] of head.entries()) if (byte === 0) zeros[i % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Whole lines of UTF-8 or Windows-1252. Each run of high bytes is judged alone, since files get pasted together. */
export function decodeNarrow(bytes: Uint8Array, onGuess?: (context: string) => void): string {
  const text = tryUtf8(bytes) ?? decodeMixed(bytes, onGuess);
  // Each of several joined files may start with a byte-order mark.
  return text.includes("\ufeff") ? text.replace(/^\ufeff+/gm, "") : text;
}

function decodeMixed(bytes: Uint8Array, onGuess?: (context: string) => void): string {
  const windows = new TextDecoder("windows-1252");
  // Without `stream`, some releases of Node take a short cut that reads Latin-1.
  const guess = (start: number, end: number): string => windows.decode(bytes.subarray(start, end), { stream: true });
  let text = "";
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    const isHigh = bytes[start] >= 0x80;
    while (end < bytes.length && bytes[end] >= 0x80 === isHigh) end++;
    const run = tryUtf8(bytes.subarray(start, end));
    if (run === undefined) onGuess?.(guess(Math.max(0, start - CONTEXT), end + CONTEXT).replace(/\s+/g, " "));
    text += run ?? guess(start, end);
  }
  return text;
}

function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Also ends a line at the doubled carriage return that a text-mode copy leaves on Windows. */
export function splitLines(text: string): string[] {
  return text.includes("\r") ? text.split(/\r{0,2}\n|\r/) : text.split("\n");
}
