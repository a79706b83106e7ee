// The lexer and all rules after it, in WebAssembly, against their plain twin. Any text is accepted. The strict build
// is run too, as it stops at a read outside an array.
import { readFileSync } from "node:fs";
import { compileDictionary } from "#dist/dictionary/matching/compile/compile.js";
import { openTables } from "#dist/dictionary/matching/open-tables.js";
import { readDictionary } from "#dist/dictionary/read.js";
import { wordLists } from "#dist/dictionary/word-lists.js";
import { flatten } from "#dist/medline/markup/flatten.js";
import type { Markup } from "#dist/text/markup/markup.js";
import { Rules } from "#dist/text/rules.js";
import { CompiledRules } from "#dist/text/wasm/compiled-rules.js";
import { mutated } from "../mutate.js";
import { requireSame, type Target } from "../target.js";

const TEXTS = readFileSync("test/promises/matcher/texts.txt", "utf8").trim().split("\n");
const dictionary = await readDictionary("test/promises/matcher/dictionary");
// Most proteins become a gene in each of three organisms, so that there is something to choose.
dictionary.entities = dictionary.entities.flatMap((entity, index) =>
  entity.type === "protein" && index % 4 > 0
    ? ["9606", "10090", "3702"].map((taxon) => ({
        ...entity,
        id: `${entity.id}-${taxon}`,
        aliases: [],
        organism: `NCBITaxon:${taxon}`,
      }))
    : entity,
);
const { tables } = compileDictionary(dictionary, true);
const plain = new Rules(openTables(tables));
const builds = ["dist/wasm/rules.wasm", "build/wasm/strict-rules.wasm"].map((build) => {
  const rules = CompiledRules.open(openTables(tables), build);
  if (!rules) throw new Error(`${build} can't run here.`);
  return rules;
});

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
/** What the rules look for beside a name. */
const WORDS = [...new Set([...wordLists().values()].flat())].map((word) => ` ${word} `);
/** Long enough to make the arrays and the memory grow. */
const LONG_TEXT = 1 << 16;

/** `after` lies behind the text in its buffer. */
function annotation(
  annotator: Rules | CompiledRules,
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
  const fields = Object.fromEntries(Object.entries(found).map(used));
  annotator.pack(view, Math.min(text.length, 20), headings, markup);
  const { numbers, bytes } = annotator.takePacked();
  return { ...fields, numbers: [...numbers], bytes: Buffer.from(bytes) };
}

export const target: Target = (random) => {
  let valid = random.some(12, () => random.pick(TEXTS)).join(random.pick([" ", "\n\n"]));
  if (random.oneIn(200)) valid = String(Buffer.alloc(LONG_TEXT - 40 + random.below(80), `${valid} `));
  // Rules look before and after a name, so they must meet the text's ends anywhere.
  if (random.oneIn(2)) valid = valid.slice(random.below(valid.length)).slice(0, 1 + random.size(300));
  // The readers let only UTF-8 through.
  const written = String(mutated(valid, random, random.pick([NAMES, MARKS, WORDS])));
  const input = Buffer.from(written);
  const headings = Buffer.from(random.oneIn(2) ? "" : random.some(4, () => random.pick(NAMES)).join("\n"));
  return {
    input,
    async run() {
      const line = Buffer.from(written.replace(/[^!-\uffff]+/g, " ").trim());
      const { text, markup } = random.oneIn(2) ? flatten(line, line.length) : { text: input, markup: [] };
      // What a longer text leaves in the lexer's memory must not count.
      const poison = random.pick(["s", "1", "-", "(2+)", "ase ", "é"]);
      const left = Buffer.from(poison.repeat(Math.min(text.length, 2000) / poison.length + 64));
      const expected = annotation(plain, text, headings, markup, "\0");
      for (const fast of builds) {
        fast.annotate(left, headings, []);
        requireSame("The rules differ from their twin.", annotation(fast, text, headings, markup, poison), expected);
      }
      return expected;
    },
  };
};
