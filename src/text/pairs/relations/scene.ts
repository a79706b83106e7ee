// What is true of each word of a sentence, whichever pair is asked about.
import type { Span } from "../../annotation.js";
import type { Graph } from "../grammar/graph.js";
import { isNominal, isNoun, isVerbal, Tag } from "../grammar/tags.js";
import { type MaskedSentence, type Token, tokenAt } from "../grammar/tokens.js";
import { Sense, senseOf, signOfSense } from "./senses.js";

export interface TypedSpan extends Span {
  /** Of all that the name can mean, such as "protein" or "chemical". */
  types?: readonly string[];
}

export const Kind = { unknown: 0, gene: 1, chemical: 2 } as const;

const KINDS = new Map<string | undefined, number>([
  ...["protein", "gene", "rna", "enzyme"].map((type) => [type, Kind.gene] as const),
  ...["chemical", "drug", "metabolite"].map((type) => [type, Kind.chemical] as const),
]);

function kindOf(types: readonly string[] = []): number {
  const kind = KINDS.get(types[0]?.toLowerCase());
  return kind && types.every((type) => KINDS.get(type.toLowerCase()) === kind) ? kind : Kind.unknown;
}

/** How an experiment changed a molecule. */
export const State = { plain: 0, lost: 1, gained: 2, altered: 3 } as const;

/** What follows a name in "A-/-", in a dominant allele such as "a-1D", and in "A(K12R)", which may work either way. */
const ALLELES: [RegExp, number][] = [
  [/^\s?\(?[-−–+]\s?\/\s?[-−–]/, State.lost],
  [/^-\d*D\b/, State.gained],
  [/^[-( ]?[A-Z]\d{2,4}[A-Z]\b/, State.altered],
];
/** "A cells" and "A mice" as often carry A as lack it. */
const ANIMAL_HOSTS = new Set(["cell", "mouse", "mice", "animal", "line", "strain"]);
/** How many words from a mention its state may stand. */
const REACH = 8;

export class Scene {
  readonly tokens: Token[];
  readonly senses: number[];
  /** Of each mention's token. */
  readonly kinds: number[];
  readonly hasRespectively: boolean;
  private readonly states: number[] = [];

  constructor(
    text: string,
    entities: readonly TypedSpan[],
    { tokens, tokenOf, nested }: MaskedSentence,
    readonly graph: Graph,
  ) {
    this.tokens = tokens;
    this.hasRespectively = tokens.some(({ word }) => word.lemma === "respectively");
    this.senses = tokens.map(senseOf);
    this.kinds = tokens.map(() => Kind.unknown);
    for (const [i, { types, end }] of entities.entries()) {
      if (!nested[i]) this.kinds[tokenOf[i]] = kindOf(types);
      const after = text.slice(end, end + 9);
      for (const [allele, state] of ALLELES) if (allele.test(after)) this.states[tokenOf[i]] = state;
    }
  }

  senseAt(index: number): number {
    return index >= 0 && index < this.senses.length ? this.senses[index] : Sense.none;
  }

  /** From the words beside a mention, which hold up where the parse does not: "a b double mutants", "loss of A". */
  stateOf(mention: Token): number {
    // "Gain-of-function mutants of A" and "35S::A plants" have words of both kinds.
    this.states[mention.index] ??= Math.max(this.stateAfter(mention), this.stateBefore(mention));
    return this.states[mention.index];
  }

  private stateAfter({ index }: Token): number {
    let state: number = State.plain;
    /** Only names and their allele numbers have come so far. */
    let isBare = true;
    for (let at = index + 1; at <= index + REACH; at++) {
      const { tag, word, tie } = tokenAt(this.tokens, at);
      const sense = this.senseAt(at);
      const next = tokenAt(this.tokens, at + 1);
      // In "A silenced B" and "A mutants lack B", the verb is about B.
      if (isVerbal(tag) && tie === 0 && this.senseAt(at + 1) !== Sense.host) break;
      if (sense === Sense.gain) return State.gained;
      if (sense === Sense.host) {
        // "abi5 seeds" are those of a mutant.
        const isGenotype = isBare && this.kinds[index] !== Kind.chemical && !ANIMAL_HOSTS.has(word.lemma);
        return isGenotype && this.senseAt(at + 1) !== Sense.gain ? State.lost : state;
      }
      if (sense === Sense.loss) {
        if (next.word.lemma === "of" && tokenAt(this.tokens, at + 2).word.lemma !== "function") break;
        state = State.lost;
      } else if (tag === Tag.and || tag === Tag.comma) {
        if (!isBare || next.tag !== Tag.entity) break;
        continue;
      } else if (word.interaction || !(tag <= Tag.number || tag === Tag.open || tag === Tag.close)) break;
      else if (tag === Tag.entity && state !== State.plain) break;
      isBare &&= tag !== Tag.adjective && word.group === "" && sense === Sense.none;
    }
    return state;
  }

  private stateBefore({ index }: Token): number {
    let state: number = State.plain;
    let crossed = 0;
    for (let at = index - 1; at >= index - REACH; at--) {
      const { tag, word } = tokenAt(this.tokens, at);
      const sense = this.senseAt(at);
      const followsName = tokenAt(this.tokens, at - 1).tag === Tag.entity;
      if (sense === Sense.gain) return State.gained;
      if (sense === Sense.loss || (sense === Sense.less && this.senseAt(at - 1) === Sense.dominant)) {
        // In "the a mutant B", the word belongs to what stands before it.
        if (followsName && !isVerbal(tag) && crossed === 0) break;
        state = State.lost;
      } else if (word.lemma === "of" || word.lemma === "in" || word.lemma === "for") {
        if (++crossed > 2 || state !== State.plain) break;
      } else if (tag === Tag.and || tag === Tag.comma) {
        if (!followsName || crossed > 0) break;
      } else if (word.interaction || !isNominal(tag)) break;
      else if (crossed > 0 && isNoun(tag) && word.lemma !== "function" && word.lemma !== "expression") break;
    }
    return state;
  }

  /**
   * The sign that the words before a noun or verb give it: "reduced B levels", "negatively regulates". What a
   * molecule owns is graded only by an amount: "the inhibitory activity of B" is no less of B.
   */
  gradeOf(token: Token, isOwned = false): number {
    const isVerb = isVerbal(token.tag);
    for (let at = token.index - 1; at >= token.index - 4; at--) {
      const { tag, tie, word } = tokenAt(this.tokens, at);
      const sense = this.senseAt(at);
      // In "the negative regulator B" and "low-affinity B", the grade is not B's.
      if (tag === Tag.noun && (sense === Sense.regulate || word.group === "agent")) break;
      if (tokenAt(this.tokens, at + 1).tie !== 0 && at + 1 < token.index && tag !== Tag.entity) break;
      if (sense === Sense.more || sense === Sense.less) {
        return this.senseAt(at - 1) === Sense.dominant || (isOwned && word.lemma === "") ? 0 : signOfSense(sense);
      }
      // "A-induced B" says what A does, and not how much there is of B.
      if (isVerb ? tag !== Tag.adverb : tag > Tag.number || (tag === Tag.adjective && tie !== 0)) break;
      if (tag === Tag.adjective && (sense === Sense.up || sense === Sense.down))
        return isOwned && word.tag !== Tag.past && word.interaction ? 0 : signOfSense(sense);
    }
    const isGradedAfter = isVerb && tokenAt(this.tokens, token.index + 1).tag === Tag.adverb;
    return isGradedAfter && this.senseAt(token.index + 1) === Sense.less ? -1 : 0;
  }
}
