import type { JSX } from "preact";
import { counted } from "../../io/wording.js";
import type { Answers } from "../answers.js";
import { type Asked, useAnswer } from "./api.js";
import { Link } from "./controls.js";
import { Icon } from "./icon.js";
import { entryOf, NO_CONDITIONS } from "./search.js";
import { Message, Problem } from "./states.js";

const DAY_MS = 86_400_000;
/** NLM sends an update nearly every day. */
const CURRENT_DAYS = 7;

export function Examples({ status }: { status: Asked<Answers["status"]> }): JSX.Element {
  const { data: examples = [], loading } = useAnswer("examples", status.data ? {} : undefined);
  if (status.failure) return <Problem failure={status.failure} retry={status.retry} />;
  if (status.data?.sentences === 0) {
    return (
      <Message title="This repository has no sentences yet">
        <p>
          Fill it with <code>pathbinder update</code> or <code>pathbinder scan</code>, then reload this page.
        </p>
      </Message>
    );
  }
  return (
    <section class="examples" aria-busy={loading}>
      {examples.length > 0 && <h2>Try an example</h2>}
      <ul>
        {examples.map(({ first, second }) => (
          <li key={first.id + second?.id}>
            <Link
              to={{ ...NO_CONDITIONS, first: [entryOf(first)], second: second && [entryOf(second)], view: undefined }}
            >
              <span>
                {!second && "Partners of "}
                <b class="first">{first.name}</b>
                {second && " and "}
                {second && <b class="second">{second.name}</b>}
              </span>
              <Icon name="right" />
            </Link>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Footer({ status }: { status?: Answers["status"] }): JSX.Element {
  return (
    <footer class="wide">
      {status && <Currency {...status} />}
      <p>
        Citations courtesy of the U.S. National Library of Medicine (NLM), which does not endorse PathBinder. They may
        not reflect NLM's most current data.
      </p>
    </footer>
  );
}

function Currency({ sentences, citations, currentAsOf, newestFile }: Answers["status"]): JSX.Element {
  const size = `${counted(sentences, "sentence")} from ${counted(citations, "citation")}`;
  if (!currentAsOf) return <p class="currency">{size}</p>;
  const days = Math.floor((Date.now() - Date.parse(currentAsOf)) / DAY_MS);
  const date = new Date(currentAsOf).toLocaleDateString("en-GB", { dateStyle: "long" });
  return (
    <p class="currency">
      {size}, <span title={newestFile ? `Newest file: ${newestFile.name}` : undefined}>last updated {date}</span>
      {days > CURRENT_DAYS && <strong> ({days} days ago, so newer papers are missing)</strong>}
    </p>
  );
}
