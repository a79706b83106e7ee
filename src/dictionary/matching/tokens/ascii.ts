export const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
export const isUpper = (byte: number): boolean => byte >= 0x41 && byte <= 0x5a;
export const isLower = (byte: number): boolean => byte >= 0x61 && byte <= 0x7a;
export const isLetter = (byte: number): boolean => isLower(byte | 0x20);

export function byteTable(entryFor: (byte: number) => number): Uint8Array {
  const table = new Uint8Array(256);
  for (let byte = 0; byte < 256; byte++) table[byte] = entryFor(byte);
  return table;
}

/** A table with 1 for each of these ASCII characters. */
export function anyOf(characters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (let at = 0; at < characters.length; at++) table[characters.charCodeAt(at)] = 1;
  return table;
}

export const DIGITS = byteTable((byte) => Number(isDigit(byte)));
export const CAPITALS = byteTable((byte) => Number(isUpper(byte)));
export const SMALL_LETTERS = byteTable((byte) => Number(isLower(byte)));

/** Lower case for each byte, with the top bit cleared. */
export const LOWER = byteTable((byte) => (byte & 0x7f) | (isUpper(byte & 0x7f) ? 0x20 : 0));

export const NEWLINE = 0x0a;
export const SPACE = 0x20;
export const OPEN = 0x28;
export const CLOSE = 0x29;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const SMALL_S = 0x73;
