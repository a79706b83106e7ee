import { printable, printableJson } from "../../io/printable.js";
import { requireOneOf } from "../../options.js";
import type { Notice } from "../../task.js";
import { hasDirection } from "../../text/pairs/relations/types.js";
import type { NetworkEdge, NetworkNode } from "../links/network.js";
import { escapeMarkup } from "./html.js";
import { type Formattable, idsOf } from "./molecules.js";
import { SUPPORT_COLUMNS } from "./partners.js";
import { relationsInCell } from "./relations.js";
import { type Columns, table } from "./table.js";

export const NETWORK_FORMATS = ["sif", "graphml", "cytoscape", "csv", "tsv"] as const;

export type NetworkFormat = (typeof NETWORK_FORMATS)[number];

type Edge = Formattable<NetworkEdge>;

interface Network {
  nodes: readonly Formattable<NetworkNode>[];
  edges: readonly Edge[];
  notices?: readonly Notice[];
  directed?: boolean;
}

const nodeData = (node: Formattable<NetworkNode>): Omit<NetworkNode, "names"> => {
  const { id, name, type, listed, organism = null, organismName = "" } = node;
  return { id, name, type, listed, ids: idsOf(node), organism, organismName };
};

const interactionOf = (edge: Edge): string => edge.type ?? edge.verbs[0]?.verb ?? "mentioned-with";

const ENDS = ["source", "target"] as const;

function edgeData(edge: Edge): Record<string, string | number | boolean | number[] | undefined> {
  const { weight, score, lift, citations, sentences, sampled, pmids, ambiguous = 0 } = edge;
  const sentence = edge.best.text;
  return {
    interaction: interactionOf(edge),
    weight,
    score,
    lift,
    citations,
    sentences,
    sampled,
    pmids,
    sentence,
    ambiguous,
    relations: relationsInCell(edge.relations, ENDS),
    ...(edge.type && { relation: edge.type, sign: edge.sign, denied: edge.denied, directed: hasDirection(edge.type) }),
  };
}

/** SIF has names alone, so those that two nodes share get their ids. It has no place for the PMIDs. */
function sif({ nodes, edges }: Network): string {
  const uses = new Map<string, number>();
  for (const { name } of nodes) uses.set(name, (uses.get(name) ?? 0) + 1);
  const labels = new Map(nodes.map(({ id, name }) => [id, printable(uses.get(name) === 1 ? name : `${name} (${id})`)]));
  // In a file with no tab at all, Cytoscape cuts the names at their spaces.
  const linked = new Set(edges.flatMap(({ source, target }) => [source, target]));
  return [
    ...edges.map(
      (edge) => `${labels.get(edge.source)}\t${printable(interactionOf(edge))}\t${labels.get(edge.target)}\n`,
    ),
    ...nodes.filter(({ id }) => !linked.has(id)).map(({ id }) => `${labels.get(id)}${edges.length > 0 ? "" : "\t"}\n`),
  ].join("");
}

const GRAPHML_KEYS = {
  node: {
    name: "string",
    type: "string",
    listed: "boolean",
    ids: "string",
    organism: "string",
    organismName: "string",
  },
  edge: {
    ...{ interaction: "string", weight: "double", score: "double", lift: "double", citations: "int" },
    ...{ sentences: "int", sampled: "boolean", pmids: "string", sentence: "string", ambiguous: "int" },
    relations: "string",
  },
};

/** A key's id is for nodes or for edges, so the type of an edge has the id "relation". */
const DIRECTED_KEYS = [
  '<key id="relation" for="edge" attr.name="type" attr.type="string"/>',
  '<key id="sign" for="edge" attr.name="sign" attr.type="int"/>',
  '<key id="denied" for="edge" attr.name="denied" attr.type="int"/>',
  '<key id="directed" for="edge" attr.name="directed" attr.type="boolean"/>',
];

function graphml({ nodes, edges, directed }: Network): string {
  const data = (values: object): string =>
    Object.entries(values)
      .map(([key, value]) => `<data key="${key}">${escapeMarkup([value].flat().join(" "))}</data>`)
      .join("");
  const keys = Object.entries(GRAPHML_KEYS).flatMap(([owner, types]) =>
    Object.entries(types).map(
      ([key, type]) => `<key id="${key}" for="${owner}" attr.name="${key}" attr.type="${type}"/>`,
    ),
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...keys,
    ...(directed ? DIRECTED_KEYS : []),
    `<graph id="pathbinder" edgedefault="${directed ? "directed" : "undirected"}">`,
    ...nodes.map(nodeData).map(({ id, ...values }) => `<node id="${escapeMarkup(id)}">${data(values)}</node>`),
    ...edges.map((edge) => {
      const ends = `source="${escapeMarkup(edge.source)}" target="${escapeMarkup(edge.target)}"`;
      return `<edge ${ends}>${data(edgeData(edge))}</edge>`;
    }),
    "</graph>",
    "</graphml>\n",
  ].join("\n");
}

function cytoscape({ nodes, edges, directed = false }: Network): string {
  const elements = {
    // networkx takes a node's key from `value`.
    nodes: nodes.map((node) => ({ data: { ...nodeData(node), value: node.id } })),
    edges: edges.map((edge, i) => {
      const { relation: type, ...data } = edgeData(edge);
      return { data: { id: `edge:${i + 1}`, source: edge.source, target: edge.target, ...data, type } };
    }),
  };
  return `${printableJson({ data: { name: "PathBinder" }, directed, multigraph: directed, elements })}\n`;
}

/** A row for each link. */
function edgeTable({ nodes, edges, directed }: Network, format: "csv" | "tsv"): string {
  const names = new Map(nodes.map(({ id, name }) => [id, name]));
  const ids = new Map(nodes.map((node) => [node.id, idsOf(node).join("|")]));
  const organisms = new Map(nodes.map(({ id, organism }) => [id, organism]));
  const columns: Columns<Edge> = {
    source: (edge) => edge.source,
    source_name: (edge) => names.get(edge.source),
    target: (edge) => edge.target,
    target_name: (edge) => names.get(edge.target),
    ...SUPPORT_COLUMNS,
    sampled: (edge) => edge.sampled,
    pmids: (edge) => edge.pmids.join("|"),
    source_ids: (edge) => ids.get(edge.source),
    target_ids: (edge) => ids.get(edge.target),
    ambiguous: (edge) => edge.ambiguous,
    source_organism: (edge) => organisms.get(edge.source),
    target_organism: (edge) => organisms.get(edge.target),
    relations: (edge) => relationsInCell(edge.relations, [names.get(edge.source) ?? "", names.get(edge.target) ?? ""]),
    ...(directed && { type: (edge) => edge.type, sign: (edge) => edge.sign, denied: (edge) => edge.denied }),
  };
  return [...table(edges, columns, format)].join("");
}

export function formatNetwork(network: Network, format: NetworkFormat): string {
  requireOneOf("format", format, NETWORK_FORMATS);
  if (format === "csv" || format === "tsv") return edgeTable(network, format);
  return { sif, graphml, cytoscape }[format](network);
}
