import { nameKey } from "../matching/tokens/key.js";
import type { Entity } from "../model.js";

export interface AmbiguousName {
  name: string;
  /** How many entities have it. */
  entities: number;
  /** The first few of them. */
  ids: string[];
}

const SHOWN_IDS = 5;

/** The names that the most entities share, however each spells it. */
export function mostAmbiguous(entities: readonly Entity[], most: number): AmbiguousName[] {
  // A count for each hash finds the candidates, so that millions of unique names need no map.
  const nameCount = entities.reduce((sum, { synonyms }) => sum + 1 + synonyms.length, 0);
  const hashes = new Uint32Array(nameCount);
  const counts = new Uint8Array(8 * nameCount + 1);
  let at = 0;
  for (const { name, synonyms } of entities) {
    for (const each of [name, ...synonyms]) {
      const hash = hashOf(nameKey(each)) % counts.length;
      hashes[at++] = hash;
      if (counts[hash] < 2) counts[hash]++;
    }
  }

  const shared = new Map<string, AmbiguousName & { last: string }>();
  at = 0;
  for (const { id, name, synonyms } of entities) {
    for (const each of [name, ...synonyms]) {
      if (counts[hashes[at++]] < 2) continue;
      const key = nameKey(each);
      const entry = shared.get(key) ?? { name: each, entities: 0, ids: [], last: "" };
      shared.set(key, entry);
      if (entry.last === id) continue;
      entry.last = id;
      if (entry.entities++ < SHOWN_IDS) entry.ids.push(id);
    }
  }
  return [...shared.values()]
    .filter((entry) => entry.entities > 1)
    .sort((a, b) => b.entities - a.entities)
    .slice(0, most)
    .map(({ name, entities, ids }) => ({ name, entities, ids }));
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}
