// Makes sentences from the patterns of written.txt, whose first lines explain them.
import { readFileSync } from "node:fs";
import type { RelationType } from "#dist/text/pairs/relations/types.js";
import { seededRandom } from "../pairs/learners.js";
import { EVERY_TYPE, type RelationText } from "./examples.js";

const VARIANTS = { least: 4, most: 16 };
const MARKS: Record<string, RelationType> = {
  ...{ "+": "increases", "-": "decreases", "~": "regulates", "=": "binds" },
  ...{ m: "modifies", u: "uses", p: "produces", b: "becomes" },
};
/** The share of the sentences that get a second statement, and the words before and between the two. */
const JOINED = 0.25;
const JOINTS = [
  "_, and ",
  "_ and ",
  "_, whereas ",
  "_, while ",
  "_, but ",
  "_; ",
  "although _, ",
  "while _, ",
  "_, suggesting that ",
  "_, indicating that ",
  "_, and that ",
  "_ because ",
];
const MENTION = /\b[A-EP-SX-Z]\b/g;

interface Draft {
  text: string;
  /** Whether an odd number of the choices were marked "!". */
  turned: boolean;
  choices: number;
}

function expand(pattern: string, phrases: Map<string, string>, random: () => number): Draft {
  const draft = { text: pattern, turned: false, choices: 0 };
  const choose = (all: string): string => {
    const options = all.split("|");
    const option = options[Math.floor(random() * options.length)];
    draft.choices += options.length;
    if (option.startsWith("!")) draft.turned = !draft.turned;
    return option.replace(/^!/, "");
  };
  // One choice at a time, and outermost first, so that only what is kept can turn the sign.
  const next = /\$(\w+)(?::(\w))?|\{((?:[^{}]|\{[^{}]*\})*)\}/;
  for (let found = next.exec(draft.text); found; found = next.exec(draft.text)) {
    const [, name, mention = "", options] = found;
    const all = options ?? phrases.get(name)?.replaceAll("@", mention);
    if (all === undefined) throw new Error(`written.txt does not define $${name}.`);
    const chosen = choose(all.replace(/\{[^{}]*\}/g, (inner) => inner.replaceAll("|", "\t"))).replaceAll("\t", "|");
    draft.text = draft.text.replace(next, () => chosen);
  }
  return draft;
}

function labelled(id: string, { text, turned }: Draft, labels: string[], random: () => number): RelationText {
  const mentions = [...text.matchAll(MENTION)];
  const indexOf = (letter: string): number => mentions.findIndex(([name]) => name === letter);
  const typeOf = (letter: string): string =>
    letter <= "E" || (letter >= "X" && random() < 0.6) ? "protein" : "chemical";
  const present = labels.filter(([from, , to]) => indexOf(from) >= 0 && indexOf(to) >= 0);
  const ends = ([from, , to]: string): [number, number] => [indexOf(from), indexOf(to)];
  const markOf = (mark: string): string =>
    mark === "*" ? "+-"[Number(turned)] : mark === "/" ? "-+"[Number(turned)] : mark;
  return {
    id,
    text: text,
    entities: mentions.map(({ 0: letter, index }) => ({ start: index, end: index + 1, type: typeOf(letter) })),
    relations: present.filter((label) => label[1] !== "?").map((label) => [MARKS[markOf(label[1])], ...ends(label)]),
    unscored: present.filter((label) => label[1] === "?").map((label) => ends(label).sort((a, b) => a - b)),
    scored: EVERY_TYPE,
  };
}

/** The model-written sentences. The variants of one pattern count as one document. */
export function writtenTexts(): RelationText[] {
  const lines = readFileSync(new URL("../../../scripts/relations/written.txt", import.meta.url), "utf8").split(/\r?\n/);
  const phrases = new Map<string, string>();
  const random = seededRandom(5);
  const texts = lines.flatMap((line, number) => {
    const phrase = /^\$(\w+) := (.*)/.exec(line);
    if (phrase) phrases.set(phrase[1], phrase[2]);
    if (phrase || line === "" || line.startsWith("#")) return [];
    const [pattern, labels] = line.split(" =>");
    const count = Math.min(VARIANTS.most, VARIANTS.least + (expand(pattern, phrases, random).choices >> 1));
    return Array.from({ length: count }, (_, variant) => {
      const draft = expand(pattern, phrases, random);
      draft.text = draft.text.replace(/ +/g, " ").replace(/ ,/g, ",").trim();
      return labelled(`written.d${number}.s${variant}`, draft, labels.match(/\S+/g) ?? [], random);
    });
  });
  return texts.map((text) =>
    finished(random() < JOINED ? joined(text, texts[Math.floor(random() * texts.length)], random) : text),
  );
}

/** Two statements in one sentence, which says nothing of a molecule of the one and a molecule of the other. */
function joined(first: RelationText, second: RelationText, random: () => number): RelationText {
  const [before, between] = JOINTS[Math.floor(random() * JOINTS.length)].split("_");
  const moved = ({ entities }: RelationText, by: number): RelationText["entities"] =>
    entities.map(({ start, end, type }) => ({ start: start + by, end: end + by, type }));
  const lead = before + first.text + between;
  const count = first.entities.length;
  return {
    ...first,
    text: lead + second.text,
    entities: [...moved(first, before.length), ...moved(second, lead.length)],
    relations: [
      ...first.relations,
      ...second.relations.map(([type, from, to]): RelationText["relations"][0] => [type, from + count, to + count]),
    ],
    unscored: [...first.unscored, ...second.unscored.map((pair) => pair.map((end) => end + count))],
  };
}

const finished = (draft: RelationText): RelationText => ({
  ...draft,
  text: `${draft.text[0].toUpperCase()}${draft.text.slice(1)}.`,
});
