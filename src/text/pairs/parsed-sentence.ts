import type { Span } from "../annotation.js";
import { type Doubt, doubtOf } from "./doubt.js";
import type { FeatureList } from "./feature.js";
import type { Graph } from "./graph.js";
import { parse } from "./parser.js";
import { addPathFeatures } from "./path-features.js";
import { type MaskedSentence, maskSentence } from "./tokens.js";
import { addWordFeatures } from "./word-features.js";

/** A sentence as the model sees it, in training and in use. */
export class ParsedSentence {
  readonly #masked: MaskedSentence;
  readonly #graph: Graph;

  constructor(
    readonly text: string,
    readonly entities: readonly Span[],
  ) {
    this.#masked = maskSentence(text, entities);
    this.#graph = parse(this.#masked.tokens);
  }

  #spelling(mention: number): string {
    const { start, end } = this.entities[mention];
    return this.text.slice(start, end).toLowerCase();
  }

  /** Puts the features of two mentions in `out`. Mentions that overlap are one name, not a pair, and give undefined. */
  describe(a: number, b: number, out: FeatureList): Doubt | undefined {
    const { tokens, tokenOf, nested } = this.#masked;
    const graph = this.#graph;
    const first = tokens[Math.min(tokenOf[a], tokenOf[b])];
    const second = tokens[Math.max(tokenOf[a], tokenOf[b])];
    if (first === second) return undefined;
    const pair = {
      graph,
      first,
      second,
      nested: Number(nested[a]) + Number(nested[b]),
      alike: this.#spelling(a) === this.#spelling(b),
      path: graph.path(first, second),
    };
    const doubt = doubtOf(pair);
    out.length = 0;
    addWordFeatures(pair, out);
    addPathFeatures(pair, doubt, out);
    return doubt;
  }
}
