import type { JSX } from "preact";
import { counted } from "../../../io/wording.js";
import { Loading, Message, Notices, Problem } from "../messages.js";
import { usePage } from "../state/address.js";
import { useAnswer } from "../state/api.js";
import { conditionsOf, sidesOf } from "../state/search.js";
import { NetworkDownloads, NetworkPicture } from "./network.js";
import { NothingFound } from "./nothing-found.js";
import { Synonyms, withoutAmbiguity } from "./synonyms.js";

const MOST_DRAWN = 50;

/** The links among the entries of one list. */
export function ListNetwork(): JSX.Element {
  const { state } = usePage();
  const { first } = sidesOf(state);
  const conditions = conditionsOf(state);
  const drawable = first.length <= MOST_DRAWN;
  const asked = useAnswer("network", drawable ? { entities: first, ...conditions } : undefined);
  const resolved = useAnswer("query", drawable ? { first, ...conditions, limit: 0 } : undefined).data?.resolved;
  if (!drawable) {
    return (
      <Message title="This list is too long to draw">
        <p>Shorten it to {MOST_DRAWN} names, or open its network in a program such as Cytoscape.</p>
        <NetworkDownloads entities={first} {...conditions} />
      </Message>
    );
  }
  if (asked.failure) return <Problem failure={asked.failure} retry={asked.retry} />;
  if (!asked.data) return <Loading />;

  const { nodes, edges, notices } = asked.data;
  const sampled = edges.filter(({ sampled }) => sampled).length;
  const message = `The weight and the arrows of ${counted(sampled, "link")} are from a sample. A click shows all the sentences.`;
  return (
    <div class="columns" aria-busy={asked.loading}>
      <div>
        <div class="row toolbar">
          <h2 aria-live="polite">
            {counted(edges.length, "link")} among {counted(nodes.length, "entity", "entities")}
          </h2>
        </div>
        <Notices
          notices={[...(sampled > 0 ? [{ level: "info" as const, message }] : []), ...withoutAmbiguity(notices)]}
        />
        {edges.length === 0 ? (
          <NothingFound title="No sentence names two of this list" />
        ) : (
          <section class="card picture">
            <NetworkPicture network={asked.data} />
            <NetworkDownloads entities={first} {...conditions} />
          </section>
        )}
      </div>
      <aside>{resolved && <Synonyms resolved={resolved} />}</aside>
    </div>
  );
}
