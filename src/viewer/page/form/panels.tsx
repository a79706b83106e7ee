import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import type { NameRef } from "../../../search/query.js";
import type { PageState } from "../../link.js";
import { Icon } from "../icon.js";
import { usePage } from "../state/address.js";
import { useAnswer } from "../state/api.js";
import { labelOf } from "../state/names.js";
import { conditionsOf, hasConditions, NO_CONDITIONS, yearsInWords } from "../state/search.js";
import { LocationPanel, PaperPanel, SpeciesPanel, VerbPanel } from "./condition-panels.js";
import { Name } from "./name.js";
import { findNode } from "./tree.js";

export type PanelName = "verbs" | "locations" | "species" | "papers" | "lists";

interface PanelsProps {
  open?: PanelName;
  onOpen(panel: PanelName | undefined): void;
  /** The content of "lists". */
  children: ComponentChildren;
}

function summary(names: NameRef[], show: (first: NameRef) => ComponentChildren): ComponentChildren {
  return names.length > 0 && [show(names[0]), names.length > 1 && ` +${names.length - 1}`];
}

const paperSummary = (state: PageState): string =>
  [yearsInWords(state), state.excludeRetracted && "not retracted"].filter(Boolean).join(", ");

/** A row of buttons that say what narrows the search, each unfolding its panel. */
export function Panels({ open, onOpen, children }: PanelsProps): JSX.Element {
  const { state, go } = usePage();
  const row = useRef<HTMLDivElement>(null);
  const { verbs = [], locations = [], inLocations = [], taxa = [] } = conditionsOf(state);
  const places = [...locations, ...inLocations];
  const { data: placeTree = [] } = useAnswer("locations", places.length > 0 ? {} : undefined);
  const panels: Record<PanelName, [title: string, summary: ComponentChildren, content: ComponentChildren]> = {
    verbs: ["Verbs", summary(verbs, (ref) => labelOf(ref).replace(/^group:/, "")), <VerbPanel />],
    locations: [
      "Locations",
      summary(places, (ref) => findNode(placeTree, ref)?.name ?? labelOf(ref)),
      <LocationPanel />,
    ],
    species: ["Species", summary(taxa, (ref) => <Name route="taxa" of={ref} />), <SpeciesPanel />],
    papers: ["Papers", paperSummary(state), <PaperPanel />],
    lists: ["Lists", false, children],
  };
  const close = (): void => {
    row.current?.querySelector<HTMLElement>("[aria-expanded=true]")?.focus();
    onOpen(undefined);
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears Escape from the controls inside it
    <div onKeyDown={(event) => event.key === "Escape" && close()}>
      <div class="row pills" ref={row}>
        {(Object.keys(panels) as PanelName[]).map((name) => {
          const [title, chosen] = panels[name];
          return (
            <button
              key={name}
              type="button"
              class={chosen ? "pill set" : "pill"}
              aria-expanded={open === name}
              onClick={() => onOpen(open === name ? undefined : name)}
            >
              {title}
              {chosen && <b>{chosen}</b>}
              <Icon name="down" />
            </button>
          );
        })}
        {hasConditions(state) && (
          <button type="button" class="plain" onClick={() => go(NO_CONDITIONS)}>
            Clear filters
          </button>
        )}
      </div>
      {open && (
        <section key={open} class="card panel" aria-label={panels[open][0]}>
          {panels[open][2]}
          <button type="button" class="remove" aria-label="Close the panel" onClick={close}>
            <Icon name="close" />
          </button>
        </section>
      )}
    </div>
  );
}
