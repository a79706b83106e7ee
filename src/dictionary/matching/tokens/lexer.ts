import type { Columns } from "./columns.js";

/**
 * Reads the tokens of plain ASCII from `at` on, and returns where it stopped. That takes vector instructions, so
 * only lexer.as.ts does it, and here every byte is left to `Tokens.read`.
 */
export const readPlainStretch = (_tokens: Columns, _text: Uint8Array, at: number, _length: number): number => at;
