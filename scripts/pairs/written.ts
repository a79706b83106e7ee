import { readFileSync } from "node:fs";
import type { LabelledText } from "./examples.js";

const CHOICE = /\{(.*?)\}/g;

/** As many variants as the longest choice has words; shorter choices go round. */
function variants(template: string): string[] {
  const count = Math.max(1, ...[...template.matchAll(CHOICE)].map((match) => match[1].split("|").length));
  return Array.from({ length: count }, (_, variant) =>
    template.replace(CHOICE, (_all, choice: string) => {
      const words = choice.split("|");
      return words[variant % words.length];
    }),
  );
}

/** The model-written sentences of written.txt. The variants of one line count as one document. */
export function writtenSentences(): LabelledText[] {
  const lines = readFileSync(new URL("../../../scripts/pairs/written.txt", import.meta.url), "utf8").split(/\r?\n/);
  return lines
    .filter((line) => line !== "" && !line.startsWith("#"))
    .flatMap((line, number) => {
      const [template, labels] = line.split(" =");
      return variants(template).map((text, variant) => {
        const mentions = [...text.matchAll(/\b[A-F]\b/g)];
        const indexOf = (letter: string): number => mentions.findIndex((mention) => mention[0] === letter);
        return {
          id: `written.d${number}.s${variant}`,
          text,
          entities: mentions.map(({ index }) => ({ start: index, end: index + 1 })),
          interactions: (labels.match(/\S+/g) ?? []).map((pair) => [...pair].map(indexOf)),
        };
      });
    });
}
