import { grown } from "../../io/grown.js";

/** Runs of tokens that spell a name, in order of their first token. The arrays are reused. */
export class Matches {
  count = 0;
  first = new Int32Array(64);
  last = new Int32Array(64);
  /** The name's offset in the table of records. */
  record = new Int32Array(64);

  push(first: number, last: number, record: number): void {
    if (this.count === this.first.length) {
      this.first = grown(this.first, this.count + 1);
      this.last = grown(this.last, this.count + 1);
      this.record = grown(this.record, this.count + 1);
    }
    this.first[this.count] = first;
    this.last[this.count] = last;
    this.record[this.count++] = record;
  }

  /** Adds another name for the tokens of the match before `index`. */
  insert(index: number, record: number): void {
    this.push(0, 0, 0);
    for (const array of [this.first, this.last, this.record]) array.copyWithin(index, index - 1, this.count - 1);
    this.record[index] = record;
  }
}
