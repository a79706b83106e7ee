import type { Float } from "../../io/float.js";
import type { Span } from "../annotation.js";

/**
 * For a match that covers more than its name, the pieces of the text that spell the name: "MAPK" and "6" in "MAPK3/6",
 * or "CRY2" in "CRY2K541R". A gene that only the text names is called by them. Reused.
 */
export class OwnNames {
  private readonly pieces = new Map<Float, Span[]>();

  clear(): void {
    if (this.pieces.size > 0) this.pieces.clear();
  }

  /** The first note for a match holds. */
  note(first: number, record: number, pieces: Span[]): void {
    if (!this.pieces.has(keyOf(first, record))) this.pieces.set(keyOf(first, record), pieces);
  }

  of(first: number, record: number): Span[] | undefined {
    return this.pieces.size > 0 && this.pieces.has(keyOf(first, record))
      ? this.pieces.get(keyOf(first, record))
      : undefined;
  }
}

const keyOf = (first: number, record: number): Float => first * 2 ** 31 + record;
