import { createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { messageOf } from "../../../errors.js";
import type { Notice } from "../../../task.js";
import { PAGE_OPTIONS, type PageState, pageSuffix } from "../../link.js";
import { readOptions, writeOptions } from "../../parameters.js";

/** Changes to the state, or the empty first screen. */
export type Destination = PageState | "start";

/** The page's state, which lives in its address alone. */
interface Address {
  state: PageState;
  /** The first screen is shown: changes fill the form in, and nothing is searched yet. */
  isForm: boolean;
  /** What was wrong with the address and so left out, or with the last change and so not done. */
  problems: Notice[];
  hrefOf(to: Destination): string;
  go(to: Destination): void;
}

export const AddressContext = createContext(undefined as unknown as Address);

export const usePage = (): Address => useContext(AddressContext);

const hasEntities = ({ first = [], second = [] }: PageState): boolean => first.length + second.length > 0;

const showsForm = (state: PageState): boolean => (state.view ? state.view === "form" : !hasEntities(state));

const warning = (outcome: string, error: unknown): Notice => ({
  level: "warning",
  message: `${outcome} ${messageOf(error)}`,
});

function readAddress(): Pick<Address, "state" | "problems"> {
  const query = new URLSearchParams(`${location.search}&${location.hash.slice(1)}`);
  const state: PageState = {};
  const problems: Notice[] = [];
  for (const option of PAGE_OPTIONS) {
    try {
      Object.assign(state, readOptions(query, [option]));
    } catch (error) {
      problems.push(warning("A part of this link was left out.", error));
    }
  }
  return { state, problems };
}

function changed(state: PageState, to: Destination): PageState {
  if (to === "start") return {};
  const isNewSearch = "first" in to || "second" in to;
  // A relation belongs to its pair, and a pathway to its own view.
  const dropped = isNewSearch && {
    relations: undefined,
    reversed: undefined,
    denied: undefined,
    edges: undefined,
    nodes: undefined,
    suggest: undefined,
  };
  const next = { ...state, offset: undefined, ...dropped, ...to };
  if (next.view === "evidence" && hasEntities(next)) next.view = undefined;
  // Adding the first entity or taking away the last must not swap the screen under the user's hands.
  if (!("view" in to) && showsForm(next) !== showsForm(state)) next.view = showsForm(state) ? "form" : "partners";
  return next;
}

export function useAddress(): Address {
  const [{ state, problems }, setAddress] = useState(readAddress);
  useEffect(() => {
    const follow = (): void => setAddress(readAddress());
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, []);
  return {
    state,
    problems,
    isForm: showsForm(state),
    hrefOf: (to) => location.pathname + pageSuffix(changed(state, to)),
    go(to) {
      const now = readAddress().state;
      const next = changed(now, to);
      try {
        // A list that has grown too long would be left out whole when the address is read back.
        readOptions(new URLSearchParams(writeOptions(to === "start" ? {} : to)), PAGE_OPTIONS);
      } catch (error) {
        setAddress({ state: now, problems: [warning("The search stays as it was.", error)] });
        return;
      }
      // Filling the form in is one step for Back, however many clicks it takes.
      const isNewStep = !(showsForm(now) && showsForm(next)) && pageSuffix(next) !== pageSuffix(now);
      history[isNewStep ? "pushState" : "replaceState"](null, "", location.pathname + pageSuffix(next));
      setAddress(readAddress());
    },
  };
}
