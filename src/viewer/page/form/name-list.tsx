import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { DateWatch } from "../../../dictionary/date-watch.js";
import { formatNameList, parseNameList } from "../../../dictionary/parse-name-list.js";
import { messageOf } from "../../../errors.js";
import { decodeText } from "../../../io/decode-text.js";
import { counted } from "../../../io/wording.js";
import type { NameRef } from "../../../search/query.js";
import type { Notice } from "../../../task.js";
import { MOST_NAMES, writeName } from "../../parameters.js";
import { RemoveButton } from "../controls.js";
import { Notices } from "../messages.js";
import { idOf, labelOf } from "../state/names.js";

const SHOWN = 200;
const LARGEST_FILE = 20 * 2 ** 20;

async function readList(file: File, onNotice: (notice: Notice) => void): Promise<NameRef[]> {
  const form = "Save the list as plain text or CSV, with a name or ID|name on each line.";
  if (file.size > LARGEST_FILE) throw new Error(`${file.name} is too large for a list. ${form}`);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error(`${file.name} is not text. ${form}`);
  const names = parseNameList(text, file.name);
  if (names.length === 0) throw new Error(`${file.name} has no names. ${form}`);
  const dates = new DateWatch(file.name);
  for (const { name = "", line } of names) dates.see(name, line);
  dates.warn({ onNotice });
  if (names.length > MOST_NAMES) throw new Error(`${file.name} has over ${counted(MOST_NAMES, "name")}. Split it.`);
  return names;
}

function saveList(names: readonly NameRef[], fileName: string): void {
  const text = formatNameList(names.map((ref) => (typeof ref === "string" ? { name: ref } : ref)));
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

interface NameListProps {
  title: string;
  fileName: string;
  names: NameRef[];
  onChange(names: NameRef[]): void;
  onAdd(names: NameRef[]): void;
  /** More buttons. */
  children?: ComponentChildren;
}

/** A list to tidy, load and save. */
export function NameList({ title, fileName, names, onChange, onAdd, children }: NameListProps): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const [notices, setNotices] = useState<Notice[]>([]);
  const [shown, setShown] = useState(SHOWN);
  const load = async (input: HTMLInputElement): Promise<void> => {
    const [file] = input.files ?? [];
    setNotices([]);
    try {
      if (file) onAdd(await readList(file, (notice) => setNotices([notice])));
    } catch (error) {
      setNotices([{ level: "warning", message: messageOf(error) }]);
    }
    // Or choosing the same file again would do nothing.
    input.value = "";
  };
  const { compare } = new Intl.Collator("en", { numeric: true });
  const actions = {
    Save: () => saveList(names, fileName),
    Sort: () => onChange(names.toSorted((a, b) => compare(labelOf(a), labelOf(b)))),
    Clear: () => onChange([]),
  };
  return (
    <section class="name-list" aria-label={title}>
      <h3>
        {title} <small>{names.length > 0 && counted(names.length, "name")}</small>
      </h3>
      <ul>
        {names.slice(0, shown).map((ref) => (
          <li key={writeName(ref)}>
            <span>{labelOf(ref)}</span>
            <small>{idOf(ref) !== labelOf(ref) && idOf(ref)}</small>
            <RemoveButton name={labelOf(ref)} onClick={() => onChange(names.filter((other) => other !== ref))} />
          </li>
        ))}
        {names.length > shown && (
          <li>
            <button type="button" class="plain" onClick={() => setShown(Infinity)}>
              Show all
            </button>
          </li>
        )}
        {names.length === 0 && <li class="hint">Empty. Type or paste names above, or load a file of ID|name lines.</li>}
      </ul>
      <div class="row">
        <input ref={picker} type="file" hidden onChange={(event) => load(event.currentTarget)} />
        <button type="button" class="button small" onClick={() => picker.current?.click()}>
          Load file…
        </button>
        {Object.entries(actions).map(([name, act]) => (
          <button key={name} type="button" class="button small" disabled={names.length === 0} onClick={act}>
            {name}
          </button>
        ))}
        {children}
      </div>
      <Notices notices={notices} />
    </section>
  );
}
