import type { Command } from "commander";
import { messageOf, PathBinderError } from "../../errors.js";
import { splitLines } from "../../io/decode-text.js";
import { textPieces } from "../../io/text-file.js";
import { openData } from "../../io/unpack.js";
import { MOST_CHARACTERS, openAnnotator, type TextAnnotator, tooLong } from "../../pipeline/annotate.js";
import { Context } from "../context.js";
import { examples } from "../options.js";
import { jsonPieces, print } from "../output.js";
import { dictionaryChoice, dictionaryOption } from "../scan-options.js";

export function register(program: Command): void {
  program
    .command("annotate")
    .description("show what the scanner sees in a text, as a JSON line; needs no repository")
    .argument("[file]", 'plain text, or JSON Lines of {"id", "text"} (default: stdin)')
    .addOption(dictionaryOption())
    .addHelpText("after", examples("annotate abstract.txt", "annotate texts.jsonl --dictionary my-names"))
    .action(async (file: string | undefined, _, command: Command) => {
      const context = new Context(command);
      const fromStdin = file === undefined || file === "-";
      if (fromStdin && process.stdin.isTTY)
        context.notice({ level: "info", message: "Type a text, then press Ctrl-D." });
      const name = fromStdin ? "stdin" : file;
      const source = fromStdin ? stdinBytes() : openData(file);
      const pieces = textPieces(source, name, { onNotice: (notice) => context.notice(notice) });
      let annotator: TextAnnotator | undefined;
      try {
        for await (const inputs of inputsOf(pieces)) {
          annotator ??= await openAnnotator(dictionaryChoice(command, context));
          await print(annotated(annotator, inputs, name));
        }
      } finally {
        annotator?.close();
      }
    });
}

async function* stdinBytes(): AsyncGenerator<Buffer> {
  yield* process.stdin;
}

/** One plain text, or some lines of JSON of which the first has this number. */
type Inputs = { text: string } | { lines: string[]; first: number };

/** JSON Lines are passed on as they come, so any number fits in memory. */
async function* inputsOf(pieces: AsyncIterable<string>): AsyncGenerator<Inputs> {
  let open = "";
  let first = 1;
  let isJson = false;
  for await (const piece of pieces) {
    open += piece;
    isJson ||= /^\s*\{\s*"/.test(open);
    if (!isJson && open.length > MOST_CHARACTERS) throw tooLong();
    if (!isJson) continue;
    const lines = splitLines(open);
    open = lines.pop() as string;
    yield { lines, first };
    first += lines.length;
  }
  yield isJson ? { lines: [open], first } : { text: open };
}

function* annotated(annotator: TextAnnotator, inputs: Inputs, name: string): Generator<string> {
  if ("text" in inputs) {
    if (inputs.text.trim()) yield* jsonPieces({ id: name, ...annotator.annotate(inputs.text) });
    return;
  }
  for (const [i, line] of inputs.lines.entries()) {
    if (!line.trim()) continue;
    const number = inputs.first + i;
    try {
      const { id = String(number), text, entities } = JSON.parse(line);
      if (typeof text !== "string") throw new Error('It has no "text" string.');
      if (entities != null && !Array.isArray(entities)) throw new Error('Its "entities" are not an array.');
      yield* jsonPieces({ id, ...annotator.annotate(text, entities ?? undefined) });
    } catch (error) {
      const fix =
        error instanceof PathBinderError ? "" : 'Each line must be a JSON object like {"id": "a", "text": "..."}.';
      throw new PathBinderError("input", `${name}, line ${number}: ${messageOf(error).replace(/\.?$/, ".")}`, fix);
    }
  }
}
