import type { JSX } from "preact";
import type { ApiAnswers } from "../../answers.js";
import { Link } from "../controls.js";
import { Icon } from "../icon.js";
import { Message, Problem } from "../messages.js";
import { type Asked, useAnswer } from "../state/api.js";
import { refOf } from "../state/names.js";
import { NO_CONDITIONS } from "../state/search.js";

export function Examples({ status }: { status: Asked<ApiAnswers["status"]> }): JSX.Element {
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
