import type { OpenTables } from "../../dictionary/matching/open-tables.js";
import { foldCharacter } from "../../dictionary/matching/tokens/fold.js";
import { listsIn, wordList } from "../../dictionary/word-lists.js";
import { textOf } from "../../io/utf8.js";
import { instantiate } from "../../io/wasm-pool.js";
import { Annotation } from "../annotation.js";
import { hasShape, isNoSymbol, organismOfTag, usualSpelling } from "../genes/symbol-forms.js";
import { MARKUP_KINDS, type Markup } from "../markup/markup.js";
import type { Packed } from "../packing/packer.js";
import { Heap, type HeapExports } from "./heap.js";

/** See rules.as.ts. */
interface Exports extends HeapExports {
  start(): void;
  addOrganism(...fields: number[]): void;
  open(...tables: number[]): void;
  addMarkup(kind: number, start: number, end: number): void;
  newText(length: number): number;
  newHeadings(length: number): number;
  annotate(): number;
  pack(titleEnd: number): number;
  takePacked(): number;
}

/** The module's garbage is collected after this much text. More would no longer stay in the processor's cache. */
const COLLECT_AFTER_BYTES = 256 << 10;

/** What the module leaves to JavaScript. */
function servicesOf(heap: () => Heap): Record<string, (...args: number[]) => number | boolean> {
  const string = (address: number): string => heap().string(address);
  const put = (text: string): number => heap().putString(text);
  return {
    "Math.log": Math.log,
    "Math.exp": Math.exp,
    "Math.pow": Math.pow,
    linesOfLists: (file) => put(listsIn(string(file)).join("\n")),
    linesOfWords: (list) => put(wordList(string(list)).join("\n")),
    roleOfCharacter: (codePoint) => foldCharacter(codePoint).role,
    foldedCharacter: (codePoint) => put(foldCharacter(codePoint).text),
    decodeText: (address, length) => put(textOf(heap().bytes, address >>> 0, (address >>> 0) + length)),
    organismOfTag: (text) => put(organismOfTag(string(text))),
    hasShape: (symbol, group) => hasShape(string(symbol), group),
    isNoSymbol: (rest, isNamed) => isNoSymbol(string(rest), isNamed !== 0),
    usualSpelling: (folded, written, group) => put(usualSpelling(string(folded), string(written), group)),
  };
}

/** `Rules`, in WebAssembly. It has its own copy of the tables. */
export class CompiledRules {
  private readonly exports: Exports;
  private readonly heap: Heap;
  private readonly out = new Annotation();
  private uncollected = 0;

  /** Undefined where WebAssembly can't run, or has no room for the tables. */
  static open(tables: OpenTables, build = "dist/wasm/rules.wasm"): CompiledRules | undefined {
    let heap: Heap;
    const exports = instantiate<Exports>(
      build,
      servicesOf(() => heap),
    );
    if (!exports) return undefined;
    heap = new Heap(exports);
    try {
      return new CompiledRules(exports, heap, tables);
    } catch (error) {
      // The module's way to say that its memory is full.
      if (error instanceof Error && error.name === "RuntimeError") return undefined;
      throw error;
    }
  }

  private constructor(exports: Exports, heap: Heap, { settings, ...tables }: OpenTables) {
    this.exports = exports;
    this.heap = heap;
    exports.start();
    for (const { name, group, term, initials, hasGenes, prefixes, clues } of settings.organisms) {
      const lists = [prefixes, clues].map((words) => heap.putString(words.join("\n")));
      exports.addOrganism(heap.putString(name), group, term, initials, Number(hasGenes), ...lists);
    }
    const addresses = [tables.cells, tables.buckets, tables.records, tables.senses, tables.genes, tables.words].map(
      ({ buffer, byteOffset, byteLength }) => heap.putBytes(new Uint8Array(buffer, byteOffset, byteLength)),
    );
    exports.open(...addresses, Number(settings.textGenes));
    exports.__collect();
  }

  annotate(text: Uint8Array, headings: Uint8Array, markup: readonly Markup[]): Annotation {
    this.put(text, headings, markup);
    return this.read(this.exports.annotate() >>> 0);
  }

  pack(text: Uint8Array, titleEnd: number, headings: Uint8Array, markup: readonly Markup[]): number {
    this.put(text, headings, markup);
    return this.exports.pack(titleEnd);
  }

  takePacked(): Packed {
    const result = this.exports.takePacked() >>> 0;
    const { buffer } = this.heap.bytes;
    const [count, numbers, size, bytes] = new Uint32Array(buffer, result, 4);
    return { numbers: new Float64Array(buffer, numbers, count), bytes: new Uint8Array(buffer, bytes, size) };
  }

  private put(text: Uint8Array, headings: Uint8Array, markup: readonly Markup[]): void {
    const { exports, heap } = this;
    if (this.uncollected > COLLECT_AFTER_BYTES) {
      exports.__collect();
      this.uncollected = 0;
    }
    this.uncollected += text.length + headings.length + 100;
    heap.write(text, exports.newText(text.length));
    heap.write(headings, exports.newHeadings(headings.length));
    for (const { kind, start, end } of markup) exports.addMarkup(MARKUP_KINDS.indexOf(kind), start, end);
  }

  private read(result: number): Annotation {
    const { heap, out } = this;
    const { bytes } = heap;
    const field = (index: number): number => bytes.readUInt32LE(result + 4 * index);
    out.sentenceCount = field(0);
    out.sentenceStart = this.viewAt(field(1), out.sentenceStart);
    out.sentenceEnd = this.viewAt(field(2), out.sentenceEnd);
    out.mentionCount = field(3);
    out.mentionStart = this.viewAt(field(4), out.mentionStart);
    out.mentionEnd = this.viewAt(field(5), out.mentionEnd);
    out.mentionKind = this.viewAt(field(6), out.mentionKind);
    out.mentionTerm = this.viewAt(field(7), out.mentionTerm);
    out.taxa = floatsAt(bytes, field(9), field(8));
    out.locations = floatsAt(bytes, field(11), field(10));
    out.textGenes = [];
    for (let index = 0; index < field(12); index++) {
      // The fields of a TextGene, in their order.
      const gene = bytes.readUInt32LE(field(13) + 4 * index);
      const name = heap.string(bytes.readUInt32LE(gene + 8));
      out.textGenes.push({ term: bytes.readDoubleLE(gene), name, taxon: bytes.readDoubleLE(gene + 16) });
    }
    return out;
  }

  /** A view of the module's array. The last one serves until the array or the memory has grown. */
  private viewAt<T extends Uint8Array | Int32Array | Float64Array>(address: number, last: T): T {
    const size = this.heap.sizeOf(address);
    if (last.byteOffset === address && last.byteLength === size) return last;
    const Kind = last.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => T;
    return new Kind(this.heap.bytes.buffer, address, size / last.BYTES_PER_ELEMENT);
  }
}

function floatsAt(bytes: Buffer, address: number, count: number): number[] {
  const floats: number[] = [];
  for (let index = 0; index < count; index++) floats.push(bytes.readDoubleLE(address + 8 * index));
  return floats;
}
