import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { rulesFingerprint } from "../../src/dictionary/matching/compile/fingerprints.js";
import { wordLists } from "../../src/dictionary/word-lists.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { exported, repositoryOf } from "../support/repository.js";

// For each fingerprint of the rules: a digest of what they find, and one of the code that was last seen to find that.
const KNOWN = JSON.parse(readFileSync("test/promises/matcher/digests.json", "utf8"));

const digest = (value) => createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);

/** The fixed texts, and each word of the rules' lists beside names of each sort. */
function texts() {
  const words = [...new Set([...wordLists().values()].flat())].sort();
  const names = ["ATP", "AR", "Akt", "PPA", "lead", "As", "HK2", "nucleus", "control", "Glycine", "bovine", "IL-6"];
  const beside = words.flatMap((word) =>
    names.map((name) => `Glucose binds ${word} ${name}. ATP and ${name} ${word} bind.`),
  );
  const defining = words.map(
    (word) => `ATP binds a carrier active ${word} (CAT). Glucose binds CAT ${word}. Then ATP binds.`,
  );
  const written = readFileSync("test/promises/matcher/texts.txt", "utf8").trim().split("\n");
  return [...written, ...beside, ...defining].map((text) =>
    text.replaceAll("&", "&amp;").replace(/<(?!\/?(i|su[bp])>)/g, "&lt;"),
  );
}

async function findings() {
  const records = texts().map((abstract, i) => ({ pmid: i + 1, abstract }));
  const { db } = await repositoryOf(records, { dictionary: "test/promises/matcher/dictionary" });
  const raw = openDatabase(db, { readonly: true });
  const rows = ["pb_term_hits", "pb_tax2pmid", "pb_loc2pmid"].map((view) =>
    raw.prepare(`SELECT * FROM ${view}`).raw().all(),
  );
  raw.close();
  const sentences = exported(db);
  expect(sentences.length).toBeGreaterThan(records.length);
  return digest([
    rows,
    sentences.map(({ pmid, ordinal, text, mentions }) => [
      pmid,
      ordinal,
      text,
      mentions.map(({ start, end, ids }) => [start, end, ids]),
    ]),
  ]);
}

/** Without comments, types and layout. */
function code() {
  const files = ["src/dictionary/matching", "src/text", "src/medline", "src/pipeline/workers"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => path.endsWith(".ts") && !path.includes("pairs"));
  return digest(
    files
      .sort()
      .map((path) => transformSync(readFileSync(path, "utf8"), { loader: "ts", minifyWhitespace: true }).code),
  );
}

test("what the matcher finds changes only with MATCHER_VERSION or the word lists", async () => {
  const [rules, found] = [rulesFingerprint(), await findings()];
  const known = KNOWN[rules];
  expect(known, `Put "${rules}": ${JSON.stringify({ found, code: code() })} in matcher/digests.json.`).toBeDefined();
  expect(found, "The matcher finds something else now. Raise MATCHER_VERSION.").toBe(known.found);
  const advice =
    "The matcher's code has changed. Raise MATCHER_VERSION, or if no text can give another result, note the new code in matcher/digests.json.";
  expect(code(), advice).toBe(known.code);
});
