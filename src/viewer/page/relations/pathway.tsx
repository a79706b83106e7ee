import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { counted, grouped } from "../../../io/wording.js";
import { claimInWords, edgeNamer, reasonOf, samplingInWords, verdictCounts } from "../../../search/formats/verdicts.js";
import type { CheckedEdge, CheckedPathway } from "../../../search/relations/pathway-types.js";
import { VERDICTS, type Verdict } from "../../../search/relations/verdict.js";
import { Download, Link, Toggle } from "../controls.js";
import { Graph } from "../graph/graph.js";
import { byForce } from "../graph/layouts.js";
import { Sample } from "../graph/marks.js";
import type { Arc, Vertex } from "../graph/model.js";
import { searchFor, strengthOf, vertexOf } from "../graph/molecules.js";
import { Loading, Notices, Problem } from "../messages.js";
import { SentenceText, Source } from "../results/sentence.js";
import { usePage } from "../state/address.js";
import { useAnswer } from "../state/api.js";
import { nameRefOf } from "../state/names.js";
import { conditionsOf } from "../state/search.js";
import { PathwayButton, PathwayInvitation } from "./pathway-file.js";

const MOST_DRAWN = 500;
const PAGE = 50;

/** An edge, or a suggestion, with what the picture and the list both say of it. */
interface Entry extends Pick<Arc, "to"> {
  edge: CheckedEdge;
  look: Verdict | "suggested";
  claim: string;
  reason: string;
}

function entriesOf(checked: CheckedPathway): Entry[] {
  const namesOf = edgeNamer(checked);
  const refs = new Map(checked.nodes.map((node) => [node.asked, [nameRefOf(node)]]));
  const entry = (edge: CheckedEdge, look: Entry["look"]): Entry => {
    const [first, second] = [refs.get(edge.source), refs.get(edge.target)];
    const names = namesOf(edge);
    return {
      edge,
      look,
      claim: claimInWords(edge, names),
      reason: reasonOf(edge, names, checked),
      to: first && second && searchFor(first, second),
    };
  };
  return [
    ...checked.edges.map((edge) => entry(edge, edge.verdict)),
    ...checked.suggestions.map((edge) => entry(edge, "suggested")),
  ];
}

export function Pathway(): JSX.Element {
  const { state, go } = usePage();
  const { edges, nodes, suggest } = state;
  const question = { edges, nodes, suggest, ...conditionsOf(state) };
  const asked = useAnswer("evidence", edges && question);
  const [chosen, setChosen] = useState<Entry["look"]>();
  const [most, setMost] = useState(PAGE);
  const entries = useMemo(() => (asked.data ? entriesOf(asked.data) : []), [asked.data]);
  if (!edges) return <PathwayInvitation />;
  if (asked.failure) return <Problem failure={asked.failure} retry={asked.retry} />;
  if (!asked.data) return <Loading />;

  const checked = asked.data;
  const counts: [Entry["look"], number][] = verdictCounts(checked.edges);
  if (suggest && !asked.loading) counts.push(["suggested", checked.suggestions.length]);
  const only = counts.some(([look]) => look === chosen) ? chosen : undefined;
  const listed = entries.filter(({ look }) => !only || look === only);
  const sampling = samplingInWords(checked);
  return (
    <div class="stack" id="results" tabIndex={-1} aria-busy={asked.loading}>
      <div class="row toolbar">
        <h1 aria-live="polite">A pathway of {counted(checked.edges.length, "edge")}</h1>
        <Toggle label="Suggest missing edges" checked={suggest} onChange={(suggest) => go({ suggest })} />
        <div class="row">
          <Download route="evidence" options={{ ...question, evidenceFormat: "html" }}>
            Report
          </Download>
          <Download route="evidence" options={{ ...question, evidenceFormat: "csv" }}>
            CSV
          </Download>
          <PathwayButton>Another file…</PathwayButton>
        </div>
      </div>
      <Notices notices={[...(sampling ? [{ level: "info" as const, message: sampling }] : []), ...checked.notices]} />
      <div class="row verdicts">
        {counts.map(([look, count]) => (
          <button
            key={look}
            type="button"
            class="button small"
            title={look === "suggested" ? "well supported, and not in the pathway" : VERDICTS[look]}
            aria-pressed={look === only}
            onClick={() => setChosen(look === only ? undefined : look)}
          >
            <Sample look={look} />
            {grouped(count)} {look}
          </button>
        ))}
      </div>
      {entries.length > MOST_DRAWN ? (
        <p class="hint">A pathway of over {MOST_DRAWN} edges is only listed.</p>
      ) : (
        <section class="card picture">
          <PathwayPicture checked={checked} entries={entries} only={only} />
        </section>
      )}
      {listed.length > 0 && (
        <ol class="card hits" aria-label="Edges">
          {listed.slice(0, most).map((entry) => (
            <EdgeEntry {...entry} />
          ))}
        </ol>
      )}
      {listed.length > most && (
        <div class="pager">
          <button type="button" class="button" onClick={() => setMost(most + 4 * PAGE)}>
            Show more edges
          </button>
        </div>
      )}
    </div>
  );
}

function PathwayPicture({
  checked,
  entries,
  only,
}: {
  checked: CheckedPathway;
  entries: Entry[];
  only?: string;
}): JSX.Element {
  const { vertices, arcs, layout } = useMemo(() => {
    const namesOf = edgeNamer(checked);
    const known = new Map(checked.nodes.map((node) => [node.asked, vertexOf(node)]));
    const drawn = new Map<string, Vertex>();
    const keyOf = (asked: string, name: string): string => {
      const vertex = known.get(asked) ?? {
        key: asked,
        type: "not in the dictionary",
        title: `The dictionary lacks ${asked}`,
        label: asked,
      };
      if (!drawn.has(vertex.key)) drawn.set(vertex.key, { ...vertex, name });
      return vertex.key;
    };
    const arcs = entries.map(({ edge, look, claim, reason, to }): Arc => {
      const [source, target] = namesOf(edge).map((name, i) => keyOf(i === 0 ? edge.source : edge.target, name));
      const label = `${claim}: ${look}`;
      return {
        source,
        target,
        type: edge.type,
        look,
        strength: 0.2 + strengthOf(edge.citations),
        label,
        title: `${label}\n${reason}`,
        to,
      };
    });
    const vertices = [...drawn.values()];
    return { vertices, arcs, layout: byForce(vertices, arcs) };
  }, [checked, entries]);
  return (
    <Graph
      label="Pathway"
      vertices={vertices}
      arcs={arcs.filter(({ look }) => !only || look === only)}
      layout={layout}
    />
  );
}

function EdgeEntry({ edge: { type, verdict, best, against }, look, claim, reason, to }: Entry): JSX.Element {
  return (
    <li>
      <h2 class="row edge-title">
        <Sample type={type} look={look} />
        {to ? <Link to={to}>{claim}</Link> : claim}
        <span class={`tag verdict ${look}`}>{look}</span>
        <small>{reason}</small>
      </h2>
      {[best, verdict === "disputed" ? against : null].map(
        (sentence, i) =>
          sentence && (
            <div class="quote">
              {i > 0 && <b class="hint">Against it</b>}
              <SentenceText sentence={sentence} />
              <Source sentence={{ ...sentence, score: undefined }} />
            </div>
          ),
      )}
    </li>
  );
}
