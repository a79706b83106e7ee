import type { JSX } from "preact";
import { counted } from "../../io/wording.js";
import type { ApiAnswers } from "../answers.js";

const DAY_MS = 86_400_000;
/** NLM sends an update nearly every day. */
const CURRENT_DAYS = 7;

export function Footer({ status }: { status?: ApiAnswers["status"] }): JSX.Element {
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

function Currency({ sentences, citations, currentAsOf, newestFile }: ApiAnswers["status"]): JSX.Element {
  const size = `${counted(sentences, "sentence")} from ${counted(citations, "citation")}`;
  if (!currentAsOf) return <p class="currency">{size}</p>;
  const days = Math.floor((Date.now() - Date.parse(currentAsOf)) / DAY_MS);
  const date = new Date(currentAsOf).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  return (
    <p class="currency">
      {size}, <span title={newestFile ? `Newest file: ${newestFile.name}` : undefined}>current as of {date}</span>
      {days > CURRENT_DAYS && <strong> ({days} days ago, so newer papers are missing)</strong>}
    </p>
  );
}
