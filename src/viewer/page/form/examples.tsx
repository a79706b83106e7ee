import type { JSX } from "preact";
import type { ApiAnswers } from "../../answers.js";
import { Link } from "../controls.js";
import { Icon } from "../icon.js";
import { Message, Problem } from "../messages.js";
import { type Asked, useAnswer } from "../state/api.js";
import { refOf } from "../state/names.js";
import { NO_CONDITIONS } from "../state/search.js";

const WAYS_IN = [
  ["Your own topic, from any PubMed search", 'pathbinder fetch "trehalose AND drought" --preset arabidopsis'],
  ["A list of PMIDs, or a search saved as CSV or RIS", "pathbinder fetch --pmids FILE"],
  ['A search saved in the format "PubMed"', "pathbinder scan FILE"],
  ["All of MEDLINE, about 51 GB", "pathbinder update"],
  ["Then, for word of what is new", "pathbinder watch add NAME ENTITY"],
];

export function Examples({ status }: { status: Asked<ApiAnswers["status"]> }): JSX.Element {
  const { data: examples = [], loading } = useAnswer("examples", status.data ? {} : undefined);
  if (status.failure) return <Problem failure={status.failure} retry={status.retry} />;
  if (status.data?.sentences === 0) {
    return (
      <Message title="This repository has no sentences yet">
        <p>Fill it with one of these commands, then reload this page.</p>
        <dl class="commands">
          {WAYS_IN.map(([what, command]) => (
            <div key={command}>
              <dt>{what}</dt>
              <dd>
                <code>{command}</code>
              </dd>
            </div>
          ))}
        </dl>
      </Message>
    );
  }
  return (
    <section class="examples" aria-busy={loading}>
      {examples.length > 0 && <h2>Try an example</h2>}
      <ul>
        {examples.map(({ first, second }) => (
          <li key={first.id + second?.id}>
            <Link to={{ ...NO_CONDITIONS, first: [refOf(first)], second: second && [refOf(second)], view: undefined }}>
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
