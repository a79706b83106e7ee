import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { RELATION_TYPES } from "../../../text/pairs/relations/types.js";
import { Link } from "../controls.js";
import { useGestures } from "./gestures.js";
import { type End, Line, Sample, Shape } from "./marks.js";
import { type Arc, boxOf, type Layout, labelWidth, shortened, type Vertex } from "./model.js";

/** Between two lines that join the same vertices. */
const SPREAD = 30;
const MARGIN = 14;
/** A small graph is not blown up to fill its frame. */
const LEAST_WIDTH = 440;

interface GraphProps {
  label: string;
  vertices: Vertex[];
  arcs: Arc[];
  layout: Layout;
  /** The key of a vertex to set off. */
  pointed?: string;
  /** More entries of the key. */
  children?: ComponentChildren;
}

/** Every line and vertex is a real link, so the keyboard and screen readers reach them all. */
export function Graph({ label, vertices, arcs, layout, children, ...props }: GraphProps): JSX.Element {
  const picture = useRef<SVGSVGElement>(null);
  const { transform, moved, zoomIn, zoomOut, reset, onKeyDown } = useGestures(picture, layout);
  const [hovered, setHovered] = useState<string>();
  const pointed = hovered ?? props.pointed;
  const lines = new Map<string, number>();
  for (const { target, look } of arcs) if (look !== "between") lines.set(target, (lines.get(target) ?? 0) + 1);
  const ends = new Map(
    vertices.map((vertex) => [
      vertex.key,
      { vertex, lines: lines.get(vertex.key) ?? 0, ...layout.get(vertex.key), ...moved.get(vertex.key) } as End,
    ]),
  );
  const bends = bendsOf(arcs);
  const frame = frameOf(vertices, layout, arcs);
  const linked = ({ to, label }: Arc | Vertex, kind: string, content: JSX.Element): JSX.Element =>
    to ? (
      <Link class={kind} label={label} to={to}>
        {content}
      </Link>
    ) : (
      <g class={kind}>{content}</g>
    );

  return (
    <>
      <div class="graph" style={{ "--height": `${1.1 * frame[3]}px` }}>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keys zoom and move it */}
        <svg ref={picture} viewBox={frame.join(" ")} aria-label={label} tabIndex={0} onKeyDown={onKeyDown}>
          <g transform={transform} class={pointed === undefined ? undefined : "has-pointed"}>
            {arcs.map((arc, i) =>
              linked(
                arc,
                `edge ${arc.look ?? arc.type ?? "together"} ${pointed === arc.source || pointed === arc.target ? "pointed" : ""}`,
                <>
                  <title>{arc.title}</title>
                  <Line arc={arc} from={ends.get(arc.source) as End} to={ends.get(arc.target) as End} bend={bends[i]} />
                </>,
              ),
            )}
            {[...ends].map(([key, end]) => (
              <g
                key={key}
                data-key={key}
                transform={`translate(${end.x} ${end.y})`}
                onPointerEnter={() => setHovered(key)}
                onPointerLeave={() => setHovered(undefined)}
              >
                {linked(
                  end.vertex,
                  `${end.vertex.isMain ? "centre" : "vertex"} ${key === pointed ? "pointed" : ""}`,
                  <Body {...end} />,
                )}
              </g>
            ))}
          </g>
        </svg>
      </div>
      <p class="legend">
        {[...new Set(vertices.flatMap(({ type, isMain }) => (isMain ? [] : type)))].sort().map((type) => (
          <span key={type}>
            <svg viewBox="-10 -10 20 20" aria-hidden="true">
              <Shape type={type} />
            </svg>
            {type}
          </span>
        ))}
        {RELATION_TYPES.filter((type) => arcs.some((arc) => arc.type === type)).map((type) => (
          <span key={type}>
            <Sample type={type} look={arcs.some((arc) => arc.type === type && !arc.look) ? type : ""} />
            {type}
          </span>
        ))}
        {arcs.some(({ type, look }) => !type && !look) && (
          <span>
            <Sample look="together" />
            named together
          </span>
        )}
        {children}
      </p>
      <div class="row zoom">
        <button type="button" class="button small" aria-label="Zoom in" onClick={zoomIn}>
          +
        </button>
        <button type="button" class="button small" aria-label="Zoom out" onClick={zoomOut}>
          −
        </button>
        <button type="button" class="button small" onClick={reset}>
          Reset
        </button>
        <span class="hint">A thicker line has more evidence. Click a line for its sentences.</span>
      </div>
    </>
  );
}

function Body({ vertex: { name, type, title, isMain }, side }: End): JSX.Element {
  const { lines, width, height } = boxOf(name);
  return (
    <>
      <title>{title}</title>
      {isMain ? <rect x={-width / 2} y={-height / 2} width={width} height={height} rx="16" /> : <Shape type={type} />}
      {isMain ? (
        lines.map((line, i) => (
          <text key={line} class="label" y={17 * (i - (lines.length - 1) / 2)} dy="0.35em" text-anchor="middle">
            {line}
          </text>
        ))
      ) : (
        <text x={14 * side} y={side === 0 ? 19 : 0} dy="0.35em" text-anchor={["end", "middle", "start"][side + 1]}>
          {shortened(name)}
        </text>
      )}
    </>
  );
}

/** Lines between the same two vertices fan out. */
function bendsOf(arcs: Arc[]): number[] {
  const pairOf = ({ source, target }: Arc): string => [source, target].sort().join("\n");
  const counts = new Map<string, number>();
  const ranks = arcs.map((arc) => {
    const rank = counts.get(pairOf(arc)) ?? 0;
    counts.set(pairOf(arc), rank + 1);
    return rank;
  });
  return arcs.map(
    (arc, i) =>
      (arc.source < arc.target ? 1 : -1) * SPREAD * (ranks[i] - ((counts.get(pairOf(arc)) as number) - 1) / 2),
  );
}

/** The view box that holds all shapes, names and loops. */
function frameOf(vertices: Vertex[], layout: Layout, arcs: Arc[]): number[] {
  const looped = new Set(arcs.flatMap(({ source, target }) => (source === target ? source : [])));
  const boxes = vertices.map((vertex) => {
    const { x, y, side } = layout.get(vertex.key) as End;
    const half = (vertex.isMain ? boxOf(vertex.name).width : labelWidth(vertex)) / 2 + MARGIN;
    return [x + (side - 1) * half, y - (looped.has(vertex.key) ? 50 : 30), x + (side + 1) * half, y + 34];
  });
  const [left, top] = [0, 1].map((i) => Math.min(...boxes.map((box) => box[i])));
  const [right, bottom] = [2, 3].map((i) => Math.max(...boxes.map((box) => box[i])));
  const width = Math.max(right - left, LEAST_WIDTH);
  return [(left + right - width) / 2, top, width, bottom - top];
}
