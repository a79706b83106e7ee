import type { FeatureList } from "./feature.js";
import type { Graph } from "./grammar/graph.js";
import { parse } from "./grammar/parser.js";
import { type MaskedSentence, maskSentence } from "./grammar/tokens.js";
import { addPathFeatures } from "./path-features.js";
import { type Arrow, addArrowFeatures } from "./relations/features.js";
import { Scene, type TypedSpan } from "./relations/scene.js";
import { type Stance, stanceOf } from "./stance.js";
import { addWordFeatures } from "./word-features.js";

/** A sentence as the model sees it, in training and in use. */
export class ParsedSentence {
  private readonly masked: MaskedSentence;
  private readonly graph: Graph;
  private scene?: Scene;

  constructor(
    readonly text: string,
    readonly entities: readonly TypedSpan[],
  ) {
    this.masked = maskSentence(text, entities);
    this.graph = parse(this.masked.tokens);
  }

  private spelling(mention: number): string {
    const { start, end } = this.entities[mention];
    return this.text.slice(start, end).toLowerCase();
  }

  /** Puts the features of two mentions in `out`. Mentions that overlap are one name, not a pair, and give undefined. */
  describe(a: number, b: number, out: FeatureList): Stance | undefined {
    const { tokens, tokenOf, nested } = this.masked;
    const graph = this.graph;
    const first = tokens[Math.min(tokenOf[a], tokenOf[b])];
    const second = tokens[Math.max(tokenOf[a], tokenOf[b])];
    if (first === second) return undefined;
    const pair = {
      graph,
      first,
      second,
      nested: Number(nested[a]) + Number(nested[b]),
      alike: this.spelling(a) === this.spelling(b),
      path: graph.path(first, second),
    };
    const stance = stanceOf(pair);
    out.length = 0;
    addWordFeatures(pair, out);
    addPathFeatures(pair, stance, out);
    return stance;
  }

  /** Describes an arrow from one mention to another, which does not overlap it. */
  describeArrow(from: number, to: number, out: Arrow): void {
    const { tokens, tokenOf } = this.masked;
    this.scene ??= new Scene(this.text, this.entities, this.masked, this.graph);
    addArrowFeatures(this.scene, tokens[tokenOf[from]], tokens[tokenOf[to]], out);
  }
}
