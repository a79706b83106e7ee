import { resolve } from "node:path";
import fc from "fast-check";
import { afterAll } from "vitest";
import { closeServers } from "./listen.js";

fc.configureGlobal({ seed: 20260101 });
afterAll(closeServers);

// Tests see neither the user's settings nor the user's proxy, and keep out of the user's cache.
for (const name of Object.keys(process.env)) {
  if (/^PATHBINDER_|^NCBI_|_proxy$/i.test(name)) delete process.env[name];
}
process.env.PATHBINDER_CACHE = resolve("build/test-cache");
// A test that forgets --source must fail here, not reach NLM.
process.env.PATHBINDER_ESEARCH_URL = "no-esearch-given";
process.env.PATHBINDER_EUTILS_URL = "no-eutils-given";
process.env.PATHBINDER_PRESET_SOURCE = resolve("build/no-source-given");
process.env.PATHBINDER_SOURCE = resolve("build/no-source-given");
