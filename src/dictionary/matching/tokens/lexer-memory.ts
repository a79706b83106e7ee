// The layout of the lexer's memory, in bytes. The WebAssembly lexer is compiled with this file too.

/** The longest text that it takes. */
export const TEXT_CAPACITY = 1 << 16;
/** No power of two, or the same token of every array would compete for one set of the cache. */
export const SLOTS = TEXT_CAPACITY + 144;

/** How far the tokenizer is: 32-bit numbers, of which these are the indexes. The compiler's own data lies below. */
export const STATE = 4096;
export const COUNT = 0;
export const KEY_SIZE = 1;
export const PENDING_GAP = 2;
export const MARK_COUNT = 3;
export const SYMBOL_COUNT = 4;

/** For each byte, what it folds to if it is an ASCII punctuation mark, or 0. */
export const FOLDED_MARKS = STATE + 64;
/** Powers of the hash's base, from the 0th to the 16th. */
export const POWERS = FOLDED_MARKS + 256;
/** The low and the high halves of the powers from the 15th down to the 0th, then 16 zeros. */
export const LOW_POWERS = POWERS + 128;
export const HIGH_POWERS = LOW_POWERS + 64;

export const TEXT = HIGH_POWERS + 64;
export const KEY = TEXT + SLOTS;
export const FLAGS = KEY + 4 * SLOTS;
export const OPENS = FLAGS + SLOTS;
export const START = OPENS + SLOTS;
export const END = START + 4 * SLOTS;
export const HASH = END + 4 * SLOTS;
export const KEY_AT = HASH + 4 * SLOTS;
export const MARKS = KEY_AT + 4 * SLOTS;
export const SYMBOLS = MARKS + 4 * SLOTS;
/** The tokens at which a name may start. */
export const SHORTLIST = SYMBOLS + 4 * SLOTS;
/** The first token, the last token and the address of each run that passes the filter. */
export const PASSED = SHORTLIST + 4 * SLOTS;
/** A bit for each cell of the filter, set if the cell is in use. */
export const FILTER = PASSED + 12 * SLOTS;
