// The mutations that all targets share. They work on Latin-1, in which a character is a byte.
import type { Random } from "./random.js";

type Mutation = (text: string, at: number, random: Random, word: string) => string;

/** Enough for a step that takes quadratic time to look like a hang, or for a spread to overflow the stack. */
const STRETCHED_BYTES = 1 << 20;
const ANY_TEXT = [..."\0\t\n\r \"'\\\x1b\x7f\x85\u00a0\u200b\u0301\u2028\ufeff\uffffİßé𝛼", "\r\n", "__proto__"];

const splice = (text: string, at: number, length: number, added = ""): string =>
  text.slice(0, at) + added + text.slice(at + length);

const lineStart = (text: string, at: number): number => text.lastIndexOf("\n", at - 1) + 1;
const lineAt = (text: string, at: number): string => text.slice(lineStart(text, at), text.indexOf("\n", at) + 1);

/** The next place where a word, a cell or an element's content starts. */
const edge = (text: string, at: number): number => at + text.slice(at, at + 80).search(/[\s>,|]|$/) + 1;

const MUTATIONS: Mutation[] = [
  (text, at, random) => splice(text, at, 1, String.fromCharCode(text.charCodeAt(at) ^ (1 << random.below(8)))),
  (text, at, random) => splice(text, at, random.size(200)),
  (text, at, random) => splice(text, at, 0, text.slice(random.below(text.length)).slice(0, random.size(200))),
  (text, at) => text.slice(0, at),
  (text, at, _, word) => splice(text, at, 0, word),
  (text, at, _, word) => splice(text, edge(text, at), 0, word),
  (text, at, _, word) => text.slice(0, edge(text, at)) + text.slice(edge(text, at)).replace(/^[\w:]*/, () => word),
  (text, at, _, word) => splice(text, lineStart(text, at), 0, word),
  (text, at) => splice(text, lineStart(text, at), lineAt(text, at).length),
  (text, at, random) => splice(text, lineStart(text, at), 0, lineAt(text, random.below(text.length))),
];

/** Repeats a word or a line very often, as it is or with a running number. */
const stretch: Mutation = (text, at, random, word) => {
  const [start, piece] = random.oneIn(3) ? [lineStart(text, at), lineAt(text, at)] : [edge(text, at), word];
  const numberAt = random.oneIn(2) ? random.pick([...piece.matchAll(/(?<=\w)\b/g)])?.index : undefined;
  const copy = (_: unknown, i: number): string => (numberAt ? splice(piece, numberAt, 0, String(i)) : piece);
  return splice(text, start, 0, Array.from({ length: STRETCHED_BYTES / (piece.length || 1) }, copy).join(""));
};

/** `words` are those that mean something in the format. One input in ten stays valid. */
export function mutated(valid: string | Buffer, random: Random, words: readonly string[]): Buffer {
  let text = Buffer.from(valid).toString("latin1");
  const apply = (mutation: Mutation): void => {
    const word = Buffer.from(random.pick(random.oneIn(4) ? ANY_TEXT : words)).toString("latin1");
    text = mutation(text, random.below(text.length), random, word);
  };
  for (let left = random.oneIn(10) ? 0 : random.size(6); left > 0; left--) apply(random.pick(MUTATIONS));
  if (random.oneIn(300)) apply(stretch);
  return Buffer.from(text, "latin1");
}
