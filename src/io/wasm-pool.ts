import { readFileSync } from "node:fs";

export interface WasmMemory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

// Node's types leave WebAssembly to the browser's.
declare const WebAssembly: {
  Module: { new (bytes: Buffer): object; imports(module: object): { module: string }[] };
  Instance: new (module: object, imports: object) => { exports: unknown };
};

const modules = new Map<string, object>();

/**
 * The exports of a new instance of one of the project's modules, which may call the `services`. Undefined where it
 * can't run: on a processor without vectors, or under a limit on address space (`ulimit -v`).
 */
export function instantiate<Exports>(path: string, services: object = {}): Exports | undefined {
  // The project's root is as far from src/ as from dist/.
  const code = modules.has(path) ? undefined : readFileSync(new URL(`../../${path}`, import.meta.url));
  try {
    if (code) modules.set(path, new WebAssembly.Module(code));
    const module = modules.get(path) as object;
    const imports = WebAssembly.Module.imports(module).map((wanted) => [wanted.module, services]);
    return new WebAssembly.Instance(module, Object.fromEntries(imports)).exports as Exports;
  } catch {
    return undefined;
  }
}

const PAGE_BYTES = 1 << 16;

/** Lends out instances of one of the project's WebAssembly modules, so that each file need not set up its own. */
export class WasmPool<Exports, Tool> {
  private readonly name: string;
  private readonly memoryBytes: number;
  private readonly wrap: (exports: Exports, memory: Buffer) => Tool;
  private spare: Tool | undefined;

  /** Only the pages of `memoryBytes` that get used take up room. */
  constructor(name: string, memoryBytes: number, wrap: (exports: Exports, memory: Buffer) => Tool) {
    this.name = name;
    this.memoryBytes = memoryBytes;
    this.wrap = wrap;
  }

  /** Undefined where it can't run. */
  borrow(): Tool | undefined {
    const { spare } = this;
    this.spare = undefined;
    if (spare) return spare;

    const exports = instantiate<Exports & { memory: WasmMemory }>(`dist/wasm/${this.name}.wasm`);
    if (!exports) return undefined;
    try {
      exports.memory.grow(Math.ceil(this.memoryBytes / PAGE_BYTES));
    } catch {
      return undefined;
    }
    return this.wrap(exports, Buffer.from(exports.memory.buffer));
  }

  giveBack(tool: Tool): void {
    this.spare = tool;
  }
}
