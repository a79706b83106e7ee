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

  /** Adds other names for the tokens of some matches. The `first` of each is the index of its match, ascending. */
  addAfter(others: Matches): void {
    let from = this.count - 1;
    for (let other = 0; other < others.count; other++) this.push(0, 0, 0);
    const { first, last, record } = this;
    for (let to = this.count - 1, other = others.count - 1; other >= 0; to--) {
      first[to] = first[from];
      last[to] = last[from];
      record[to] = others.first[other] === from ? others.record[other--] : record[from--];
    }
  }
}
