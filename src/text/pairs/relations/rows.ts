// Summing the rows of a pair's features is most of the time that reading a relation takes.
import { FeatureIndex, type FeatureList } from "../feature.js";
import { WIDTH } from "./network.js";

/** A row is this many words of four bytes. The word after it holds the last list in which the feature was present. */
const WORDS = WIDTH / 4;
const STRIDE = WORDS + 2;
/** Bytes are stored plus 128, and summed two at a time in the halves of a word. This many fit before a half overflows. */
const MOST_SUMMED = 256;

export class Rows {
  private readonly index: FeatureIndex;
  private readonly words: Int32Array;
  private readonly halves = new Int32Array(2 * WORDS);
  private list = 0;

  /** `bytes` has a row of signed bytes for each hash. */
  constructor(hashes: number[], bytes: Buffer) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.index = new FeatureIndex(hashes);
    this.words = new Int32Array(hashes.length * STRIDE);
    for (let row = 0; row < hashes.length; row++) {
      for (let i = 0; i < WORDS; i++)
        this.words[row * STRIDE + i] = view.getInt32(row * WIDTH + 4 * i, true) ^ 0x80808080;
    }
  }

  /** Adds the row of each known feature to `sums`, once however often the list has it. */
  add({ hashes, length }: FeatureList, sums: Int32Array): void {
    const { words, halves, index } = this;
    const list = (this.list + 1) | 0;
    this.list = list;
    for (let at = 0; at < length; ) {
      let count = 0;
      for (; at < length && count < MOST_SUMMED; at++) {
        const row = index.numberOf(hashes[at]) * STRIDE;
        if (row < 0 || words[row + WORDS] === list) continue;
        words[row + WORDS] = list;
        count++;
        for (let i = 0; i < WORDS; i++) {
          const word = words[row + i];
          halves[2 * i] += word & 0xff00ff;
          halves[2 * i + 1] += (word >>> 8) & 0xff00ff;
        }
      }
      for (let i = 0; i < 2 * WORDS; i++) {
        const place = 4 * (i >> 1) + (i & 1);
        sums[place] += (halves[i] & 0xffff) - 128 * count;
        sums[place + 2] += (halves[i] >>> 16) - 128 * count;
        halves[i] = 0;
      }
    }
  }
}
