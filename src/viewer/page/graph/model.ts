// What a picture is made of.
import type { RelationType } from "../../../text/pairs/relations/types.js";
import type { Destination } from "../state/address.js";

export interface Point {
  x: number;
  y: number;
}

export interface Vertex {
  key: string;
  name: string;
  /** Of the molecule, which gives the shape. */
  type: string;
  /** What the pointer shows. */
  title: string;
  /** What the link is called. */
  label: string;
  to?: Destination;
  /** Drawn as a box with the name inside. */
  isMain?: boolean;
}

export interface Arc {
  /** The keys of two vertices. */
  source: string;
  target: string;
  /** It gives the arrowhead. Two molecules that are only named together have none. */
  type?: RelationType | null;
  /** From 0 to 1. */
  strength: number;
  label: string;
  title: string;
  to?: Destination;
  /** A class of the style sheet, such as a verdict. */
  look?: string;
}

export interface Place extends Point {
  /** Where the name stands: -1 left, 1 right, 0 below. */
  side: number;
}

/** By the vertices' keys. */
export type Layout = Map<string, Place>;

const LABEL_CHARACTERS = 16;

export const shortened = (name: string, most = LABEL_CHARACTERS): string =>
  name.length > most ? `${name.slice(0, most - 1)}…` : name;

/** About, as capitals are wider. */
export const labelWidth = ({ name }: Vertex): number =>
  [...shortened(name)].reduce((width, character) => width + (/[A-Z]/.test(character) ? 9.6 : 7.4), 0);

/** A long name is wrapped, or its box would hide the lines to its sides. */
export function boxOf(name: string): { lines: string[]; width: number; height: number } {
  const all = name.match(/\S.{0,11}(?=\s|$)|\S{1,11}-|\S{12}/g) ?? [];
  const lines = all.length > 3 ? [...all.slice(0, 2), `${all[2].slice(0, 11)}…`] : all;
  return { lines, width: 22 + 8.5 * Math.max(...lines.map((line) => line.length)), height: 15 + 17 * lines.length };
}
