import type { JSX } from "preact";
import type { NameRef } from "../../../search/query.js";
import { useAnswer } from "../state/api.js";
import { labelOf } from "../state/names.js";

/** Shows a name, and looks it up if a link from another application gave only an id. */
export function Name({ route, of }: { route: "entities" | "taxa"; of: NameRef }): JSX.Element {
  const text = labelOf(of);
  const isId = /^([A-Za-z][\w.]*:\S+|\d+)$/.test(text);
  const { data } = useAnswer(route, isId ? { text, exact: true, limit: 1 } : undefined);
  return <>{data?.[0]?.name ?? text}</>;
}
