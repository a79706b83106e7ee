// The annotator with the WebAssembly lexer against the one without. Any text is accepted.
import { readFileSync } from "node:fs";
import { compileDictionary } from "#dist/dictionary/matching/compile/compile.js";
import { readDictionary } from "#dist/dictionary/read.js";
import { flatten } from "#dist/medline/markup/flatten.js";
import { Annotator } from "#dist/text/annotator.js";
import type { Markup } from "#dist/text/markup/markup.js";
import { mutated } from "../mutate.js";
import { requireSame, type Target } from "../target.js";

const TEXTS = readFileSync("test/promises/matcher/texts.txt", "utf8").trim().split("\n");
const dictionary = await readDictionary("test/promises/matcher/dictionary");
const { tables } = compileDictionary(dictionary, true);
const [fast, plain] = [new Annotator(tables), new Annotator(tables, true)];

const NAMES = [...dictionary.entities, ...dictionary.taxa].flatMap(({ name, synonyms }) => [name, ...synonyms]);
const MARKS = [
  ..."-_()[]+.,/:;'αβΔ²⁻–™ﬁ胰😀",
  ". ",
  "\n\n",
  "(2+)",
  "(-)",
  "1/2",
  "s",
  "abcdefghijklmnop",
  "<i>",
  "</i>",
];
/** Around this length, texts are too long for the lexer. */
const LONG_TEXT = 1 << 16;

/** `after` lies behind the text in its buffer. */
function annotation(
  annotator: Annotator,
  text: Buffer,
  headings: Buffer,
  markup: readonly Markup[],
  after: string,
): object {
  const view = Buffer.concat([text, Buffer.alloc(64, after)]).subarray(0, text.length);
  const found = annotator.annotate(view, headings, markup);
  const used = ([name, value]: [string, unknown]): [string, unknown] => {
    const count = name.startsWith("sentence") ? found.sentenceCount : found.mentionCount;
    return [name, ArrayBuffer.isView(value) ? [...(value as Int32Array).subarray(0, count)] : structuredClone(value)];
  };
  return Object.fromEntries(Object.entries(found).map(used));
}

export const target: Target = (random) => {
  let valid = random.some(12, () => random.pick(TEXTS)).join(random.pick([" ", "\n\n"]));
  if (random.oneIn(200)) valid = String(Buffer.alloc(LONG_TEXT - 40 + random.below(80), `${valid} `));
  // The readers let only UTF-8 through.
  const written = String(mutated(valid, random, random.oneIn(2) ? NAMES : MARKS));
  const input = Buffer.from(written);
  const headings = Buffer.from(random.oneIn(2) ? "" : random.some(4, () => random.pick(NAMES)).join("\n"));
  return {
    input,
    async run() {
      const line = Buffer.from(written.replace(/[^!-\uffff]+/g, " ").trim());
      const { text, markup } = random.oneIn(2) ? flatten(line, line.length) : { text: input, markup: [] };
      // What a longer text leaves in the lexer's memory must not count.
      const poison = random.pick(["s", "1", "-", "(2+)", "ase ", "é"]);
      fast.annotate(Buffer.from(poison.repeat(Math.min(text.length, 2000) / poison.length + 64)));
      const expected = annotation(plain, text, headings, markup, "\0");
      requireSame("The lexer differs from its twin.", annotation(fast, text, headings, markup, poison), expected);
      return expected;
    },
  };
};
