import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { meaningsInWords, sentencesInWords } from "../../../search/formats/molecules.js";
import type { Network } from "../../../search/links/network.js";
import type { Partner } from "../../../search/links/partners.js";
import type { NamedMolecule } from "../../../search/names/molecule.js";
import type { NameRef } from "../../../search/query.js";
import type { Options } from "../../parameters.js";
import { Download, Link } from "../controls.js";
import type { Destination } from "../state/address.js";
import { keyOf, refsOf } from "../state/names.js";

/** Beside the ellipse, on each side. */
const LABEL_ROOM = 135;
const ROW_HEIGHT = 46;
const TALLEST = 560;
const LABEL_CHARACTERS = 15;

interface Place {
  node: NamedMolecule;
  x: number;
  y: number;
}

/** Down the right of an ellipse and up its left, in even rows, so that no two labels can collide. */
function layOut(nodes: NamedMolecule[]): { places: Place[]; radiusX: number; height: number } {
  const right = Math.ceil(nodes.length / 2);
  const radiusY = Math.min(Math.max(right * ROW_HEIGHT, 200), TALLEST) / 2;
  const radiusX = Math.max(100, 7 * nodes.length);
  const places = nodes.map((node, i) => {
    const [side, row, rows] = i < right ? [1, i, right] : [-1, nodes.length - 1 - i, nodes.length - right];
    const up = (2 * row + 1) / rows - 1;
    return { node, x: side * radiusX * Math.sqrt(1 - up ** 2), y: up * radiusY };
  });
  return { places, radiusX, height: 2 * radiusY + 16 };
}

const shortened = (name: string, most: number): string => (name.length > most ? `${name.slice(0, most - 1)}…` : name);

/** Types differ in shape as well as in colour. */
function Shape({ type }: { type: string }): JSX.Element {
  if (type === "protein") return <circle class="shape protein" r="8" />;
  if (type === "chemical") return <path class="shape chemical" d="M0-9l8 4.5v9L0 9l-8-4.5v-9z" />;
  return <path class="shape" d={type === "rna" ? "M0-9l9 9-9 9-9-9z" : "M-7-7h14v14h-14z"} />;
}

interface PictureProps {
  nodes: NamedMolecule[];
  links?: Network;
  /** The entity whose partners the nodes are, and its links to them. */
  centre?: { name: string; names: NameRef[] };
  spokes?: Partner[];
  /** The `keyOf` a node to set off. */
  pointed?: string;
}

export function NetworkPicture(props: PictureProps): JSX.Element {
  const { nodes, links, centre, spokes = [] } = props;
  const edges = links?.edges ?? [];
  const keyOfId = new Map(links?.nodes.map((node) => [node.id, keyOf(node)]));
  const { places, radiusX, height } = layOut(nodes);
  const half = radiusX + LABEL_ROOM;
  const [hovered, setHovered] = useState<string>();
  const pointed = hovered ?? props.pointed;
  const placeOf = new Map(places.map((place) => [keyOf(place.node), place]));
  const heaviest = Math.max(0.001, ...(centre ? spokes : edges).map(({ weight }) => weight));
  const widthOf = (weight: number): number => 1 + 3.5 * Math.min(1, weight / heaviest);
  const search = (first: NameRef[], second?: NamedMolecule): Destination => ({
    first,
    second: second && refsOf(second),
    view: undefined,
  });
  const edge = (d: string, width: number, label: string, to: Destination, kind: string): JSX.Element => (
    <Link key={label + d} class={`edge ${kind}`} label={label} to={to}>
      <title>{label}</title>
      <path d={d} stroke-width={width} />
      <path class="reach" d={d} />
    </Link>
  );

  return (
    <>
      <svg viewBox={`${-half} ${-height / 2} ${2 * half} ${height}`} aria-label="Network">
        {edges.map((link) => {
          const [source, target] = [link.source, link.target].map((id) => keyOfId.get(id) ?? "");
          const [a, b] = [placeOf.get(source), placeOf.get(target)];
          if (!a || !b) return null;
          // The further apart its ends, the more a line bends inwards.
          const bend = (1 - Math.min(0.6, Math.hypot(a.x - b.x, a.y - b.y) / (3 * radiusX))) / 2;
          const d = `M${a.x} ${a.y}Q${(a.x + b.x) * bend} ${(a.y + b.y) * bend} ${b.x} ${b.y}`;
          const label = `${a.node.name} and ${b.node.name}: ${sentencesInWords(link)}`;
          return edge(
            d,
            centre ? 1 : widthOf(link.weight),
            label,
            search(refsOf(a.node), b.node),
            `${centre ? "between" : ""} ${pointed === source || pointed === target ? "pointed" : ""}`,
          );
        })}
        {centre &&
          spokes.map((partner) => {
            const { x, y } = placeOf.get(keyOf(partner)) as Place;
            const label = `${centre.name} and ${partner.name}`;
            const kind = keyOf(partner) === pointed ? "pointed" : "";
            return edge(`M0 0L${x} ${y}`, widthOf(partner.weight), label, search(centre.names, partner), kind);
          })}
        {places.map(({ node, x, y }) => (
          <Link
            key={keyOf(node)}
            class={keyOf(node) === pointed ? "vertex pointed" : "vertex"}
            label={centre ? node.name : `Partners of ${node.name}`}
            to={centre ? search(centre.names, node) : search(refsOf(node))}
          >
            <title>{`${node.name} (${meaningsInWords(node) || node.type})`}</title>
            <g
              transform={`translate(${x} ${y})`}
              onPointerEnter={() => setHovered(keyOf(node))}
              onPointerLeave={() => setHovered(undefined)}
            >
              <Shape type={node.type} />
              <text x={x > 0 ? 14 : -14} dy="0.35em" text-anchor={x > 0 ? "start" : "end"}>
                {shortened(node.name, LABEL_CHARACTERS + Math.floor((radiusX - Math.abs(x)) / 8))}
              </text>
            </g>
          </Link>
        ))}
        {centre && <Centre name={centre.name} />}
      </svg>
      <p class="legend">
        {[...new Set(nodes.map(({ type }) => type))].sort().map((type) => (
          <span key={type}>
            <svg viewBox="-10 -10 20 20" aria-hidden="true">
              <Shape type={type} />
            </svg>
            {type}
          </span>
        ))}
        {centre && edges.length > 0 && (
          <span>
            <svg class="edge between" viewBox="-10 -10 20 20" aria-hidden="true">
              <path d="M-10 0h20" stroke-width="2" />
            </svg>
            link between partners
          </span>
        )}
      </p>
      <p class="hint">A thicker line has more evidence. Click a line for its sentences.</p>
    </>
  );
}

/** A long name is wrapped, or it would hide the lines to its sides. */
function Centre({ name }: { name: string }): JSX.Element {
  const all = name.match(/\S.{0,11}(?=\s|$)|\S{1,11}-|\S{12}/g) ?? [];
  const lines = all.length > 3 ? [...all.slice(0, 2), `${all[2].slice(0, 11)}…`] : all;
  const [width, height] = [22 + 8.5 * Math.max(...lines.map((line) => line.length)), 15 + 17 * lines.length];
  return (
    <g class="centre">
      <title>{name}</title>
      <rect x={-width / 2} y={-height / 2} width={width} height={height} rx="16" />
      {lines.map((line, i) => (
        <text key={line} class="label" y={17 * (i - (lines.length - 1) / 2)} dy="0.35em" text-anchor="middle">
          {line}
        </text>
      ))}
    </g>
  );
}

export function NetworkDownloads(options: Options): JSX.Element {
  return (
    <div class="row">
      <Download route="network" options={{ ...options, networkFormat: "graphml" }}>
        GraphML
      </Download>
      <Download route="network" options={{ ...options, networkFormat: "cytoscape" }}>
        Cytoscape
      </Download>
      <Download route="network" options={{ ...options, networkFormat: "sif" }}>
        SIF
      </Download>
      <Download route="network" options={{ ...options, networkFormat: "csv" }}>
        CSV
      </Download>
    </div>
  );
}
