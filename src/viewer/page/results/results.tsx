import type { JSX } from "preact";
import { Link } from "../controls.js";
import { Message } from "../messages.js";
import { Chains } from "../relations/chains.js";
import { usePage } from "../state/address.js";
import { sidesOf, titleOf } from "../state/search.js";
import { ListNetwork } from "./list-network.js";
import { Partners } from "./partners.js";
import { Sentences } from "./sentences.js";

const VIEWS = { partners: "Partners", network: "Links within the list", sentences: "Sentences", path: "Chains" };

export function Results(): JSX.Element {
  const { state } = usePage();
  const { first, second } = sidesOf(state);
  if (first.length === 0) {
    return (
      <Message title="Name a molecule">
        <p>One shows its partners. Two show the sentences that name both.</p>
      </Message>
    );
  }
  const views = (Object.keys(VIEWS) as (keyof typeof VIEWS)[]).filter(
    (view) =>
      view === "sentences" ||
      (second ? view === "path" : view === "partners" || (view === "network" && first.length > 1)),
  );
  const view = views.find((one) => one === state.view) ?? views[0];
  return (
    <div id="results" tabIndex={-1}>
      <h1 class="unseen">{titleOf(state)}</h1>
      {views.length > 1 && (
        <nav class="tabs" aria-label="Views">
          {views.map((one) => (
            <Link key={one} to={{ view: one }} current={one === view}>
              {VIEWS[one]}
            </Link>
          ))}
        </nav>
      )}
      {view === "sentences" && <Sentences />}
      {view === "path" && <Chains />}
      {view === "partners" && <Partners />}
      {view === "network" && <ListNetwork />}
    </div>
  );
}
