import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { scratch } from "../support/scratch.js";

/**
 * Each file is what that format's first release made of examples/mirror with examples/dictionary. That of format 2 also
 * takes genes from the text, and has a fetched paper and a watch.
 */
export const copyOfFormat = (format) =>
  join(scratch({ "r.db": gunzipSync(readFileSync(`test/promises/format-${format}.db.gz`)) }), "r.db");
