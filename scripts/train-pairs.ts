// Trains the pair scorer on the development part of the labelled texts. The same input gives the same weights.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Command, Option } from "commander";
import { documentHash } from "./gold.js";
import { measure, predict } from "./pairs/evaluate.js";
import { type Example, examplesOf, goldExamples } from "./pairs/examples.js";
import { fit } from "./pairs/fit.js";
import { writtenSentences } from "./pairs/written.js";

const FOLDS = 5;

const { out, crossValidate, crossCorpus } = new Command("train-pairs")
  .description("Train the pair scorer and write its weights; build again to use them.")
  .option(
    "--out <file>",
    "where the weights go",
    fileURLToPath(new URL("../../src/text/pairs/model.weights.json", import.meta.url)),
  )
  .addOption(
    new Option("--cross-validate", `only measure: ${FOLDS} folds of the development part, by document`).conflicts(
      "crossCorpus",
    ),
  )
  .option("--cross-corpus", "only measure: train on two corpora, and test on the held-out part of the third")
  .parse()
  .opts<{ out: string; crossValidate?: true; crossCorpus?: true }>();

const examples = [...goldExamples("development"), ...writtenSentences().flatMap((text) => examplesOf("written", text))];

if (crossValidate) {
  const foldOf = ({ text }: Example): number => documentHash(text.id)[1] % FOLDS;
  const scored = Array.from({ length: FOLDS }, (_, fold) =>
    predict(
      fit(examples.filter((example) => foldOf(example) !== fold)),
      examples.filter((example) => foldOf(example) === fold),
    ),
  );
  console.table(measure(scored.flat()));
} else if (crossCorpus) {
  const heldOut = goldExamples("held-out");
  const scored = [...new Set(heldOut.map(({ corpus }) => corpus))].flatMap((name) =>
    predict(
      fit(examples.filter(({ corpus }) => corpus !== name)),
      heldOut.filter(({ corpus }) => corpus === name),
    ),
  );
  console.table(measure(scored));
} else {
  writeFileSync(out, `${JSON.stringify(fit(examples))}\n`);
  console.log(`Trained on ${examples.length} pairs, and wrote ${out}`);
}
