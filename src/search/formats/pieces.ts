import { listed } from "../../io/wording.js";
import type { Mention, Sentence } from "../sentence.js";

/** What a piece of text is shown as: a side of the query, another entity, a verb or a location. */
export type Role = "first" | "second" | Mention["kind"];

export interface Piece {
  text: string;
  /** Absent between mentions. */
  mention?: Mention;
  role?: Role;
}

/** Cuts a sentence at its mentions. Where an entity lies inside a location, the entity shows. */
export function pieces({ text, mentions }: Pick<Sentence, "text" | "mentions">): Piece[] {
  const cuts = [...new Set([0, text.length, ...mentions.flatMap(({ start, end }) => [start, end])])];
  cuts.sort((a, b) => a - b);
  const waiting = mentions.toSorted((a, b) => a.start - b.start).reverse();
  let around: Mention[] = [];
  return cuts.slice(1).map((end, i) => {
    while (waiting.length > 0 && waiting[waiting.length - 1].start <= cuts[i]) around.push(waiting.pop() as Mention);
    around = around.filter((mention) => end <= mention.end);
    const mention: Mention | undefined = around.find(({ kind }) => kind === "entity") ?? around[0];
    return { text: text.slice(cuts[i], end), mention, role: mention?.side ?? mention?.kind };
  });
}

/** The cautions that apply to a sentence. */
export function marksOf(sentence: Sentence): string[] {
  return (["retracted", "concern", "negated", "hedged", "duplicate"] as const).filter((mark) => sentence[mark]);
}

/** Whose genes the mentions are that answer the search, or else all: "MDM2: Homo sapiens; p53: Mus musculus". */
export function organismsInWords({ text, mentions }: Pick<Sentence, "text" | "mentions">): string {
  const asked = mentions.some(({ side, organismName }) => side && organismName)
    ? mentions.filter(({ side }) => side)
    : mentions;
  const names = new Map<string, Set<string>>();
  for (const { start, end, organismName } of asked) {
    if (organismName) names.set(organismName, (names.get(organismName) ?? new Set()).add(text.slice(start, end)));
  }
  return [...names].map(([organism, genes]) => `${listed([...genes], 3)}: ${organism}`).join("; ");
}
