import type { JSX } from "preact";
import { counted } from "../../../io/wording.js";
import { meaningsInWords } from "../../../search/formats/molecules.js";
import { PATH_SAMPLING, signInWords, stepInWords } from "../../../search/formats/relations.js";
import type { NamedMolecule } from "../../../search/names/molecule.js";
import type { Path, PathStep, Paths } from "../../../search/relations/paths.js";
import { Link } from "../controls.js";
import { Graph } from "../graph/graph.js";
import { inRows } from "../graph/layouts.js";
import { Sample } from "../graph/marks.js";
import type { Arc } from "../graph/model.js";
import { searchFor, strengthOf, vertexOf } from "../graph/molecules.js";
import { Loading, Message, Notices, Problem } from "../messages.js";
import { SentenceText, Source } from "../results/sentence.js";
import { type Destination, usePage } from "../state/address.js";
import { useAnswer } from "../state/api.js";
import { refsOf } from "../state/names.js";
import { conditionsOf, sidesOf } from "../state/search.js";

type NodeOf = (id: string) => NamedMolecule;

const sentencesOf = ({ source, target, type }: PathStep, nodeOf: NodeOf): Destination => ({
  ...searchFor(refsOf(nodeOf(source)), refsOf(nodeOf(target))),
  relations: [type],
});

export function Chains(): JSX.Element {
  const { state } = usePage();
  const { first, second } = sidesOf(state);
  const asked = useAnswer("path", { first, second, ...conditionsOf(state) });
  if (asked.failure) return <Problem failure={asked.failure} retry={asked.retry} />;
  if (!asked.data) return <Loading />;

  const { paths, nodes, notices, sampled } = asked.data;
  const nodeOf: NodeOf = (id) => nodes.find((node) => node.id === id) as NamedMolecule;
  const ends = `from ${nodes[0].name} to ${nodes[1].name}`;
  const turn = (
    <Link class="button small" to={{ first: second, second: first }}>
      The other way round
    </Link>
  );
  return (
    <div class="stack" aria-busy={asked.loading}>
      {paths.length > 0 && (
        <div class="row toolbar">
          <h2 aria-live="polite">
            {counted(paths.length, "chain")} {ends}
          </h2>
          {turn}
        </div>
      )}
      <Notices notices={[...(sampled ? [{ level: "info" as const, message: PATH_SAMPLING }] : []), ...notices]} />
      {paths.length === 0 ? (
        <Message title={`No chain leads ${ends}`}>
          <p>A chain has up to three relations, and follows their arrows.</p>
          {turn}
        </Message>
      ) : (
        <>
          <section class="card picture">
            <ChainPicture {...asked.data} nodeOf={nodeOf} />
          </section>
          <ol class="card hits chains" aria-label="Chains">
            {paths.map((path) => (
              <ChainEntry key={path.steps.map(({ target }) => target).join()} {...path} nodeOf={nodeOf} />
            ))}
          </ol>
        </>
      )}
    </div>
  );
}

function ChainPicture({ paths, nodes, nodeOf }: Paths & { nodeOf: NodeOf }): JSX.Element {
  const steps = paths.flatMap((path) => path.steps);
  const vertices = nodes.map((node, i) => ({ ...vertexOf(node), key: node.id, isMain: i < 2 }));
  const layout = inRows(paths.map((path) => [nodes[0].id, ...path.steps.map(({ target }) => target)]));
  const distinct = new Map(steps.map((step) => [`${step.source}\n${step.target}`, step]));
  const arcs = [...distinct.values()].map((step): Arc => {
    const { source, target, type, citations } = step;
    const label = stepInWords(step, [nodeOf(source).name, nodeOf(target).name]);
    return {
      source,
      target,
      type,
      strength: strengthOf(citations),
      label,
      title: label,
      to: sentencesOf(step, nodeOf),
    };
  });
  return <Graph label="Chains" vertices={vertices} arcs={arcs} layout={layout} />;
}

function ChainEntry({ steps, sign, nodeOf }: Path & { nodeOf: NodeOf }): JSX.Element {
  const unsure = steps
    .slice(1)
    .map(({ source }) => nodeOf(source))
    .filter(meaningsInWords);
  return (
    <li>
      <h3 class="row">
        {nodeOf(steps[0].source).name}
        {steps.map(({ type, target }) => (
          <>
            <Sample type={type} />
            <span class="unseen"> {type} </span>
            {nodeOf(target).name}
          </>
        ))}
        <span class="tag">{signInWords(sign)}</span>
      </h3>
      {unsure.map((node) => (
        <p key={node.id} class="hint">
          Here “{node.name}” {meaningsInWords(node)}.
        </p>
      ))}
      {steps.map((step) => (
        <div key={step.target} class="quote">
          <Link class="plain" to={sentencesOf(step, nodeOf)}>
            {stepInWords(step, [nodeOf(step.source).name, nodeOf(step.target).name])}
          </Link>
          <SentenceText sentence={step.best} />
          <Source sentence={{ ...step.best, score: undefined, relation: undefined }} />
        </div>
      ))}
    </li>
  );
}
