import type { WasmMemory } from "../../io/wasm-pool.js";

export interface HeapExports {
  memory: WasmMemory;
  newBytes(length: number): number;
  newString(length: number): number;
  __collect(): void;
}

/** Reads and writes the objects of an AssemblyScript module. Each has its size in the four bytes before its address. */
export class Heap {
  private readonly exports: HeapExports;
  private view = Buffer.alloc(0);

  constructor(exports: HeapExports) {
    this.exports = exports;
  }

  /** Memory that grows leaves the views of it empty, so none may be kept across a call into the module. */
  get bytes(): Buffer {
    if (this.view.length === 0) this.view = Buffer.from(this.exports.memory.buffer);
    return this.view;
  }

  sizeOf(address: number): number {
    return this.bytes.readUInt32LE(address - 4);
  }

  write(bytes: Uint8Array, address: number): void {
    this.bytes.set(bytes, address >>> 0);
  }

  putBytes(bytes: Uint8Array): number {
    const address = this.exports.newBytes(bytes.length);
    this.write(bytes, address);
    return address;
  }

  putString(text: string): number {
    const address = this.exports.newString(text.length) >>> 0;
    this.bytes.write(text, address, "utf16le");
    return address;
  }

  string(signed: number): string {
    const address = signed >>> 0;
    return this.bytes.toString("utf16le", address, address + this.sizeOf(address));
  }
}
