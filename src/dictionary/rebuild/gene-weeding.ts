// Gene tables give a gene every name that it ever had. This takes away those that mean something else.
import { usualSymbols } from "../gene-conventions.js";
import { nameKey } from "../matching/tokens/key.js";
import type { Entity } from "../model.js";
import { PLANTS, type Taxonomy } from "../organisms.js";
import { type Draft, namesOf } from "./draft.js";
import { CLAIMED, type Hold, meaningKey, OTHERS, OWN } from "./meanings.js";

const FAMILY = "the name of a family or an activity";
/** More genes of one organism than this share a long name only if it is their family's. */
const MOST_NAMESAKES = 2;
/** Where this many genes are MYB1, MYB2 and so on, or have "zinc finger" in their names, that is none of them. */
const MANY_MEMBERS = 5;
const MOST_CLASS_WORDS = 4;

const isLong = (name: string): boolean => name.includes(" ") || /[a-z]{5}/.test(name);
const count = (counts: Map<string, number>, key: string): unknown => counts.set(key, (counts.get(key) ?? 0) + 1);

export function weedGenes(draft: Draft, holds: ReadonlyMap<string, Hold[]>, taxonomy?: Taxonomy): void {
  const genes = [...draft.official.keys()].filter((gene) => !draft.usersOwn.has(gene));
  const isClass = classTest(draft, genes);
  const byOrganism = new Map<string | undefined, Entity[]>();
  for (const gene of genes) if (!byOrganism.get(gene.organism)?.push(gene)) byOrganism.set(gene.organism, [gene]);
  for (const [organism, own] of byOrganism) {
    // No committee names plant genes, so their tables give "RLK" and "ubiquitin" to single loci.
    const isUnruled = organism !== undefined && taxonomy?.groupOf(organism) === PLANTS;
    const { sharers, owners, members } = censusOf(draft, own);
    const whyNot = (name: string, isOfficial: boolean): string | undefined => {
      const key = meaningKey(name);
      const holders =
        holds.get(key) ?? holds.get(name[0] + name.slice(1).toLowerCase()) ?? holds.get(name.toUpperCase()) ?? [];
      const isChemical = holders.some(({ entity, strength }) => entity.type === "chemical" && strength >= OWN);
      if (isChemical && (holds.has(key) || name.length > 3) && (isLong(name) || !isOfficial)) return OTHERS;
      const isFamily =
        holders.some(
          ({ entity, strength }) => entity.type !== "chemical" && strength >= (isLong(name) ? OWN : CLAIMED),
        ) ||
        /^[A-Za-z]+ase$/.test(name) ||
        (members.get(name.toUpperCase()) ?? 0) >= MANY_MEMBERS ||
        (isLong(name) && isClass(name));
      const isListedFamily = holders.some(({ entity, strength }) => entity.type !== "chemical" && strength === CLAIMED);
      if (isUnruled && isListedFamily && (isLong(name) ? isClass(name) : !usualSymbols().has(name.toUpperCase())))
        return FAMILY;
      const namesakes = (isOfficial ? owners : sharers).get(key) ?? 0;
      return namesakes > MOST_NAMESAKES || (isFamily && (!isOfficial || namesakes > 1)) ? FAMILY : undefined;
    };
    for (const gene of own) {
      const other =
        isUnruled && whyNot(gene.name, true) === FAMILY
          ? gene.synonyms.find((name) => !isLong(name) && !whyNot(name, false))
          : undefined;
      if (other) draft.rename(gene, other);
      for (const name of gene.synonyms) {
        if (draft.claimed.get(gene)?.includes(name) || draft.weeder.isKept(name)) continue;
        const reason = whyNot(name, draft.official.get(gene)?.includes(name) ?? false);
        if (reason) draft.dropSynonym(gene, name, reason);
      }
    }
  }
}

/** PD-1 is PDCD1, so no other gene of its organism keeps that as a synonym. */
export function keepUsualSenses(draft: Draft): void {
  const owners = new Map<string, Entity[]>();
  const keys = new Set<string>();
  for (const [gene, names] of draft.claimed) {
    for (const name of gene.organism ? names : []) {
      const key = `${gene.organism} ${nameKey(name)}`;
      keys.add(nameKey(name));
      if (!owners.get(key)?.push(gene)) owners.set(key, [gene]);
    }
  }
  for (const gene of keys.size > 0 ? draft.official.keys() : []) {
    for (const name of draft.usersOwn.has(gene) ? [] : gene.synonyms) {
      const usual = keys.has(nameKey(name)) ? owners.get(`${gene.organism} ${nameKey(name)}`) : undefined;
      if (usual && !usual.includes(gene) && !draft.weeder.isKept(name)) draft.dropSynonym(gene, name, OTHERS);
    }
  }
}

/** How many genes have each long name, how many have it as their own, and how many have each symbol with a number after it. */
function censusOf(
  draft: Draft,
  genes: readonly Entity[],
): Record<"sharers" | "owners" | "members", Map<string, number>> {
  const [sharers, owners, members] = [0, 1, 2].map(() => new Map<string, number>());
  for (const gene of genes) {
    const names = namesOf(gene);
    for (const key of new Set(names.filter(isLong).map(meaningKey))) count(sharers, key);
    for (const key of new Set(draft.official.get(gene)?.filter(isLong).map(meaningKey))) count(owners, key);
    const stems = names.flatMap((name) => /^([A-Za-z]{3,})-?\d+$/.exec(name)?.[1].toUpperCase() ?? []);
    for (const stem of new Set(stems)) count(members, stem);
  }
  return { sharers, owners, members };
}

const wordsOf = (name: string): string[] =>
  name
    .toLowerCase()
    .replace("tumour", "tumor")
    .replace(/s$/, "")
    .split(/[ ,-]+/);

/** Tells whether a short phrase without a number lies inside the names of many genes. */
function classTest(draft: Draft, genes: readonly Entity[]): (name: string) => boolean {
  const owners = new Map<string, Set<string> | null>();
  for (const gene of genes) {
    for (const name of gene.synonyms) {
      const words = isLong(name) && !/\d$| [A-Z]$/.test(name) ? wordsOf(name) : [];
      if (words.length > 0 && words.length <= MOST_CLASS_WORDS) owners.set(words.join(" "), null);
    }
  }
  for (const gene of draft.entities.values()) {
    for (const words of gene.organism ? gene.synonyms.filter((name) => name.includes(" ")).map(wordsOf) : []) {
      for (let first = 0; first < words.length; first++) {
        let phrase = words[first];
        for (let last = first; last < Math.min(words.length, first + MOST_CLASS_WORDS); phrase += ` ${words[++last]}`) {
          const known = owners.get(phrase);
          // Orthologues have one symbol, and count once.
          if (known === null) owners.set(phrase, new Set([gene.name.toUpperCase()]));
          else if (known && known.size <= MANY_MEMBERS) known.add(gene.name.toUpperCase());
        }
      }
    }
  }
  return (name) => (owners.get(wordsOf(name).join(" "))?.size ?? 0) > MANY_MEMBERS;
}
