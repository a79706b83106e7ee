import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { sentencesInWords } from "../../../search/formats/molecules.js";
import type { Network } from "../../../search/links/network.js";
import type { Partner } from "../../../search/links/partners.js";
import type { NameRef } from "../../../search/query.js";
import { hasDirection } from "../../../text/pairs/relations/types.js";
import type { Options } from "../../parameters.js";
import { Download, Toggle } from "../controls.js";
import { Graph } from "../graph/graph.js";
import { around, byForce } from "../graph/layouts.js";
import { Sample } from "../graph/marks.js";
import type { Arc, Vertex } from "../graph/model.js";
import { arcsOf, drawnRelations, searchFor, vertexOf } from "../graph/molecules.js";
import { usePage } from "../state/address.js";
import { nameRefOf, refsOf } from "../state/names.js";

function linesOf({ nodes, edges }: Network, look?: string): Arc[] {
  const nodeOf = new Map(nodes.map((node) => [node.id, node]));
  return edges.flatMap((link) => {
    const [a, b] = [link.source, link.target].flatMap((id) => nodeOf.get(id) ?? []);
    const label = `${a.name} and ${b.name}: ${sentencesInWords(link)}`;
    return arcsOf(link, [a, b].map(vertexOf), { label, to: searchFor([nameRefOf(a)], [nameRefOf(b)]), look });
  });
}

export function NetworkPicture({ network }: { network: Network }): JSX.Element {
  const graph = useMemo(() => {
    const [vertices, arcs] = [network.nodes.map(vertexOf), linesOf(network)];
    // Pale lines go underneath.
    arcs.sort((a, b) => Number(Boolean(a.type)) - Number(Boolean(b.type)));
    return { vertices, arcs, layout: byForce(vertices, arcs) };
  }, [network]);
  return <Graph label="Network" {...graph} />;
}

interface PartnersPictureProps {
  centre: { name: string; names: NameRef[] };
  partners: Partner[];
  /** Among the partners. */
  links?: Network;
  /** The `keyOf` a partner to set off. */
  pointed?: string;
}

/** What acts on the centre stands to its left, and what it acts on to its right. */
export function PartnersPicture({ centre, partners, links, pointed }: PartnersPictureProps): JSX.Element {
  const main: Vertex = { key: "", name: centre.name, type: "", title: centre.name, label: centre.name, isMain: true };
  const vertices = partners.map((partner) => ({
    ...vertexOf(partner),
    label: partner.name,
    to: searchFor(centre.names, refsOf(partner)),
  }));
  const ways = partners.map(({ relations }) => drawnRelations(relations).find(({ type }) => hasDirection(type))?.from);
  const [left, right] = (["second", "first"] as const).map((from) => vertices.filter((_, i) => ways[i] === from));
  for (const vertex of vertices.filter((_, i) => !ways[i])) (left.length < right.length ? left : right).push(vertex);
  // With one direction alone, the sides say nothing, and half the picture would stay empty.
  if (left.length === 0) left.push(...right.splice(Math.ceil(right.length / 2)));
  if (right.length === 0) right.push(...left.splice(Math.ceil(left.length / 2)));
  const layout = around(main, left, right);
  const between = (links ? linesOf(links, "between") : []).filter(
    ({ source, target }) => layout.has(source) && layout.has(target),
  );
  const spokes = partners.flatMap((partner, i) =>
    arcsOf(partner, [main, vertices[i]], { label: `${centre.name} and ${partner.name}`, to: vertices[i].to }),
  );
  return (
    <Graph
      label="Network"
      vertices={[...vertices, main]}
      arcs={[...between, ...spokes]}
      layout={layout}
      pointed={pointed}
    >
      {between.length > 0 && (
        <span>
          <Sample look="between" />
          between partners
        </span>
      )}
    </Graph>
  );
}

const FORMATS = { graphml: "GraphML", cytoscape: "Cytoscape", sif: "SIF", csv: "CSV" } as const;

export function NetworkDownloads(options: Options): JSX.Element {
  const { state, go } = usePage();
  const { directed, offset } = state;
  return (
    <div class="row">
      {Object.entries(FORMATS).map(([format, name]) => (
        <Download
          key={format}
          route="network"
          options={{ ...options, directed, networkFormat: format as keyof typeof FORMATS }}
        >
          {name}
        </Download>
      ))}
      <Toggle label="With type and direction" checked={directed} onChange={(directed) => go({ directed, offset })} />
    </div>
  );
}
