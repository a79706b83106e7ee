import type { GeneSettings } from "../../dictionary/matching/genes.js";
import { groupOfId, PLANTS, VERTEBRATES, VIRUSES } from "../../dictionary/organisms.js";
import { type Concept, Concepts } from "../../repository/dictionary/concepts.js";
import { sampleIds } from "../../repository/sample.js";
import { getSetting, setSetting } from "../../repository/settings.js";
import type { Writer } from "../../repository/writer.js";
import { PLANT_PRESETS, presetOf } from "./presets.js";

const RUNS = 50;
const RUN_LENGTH = 10;
const FEWEST_CITATIONS = 3;

/** Says once which preset would help, if most citations that name an organism name none whose genes are there. */
export function hintAtPreset({ db, task }: Writer): void {
  if (getSetting(db, "hintedPreset") || !task.onNotice) return;
  const json = db.prepare<[], Buffer>("SELECT data FROM matcher WHERE part = 'settings' ORDER BY start").pluck().all();
  const { organisms, textGenes }: GeneSettings = JSON.parse(Buffer.concat(json).toString());
  // Who brings a list of their own names alone has chosen them.
  if (!textGenes) return;
  const owners = organisms.filter(({ hasGenes }) => hasGenes);
  const concepts = new Concepts(db);
  const needOf = memoised((taxon: Concept): string | null | undefined => {
    const group = concepts
      .lineage(taxon)
      .map(({ id }) => groupOfId(id))
      .find(Boolean);
    const { name } = concepts.speciesOf(taxon);
    const isOwner = (owner: (typeof owners)[number]): boolean => `${owner.name} `.startsWith(`${name} `);
    if (owners.some((owner) => isOwner(owner) || (group === VERTEBRATES && owner.group === group))) return null;
    if (group === VIRUSES || !["species", "genus"].includes(concepts.speciesOf(taxon).type)) return undefined;
    return presetOf(name) ?? (group === VERTEBRATES ? "human" : group === PLANTS ? "plants" : "");
  });

  const votes = new Map<string, number>();
  let [named, lacking] = [0, 0];
  const taxaOf = db.prepare<[number], string>("SELECT taxa FROM citation WHERE pmid = ?").pluck();
  for (const pmid of sampleIds(db, "citations", RUNS, RUN_LENGTH)) {
    const taxa = taxaOf.get(pmid) as string;
    const needs = (JSON.parse(taxa) as number[]).flatMap((term) => concepts.ofTerm(term)).map(needOf);
    if (needs.every((need) => need === undefined)) continue;
    named++;
    if (needs.includes(null)) continue;
    lacking++;
    // The yeast of a paper on wheat is a tool.
    const isPlant = needs.some((need) => need && PLANT_PRESETS.includes(need));
    for (const need of new Set(needs))
      if (need && (!isPlant || PLANT_PRESETS.includes(need))) votes.set(need, (votes.get(need) ?? 0) + 1);
  }
  // One species' preset serves better than that of all plants, unless few citations are about it.
  const worth = ([preset, count]: [string, number]): number => (preset === "plants" ? count / 4 : count);
  const [best] = [...votes].sort((a, b) => worth(b) - worth(a));
  const has = getSetting(db, "presets")?.names ?? [];
  if (!best || has.includes(best[0]) || best[1] < Math.max(FEWEST_CITATIONS, lacking / 10) || lacking <= named / 2)
    return;
  const presets = [...has, best[0]].map((name) => `--preset ${name}`).join(" ");
  const cause = "Most of these citations are about organisms whose genes the dictionary lacks";
  task.onNotice({
    level: "info",
    message: `${cause}, so their genes have no ids. To add them, run "pathbinder scan ${presets}".`,
  });
  setSetting(db, "hintedPreset", best[0]);
}

function memoised<T>(work: (taxon: Concept) => T): (taxon: Concept) => T {
  const known = new Map<number, T>();
  return (taxon) => (known.has(taxon.n) ? known : known.set(taxon.n, work(taxon))).get(taxon.n) as T;
}
