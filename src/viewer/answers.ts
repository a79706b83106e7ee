import type { Status } from "../repository/status.js";
import { formatNetwork } from "../search/formats/network.js";
import { formatEvidence } from "../search/formats/pathway.js";
import { formatSentences } from "../search/formats/sentences.js";
import type { Network } from "../search/links/network.js";
import { DEFAULT_SAMPLE, type Partners } from "../search/links/partners.js";
import type { FoundEntry } from "../search/names/lookup.js";
import type { Sample } from "../search/query.js";
import type { Paths } from "../search/relations/paths.js";
import type { CheckedPathway } from "../search/relations/pathway-types.js";
import type { RelationSummary } from "../search/relations/tally.js";
import type { Repository } from "../search/repository.js";
import type { Search } from "../search/search.js";
import type { Sentence } from "../search/sentence.js";
import type { Notice } from "../task.js";
import type { Options } from "./parameters.js";
import { DEFAULT_DOWNLOAD_FORMAT, type Question } from "./routes.js";

const DEFAULT_LIMIT = 20;
const DOWNLOAD_CHUNK = 128 * 1024;

/** The JSON of each route. */
export interface ApiAnswers {
  /** Without the runs and failures, which name paths and servers that only the administrator needs to know. */
  status: Omit<Status, "runs" | "failures">;
  examples: ReturnType<Repository["examples"]>;
  query: Pick<Search, "resolved" | "notices"> & { sample: Sample | null; sentences: Sentence[]; more: boolean };
  count: { sentences: number; notices: Notice[] };
  years: { years: ReturnType<Search["years"]>; notices: Notice[] };
  partners: Partners;
  network: Network;
  relations: Pick<Search, "resolved" | "notices"> & { sample: Sample | null; relations: RelationSummary[] };
  path: Paths;
  evidence: CheckedPathway;
  entities: FoundEntry[];
  taxa: FoundEntry[];
  verbs: ReturnType<Repository["verbs"]>;
  locations: ReturnType<Repository["locations"]>;
  "filter/tree": ReturnType<Repository["filterTree"]>;
  "filter/count": ReturnType<Repository["filterCount"]>;
}

const search = (repository: Repository, { first = [], ...options }: Options): Search =>
  repository.search({ first, ...options });

const ANSWERS: { [R in keyof ApiAnswers]: (repository: Repository, options: Options) => ApiAnswers[R] } = {
  status(repository) {
    const { runs: _runs, failures: _failures, ...status } = repository.status();
    return status;
  },
  examples: (repository) => repository.examples(),
  query(repository, { sort, limit = DEFAULT_LIMIT, offset, sample = DEFAULT_SAMPLE, ...query }) {
    const found = search(repository, query);
    const results = found.sentences({ sort, offset, sample, limit: limit + 1 });
    const sentences = [...results];
    const more = sentences.splice(limit).length > 0;
    return { resolved: found.resolved, notices: found.notices, sample: results.sample, sentences, more };
  },
  count(repository, query) {
    const found = search(repository, query);
    return { sentences: found.count(), notices: found.notices };
  },
  years(repository, query) {
    const found = search(repository, query);
    return { years: found.years(), notices: found.notices };
  },
  partners: (repository, { entities = [], ...options }) =>
    repository.partners(entities, { limit: DEFAULT_LIMIT, ...options }),
  network: (repository, { entities = [], ...options }) => repository.network(entities, options),
  relations(repository, { sample, ...query }) {
    const found = search(repository, query);
    const relations = found.relations({ sample });
    return { resolved: found.resolved, notices: found.notices, sample: relations.sample, relations };
  },
  path: (repository, { first = [], second = [], ...options }) => repository.path(first, second, options),
  evidence: (repository, { edges = [], nodes, ...options }) => repository.evidence({ edges, nodes }, options),
  entities: (repository, { text = "", ...options }) => repository.entities(text, { limit: DEFAULT_LIMIT, ...options }),
  taxa: (repository, { text = "", ...options }) => repository.taxa(text, { limit: DEFAULT_LIMIT, ...options }),
  verbs: (repository) => repository.verbs(),
  locations: (repository) => repository.locations(),
  "filter/tree": (repository, options) => repository.filterTree(options),
  "filter/count": (repository, options) => repository.filterCount(options),
};

/** Without the byte-order mark, Excel garbles every Greek letter. */
const markOf = (format: string): string => (format === "csv" ? "\ufeff" : "");

/** The body of the response, in chunks. Only a download has more than one. */
export function* answer(repository: Repository, question: Question): Generator<string, string> {
  const { networkFormat, evidenceFormat, sentenceFormat = DEFAULT_DOWNLOAD_FORMAT, ...options } = question.options;
  if (networkFormat) return markOf(networkFormat) + formatNetwork(ANSWERS.network(repository, options), networkFormat);
  if (evidenceFormat)
    return markOf(evidenceFormat) + formatEvidence(ANSWERS.evidence(repository, options), evidenceFormat);
  if (question.route !== "download") return JSON.stringify(ANSWERS[question.route](repository, options));

  const { sort, sample } = options;
  let chunk = markOf(sentenceFormat);
  for (const piece of formatSentences(search(repository, options).sentences({ sort, sample }), sentenceFormat)) {
    chunk += piece;
    if (chunk.length < DOWNLOAD_CHUNK) continue;
    yield chunk;
    chunk = "";
  }
  return chunk;
}
