import { readFileSync } from "node:fs";

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

// Node's types leave WebAssembly to the browser's.
declare const WebAssembly: {
  Module: new (bytes: Buffer) => object;
  Instance: new (module: object) => { exports: { memory: Memory } };
};

const PAGE_BYTES = 1 << 16;

/** Lends out instances of one of the project's WebAssembly modules, so that each file need not set up its own. */
export class WasmPool<Exports, Tool> {
  private readonly file: URL;
  private readonly memoryBytes: number;
  private readonly wrap: (exports: Exports, memory: Buffer) => Tool;
  private module: object | undefined;
  private spare: Tool | undefined;

  /** Only the pages of `memoryBytes` that get used take up room. */
  constructor(name: string, memoryBytes: number, wrap: (exports: Exports, memory: Buffer) => Tool) {
    // This path holds from src/ as from dist/.
    this.file = new URL(`../../dist/wasm/${name}.wasm`, import.meta.url);
    this.memoryBytes = memoryBytes;
    this.wrap = wrap;
  }

  /** Undefined where it can't run: on a processor without vectors, or under a limit on address space (`ulimit -v`). */
  borrow(): Tool | undefined {
    const { spare } = this;
    this.spare = undefined;
    if (spare) return spare;

    const code = readFileSync(this.file);
    let exports: { memory: Memory };
    try {
      this.module ??= new WebAssembly.Module(code);
      exports = new WebAssembly.Instance(this.module).exports;
      exports.memory.grow(Math.ceil(this.memoryBytes / PAGE_BYTES));
    } catch {
      return undefined;
    }
    return this.wrap(exports as Exports, Buffer.from(exports.memory.buffer));
  }

  giveBack(tool: Tool): void {
    this.spare = tool;
  }
}
