// Writes dictionaries/english.list.gz from SCOWL.
//
//   node build/scripts/build-english.js FOLDER     (FOLDER is usr/share/dict/scowl in Debian's scowl package)
import { writeEverydayWords } from "./dictionary/scowl.js";

const folder = process.argv[2];
if (!folder) {
  console.error("usage: build-english.js FOLDER");
  process.exit(2);
}

console.log(`${writeEverydayWords(folder)} words`);
