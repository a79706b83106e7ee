import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { grouped } from "../../../io/wording.js";
import type { NameRef } from "../../../search/query.js";
import { writeName } from "../../parameters.js";
import { RemoveButton } from "../controls.js";
import { Icon } from "../icon.js";
import { idOf, labelOf, refOf } from "../state/names.js";

export interface TreeNode {
  id: string;
  name: string;
  synonyms?: string[];
  commonName?: string;
  citations?: number;
  children: TreeNode[];
}

export const flatten = (nodes: TreeNode[]): TreeNode[] => nodes.flatMap((node) => [node, ...flatten(node.children)]);

const namesOf = ({ name, commonName = "", synonyms = [] }: TreeNode): string[] =>
  [name, commonName, ...synonyms].map((text) => text.toLowerCase());

/** A link may name a node by its id, by its name or by a synonym. */
export function findNode(roots: TreeNode[], ref: NameRef): TreeNode | undefined {
  const nodes = flatten(roots);
  const asked = (idOf(ref) ?? labelOf(ref)).toLowerCase();
  return (
    nodes.find(({ id }) => [asked, `ncbitaxon:${asked}`].includes(id.toLowerCase())) ??
    (idOf(ref) ? undefined : nodes.find((node) => namesOf(node).includes(asked)))
  );
}

export interface TreeProps {
  /** What it holds, such as "verbs". */
  what: string;
  /** Absent until they are loaded. */
  roots?: TreeNode[];
  chosen: NameRef[];
  onChange(chosen: NameRef[]): void;
  /** A parent is no more than its children, so one of them can be unticked. */
  divisible?: boolean;
  startsOpen?(node: TreeNode, depth: number): boolean;
}

/** Boxes to tick. A ticked node includes all that is below it. */
export function Tree({ what, roots, chosen, onChange, divisible, startsOpen }: TreeProps): JSX.Element {
  const [text, setText] = useState("");
  const [unfolded, setUnfolded] = useState<Record<string, boolean>>({});
  const sought = text.trim().toLowerCase();
  const nodeOf = new Map(chosen.map((ref) => [ref, findNode(roots ?? [], ref)]));
  const ticked = new Set(nodeOf.values());
  const matches = (node: TreeNode): boolean => namesOf(node).some((name) => name.includes(sought));

  const toggle = (node: TreeNode, tickedAbove?: TreeNode): void => {
    const gone = new Set(flatten([tickedAbove ?? node]));
    const others = chosen.filter((ref) => !gone.has(nodeOf.get(ref) as TreeNode));
    const added = tickedAbove?.children.filter((child) => child !== node) ?? (ticked.has(node) ? [] : [node]);
    onChange([...others, ...added.map(refOf)]);
  };

  const branch = (node: TreeNode, depth: number, tickedAbove?: TreeNode): JSX.Element => {
    const checked = ticked.has(node) || tickedAbove !== undefined;
    const open = unfolded[node.id] ?? (!sought && (startsOpen?.(node, depth) ?? false));
    return (
      <li key={node.id}>
        <div class="node">
          {node.children.length > 0 && (
            <button
              type="button"
              class="fold"
              aria-label={`Inside ${node.name}`}
              aria-expanded={open}
              onClick={() => setUnfolded({ ...unfolded, [node.id]: !open })}
            >
              <Icon name="right" />
            </button>
          )}
          <label title={node.synonyms?.join(", ")}>
            <input
              type="checkbox"
              checked={checked}
              indeterminate={!checked && flatten(node.children).some((below) => ticked.has(below))}
              disabled={tickedAbove !== undefined && !divisible}
              onChange={() => toggle(node, tickedAbove)}
            />
            <span>
              {node.name}{" "}
              {node.commonName && node.commonName.toLowerCase() !== node.name.toLowerCase() && (
                <small>{node.commonName}</small>
              )}
            </span>
            {node.citations !== undefined && <small class="count">{grouped(node.citations)}</small>}
          </label>
        </div>
        {open && node.children.length > 0 && (
          <ul>{node.children.map((child) => branch(child, depth + 1, tickedAbove ?? (checked ? node : undefined)))}</ul>
        )}
      </li>
    );
  };

  // A search lists its topmost matches as the roots.
  const top = (nodes: TreeNode[], tickedAbove?: TreeNode): JSX.Element[] =>
    nodes.flatMap((node) =>
      matches(node)
        ? branch(node, 0, tickedAbove)
        : top(node.children, tickedAbove ?? (ticked.has(node) ? node : undefined)),
    );
  const shown = top(roots ?? []);

  return (
    <div class={`tree ${what}`}>
      <div class="row">
        <input
          type="search"
          aria-label={`Find ${what}`}
          placeholder={`Find ${what}`}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        {chosen.map((ref) => {
          const name = nodeOf.get(ref)?.name ?? labelOf(ref);
          return (
            <span key={writeName(ref)} class="chip">
              <span>{name}</span>
              <RemoveButton name={name} onClick={() => onChange(chosen.filter((other) => other !== ref))} />
            </span>
          );
        })}
      </div>
      <div class="branches">
        <ul>{shown}</ul>
        {shown.length === 0 && (
          <p class="hint">{roots ? `No ${what} match. Try a shorter part of the word.` : "Loading…"}</p>
        )}
      </div>
    </div>
  );
}
