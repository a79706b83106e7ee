import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { grouped } from "../../../io/wording.js";
import type { NameRef } from "../../../search/query.js";
import { writeName } from "../../parameters.js";
import { Choice, RemoveButton, Toggle } from "../controls.js";
import { Icon } from "../icon.js";
import { usePage } from "../state/address.js";
import { distinct, labelOf } from "../state/names.js";
import { Name } from "./name.js";
import { type Matching, NameBox } from "./name-box.js";
import { NameList } from "./name-list.js";
import { type PanelName, Panels } from "./panels.js";

type Side = "first" | "second";

const CHIPS = 3;
const NO_TEXT = { first: "", second: "" };
const BOXES = {
  first: { label: "First entity", placeholder: "A protein, gene or chemical" },
  second: { label: "Second entity", placeholder: "Another one (optional)" },
};

const focusFirstBox = (boxes: HTMLElement | null): void => boxes?.querySelector("input")?.focus();

export function SearchForm(): JSX.Element {
  const { state, isForm, go } = usePage();
  const boxes = useRef<HTMLDivElement>(null);
  const [texts, setTexts] = useState(NO_TEXT);
  const [panel, setPanel] = useState<PanelName>();
  const [matching, setMatching] = useState<Matching>({});
  const [adding, setAdding] = useState<"append" | "replace">("append");

  useEffect(() => {
    // On a phone, the keyboard would cover the examples.
    if (!location.search && !location.hash && matchMedia("(pointer: fine)").matches) focusFirstBox(boxes.current);
  }, []);

  const namesOf = (side: Side): NameRef[] => state[side] ?? [];
  const plus = (side: Side, names: NameRef[]): NameRef[] =>
    distinct(adding === "replace" && names.length > 0 ? names : [...namesOf(side), ...names]);
  const submit = (): void => {
    const [first, second] = (["first", "second"] as const).map((side) =>
      plus(side, texts[side].trim() ? [texts[side].trim()] : []),
    );
    if (first.length + second.length === 0) {
      focusFirstBox(boxes.current);
      return;
    }
    setTexts(NO_TEXT);
    setPanel(undefined);
    go({ first, second, view: isForm ? undefined : state.view });
  };

  const box = (side: Side): JSX.Element => {
    const names = namesOf(side);
    const shown = names.length > CHIPS ? names.slice(0, CHIPS - 1) : names;
    return (
      <NameBox
        route="entities"
        class={side}
        label={BOXES[side].label}
        placeholder={names.length > 0 ? (adding === "append" ? "or…" : "replace…") : BOXES[side].placeholder}
        matching={matching}
        text={texts[side]}
        onText={(text) => setTexts((before) => ({ ...before, [side]: text }))}
        onAdd={(added) => go({ [side]: plus(side, added) })}
        onEnter={submit}
        onErase={() => go({ [side]: names.slice(0, -1) })}
      >
        {shown.map((ref) => (
          <span key={writeName(ref)} class="chip" title={labelOf(ref)}>
            <span>
              <Name route="entities" of={ref} />
            </span>
            <RemoveButton name={labelOf(ref)} onClick={() => go({ [side]: names.filter((other) => other !== ref) })} />
          </span>
        ))}
        {shown.length < names.length && (
          <button type="button" class="chip more" onClick={() => setPanel("lists")}>
            {grouped(names.length - shown.length)} more
          </button>
        )}
      </NameBox>
    );
  };
  const list = (side: Side, title: string): JSX.Element => (
    <NameList
      title={title}
      fileName={`${side}-entities.txt`}
      names={namesOf(side)}
      onChange={(names) => go({ [side]: names })}
      onAdd={(names) => go({ [side]: plus(side, names) })}
    >
      {side === "first" && (
        <button
          type="button"
          class="button small"
          disabled={namesOf("first").length === 0}
          onClick={() => go({ second: plus("second", namesOf("first")) })}
        >
          Copy to second
        </button>
      )}
    </NameList>
  );

  return (
    <search class="search">
      <div class="boxes" ref={boxes}>
        {box("first")}
        <span class="and">and</span>
        {box("second")}
        <button type="button" class="button primary" onClick={submit}>
          <Icon name="search" />
          Search
        </button>
      </div>
      <Panels open={panel} onOpen={setPanel}>
        <div class="row">
          <Toggle
            label="Exact names"
            checked={matching.exact}
            onChange={(exact) => setMatching({ ...matching, exact })}
          />
          <Toggle
            label="Case-sensitive"
            checked={matching.caseSensitive}
            onChange={(caseSensitive) => setMatching({ ...matching, caseSensitive })}
          />
          <Choice
            label="New names"
            value={adding}
            choices={{ append: "Append to the list", replace: "Replace the list" }}
            onChange={(way) => setAdding(way)}
          />
        </div>
        <div class="halves">
          {list("first", "First list")}
          {list("second", "Second list")}
        </div>
      </Panels>
    </search>
  );
}
