import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { parseNameList } from "../../../dictionary/parse-name-list.js";
import { messageOf } from "../../../errors.js";
import { grouped } from "../../../io/wording.js";
import { labelOf } from "../../../search/formats/label.js";
import type { FoundEntry } from "../../../search/names/lookup.js";
import type { NameRef } from "../../../search/query.js";
import { HIGHEST_LIMIT, type Options, writeOptions } from "../../parameters.js";
import { ask, useAnswer } from "../state/api.js";
import { refOf } from "../state/names.js";

const SUGGESTIONS = 8;
const TYPING_MS = 120;

export type Matching = Pick<Options, "exact" | "caseSensitive">;

interface NameBoxProps {
  route: "entities" | "taxa";
  label: string;
  placeholder: string;
  class?: string;
  matching?: Matching;
  text: string;
  onText(text: string): void;
  onAdd(names: NameRef[]): void;
  /** Enter, with no suggestion chosen. By default the best suggestion is added. */
  onEnter?(): void;
  /** Backspace, with nothing typed. */
  onErase?(): void;
  /** What stands in the box before the text. */
  children?: ComponentChildren;
}

/** A box that suggests the dictionary's names as one types. */
export function NameBox(props: NameBoxProps): JSX.Element {
  const { route, label, matching, text, onText, onAdd } = props;
  const id = useId();
  const [wanted, setWanted] = useState(false);
  const [active, setActive] = useState(-1);
  const [pasteError, setPasteError] = useState<string>();
  const lookup = { text: text.trim(), ...matching };
  const open = wanted && lookup.text !== "";
  const { data, failure, loading } = useAnswer(
    route,
    open ? { ...lookup, limit: SUGGESTIONS + 1 } : undefined,
    TYPING_MS,
  );
  const found = data?.slice(0, SUGGESTIONS) ?? [];

  const strict = matching?.exact || matching?.caseSensitive;
  const advice = strict ? "Try without the options ticked under Lists." : "Try a shorter part of it, or a synonym.";

  const add = (names: NameRef[]): void => {
    onText("");
    setActive(-1);
    setPasteError(undefined);
    onAdd(names);
  };
  const addMatches = async (limit: number): Promise<void> => {
    const { data: matches = [] } = await ask(route, writeOptions({ ...lookup, limit }));
    if (matches.length > 0) add(matches.map(refOf));
  };
  const rows = found.map((entry) => ({
    key: entry.id,
    content: <Suggestion {...entry} />,
    pick: () => add([refOf(entry)]),
  }));
  if (found.length > 1) {
    const all =
      data?.length === found.length ? `all ${found.length} matches` : `all matches, up to ${grouped(HIGHEST_LIMIT)}`;
    rows.push({ key: "", content: <span class="all">Take {all}</span>, pick: () => void addMatches(HIGHEST_LIMIT) });
  }

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      setWanted(true);
      setActive(((active + 1 + step + rows.length + 1) % (rows.length + 1)) - 1);
    } else if (event.key === "Enter") {
      if (rows[active]) rows[active].pick();
      else if (props.onEnter) props.onEnter();
      else void addMatches(1);
    } else if (event.key === "Escape" && open) {
      setWanted(false);
      event.stopPropagation();
    } else if (event.key === "Backspace" && text === "" && !event.repeat) props.onErase?.();
    else return;
    event.preventDefault();
  };
  // A column copied from a spreadsheet is a list, not one long name.
  const onPaste = (event: ClipboardEvent): void => {
    const pasted = event.clipboardData?.getData("text").trim() ?? "";
    if (!/[\r\n]/.test(pasted)) return;
    event.preventDefault();
    try {
      add(parseNameList(pasted, "The pasted list"));
    } catch (error) {
      setPasteError(messageOf(error));
    }
  };

  return (
    <div class={`name-box ${props.class ?? ""}`}>
      {props.children}
      <input
        type="text"
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={open}
        aria-controls={id}
        aria-activedescendant={rows[active] && `${id}-${active}`}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        enterkeyhint="search"
        maxLength={500}
        placeholder={props.placeholder}
        value={text}
        onInput={(event) => {
          onText(event.currentTarget.value);
          setWanted(true);
          setActive(-1);
          setPasteError(undefined);
        }}
        onFocus={() => setWanted(true)}
        onBlur={() => {
          setWanted(false);
          setPasteError(undefined);
        }}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
      />
      <div class="suggestions" hidden={!open && !pasteError}>
        <div id={id} role="listbox" aria-label={`Suggestions: ${label}`} aria-busy={loading}>
          {rows.map(({ key, content, pick }, i) => (
            <div
              key={key}
              id={`${id}-${i}`}
              role="option"
              tabIndex={-1}
              aria-selected={i === active}
              onMouseDown={(event) => {
                // The box keeps the focus, ready for the next name.
                event.preventDefault();
                pick();
              }}
            >
              {content}
            </div>
          ))}
        </div>
        {(rows.length === 0 || pasteError) && (
          <p class="hint" role="status">
            {pasteError ?? failure?.message ?? (loading ? "Looking…" : `No name matches. ${advice}`)}
          </p>
        )}
      </div>
    </div>
  );
}

function Suggestion({ id, name, type, organismName, matched, synonyms }: FoundEntry): JSX.Element {
  const others = [matched, ...synonyms].filter((other) => other !== name && other !== id);
  return (
    <>
      <span class="name">{name}</span>
      <span class="tag">{type}</span>
      <small>{[labelOf({ id, organismName }), ...new Set(others)].slice(0, 4).join(" · ")}</small>
    </>
  );
}
