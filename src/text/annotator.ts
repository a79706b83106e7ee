import type { MatcherTables } from "../dictionary/matching/layout.js";
import { openTables } from "../dictionary/matching/open-tables.js";
import type { Annotation } from "./annotation.js";
import { type Markup, NO_MARKUP } from "./markup/markup.js";
import type { Packed } from "./packing/packer.js";
import { Rules } from "./rules.js";
import { CompiledRules } from "./wasm/compiled-rules.js";

const NO_HEADINGS = new Uint8Array(0);

/** Runs the rules, which are built twice from one source: as WebAssembly, and as JavaScript for where that can't run. `Rules` describes the methods. */
export class Annotator {
  private readonly rules: Pick<Rules, "annotate" | "pack" | "takePacked">;

  /** `plain` does without WebAssembly. The results are the same. */
  constructor(tables: MatcherTables, plain = false) {
    const open = openTables(tables);
    this.rules = (plain ? undefined : CompiledRules.open(open)) ?? new Rules(open);
  }

  get isCompiled(): boolean {
    return this.rules instanceof CompiledRules;
  }

  annotate(text: Uint8Array, headings: Uint8Array = NO_HEADINGS, markup: readonly Markup[] = NO_MARKUP): Annotation {
    return this.rules.annotate(text, headings, markup);
  }

  pack(
    text: Uint8Array,
    titleEnd: number,
    headings: Uint8Array = NO_HEADINGS,
    markup: readonly Markup[] = NO_MARKUP,
  ): number {
    return this.rules.pack(text, titleEnd, headings, markup);
  }

  takePacked(): Packed {
    return this.rules.takePacked();
  }
}
