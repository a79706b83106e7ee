// The shapes of molecules, and the arrowheads of relations.
import type { JSX } from "preact";
import type { RelationType } from "../../../text/pairs/relations/types.js";
import { type Arc, boxOf, labelWidth, type Place, type Point, type Vertex } from "./model.js";

/** Types differ in shape as well as in colour. */
export function Shape({ type }: { type: string }): JSX.Element {
  if (type === "protein") return <circle class="shape protein" r="8" />;
  if (type === "chemical") return <path class="shape chemical" d="M0-9l8 4.5v9L0 9l-8-4.5v-9z" />;
  return <path class="shape" d={type === "rna" ? "M0-9l9 9-9 9-9-9z" : "M-7-7h14v14h-14z"} />;
}

const OPEN_ARROW = { d: "M-9-5L0 0l-9 5", look: "bare", length: 1 };

/** Each points right, with its tip at the origin. The line ends `length` before that. */
const HEADS: Partial<Record<RelationType, { d: string; look: string; length: number }>> = {
  increases: { d: "M0 0l-11-5.5v11z", look: "full", length: 9 },
  decreases: { d: "M0-7.5v15h-2.5v-15z", look: "full", length: 2 },
  regulates: { d: "M0 0l-6-4.5L-12 0l6 4.5z", look: "hollow", length: 12 },
  modifies: { d: "M0 0a4.5 4.5 0 1 0-9 0 4.5 4.5 0 1 0 9 0", look: "hollow", length: 9 },
  uses: { d: "M0-4h-8v8h8z", look: "hollow", length: 8 },
  produces: { d: "M0 0l-11-5.5v11z", look: "hollow", length: 11 },
  becomes: OPEN_ARROW,
};

const MOST_GAP = 30;

export interface End extends Place {
  vertex: Vertex;
  /** How many lines end here. */
  lines: number;
}

/** Where a line from `from` meets the vertex. It stays clear of a name below the shape. */
function rim(end: End, from: Point, gap: number): Point {
  const distance = Math.hypot(from.x - end.x, from.y - end.y) || 1;
  const [dx, dy] = [(from.x - end.x) / distance, (from.y - end.y) / distance];
  const within = (width: number, height: number): number => Math.min(width / Math.abs(dx), height / Math.abs(dy));
  const box = end.vertex.isMain && boxOf(end.vertex.name);
  const underName = end.side === 0 && dy > 0 ? within(labelWidth(end.vertex) / 2 + 2, 29) : 0;
  const reach = gap + (box ? within(box.width / 2 + 3, box.height / 2 + 3) : underName * dy > 11 ? underName : 12);
  return { x: end.x + dx * reach, y: end.y + dy * reach };
}

/** `bend` is how far the line's middle is pulled to its left. */
export function Line({ arc, from, to, bend }: { arc: Arc; from: End; to: End; bend: number }): JSX.Element {
  const head = arc.type ? HEADS[arc.type] : undefined;
  const distance = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const middle = {
    x: (from.x + to.x) / 2 + (bend * (to.y - from.y)) / distance,
    y: (from.y + to.y) / 2 - (bend * (to.x - from.x)) / distance,
  };
  const isLoop = from.vertex === to.vertex;
  const [out, back] = isLoop ? [-1, 1].map((way) => ({ x: to.x + way * 38, y: to.y - 55 })) : [middle, middle];
  // Where many lines meet, their heads stand further out, or they would hide each other.
  const gap =
    head && !isLoop
      ? Math.min(to.vertex.isMain ? MOST_GAP : MOST_GAP / 4, distance / 5, 4 * Math.max(0, to.lines - 3))
      : 0;
  const [start, tip, end] = [rim(from, out, 0), rim(to, back, gap), rim(to, back, gap + (head?.length ?? 0))];
  const d = `M${start.x} ${start.y}${isLoop ? `C${out.x} ${out.y} ` : "Q"}${back.x} ${back.y} ${end.x} ${end.y}`;
  const angle = (Math.atan2(to.y - back.y, to.x - back.x) * 180) / Math.PI;
  return (
    <>
      <path class="line" d={d} stroke-width={1 + 2.5 * arc.strength} />
      {head && (
        <path class={`head ${head.look}`} d={head.d} transform={`translate(${tip.x} ${tip.y}) rotate(${angle})`} />
      )}
      <path class="reach" d={d} />
    </>
  );
}

/** A short line for a key, or to stand beside words. */
export function Sample({ type, look = type ?? "" }: Pick<Arc, "type" | "look">): JSX.Element {
  const head = type ? HEADS[type] : undefined;
  return (
    <svg class={`edge sample ${look}`} viewBox="-29 -9 31 18" aria-hidden="true">
      <path class="line" d={`M-28 0H${-(head?.length ?? 0)}`} stroke-width="2" />
      {head && <path class={`head ${head.look}`} d={head.d} />}
    </svg>
  );
}
