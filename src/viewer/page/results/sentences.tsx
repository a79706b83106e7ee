import type { JSX } from "preact";
import { counted, grouped } from "../../../io/wording.js";
import { SUMMARY_SAMPLE } from "../../../search/sample.js";
import type { ApiAnswers } from "../../answers.js";
import { Choice, Download, Link } from "../controls.js";
import { Icon } from "../icon.js";
import { Loading, Message, Notices, Problem, SmallProblem, sampleNotice } from "../messages.js";
import { Summary } from "../relations/summary.js";
import { usePage } from "../state/address.js";
import { useAnswer } from "../state/api.js";
import { conditionsOf, sidesOf } from "../state/search.js";
import { NothingFound } from "./nothing-found.js";
import { Legend, SentenceText, Source } from "./sentence.js";
import { Synonyms, withoutAmbiguity } from "./synonyms.js";
import { YearChart } from "./year-chart.js";

const PAGE = 20;

export function Sentences(): JSX.Element {
  const { state, go } = usePage();
  const { sort = "score", offset = 0 } = state;
  const pair = { ...sidesOf(state), ...conditionsOf(state) };
  const { relations, reversed, denied } = state;
  const query = { ...pair, ...(pair.second && relations && { relations, reversed, denied }) };
  const isNarrowed = "relations" in query;
  const summary = useAnswer("relations", pair.second && pair);
  // The sentences of a relation come from the sample that its count came from.
  const page = useAnswer("query", {
    ...query,
    sort,
    offset,
    limit: PAGE,
    sample: isNarrowed ? SUMMARY_SAMPLE : undefined,
  });
  const isCountable = !page.failure && (!isNarrowed || (!summary.loading && !summary.data?.sample));
  // These read every result, so they come apart from the page, which needs only its own.
  const count = useAnswer("count", isCountable ? query : undefined);
  const years = useAnswer("years", isCountable ? { ...query, fromYear: undefined, toYear: undefined } : undefined);
  if (page.failure) return <Problem failure={page.failure} retry={page.retry} />;
  if (!page.data) return <Loading />;

  const { sentences, resolved, notices, sample } = page.data;
  const total = count.loading ? undefined : count.data?.sentences;
  const advice = "A download, or the order by PMID, has them all.";
  return (
    <div class="columns" aria-busy={page.loading}>
      <div>
        <Summary asked={summary} />
        {sentences.length > 0 && (
          <div class="row toolbar">
            <h2 aria-live="polite">{total === undefined ? "Sentences" : counted(total, "sentence")}</h2>
            <Choice
              label="Sort"
              value={sort}
              choices={{ score: "Best evidence", pmid: "By PMID" }}
              onChange={(sort) => go({ sort })}
            />
            <div class="row">
              <Download route="download" options={{ ...query, sort, sentenceFormat: "csv" }}>
                CSV
              </Download>
              <Download route="download" options={{ ...query, sort, sentenceFormat: "jsonl" }}>
                JSON Lines
              </Download>
            </div>
          </div>
        )}
        <Notices notices={[...sampleNotice(sample, "The best evidence is", advice), ...withoutAmbiguity(notices)]} />
        <SmallProblem asked={count} />
        {sentences.length > 0 ? (
          <>
            <ol class="card hits" aria-label="Sentences">
              {sentences.map((sentence) => (
                <li key={`${sentence.pmid}.${sentence.ordinal}`}>
                  <SentenceText sentence={sentence} />
                  {sentence.title && sentence.title !== sentence.text && (
                    <p class="paper" title={sentence.title}>
                      In: {sentence.title}
                    </p>
                  )}
                  <Source sentence={sentence} />
                </li>
              ))}
            </ol>
            <Pager page={page.data} offset={offset} total={isNarrowed ? total : (sample?.size ?? total)} />
          </>
        ) : offset > 0 ? (
          <Message title="The results end before this page">
            <Link class="button" to={{}}>
              Go to the first page
            </Link>
          </Message>
        ) : (
          <NothingFound title={query.second && !isNarrowed ? "No sentence names both" : "No sentence matches"} />
        )}
      </div>
      <aside>
        {isCountable && <YearChart asked={years} />}
        {sentences.length > 0 && (
          <section>
            <h2>Key</h2>
            <Legend twoSides={query.second !== undefined} />
          </section>
        )}
        <Synonyms resolved={resolved} />
      </aside>
    </div>
  );
}

function Pager({
  page,
  offset,
  total,
}: {
  page: ApiAnswers["query"];
  offset: number;
  total?: number;
}): JSX.Element | null {
  if (offset === 0 && !page.more) return null;
  return (
    <nav class="pager" aria-label="Pages">
      {offset > 0 && (
        <Link class="button previous" to={{ offset: offset > PAGE ? offset - PAGE : undefined }}>
          <Icon name="left" />
          Previous
        </Link>
      )}
      <span>
        {grouped(offset + 1)}–{grouped(offset + page.sentences.length)}
        {total !== undefined && ` of ${grouped(total)}`}
      </span>
      {page.more && (
        <Link class="button next" to={{ offset: offset + PAGE }}>
          Next
          <Icon name="right" />
        </Link>
      )}
    </nav>
  );
}
