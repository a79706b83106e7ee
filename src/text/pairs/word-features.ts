// Features of the words between and around two mentions. They need no parse, and so hold up when it is wrong.
import { type FeatureList, type Pair, shapeOf } from "./feature.js";
import { isVerbal, Tag } from "./grammar/tags.js";
import { type Token, tokenAt } from "./grammar/tokens.js";
import { mix } from "./hash.js";

/** No more words than this are read in any direction. */
const REACH = 40;

/** The trained weights depend on these numbers, which must differ from those in path-features.ts. */
const Family = {
  gap: 1,
  nested: 2,
  length: 3,
  stem: 4,
  kind: 5,
  bigram: 6,
  trigram: 7,
  pattern: 8,
  patternLength: 9,
  entities: 10,
  interactionWords: 11,
  verbs: 12,
  commas: 13,
  breaks: 14,
  brackets: 15,
  nearKind: 16,
  nearStem: 17,
  ties: 18,
  before: 19,
  after: 20,
  patternBefore: 21,
  patternAfter: 22,
  topic: 23,
  allEntities: 24,
  allInteractionWords: 25,
  outline: 26,
  outlineStart: 27,
  outlineEnd: 28,
  outlineLength: 29,
  outlineEntities: 30,
  alike: 31,
} as const;

/** Mentions, interaction words, verbs, function words and punctuation: what is left of a sentence as its skeleton. */
const isStructural = ({ tag, word }: Token): boolean =>
  word.interaction || tag === Tag.entity || (tag > Tag.determiner && tag !== Tag.adverb);

function countBetween({ graph: { tokens }, first, second }: Pair, out: FeatureList): void {
  let entities = 0;
  let interactionWords = 0;
  let verbs = 0;
  let commas = 0;
  let depth = 0;
  let breaks = 0;
  for (let at = first.index + 1; at < Math.min(second.index, first.index + REACH); at++) {
    const { tag, word } = tokens[at];
    if (word.interaction) interactionWords++;
    if (tag === Tag.entity) entities++;
    else if (isVerbal(tag)) verbs++;
    else if (tag === Tag.comma) commas++;
    else if (tag === Tag.open) depth++;
    else if (tag === Tag.close) depth--;
    else if (tag === Tag.subordinator || tag === Tag.semicolon || tag === Tag.but) breaks++;
    out.add(Family.stem, word.stem);
    out.add(Family.kind, word.kind);
  }
  out.count(Family.gap, second.index - first.index);
  out.count(Family.entities, entities);
  out.count(Family.interactionWords, interactionWords);
  out.count(Family.verbs, verbs);
  out.count(Family.commas, commas);
  out.count(Family.breaks, breaks);
  out.add(Family.brackets, Math.sign(depth), Math.min(second.index - first.index, 4));
}

function patterns({ graph: { tokens }, first, second }: Pair, out: FeatureList): void {
  let pattern = second.tie;
  let length = 0;
  let last = -1;
  let beforeLast = -1;
  for (let at = first.index + 1; at < Math.min(second.index, first.index + REACH); at++) {
    const token = tokens[at];
    const { kind } = token.word;
    if (!isStructural(token) || kind === last) continue;
    out.add(Family.bigram, last, kind);
    if (second.index - first.index <= 12) out.add(Family.trigram, beforeLast, last, kind);
    pattern = mix(pattern, shapeOf(token));
    length++;
    beforeLast = last;
    last = kind;
  }
  out.add(Family.bigram, last, -1);
  out.add(Family.trigram, beforeLast, last, -1);
  if (length < 7) out.add(Family.pattern, pattern);
  out.count(Family.patternLength, length);
  for (let offset = 1; offset <= 6; offset++) {
    const before = tokenAt(tokens, first.index - offset).word;
    const after = tokenAt(tokens, second.index + offset).word;
    if (before.group !== "") out.add(Family.before, before.kind);
    if (after.group !== "") out.add(Family.after, after.kind);
    if (length < 4 && before.interaction) out.add(Family.patternBefore, before.kind, pattern);
    if (length < 4 && after.interaction) out.add(Family.patternAfter, after.kind, pattern);
  }
}

function neighbours(tokens: Token[], mention: Token, side: number, out: FeatureList): void {
  for (let offset = -2; offset <= 2; offset++) {
    const { word } = tokenAt(tokens, mention.index + offset);
    if (offset !== 0) out.add(Family.nearKind, side, offset, word.kind);
    if (Math.abs(offset) === 1) out.add(Family.nearStem, side, offset, word.stem);
  }
  out.add(Family.ties, side, mention.tie, tokenAt(tokens, mention.index + 1).tie);
}

function wholeSentence({ graph: { tokens }, first }: Pair, out: FeatureList): void {
  let entities = 0;
  let interactionWords = 0;
  for (let at = Math.max(0, first.index - REACH); at < Math.min(tokens.length, first.index + 2 * REACH); at++) {
    const { tag, word } = tokens[at];
    if (tag === Tag.entity) entities++;
    if (word.interaction) interactionWords++;
    if (word.group !== "") out.add(Family.topic, word.kind);
  }
  out.count(Family.length, tokens.length >> 1);
  out.count(Family.allEntities, entities);
  out.count(Family.allInteractionWords, interactionWords);
}

const inList = ({ tag }: Token): boolean => tag === Tag.entity || tag === Tag.comma || tag === Tag.and;

/** The skeleton between the mentions, less brackets and the lists that the two are members of. */
function outline({ graph: { tokens }, first, second }: Pair, out: FeatureList): void {
  if (second.index - first.index > REACH) return;
  const kept: Token[] = [];
  let opened = 0;
  for (let at = first.index + 1; at < second.index; at++) {
    const token = tokens[at];
    if (token.tag === Tag.open) opened = kept.length;
    else if (token.tag === Tag.close) kept.length = opened;
    else if (isStructural(token)) kept.push(token);
  }
  let start = 0;
  let end = kept.length;
  for (let at = 0; at < end && inList(kept[at]); at++) if (kept[at].tag === Tag.entity) start = at + 1;
  for (let at = end - 1; at >= start && inList(kept[at]); at--) if (kept[at].tag === Tag.entity) end = at;
  let shapes = 1;
  let kinds = 2;
  let entities = 0;
  for (let at = start; at < end; at++) {
    shapes = mix(shapes, shapeOf(kept[at]));
    kinds = mix(kinds, kept[at].word.kind);
    if (kept[at].tag === Tag.entity) entities++;
    if (at >= start + 3) continue;
    out.add(Family.outlineStart, shapes);
    out.add(Family.outlineStart, kinds);
  }
  out.add(Family.outline, shapes);
  out.add(Family.outline, kinds);
  shapes = 1;
  kinds = 2;
  for (let at = end - 1; at >= Math.max(start, end - 3); at--) {
    shapes = mix(shapes, shapeOf(kept[at]));
    kinds = mix(kinds, kept[at].word.kind);
    out.add(Family.outlineEnd, shapes);
    out.add(Family.outlineEnd, kinds);
  }
  out.count(Family.outlineLength, end - start);
  out.count(Family.outlineEntities, entities);
}

export function addWordFeatures(pair: Pair, out: FeatureList): void {
  out.count(Family.nested, pair.nested);
  if (pair.alike) out.add(Family.alike);
  countBetween(pair, out);
  patterns(pair, out);
  outline(pair, out);
  neighbours(pair.graph.tokens, pair.first, 0, out);
  neighbours(pair.graph.tokens, pair.second, 1, out);
  wholeSentence(pair, out);
}
