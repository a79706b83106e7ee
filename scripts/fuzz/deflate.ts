// Writes DEFLATE data (RFC 1951) as no packer would: with any Huffman codes, and now and then with a flaw. The content
// is what a reader that overlooks the flaw would give, so that the checksum can't do that reader's work.
import type { Random } from "./random.js";

/** What lies in the inflater's memory before the data. */
export const POISON = 0xa5;

const END_OF_BLOCK = 256;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FIXED_LENGTHS = Array.from({ length: 288 }, (_, i) => (i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : 8));

/** For each symbol, its code. */
type Code = Map<number, { bits: number; length: number }>;

function codeOf(lengths: number[]): Code {
  const code: Code = new Map();
  for (let length = 1, bits = 0; length <= 15; length++, bits <<= 1) {
    for (const [symbol, own] of lengths.entries()) if (own === length) code.set(symbol, { bits: bits++, length });
  }
  return code;
}

export class DeflateWriter {
  private readonly bits: number[] = [];
  private readonly content: number[] = [];

  constructor(private readonly random: Random) {}

  write(): { packed: Buffer; content: Buffer } {
    for (let left = this.random.size(4); left > 0; left--) {
      const type = this.random.pick([0, 1, 2, 2, 2]);
      this.put(Number(left === 1), 1);
      this.put(this.flaw() ? 3 : type, 2);
      if (type === 0) this.stored();
      else if (type === 1) this.coded(FIXED_LENGTHS, Array(32).fill(5));
      else this.dynamic();
    }
    const packed = Buffer.alloc(Math.ceil(this.bits.length / 8));
    for (const [at, bit] of this.bits.entries()) packed[at >> 3] |= bit << (at & 7);
    return { packed, content: Buffer.from(this.content) };
  }

  private flaw(): boolean {
    return this.random.oneIn(40);
  }

  private put(value: number, count: number): void {
    for (let i = 0; i < count; i++) this.bits.push((value >> i) & 1);
  }

  private putSymbol(code: Code, symbol: number): void {
    const { bits = 0, length = 0 } = code.get(symbol) ?? {};
    for (let i = length - 1; i >= 0; i--) this.put(bits >> i, 1);
  }

  private putExtra(count: number): number {
    const value = this.random.pick([0, (1 << count) - 1, this.random.below(1 << count)]);
    this.put(value, count);
    return value;
  }

  private stored(): void {
    const length = this.random.size(this.random.oneIn(20) ? 1 << 16 : 300) - 1;
    this.put(0, -this.bits.length & 7);
    this.put(length, 16);
    this.put(this.flaw() ? length : ~length, 16);
    for (let i = 0; i < length; i++) this.content.push(this.putExtra(8));
  }

  /** The lengths of a tree of any shape with these symbols and some more. A flaw leaves a gap in it, or overfills it. */
  private lengths(count: number, longest: number, needed: number[]): number[] {
    const { random } = this;
    const symbols = [...new Set([...needed, ...random.some(2 * count, () => random.below(count))])];
    const depths = [1, 1];
    const isDeep = random.oneIn(2);
    while (depths.length < symbols.length) {
      const at = isDeep && depths[depths.length - 1] < longest ? depths.length - 1 : random.below(depths.length);
      if (depths[at] < longest) depths.push(++depths[at]);
    }
    const lengths: number[] = Array(count).fill(0);
    for (const symbol of symbols) [lengths[symbol]] = depths.splice(random.below(depths.length), 1);
    if (this.flaw()) lengths[random.pick(symbols)] = random.below(longest + 1);
    return lengths;
  }

  private dynamic(): void {
    const { random } = this;
    const literals = this.lengths(this.flaw() ? 288 : 257 + random.below(30), 15, [END_OF_BLOCK]);
    const distances = random.oneIn(10) ? [0] : this.lengths(this.flaw() ? 32 : 1 + random.below(30), 15, []);
    const all = [...literals, ...distances];
    const steps: [symbol: number, extra: number, extraBits: number][] = [];
    for (let at = 0; at < all.length; ) {
      let run = 1;
      while (all[at + run] === all[at] && run < 138) run++;
      if (at + run === all.length && run < 138 && this.flaw()) run++;
      if (all[at] === 0 && run >= 3) steps.push(run > 10 ? [18, run - 11, 7] : [17, run - 3, 3]);
      else {
        run = run >= 3 && all[at - 1] === all[at] ? Math.min(run, 6) : 1;
        steps.push(run > 1 ? [16, run - 3, 2] : [all[at], 0, 0]);
      }
      at += run;
    }
    const used = steps.map(([symbol]) => symbol);
    const lengths = this.lengths(19, 7, used);
    const given = Math.max(4, CODE_LENGTH_ORDER.findLastIndex((symbol) => lengths[symbol] > 0) + 1);
    this.put(literals.length - 257, 5);
    this.put(distances.length - 1, 5);
    this.put(given - 4, 4);
    for (const symbol of CODE_LENGTH_ORDER.slice(0, given)) this.put(lengths[symbol], 3);
    const code = codeOf(lengths);
    for (const [symbol, extra, extraBits] of steps) {
      this.putSymbol(code, symbol);
      this.put(extra, extraBits);
    }
    this.coded(literals, distances);
  }

  private coded(literalLengths: number[], distanceLengths: number[]): void {
    const { random, content } = this;
    const [literals, distances] = [literalLengths, distanceLengths].map(codeOf);
    const [usesReserved, reachesTooFar] = [this.flaw(), this.flaw()];
    const symbols = [...literals.keys()].filter((symbol) => symbol !== END_OF_BLOCK && (symbol < 286 || usesReserved));
    const reaches = [...distances.keys()].filter((symbol) => symbol < 30 || usesReserved);
    const extraOf = (reach: number): number => Math.max(0, (reach >> 1) - 1);
    const baseOf = (reach: number): number => (reach < 4 ? reach : (2 + (reach & 1)) << extraOf(reach)) + 1;
    for (let left = symbols.length > 0 ? random.size(2000) - 1 : 0; left > 0; left--) {
      const [symbol, reach] = [random.pick(symbols), random.pick(reaches)];
      if (symbol < END_OF_BLOCK) {
        this.putSymbol(literals, symbol);
        content.push(symbol);
      } else if (reach !== undefined && (baseOf(reach + 1) - 1 <= content.length || reachesTooFar)) {
        this.putSymbol(literals, symbol);
        const extra = (symbol - 261) >> 2;
        let length = symbol === 285 ? 258 : symbol - 254;
        if (symbol >= 265 && symbol !== 285) length = ((4 + ((symbol - 261) & 3)) << extra) + 3 + this.putExtra(extra);
        this.putSymbol(distances, reach);
        const distance = baseOf(reach) + this.putExtra(extraOf(reach));
        for (; length > 0; length--)
          content.push(distance > content.length ? POISON : content[content.length - distance]);
      }
    }
    this.putSymbol(literals, END_OF_BLOCK);
  }
}
