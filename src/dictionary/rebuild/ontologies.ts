import type { TaskOptions } from "../../task.js";
import type { Location } from "../model.js";
import { valuesOf } from "../tables.js";
import { importChebi } from "./chebi.js";
import type { Draft } from "./draft.js";
import { importGo } from "./go.js";
import { Reason } from "./ledger.js";
import { type OboTerm, type Ontology, RETIRED_NAME, readObo } from "./obo.js";

const TYPES: Record<string, string> = { PR: "protein", UniProtKB: "protein", RNAO: "rna", DRON: "chemical" };

/** Reads ChEBI, GO, or any other ontology, whose terms become entities with their prefix as the type. */
export async function importObo(
  draft: Draft,
  path: string,
  shippedLocations: readonly Location[],
  task: TaskOptions,
): Promise<void> {
  const ontology = await readObo(path, task);
  passOnRetired(ontology);
  const [chebi, go]: OboTerm[][] = [[], []];
  for (const term of ontology.terms.values()) {
    const prefix = term.id.split(/[:_]/)[0];
    if (term.obsolete) draft.ledger.skip(term.name || term.id, "an obsolete term");
    else if (!term.name) draft.ledger.drop("", term.id, Reason.nameless);
    else if (prefix === "CHEBI") chebi.push(term);
    else if (prefix === "GO") go.push(term);
    else addOther(draft, term, TYPES[prefix] ?? prefix.toLowerCase());
  }
  if (chebi.length > 0) importChebi(draft, ontology, chebi);
  if (go.length > 0) importGo(draft, ontology, go, shippedLocations);
  draft.ledger.source.release ??= ontology.release;
}

function addOther(draft: Draft, term: OboTerm, type: string): void {
  const entity = draft.entity(term.id, type, term.aliases);
  for (const name of valuesOf(term.name)) draft.addName(entity, name);
  for (const { text, scope } of term.synonyms) {
    if (scope === "BROAD") draft.ledger.drop(text, term.id, Reason.broader);
    else for (const name of valuesOf(text)) draft.addPublicName(entity, name);
  }
}

/** Texts go on using the names of a retired term, and scripts its id. */
function passOnRetired({ terms }: Ontology): void {
  const heirs = new Map<OboTerm, OboTerm | undefined>();
  for (const term of terms.values()) {
    const chain: OboTerm[] = [];
    let heir: OboTerm | undefined = term;
    while (heir?.obsolete && !heirs.has(heir)) {
      // What stays so is a cycle.
      heirs.set(heir, undefined);
      chain.push(heir);
      heir = heir.replacedBy.length === 1 ? terms.get(heir.replacedBy[0]) : undefined;
    }
    if (heir?.obsolete) heir = heirs.get(heir);
    for (const retired of chain) heirs.set(retired, heir);
    if (!heir || heir === term) continue;
    for (const id of [term.id, ...term.aliases]) heir.aliases.push(id);
    const name = term.name.replace(/^obsolete /i, "");
    if (name) heir.synonyms.push({ text: name, scope: "EXACT", type: RETIRED_NAME });
    for (const synonym of term.synonyms) heir.synonyms.push(synonym);
  }
}
