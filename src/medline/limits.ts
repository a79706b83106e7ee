// Each is far above real data, and keeps a damaged or hostile file from using up memory and time.

/** One record, or a stretch of the file without any. */
export const MAX_RECORD_BYTES = 32 << 20;
/** One tag with its attributes, a DOCTYPE or a processing instruction. */
export const MAX_TAG_LENGTH = 1 << 20;
export const MAX_DEPTH = 256;
/** A file may unpack to this size, or to `MAX_PACKING_RATIO` times its own if that is more. */
export const UNPACKED_BYTES_ALWAYS_ALLOWED = 512 << 20;
export const MAX_PACKING_RATIO = 250;

/** Matching takes up to 160 times a text's size in memory. Real abstracts stay under 100 KiB. */
export const MAX_TEXT_BYTES = 8 << 20;
