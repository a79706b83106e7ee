import type { Location } from "../model.js";
import type { Draft } from "./draft.js";
import { Reason } from "./ledger.js";
import { kindOf, type OboTerm, type Ontology, RETIRED_NAME } from "./obo.js";

const COMPLEX = "GO:0032991";
const CATALYTIC = "GO:0003824";
/** The tops of GO's tree of components, which are no places. */
const TOPS = new Set(["GO:0005575", "GO:0110165"]);

const PROTEIN_NOUN = /(?:[^\s-]{3}ase|receptor|channel|porter|carrier|exchanger|pump|enzyme|zyme)(?: [\w()+-]{1,5})?$/;
const DESCRIPTION = /\b(?:acting on|involved in|coupled to|as (?:acceptor|donor)|with|via|other|that|of|to|by)\b|\w:\w/;
const MAX_LENGTH = 70;
/** Far deeper than GO, and far from the end of the stack. */
const MAX_DEPTH = 200;

/** Functions that name a protein and complexes become entities; the other components become locations. */
export function importGo(draft: Draft, ontology: Ontology, terms: readonly OboTerm[], tree: readonly Location[]): void {
  const isComplex = kindOf(ontology, COMPLEX);
  const isCatalytic = kindOf(ontology, CATALYTIC);
  const known = draft.locations.size > 0 ? [...draft.locations.values()] : tree;
  const places = new Set(known.flatMap(({ id, aliases = [] }) => [id, ...aliases]));
  const components: OboTerm[] = [];
  for (const term of terms) {
    if (term.namespace === "biological_process") draft.ledger.skip(term.name, "a process, not a molecule");
    else if (term.namespace !== "cellular_component") addFunction(draft, term, isCatalytic(term));
    else if (places.has(term.id) || !(isComplex(term) || term.name.endsWith(" complex"))) components.push(term);
    else addComplex(draft, term);
  }
  if (components.length === 0) return;
  draft.startLocationsFrom(tree);
  addLocations(draft, components);
}

/** "hexokinase activity" and "alcohol dehydrogenase (NAD+) activity, zinc-dependent" name their enzymes. */
const proteinOf = (name: string): string => name.replace(/ activity\b/, "");

const bareOf = (name: string): string => name.replace(/,? [([][^()]*(?:\([^()]*\)[^()]*)?[)\]]$|, .*$/, "");

function addFunction(draft: Draft, term: OboTerm, isCatalytic: boolean): void {
  const isEnzyme = isCatalytic || term.aliases.some((alias) => alias.startsWith("EC:"));
  const namesOne = (text: string): boolean =>
    !/ binding$/.test(text) && (PROTEIN_NOUN.test(bareOf(text)) || (isEnzyme && !bareOf(text).includes(" ")));
  // "ATP hydrolysis activity" names no protein, but the retired "ATPase activity" does.
  const retired = term.synonyms.filter(({ type }) => type === RETIRED_NAME).map(({ text }) => text);
  const names = [term.name, ...retired].map(proteinOf).filter(namesOne);
  const name = names.find((text) => !draft.weeder.isNoMolecule(text)) ?? names[0];
  if (name === undefined) {
    draft.ledger.skip(term.name, "a function that names no protein");
    return;
  }
  const bare = bareOf(name);
  const entity = draft.entity(term.id, "protein", term.aliases);
  const isName = (text: string): boolean => {
    const fits = text.length <= MAX_LENGTH && !DESCRIPTION.test(text) && !text.includes("|");
    if (!fits) draft.ledger.skip(text, Reason.description);
    return fits;
  };
  if (isName(name)) draft.addName(entity, name);
  if (entity.name === "" && (!isEnzyme || draft.weeder.isNoMolecule(name))) return;
  for (const { text, scope } of term.synonyms) {
    const synonym = proteinOf(text);
    const isWords = /^[\p{Ll} -]+$/u.test(synonym);
    if (scope === "BROAD") draft.ledger.drop(text, term.id, Reason.broader);
    else if (isWords && !namesProtein(synonym)) draft.ledger.skip(text, Reason.description);
    else if (!isName(synonym)) continue;
    else if (scope === "EXACT" && (synonym !== text || synonym.includes(" "))) draft.addPublicName(entity, synonym);
    else draft.addGuess(entity, synonym);
  }
  if (entity.name === "") return;
  for (const variant of [bare, bare.replace(" transmembrane ", " "), bare.replace(/-CoA\b/, " coenzyme A")]) {
    if (variant !== name && variant.length <= MAX_LENGTH) draft.addGuess(entity, variant);
  }
}

const namesProtein = (words: string): boolean =>
  PROTEIN_NOUN.test(words) || /(?:in|factor|complex|system|rubisco)(?: \w{1,5})?$/.test(words);

function addComplex(draft: Draft, term: OboTerm): void {
  const entity = draft.entity(term.id, "protein", term.aliases);
  const exact = term.synonyms.filter(({ scope }) => scope === "EXACT").map(({ text }) => text);
  for (const name of [term.name, ...exact]) {
    if (name.length > MAX_LENGTH || name.includes("|")) draft.ledger.skip(name, Reason.description);
    else if (name === term.name) draft.addName(entity, name);
    else draft.addGuess(entity, name);
  }
}

/**
 * GO's graph is no tree that a biologist would browse, so the draft's own locations keep their places, and a new one
 * goes below what it is a part or else a kind of. A class above or beside them, such as "organelle", is left out.
 */
function addLocations(draft: Draft, terms: readonly OboTerm[]): void {
  const nodes = new Map(draft.locations);
  for (const node of draft.locations.values()) for (const alias of node.aliases ?? []) nodes.set(alias, node);
  const byId = new Map(terms.map((term) => [term.id, term]));
  const tried = new Set<string>(TOPS);
  const place = (id: string, depth = 0): Location | undefined => {
    const term = byId.get(id);
    if (nodes.has(id) || !term || tried.has(id) || depth > MAX_DEPTH) return nodes.get(id);
    tried.add(id);
    const parents = [...term.partOf, ...term.isA];
    const parent = parents.map((above) => place(above, depth + 1)).find(Boolean);
    const isAlone = parents.every((parent) => !byId.has(parent));
    if ((!parent && !isAlone) || draft.weeder.locationName(term.name)) return parent;
    const node = { id, name: term.name, parent: parent?.id ?? null, synonyms: [] };
    nodes.set(id, node);
    draft.locations.set(id, node);
    draft.ledger.took(true);
    return node;
  };
  for (const term of terms) {
    place(term.id);
    const node = nodes.get(term.id);
    if (!node) draft.ledger.drop(term.name, term.id, "a component outside the location tree");
    for (const { text, scope } of term.synonyms) {
      if (!node || scope !== "EXACT" || text.includes("|")) continue;
      const reason = draft.weeder.locationName(text);
      if (reason) draft.ledger.drop(text, term.id, reason);
      else draft.addSynonym(node, text);
    }
  }
}
