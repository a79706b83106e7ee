import { BLOOM_HEADER_BYTES } from "./bloom/counting-filter.js";
import type { GeneSettings } from "./genes.js";
import type { MatcherTables } from "./layout.js";

/** The compiled tables, each as the numbers that it holds. layout.ts and genes.ts describe them. */
export interface OpenTables {
  cells: Int32Array;
  buckets: Int32Array;
  records: Uint8Array;
  /** The table `senses` twice: for its terms, and for the rest. */
  terms: Float64Array;
  senses: Int32Array;
  genes: Int32Array;
  words: Uint16Array;
  settings: GeneSettings;
}

interface ArrayKind<T> {
  new (buffer: ArrayBufferLike, offset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

function view<T>(Kind: ArrayKind<T>, bytes: Uint8Array): T {
  const aligned = bytes.byteOffset % Kind.BYTES_PER_ELEMENT === 0 ? bytes : new Uint8Array(bytes);
  return new Kind(aligned.buffer, aligned.byteOffset, aligned.length / Kind.BYTES_PER_ELEMENT);
}

export const openTables = ({
  filter,
  buckets,
  records,
  senses,
  genes,
  words,
  settings,
}: MatcherTables): OpenTables => ({
  cells: view(Int32Array, filter.subarray(BLOOM_HEADER_BYTES)),
  buckets: view(Int32Array, buckets),
  records,
  terms: view(Float64Array, senses),
  senses: view(Int32Array, senses),
  genes: view(Int32Array, genes),
  words: view(Uint16Array, words),
  settings: JSON.parse(Buffer.from(settings).toString()),
});
