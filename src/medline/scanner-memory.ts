// The layout of the scanner's memory, in bytes. The WebAssembly scanner is compiled with this file too.

/** What `scan` gives when it has no record to show. */
export const INCOMPLETE = -1;
export const UNUSUAL = -2;

/** The fast path reads records nested this deep, with names shorter than this. */
export const STACK_DEPTH = 64;
export const NAME_BYTES = 32;

// The scanner is a state machine, with a state for each place in the layout and these three.
export const OUTSIDE = 0;
export const IGNORED = 1;
export const REFUSED = 2;

/** Of the hash of names. The compiler's own data lies below. */
export const MULTIPLIER = 4092;
/** The names that the layout knows, each in the slot of its hash and padded with zeros. */
export const NAMES = 4096;
export const NAME_SLOTS = 256;
/** For each state and name slot, the next state. */
export const TRANSITIONS = NAMES + NAME_SLOTS * NAME_BYTES;
export const MAX_STATES = 128;
/** For each state, its field. */
export const STATE_FIELDS = TRANSITIONS + MAX_STATES * NAME_SLOTS;
export const STACK = STATE_FIELDS + MAX_STATES;

/** The last record: 32-bit numbers, of which these are the indexes. */
export const RESULT = STACK + STACK_DEPTH * 16;
export const PMID = 0;
export const VERSION = 1;
export const STATUS = 2;
export const TITLE_LENGTH = 3;
export const TEXT_END = 4;
export const HEADINGS_END = 5;
export const UPDATED_IN = 6;
/** 0 if the text has no tag, kept or escaped. */
export const MAY_HAVE_MARKUP = 7;
/** The start and end of each field that occurs once. */
export const FIELD_SPANS = 8;
export const RESULT_LENGTH = 32;

export const SHORT_FIELDS = 1 << 16;
export const HEADINGS = 1 << 20;
export const TEXT = 2 << 20;
export const INPUT = TEXT + (33 << 20);
/** Vectors are loaded and stored this far past the end of what they work on. */
export const SLACK = 128;
