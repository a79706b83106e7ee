// The layout of the inflater's memory, in bytes. The WebAssembly inflater is compiled with this file too.

/** Why `inflate` returned. */
export const PAUSED = 0;
export const FINISHED = 1;
export const DAMAGED = 2;

/** The inflater's own tables lie below. */
export const INPUT = 1 << 17;
export const INPUT_BYTES = 1 << 18;
/** A step reads no further than this from where it starts: the longest header of a block fits. */
export const INPUT_MARGIN = 1024;

/** Matches reach this far back, so the end of the last output is kept before the next. */
export const WINDOW_BYTES = 1 << 15;
export const OUTPUT = INPUT + INPUT_BYTES + 2 * INPUT_MARGIN + WINDOW_BYTES;
/** A buffer that fits the processor's cache gains less than its many more steps cost, mostly in compiling them. */
export const OUTPUT_BYTES = 1 << 21;
/** A step writes no further than this. */
const OUTPUT_MARGIN = 512;

export const CRC_SCRATCH = OUTPUT + OUTPUT_BYTES + OUTPUT_MARGIN;
export const MEMORY_BYTES = CRC_SCRATCH + (1 << 15);
