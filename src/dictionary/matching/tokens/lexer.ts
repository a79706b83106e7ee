import { WasmPool } from "../../../io/wasm-pool.js";
import { joinHashes } from "../hash.js";
import { foldCharacter, MARK } from "./fold.js";
import * as at from "./lexer-memory.js";

interface Exports {
  tokenize(at: number): number;
  sift(count: number, blocks: number): number;
}

/** The WebAssembly lexer and its memory, with one bit for each cell of a filter. */
export class Lexer {
  readonly tokenize: Exports["tokenize"];
  readonly sift: Exports["sift"];
  readonly memory: ArrayBufferLike;
  readonly text: Uint8Array;
  readonly state: Int32Array;
  readonly passed: Int32Array;

  /** `cells` holds eight cells a word. Undefined where WebAssembly can't run. */
  static open(cells: Int32Array): Lexer | undefined {
    const wrap = (exports: Exports, memory: Buffer): Lexer => new Lexer(exports, memory, cells);
    return new WasmPool("lexer", at.FILTER + cells.length, wrap).borrow();
  }

  private constructor({ tokenize, sift }: Exports, bytes: Buffer, cells: Int32Array) {
    this.tokenize = tokenize;
    this.sift = sift;
    this.memory = bytes.buffer;
    this.text = new Uint8Array(this.memory, at.TEXT, at.SLOTS);
    this.state = new Int32Array(this.memory, at.STATE, 8);
    this.passed = new Int32Array(this.memory, at.PASSED, 3 * at.SLOTS);
    for (let byte = 0; byte < 0x80; byte++) {
      const { role, text } = foldCharacter(byte);
      if (role === MARK) bytes[at.FOLDED_MARKS + byte] = text.charCodeAt(0);
    }
    for (let exponent = 0; exponent <= 16; exponent++) {
      const power = joinHashes(1, 0, exponent);
      bytes.writeInt32LE(power, at.POWERS + 4 * exponent);
      if (exponent === 16) break;
      const low = (power << 16) >> 16;
      bytes.writeInt16LE(low, at.LOW_POWERS + 2 * (15 - exponent));
      bytes.writeInt16LE((power - low) >> 16, at.HIGH_POWERS + 2 * (15 - exponent));
    }
    writeUsedCells(cells, new Uint8Array(this.memory, at.FILTER, cells.length));
  }
}

function writeUsedCells(cells: Int32Array, bits: Uint8Array): void {
  for (let word = 0; word < cells.length; word++) {
    let used = cells[word] | (cells[word] >>> 2);
    used = (used | (used >>> 1)) & 0x11111111;
    used = (used | (used >>> 3)) & 0x03030303;
    used = (used | (used >>> 6)) & 0x000f000f;
    bits[word] = used | (used >>> 12);
  }
}
