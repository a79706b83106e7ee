export const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
export const isUpper = (byte: number): boolean => byte >= 0x41 && byte <= 0x5a;
export const isLower = (byte: number): boolean => byte >= 0x61 && byte <= 0x7a;
export const isLetter = (byte: number): boolean => isLower(byte | 0x20);

/** Lower case for each byte, with the top bit cleared. */
export const LOWER = Uint8Array.from({ length: 256 }, (_, byte) => (byte & 0x7f) | (isUpper(byte & 0x7f) ? 0x20 : 0));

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
