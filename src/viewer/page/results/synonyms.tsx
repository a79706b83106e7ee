import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { grouped } from "../../../io/wording.js";
import type { ConceptKind } from "../../../repository/schema.js";
import { labelOf } from "../../../search/formats/label.js";
import type { Entry } from "../../../search/names/lookup.js";
import type { Search } from "../../../search/search.js";
import type { Notice } from "../../../task.js";
import { Link } from "../controls.js";
import { usePage } from "../state/address.js";
import { refOf } from "../state/names.js";
import { replaced } from "../state/search.js";

const ENTRIES = 3;
const SYNONYMS = 6;

type Resolved = Search["resolved"];

/** Each part of a search: how its names are marked, and what kind they are. */
const PARTS = {
  first: ["first", "entity"],
  second: ["second", "entity"],
  verbs: ["verb", "verb"],
  locations: ["location", "location"],
  inLocations: ["location", "location"],
  taxa: ["taxon", "taxon"],
} as const;

/**
 * `Synonyms` shows the meanings of an ambiguous name, with a link to each, so a notice need not list them too.
 * Where it is given only one kind of name, `only` says which.
 */
export const withoutAmbiguity = (notices: Notice[], only?: ConceptKind): Notice[] =>
  notices.filter(({ ambiguous }) => !ambiguous || (only !== undefined && ambiguous !== only));

/** What each name was taken to mean, and all the names that were searched for it. */
export function Synonyms({ resolved }: { resolved: Partial<Resolved> }): JSX.Element {
  return (
    <section class="synonyms">
      <h2>Names searched</h2>
      {(Object.keys(PARTS) as (keyof Resolved)[]).map((part) => (
        <Part key={`${part} ${resolved[part]?.[0]?.asked}`} part={part} names={resolved[part] ?? []} />
      ))}
    </section>
  );
}

function useFirstFew<T>(items: T[], few: number): [shown: T[], more: JSX.Element | false] {
  const [all, setAll] = useState(false);
  if (all || items.length <= few + 1) return [items, false];
  return [
    items.slice(0, few),
    <button type="button" class="plain" onClick={() => setAll(true)}>
      and {grouped(items.length - few)} more
    </button>,
  ];
}

function Part({ part, names }: { part: keyof Resolved; names: Resolved["first"] }): JSX.Element {
  const { state } = usePage();
  const [mark, kind] = PARTS[part];
  const meanings = names.flatMap(({ asked, entries }) => entries.map((entry) => ({ asked, entry, among: entries })));
  const [shown, more] = useFirstFew(meanings, ENTRIES);
  return (
    <>
      {shown.map(({ asked, entry, among }) => {
        const ambiguous = among.length > 1 && kind !== "verb";
        return (
          <div key={`${asked} ${entry.id}`} class={ambiguous ? "meaning" : undefined}>
            {ambiguous && entry === among[0] && (
              <h3>
                “{asked}” has {among.length} meanings
              </h3>
            )}
            <div class="row">
              <mark class={mark}>{entry.name}</mark>
              {kind !== "verb" && <small>{labelOf(entry)}</small>}
              {ambiguous && (
                <Link
                  class="plain"
                  label={`Only this: ${entry.name}`}
                  to={replaced(state, kind, asked, [refOf(entry)])}
                >
                  Only this
                </Link>
              )}
            </div>
            {entry.id.startsWith("group:") ? <p>Every form of each verb in this group</p> : <OtherNames {...entry} />}
          </div>
        );
      })}
      {more}
    </>
  );
}

function OtherNames({ synonyms }: Entry): JSX.Element {
  const [shown, more] = useFirstFew(synonyms, SYNONYMS);
  return (
    <p>
      {shown.join(" · ")} {more}
    </p>
  );
}
