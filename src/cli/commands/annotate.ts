import { buffer } from "node:stream/consumers";
import type { Command } from "commander";
import { messageOf, PathBinderError } from "../../errors.js";
import { decodeText, splitLines } from "../../io/decode-text.js";
import { printableJson } from "../../io/printable.js";
import { guessWarning } from "../../io/text-file.js";
import { openData } from "../../io/unpack.js";
import { openAnnotator, type TextAnnotator } from "../../pipeline/annotate.js";
import { Context } from "../context.js";
import { examples } from "../options.js";
import { print } from "../output.js";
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
      const onGuess = guessWarning(name, (notice) => context.notice(notice));
      const input = decodeText(await buffer(fromStdin ? process.stdin : openData(file)), onGuess);
      const annotator = await openAnnotator(dictionaryChoice(command, context));
      try {
        await print(annotated(annotator, input, name));
      } finally {
        annotator.close();
      }
    });
}

function* annotated(annotator: TextAnnotator, input: string, name: string): Generator<string> {
  if (!/^\s*\{\s*"/.test(input)) {
    if (input.trim()) yield `${printableJson({ id: name, ...annotator.annotate(input) })}\n`;
    return;
  }
  for (const [i, line] of splitLines(input).entries()) {
    if (!line.trim()) continue;
    try {
      const { id = String(i + 1), text, entities } = JSON.parse(line);
      if (typeof text !== "string") throw new Error('It has no "text" string.');
      if (entities != null && !Array.isArray(entities)) throw new Error('Its "entities" are not an array.');
      yield `${printableJson({ id, ...annotator.annotate(text, entities ?? undefined) })}\n`;
    } catch (error) {
      const fix =
        error instanceof PathBinderError ? "" : 'Each line must be a JSON object like {"id": "a", "text": "..."}.';
      throw new PathBinderError("input", `${name}, line ${i + 1}: ${messageOf(error).replace(/\.?$/, ".")}`, fix);
    }
  }
}
