// What is shown in place of an answer, or beside it: waiting, nothing, a failure, notices.
import type { ComponentChildren, JSX } from "preact";
import { counted, grouped } from "../../io/wording.js";
import type { Sample } from "../../search/query.js";
import type { Notice } from "../../task.js";
import type { Failure } from "../failure.js";
import { Link } from "./controls.js";
import { Icon } from "./icon.js";
import { usePage } from "./state/address.js";
import type { Asked } from "./state/api.js";
import { replaced } from "./state/search.js";

const MOST_NOTICES = 3;

export function Message({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="card message" role="status">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Loading(): JSX.Element {
  return (
    <div class="card loading" role="status">
      <p>
        Searching… <span>This is a large search. Filters make it quicker.</span>
      </p>
      {[1, 2, 3].map((row) => (
        <div key={row} class="ghost" />
      ))}
    </div>
  );
}

/** For an answer that is not the page's main one. */
export function SmallProblem({ asked }: { asked: Asked<unknown> }): JSX.Element | null {
  if (!asked.failure) return null;
  return (
    <p class="hint" role="alert">
      {asked.failure.message}{" "}
      <button type="button" class="plain" onClick={asked.retry}>
        Try again
      </button>
    </p>
  );
}

export function Problem({ failure, retry }: { failure: Failure; retry(): void }): JSX.Element {
  if (failure.unknown) return <UnknownName {...failure.unknown} />;
  const canRetry = failure.code !== "usage";
  return (
    <Message title={canRetry ? "That did not work" : "This search can't be run"}>
      <p>{failure.message}</p>
      {canRetry && (
        <button type="button" class="button" onClick={retry}>
          Try again
        </button>
      )}
    </Message>
  );
}

function UnknownName({ kind, asked, near }: NonNullable<Failure["unknown"]>): JSX.Element {
  const { state } = usePage();
  return (
    <Message title={`The dictionary has no ${kind} “${asked}”`}>
      <p>{near.length > 0 ? "You may have meant:" : "Type a part of the name, and pick from the suggestions."}</p>
      <div class="row">
        {near.map((name) => (
          <Link key={name} class="button" to={replaced(state, kind, asked, [name])}>
            {name}
          </Link>
        ))}
        <Link class={near.length > 0 ? "plain" : "button"} to={replaced(state, kind, asked, [])}>
          Remove it from the search
        </Link>
      </div>
    </Message>
  );
}

export function sampleNotice(sample: Sample | null, what: string, advice: string): Notice[] {
  if (!sample) return [];
  const size = `${grouped(sample.size)} of ${counted(sample.total, "sentence")}`;
  return [{ level: "info", message: `${what} from a sample of ${size}. ${advice}` }];
}

export function Notices({ notices }: { notices: Notice[] }): JSX.Element {
  const lines = notices
    .toSorted((a, b) => Number(b.level === "warning") - Number(a.level === "warning"))
    .map(({ level, message }) => (
      <p key={message} class={`notice ${level}`}>
        <Icon name={level} />
        <span>{message}</span>
      </p>
    ));
  return (
    <div class="notices" role="status">
      {lines.slice(0, MOST_NOTICES)}
      {lines.length > MOST_NOTICES && (
        <details>
          <summary>{counted(lines.length - MOST_NOTICES, "more note")}</summary>
          {lines.slice(MOST_NOTICES)}
        </details>
      )}
    </div>
  );
}
