// Where the vertices go. The same graph always gets the same picture.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { type Arc, type Layout, labelWidth, type Vertex } from "./model.js";

const ROW_HEIGHT = 46;
const CHAIN_WIDTH = 780;
const TICKS = 300;
/** A picture is wider than high, as a screen is. */
const WIDENING = 1.25;

/** Two arcs of an ellipse around a centre, in even rows, so that no two labels can collide. */
export function around(centre: Vertex, left: Vertex[], right: Vertex[]): Layout {
  const radiusY = Math.max(Math.max(left.length, right.length) * ROW_HEIGHT, 200) / 2;
  const layout: Layout = new Map([[centre.key, { x: 0, y: 0, side: 0 }]]);
  for (const [side, vertices] of [
    [-1, left],
    [1, right],
  ] as const) {
    for (const [row, { key }] of vertices.entries()) {
      const up = (2 * row + 1) / vertices.length - 1;
      layout.set(key, { x: side * 135 * Math.sqrt(1 - 0.8 * up ** 2), y: up * radiusY, side });
    }
  }
  return layout;
}

/**
 * Chains from left to right, given as the keys of their vertices. Each that brings a new vertex gets a row, the best
 * nearest the middle, which stays free for a line from the start to the goal.
 */
export function inRows(chains: string[][]): Layout {
  const layout: Layout = new Map();
  let rank = 0;
  for (const keys of chains) {
    const y = (rank % 2 === 0 ? -1 : 1) * ((rank >> 1) + 1) * ROW_HEIGHT;
    if (keys.slice(1, -1).some((key) => !layout.has(key))) rank++;
    for (const [i, key] of keys.entries()) {
      const isEnd = i === 0 || i === keys.length - 1;
      if (!layout.has(key)) layout.set(key, { x: (CHAIN_WIDTH * i) / (keys.length - 1), y: isEnd ? 0 : y, side: 0 });
    }
  }
  return layout;
}

/** Linked vertices pull together, and all keep room for their names. */
export function byForce(vertices: Vertex[], arcs: Arc[]): Layout {
  const nodes = vertices.map((vertex) => ({
    key: vertex.key,
    radius: Math.max(30, labelWidth(vertex) / 2 + 8),
    x: NaN,
    y: NaN,
  }));
  type Node = (typeof nodes)[number];
  const links = arcs
    .filter(({ source, target }) => source !== target)
    .map(({ source, target }) => ({ source, target }));
  // A dense graph needs longer lines.
  const distance = Math.min(260, (vertices.length > 30 ? 45 : 90) + (35 * links.length) / vertices.length);
  forceSimulation(nodes)
    .force(
      "links",
      forceLink<Node, (typeof links)[number]>(links)
        .id(({ key }) => key)
        .distance(distance),
    )
    .force("charge", forceManyBody().strength(-4 * distance))
    .force(
      "room",
      forceCollide<Node>(({ radius }) => radius),
    )
    .force("x", forceX().strength(0.07))
    .force("y", forceY().strength(0.13))
    .stop()
    .tick(TICKS);
  return new Map(nodes.map(({ key, x, y }) => [key, { x: WIDENING * x, y, side: 0 }]));
}
