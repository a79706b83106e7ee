import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../../io/wording.js";
import type { NameRef } from "../../../search/query.js";
import type { Options } from "../../parameters.js";
import { Choice, Toggle } from "../controls.js";
import { Notices, SmallProblem } from "../messages.js";
import { usePage } from "../state/address.js";
import { useAnswer } from "../state/api.js";
import { distinct, refOf } from "../state/names.js";
import { isOn, type Switch, switched } from "../state/search.js";
import { NameBox } from "./name-box.js";
import { NameList } from "./name-list.js";
import { findNode, flatten, Tree, type TreeNode, type TreeProps } from "./tree.js";

const MOST_CITED = 5;

/** Switching off keeps what is ticked, for switching on again. */
function OffSwitch({ name, label }: { name: Switch; label: string }): JSX.Element {
  const { state, go } = usePage();
  return <Toggle isSwitch label={label} checked={isOn(state, name)} onChange={(on) => go(switched(state, name, on))} />;
}

export function VerbPanel(): JSX.Element {
  const { state, go } = usePage();
  const verbs = useAnswer("verbs", {});
  return (
    <>
      <div class="row">
        <OffSwitch name="verb" label="Use verbs" />
        <p class="hint">The sentence must have one of the ticked verbs, in any form.</p>
      </div>
      <SmallProblem asked={verbs} />
      <div class={isOn(state, "verb") ? "" : "dimmed"}>
        <Tree
          what="verbs"
          divisible
          roots={verbs.data}
          chosen={state.verbs ?? []}
          onChange={(verbs) => go({ verbs, ...switched(state, "verb", true) })}
        />
      </div>
    </>
  );
}

export function LocationPanel(): JSX.Element {
  const { state, go } = usePage();
  const locations = useAnswer("locations", {});
  const [preferred, setPreferred] = useState<"locations" | "inLocations">("locations");
  // A link may have both kinds. The panel then shows the terms, and switching makes all one kind.
  const use = (["locations", "inLocations"] as const).find((list) => state[list]) ?? preferred;
  const on = isOn(state, "location");
  return (
    <>
      <div class="row">
        <OffSwitch name="location" label="Use locations" />
        <Choice
          label="Where the location must be named"
          value={use}
          choices={{ locations: "In the sentence", inLocations: "Anywhere in the citation" }}
          onChange={(list) => {
            setPreferred(list);
            const all = distinct([...(state.locations ?? []), ...(state.inLocations ?? [])]);
            go({ locations: [], inLocations: [], [list]: all });
          }}
        />
        {on && state.inLocations && <Passing inLocations={state.inLocations} />}
      </div>
      <SmallProblem asked={locations} />
      <div class={on ? "" : "dimmed"}>
        <Tree
          what="locations"
          roots={locations.data}
          chosen={state[use] ?? []}
          startsOpen={(node) => node === locations.data?.[0]}
          onChange={(chosen) => {
            setPreferred(use);
            go({ [use]: chosen, ...switched(state, "location", true) });
          }}
        />
      </div>
    </>
  );
}

export function SpeciesPanel(): JSX.Element {
  const { state, go } = usePage();
  const [way, setWay] = useState<"tree" | "search">("tree");
  const [text, setText] = useState("");
  const on = isOn(state, "taxon");
  const taxa = state.taxa ?? [];
  const tree = useAnswer("filter/tree", on && way === "tree" ? {} : undefined);
  const choose = (chosen: NameRef[]): void => go({ taxa: distinct(chosen) });
  const add = (names: NameRef[]): void => choose([...taxa, ...names]);
  return (
    <>
      <div class="row">
        <Choice
          label="Species filter"
          value={on ? way : "none"}
          choices={{ none: "None", tree: "Common species", search: "All taxa" }}
          onChange={(choice) => {
            if (choice !== "none") setWay(choice);
            go(switched(state, "taxon", choice !== "none"));
          }}
        />
        <Passing taxa={on ? taxa : []} />
      </div>
      <SmallProblem asked={tree} />
      {tree.data && <MostCited roots={tree.data.tree} chosen={taxa} onChange={choose} />}
      {on && way === "tree" && (
        <Tree
          what="species"
          roots={tree.data?.tree.flatMap(belowRoot)}
          chosen={taxa}
          startsOpen={(_, depth) => depth < 2}
          onChange={choose}
        />
      )}
      {on && way === "search" && (
        <>
          <NameBox
            route="taxa"
            label="Species or other taxon"
            placeholder="A species, genus or larger group, or a taxon id"
            text={text}
            onText={setText}
            onAdd={add}
          />
          <NameList title="Species list" fileName="species.txt" names={taxa} onChange={choose} onAdd={add} />
        </>
      )}
    </>
  );
}

/** In the tree, human and mouse lie ten levels down. */
function MostCited({
  roots,
  chosen,
  onChange,
}: Required<Pick<TreeProps, "roots" | "chosen" | "onChange">>): JSX.Element {
  const species = flatten(roots).filter(({ children, citations }) => children.length === 0 && citations);
  const top = species.sort((a, b) => (b.citations ?? 0) - (a.citations ?? 0)).slice(0, MOST_CITED);
  return (
    <div class="row">
      {top.map((node) => {
        const others = chosen.filter((ref) => findNode(roots, ref) !== node);
        const pressed = others.length < chosen.length;
        return (
          <button
            key={node.id}
            type="button"
            class="pill"
            title={node.commonName}
            aria-pressed={pressed}
            onClick={() => onChange(pressed ? others : [...chosen, refOf(node)])}
          >
            {node.name}
          </button>
        );
      })}
    </div>
  );
}

/** NCBI's "root" and "cellular organisms" are of no use as filters. */
const belowRoot = (node: TreeNode): TreeNode[] =>
  ["NCBITaxon:1", "NCBITaxon:131567"].includes(node.id) ? node.children.flatMap(belowRoot) : [node];

function Passing(filter: Pick<Options, "taxa" | "inLocations">): JSX.Element {
  const count = useAnswer("filter/count", filter);
  if (count.failure?.unknown)
    return <p class="hint">The dictionary has no “{count.failure.unknown.asked}”. Remove it.</p>;
  if (count.failure) return <SmallProblem asked={count} />;
  const { data, loading } = count;
  return (
    <>
      <p class="passing" role="status">
        {loading || !data ? "Counting…" : counted(data.citations, "citation passes", "citations pass")}
      </p>
      <Notices notices={data?.notices ?? []} />
    </>
  );
}

export function PaperPanel(): JSX.Element {
  const { state, go } = usePage();
  const year = (option: "fromYear" | "toYear", label: string): JSX.Element => (
    <label class="toggle">
      {label}
      <input
        type="number"
        min="0"
        max="9999"
        placeholder="any year"
        value={state[option] ?? ""}
        onChange={({ currentTarget: input }) =>
          input.reportValidity() && go({ [option]: input.value ? input.valueAsNumber : undefined })
        }
      />
    </label>
  );
  return (
    <div class="row">
      {year("fromYear", "Published from")}
      {year("toYear", "to")}
      <Toggle
        label="Leave out retracted papers"
        checked={state.excludeRetracted}
        onChange={(excludeRetracted) => go({ excludeRetracted })}
      />
      <Toggle label="Show duplicates" checked={state.duplicates} onChange={(duplicates) => go({ duplicates })} />
    </div>
  );
}
