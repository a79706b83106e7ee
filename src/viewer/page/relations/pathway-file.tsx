// Takes a pathway file, dropped anywhere on the page or chosen with a button.
import { createContext, type JSX } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../../errors.js";
import { decodeText, splitLines } from "../../../io/decode-text.js";
import { counted } from "../../../io/wording.js";
import { parsePathway } from "../../../search/relations/parse-pathway.js";
import type { Notice } from "../../../task.js";
import type { PageState } from "../../link.js";
import { MOST_EDGES } from "../../parameters.js";
import type { Destination } from "../state/address.js";

const LARGEST_FILE = 2 * 2 ** 20;

async function stateOf(file: File): Promise<PageState> {
  const tooLarge = `${file.name} is too large for this page, which takes ${counted(MOST_EDGES, "edge")}. Use "pathbinder evidence".`;
  if (file.size > LARGEST_FILE) throw new Error(tooLarge);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0"))
    throw new Error(`${file.name} is not text. Save the pathway as SIF, CSV or tab-separated text.`);
  const { edges, nodes = [] } = parsePathway(splitLines(text), file.name);
  if (Math.max(edges.length, nodes.length) > MOST_EDGES) throw new Error(tooLarge);
  return { view: "evidence", edges: [...edges], nodes: [...nodes], first: [], second: [] };
}

interface PathwayFile {
  open(file: File | undefined): Promise<void>;
  /** A file is being dragged over the page. */
  isOver: boolean;
  problems: Notice[];
}

export const PathwayFileContext = createContext(undefined as unknown as PathwayFile);

/** A problem is shown for as long as the page stays in this `state`. */
export function usePathwayFile(state: PageState, go: (to: Destination) => void): PathwayFile {
  const [isOver, setOver] = useState(false);
  const [problem, setProblem] = useState<{ state: PageState; message: string }>();
  const open: PathwayFile["open"] = async (file) => {
    try {
      if (file) go(await stateOf(file));
    } catch (error) {
      setProblem({ state, message: messageOf(error) });
    }
  };
  useEffect(() => {
    const follow = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") void open(event.dataTransfer.files[0]);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, follow, { signal: listening.signal });
    return () => listening.abort();
  }, [state]);
  return { open, isOver, problems: problem?.state === state ? [{ level: "warning", message: problem.message }] : [] };
}

export function PathwayButton({ children }: { children: string }): JSX.Element {
  const { open } = useContext(PathwayFileContext);
  const picker = useRef<HTMLInputElement>(null);
  const choose = async (input: HTMLInputElement): Promise<void> => {
    await open(input.files?.[0]);
    // Or choosing the same file again would do nothing.
    input.value = "";
  };
  return (
    <>
      <input ref={picker} type="file" hidden onChange={(event) => choose(event.currentTarget)} />
      <button type="button" class="button small" onClick={() => picker.current?.click()}>
        {children}
      </button>
    </>
  );
}

export function PathwayInvitation(): JSX.Element {
  return (
    <p class="row invitation hint">
      To check a pathway against the literature, drop its SIF or CSV file on this page.
      <PathwayButton>Choose a pathway…</PathwayButton>
    </p>
  );
}
