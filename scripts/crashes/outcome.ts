import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { check, listFiles, listTopics, openRepository } from "#dist/index.js";
import { placesIn } from "./run.js";

/** A fetched file is named by its time. */
const timeless = (name: string): string => name.replace(/\d{8}T\d{9}Z-[\da-f]{6}/, "reply");

/** What a user can see of a job's folder, part by part. */
export async function outcomeIn(folder: string): Promise<Record<string, unknown>> {
  const { db, dir } = placesIn(folder);
  const repository = openRepository(db);
  try {
    const { citations, sentences, files, format } = repository.status();
    const hash = createHash("sha256");
    for (const sentence of repository.sentences()) hash.update(JSON.stringify(sentence));
    return {
      status: { citations, sentences, files, format },
      sentences: hash.digest("hex"),
      filters: repository.filterTree(),
      search: repository.search({ first: "ATP", taxa: "33090" }).count(),
      files: (await listFiles({ db, dir })).map(({ name, state }) => [timeless(name), state]),
      downloads: readdirSync(dir, { recursive: true, encoding: "utf8" }).map(timeless).sort(),
      topics: (await listTopics({ db })).map((topic) => ({ ...topic, checked: topic.checked !== null })),
      check: await check({ db }),
    };
  } finally {
    repository.close();
  }
}
