// Writes dictionaries/english.list.gz, the everyday words whose case carries meaning ("was", "WAS"), from SCOWL.
//
//   node build/scripts/build-english.js FOLDER     (FOLDER is usr/share/dict/scowl in Debian's scowl package)
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const folder = process.argv[2];
if (!folder) {
  console.error("usage: build-english.js FOLDER");
  process.exit(2);
}

const lists = ["english", "american", "british"].flatMap((variety) =>
  [10, 20, 35].map((size) => readFileSync(join(folder, `${variety}-words.${size}`), "utf8")),
);
const words = new Set(lists.flatMap((list) => list.split("\n")).filter((word) => /^[a-z]{2,16}$/.test(word)));
const list = `${[...words].sort().join("\n")}\n`;
writeFileSync(new URL("../../dictionaries/english.list.gz", import.meta.url), gzipSync(list, { level: 9 }));
console.log(`${words.size} words`);
