// Trains the relation reader on the development part of the labelled texts. The same input gives the same weights.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { documentHash } from "./gold.js";
import { measure, predict } from "./relations/evaluate.js";
import type { Example } from "./relations/examples.js";
import { fit } from "./relations/fit.js";
import { trainingSet } from "./relations/training-set.js";

const FOLDS = 4;

const { out, crossValidate } = new Command("train-relations")
  .description("Train the relation reader and write its weights; build again to use them.")
  .option(
    "--out <file>",
    "where the weights go",
    fileURLToPath(new URL("../../src/text/pairs/relations/model.weights.json", import.meta.url)),
  )
  .option("--cross-validate", `only measure: ${FOLDS} folds of the development part, by document`)
  .parse()
  .opts<{ out: string; crossValidate?: true }>();

const examples = trainingSet();

if (crossValidate) {
  const foldOf = ({ text }: Example): number => documentHash(text.id)[1] % FOLDS;
  const predictions = Array.from({ length: FOLDS }, (_, fold) =>
    predict(
      fit(examples.filter((example) => foldOf(example) !== fold)),
      examples.filter((example) => foldOf(example) === fold),
    ),
  );
  console.table(measure(predictions.flat()));
} else {
  writeFileSync(out, `${JSON.stringify(fit(examples))}\n`);
  console.log(`Trained on ${examples.length} pairs, and wrote ${out}`);
}
