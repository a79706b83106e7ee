import { listsByTaxon, modelOf } from "../../gene-conventions.js";
import type { Entity, Taxon } from "../../model.js";
import { GROUPS, groupOfId, OTHER_GROUP, PLANTS, Taxonomy } from "../../organisms.js";
import { wordList } from "../../word-lists.js";
import { groupIn, initialsIn, initialsOf, type Organism, organismIn, taxonNote } from "../genes.js";

const UNKNOWN = -1;

/** The organisms that have genes, prefixes or clues, and what each taxon has to do with them. */
export class OrganismTable {
  /** In the order of their names, after one that is none. */
  readonly list: Organism[] = [
    { name: "", group: OTHER_GROUP, term: 0, initials: 0, hasGenes: false, prefixes: [], clues: [] },
  ];
  private readonly taxa: readonly Taxon[];
  private readonly taxonomy: Taxonomy;
  private readonly indexes = new Map<string, number>();
  /** The organism that the name of a genus stands for. */
  private readonly models = new Map<string, number>();
  /** By taxon, as far as they have been asked for. */
  private readonly notes: Int32Array;

  constructor(entities: readonly Entity[], taxa: readonly Taxon[], textGenes: boolean) {
    this.taxa = taxa;
    this.taxonomy = new Taxonomy(taxa);
    const owners = new Set<string>();
    for (const { organism } of entities) if (organism) owners.add(organism);
    // Without genes, taxa bear on no mention, and a change of them needs no scan of the sentences.
    this.notes = new Int32Array(owners.size > 0 || textGenes ? taxa.length : 0).fill(UNKNOWN);
    if (owners.size === 0 && !textGenes) return;

    const [prefixes, clues] = [listsByTaxon("gene-prefixes"), listsByTaxon("organism-clues")];
    const plants = GROUPS[PLANTS];
    clues.set(plants, [...(clues.get(plants) ?? []), ...wordList("plant-genes: only plants have")]);
    const listed = this.taxonomy.find(new Set([...prefixes.keys(), ...clues.keys()]));
    const listNames = new Map([...listed].map(([name, { id }]) => [id, name]));
    const nameOf = (id: string): string => listNames.get(id) ?? taxa[this.taxonomy.indexOf(id)]?.name ?? id;
    for (const id of [...new Set([...owners, ...listNames.keys()])].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1))) {
      const name = nameOf(id);
      this.indexes.set(id, this.list.length);
      this.list.push({
        name,
        group: this.taxonomy.groupOf(id),
        term: 0,
        initials: initialsOfName(name, name.includes(" ") ? "species" : ""),
        hasGenes: owners.has(id),
        prefixes: prefixes.get(name) ?? [],
        clues: clues.get(name) ?? [],
      });
      const genus = this.taxonomy.lineage(id).find(({ rank }) => rank === "genus");
      const model = genus && modelOf(genus.name);
      if (genus && (model === name || (!model && owners.has(id) && !prefixes.has(name)))) {
        this.models.set(genus.name, this.models.has(genus.name) ? 0 : this.list.length - 1);
      }
    }
  }

  indexOf(id: string): number {
    return this.indexes.get(id) ?? 0;
  }

  /** `termOf` gives the term of the taxon in a row of the table. */
  setTerms(termOf: (index: number) => number): void {
    for (const [id, organism] of this.indexes) {
      const index = this.taxonomy.indexOf(id);
      if (index >= 0) this.list[organism].term = termOf(index);
    }
  }

  /** Of the taxon in a row of the table. */
  noteOf(index: number): number {
    if (this.notes.length === 0) return 0;
    const { name, rank } = this.taxa[index];
    const note = this.inherited(index);
    const model = rank.endsWith("genus") ? this.models.get(name) : undefined;
    return model ? taxonNote(this.list[model].group, this.list[model].initials, model) : note;
  }

  /** A strain is its species, and a species has the group of its ancestors. */
  private inherited(index: number): number {
    const { notes, taxa } = this;
    const path: number[] = [];
    let at = index;
    for (; at >= 0 && notes[at] === UNKNOWN; at = this.taxonomy.indexOf(taxa[at].parent)) path.push(at);
    let note = at < 0 ? 0 : notes[at];
    for (const step of path.reverse()) {
      const taxon = taxa[step];
      const group = groupOfId(taxon.id) || groupIn(note);
      const organism = this.indexOf(taxon.id);
      const initials = initialsOfName(taxon.name, taxon.rank);
      // All plants are not the one organism that the clues of Viridiplantae speak for.
      const own = organism && (initials || this.list[organism].hasGenes) ? organism : 0;
      note = initials || own ? taxonNote(group, initials, own) : taxonNote(group, initialsIn(note), organismIn(note));
      notes[step] = note;
    }
    return note;
  }
}

function initialsOfName(name: string, rank: string): number {
  if (rank !== "species" && rank !== "genus") return 0;
  const epithet = rank === "species" ? /^\S+ (?:x )?([a-z])/.exec(name)?.[1] : undefined;
  return initialsOf(name.charCodeAt(0), epithet?.charCodeAt(0) ?? 0) || 1;
}
