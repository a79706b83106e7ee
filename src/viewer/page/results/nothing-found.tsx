import type { JSX } from "preact";
import { Link } from "../controls.js";
import { Message } from "../messages.js";
import { usePage } from "../state/address.js";
import { anyOf, labelOf } from "../state/names.js";
import { hasConditions, NO_CONDITIONS, sidesOf } from "../state/search.js";

/** An empty result, with the ways to widen the search. */
export function NothingFound({ title }: { title: string }): JSX.Element {
  const { state } = usePage();
  const { first, second } = sidesOf(state);
  const ofPartners = !second && state.view !== "sentences" && (state.types || state.upstream || state.downstream);
  const filtered = hasConditions(state) || Boolean(second ? state.relations : ofPartners);
  const advice = second ? "See what each is named with instead." : "Try a related or more general name.";
  return (
    <Message title={title}>
      <p>{filtered ? "The filters may be too narrow." : advice}</p>
      <div class="row">
        {filtered && (
          <Link class="button" to={NO_CONDITIONS}>
            Search without filters
          </Link>
        )}
        {second && (
          <Link class="button" to={{ view: "path" }}>
            Look for chains between them
          </Link>
        )}
        {second &&
          [first, second].map((side) => (
            <Link class="button" to={{ first: side, second: [], view: undefined }}>
              Partners of {anyOf(side.map(labelOf))}
            </Link>
          ))}
      </div>
    </Message>
  );
}
