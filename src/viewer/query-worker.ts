// The child process that answers questions, one at a time. Its argument is the repository's path.

import { requireRepository } from "../repository/connection.js";
import { openRepository, type Repository } from "../search/repository.js";
import { readSentence } from "../text/pairs/score.js";
import { answer } from "./answers.js";
import { failureOf } from "./failure.js";
import type { Message, Reply } from "./query-process.js";

const path = process.argv[2];
let repository: Repository | undefined;
let chunks: Generator<string, string>;

function currentRepository(): Repository {
  // An open one would go on reading a file that has been deleted.
  requireRepository(path);
  repository ??= openRepository(path);
  return repository;
}

function reply(message: Message): Reply {
  try {
    if (message !== "next") chunks = answer(currentRepository(), message);
    const { value, done = false } = chunks.next();
    return { text: value, done };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

// Loads the two models, which the first question would otherwise wait for.
const reading = readSentence("A binds B.", [
  { start: 0, end: 1 },
  { start: 8, end: 9 },
]);
reading.score(0, 1);
reading.relation(0, 1);

// The callback swallows the error of a server that has gone; the process then ends, having nothing to listen to.
process.on("message", (message: Message) => process.send?.(reply(message), () => {}));
