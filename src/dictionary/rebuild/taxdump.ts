import { detached } from "../../io/text-file.js";
import type { TaskOptions } from "../../task.js";
import type { Taxon } from "../model.js";
import { checkTree } from "../tree.js";
import { addAliases, type Draft } from "./draft.js";
import { type DumpFile, readTaxdump } from "./taxdump-files.js";

interface Node {
  id: string;
  parent: string | null;
  rank: string;
  /** In nodes.dmp; 0 for an id that only names.dmp has. */
  line: number;
  name: string;
  others?: [name: string, kind: string][];
}

interface Dump {
  nodes: Node[];
  indexes: Map<string, number>;
  /** The retired ids of each taxon. */
  merged: Map<string, string[]>;
}

const NOT_A_NAME = "an authority, a specimen or a misspelling";
const NOT_NAMED = "a bin or an unnamed isolate";
const COMMON = /^(?:(?:genbank )?common name|blast name)$/;
const UNUSED_KIND = /^(?:authority|type material|includes|in-part|misspelling|unpublished name)$/;
/** NCBI's bins for sequences that are of no named organism. */
const BIN =
  /\b(?:unclassified|uncultured|unidentified|(?:environmental|clinical) samples?|incertae sedis|metagenomes?|synthetic construct|(?:other|artificial|insertion) sequences?|vectors?|plasmids?|transposons?|enrichment culture|mixed (?:culture|libraries|EST library))\b/i;
/** Specimens and isolates that have a code, not a name. */
const UNNAMED =
  /\b(?:sp|spp|cf|aff|nr|gen|ssp)\.|(?:^|\s)(?:\w*bacterium|archaeon|\w*symbiont|endophyte|phytoplasma|clone|isolate|\w+ycete|eukaryote)\s.*\d|symbiont of|\(.*[/\d].*\)|\/.*\/|BOLD:/;
/** Strains of the Pasteur collection, such as Synechocystis sp. PCC 6803, are known by their codes. */
const KNOWN_BY_CODE = / sp\. PCC \d+$/;
const BINOMIAL = /^(?:Candidatus )?[A-Z][a-z]+ [a-z-]+(?: (?:subsp\.|var\.|pv\.|serovar) \S+| [a-z]+)?$/;

/** Reads NCBI's taxonomy. Bins and unnamed isolates are left out, and what lies below one moves up. */
export async function importTaxdump(draft: Draft, path: string, task: TaskOptions): Promise<void> {
  const { nodes, indexes, merged } = await readNodes(draft, path, task);
  const kept = nodes.map((node) => node.line > 0 && (node.parent === null || isNamed(node)));
  for (const [index, node] of nodes.entries()) {
    if (!kept[index]) {
      draft.ledger.skip(node.name || node.id, NOT_NAMED);
      continue;
    }
    let { parent } = node;
    for (let at = indexes.get(parent ?? ""); at !== undefined && !kept[at]; at = indexes.get(parent ?? "")) {
      parent = nodes[at].parent;
    }
    const taxon = addTaxon(draft, { ...node, parent });
    addAliases(taxon, merged.get(node.id)?.map(curie) ?? []);
    for (const [name, kind] of node.others ?? []) addOtherName(draft, taxon, name, kind);
  }
}

/** The files come in any order, and today's have nearly three million taxa: each gets one small record. */
async function readNodes(draft: Draft, path: string, task: TaskOptions): Promise<Dump> {
  const dump: Dump = { nodes: [], indexes: new Map(), merged: new Map() };
  const { nodes, indexes, merged } = dump;
  const nodeOf = (id: string): Node => {
    const index = indexes.get(id);
    if (index !== undefined) return nodes[index];
    const node = { id, parent: null, rank: "", line: 0, name: "", others: undefined };
    indexes.set(id, nodes.push(node) - 1);
    return node;
  };
  // One copy of each rank and each kind of name serves all the rows.
  const words = new Map<string, string>();
  const shared = (word: string): string => words.get(word) ?? words.set(word, detached(word)).get(word) ?? word;
  let nodesFile = path;
  const onRow = (file: DumpFile, [id, second, third, kind]: string[], label: string, line: number): void => {
    if (file === "nodes.dmp") {
      nodesFile = label;
      Object.assign(nodeOf(id), { parent: second === id ? null : second, rank: shared(third), line });
    } else if (file === "merged.dmp") {
      if (!merged.get(second)?.push(id)) merged.set(second, [id]);
    } else if (kind === "scientific name") {
      nodeOf(id).name = detached(second);
    } else if (UNUSED_KIND.test(kind)) {
      draft.ledger.skip(second, NOT_A_NAME);
    } else {
      const node = nodeOf(id);
      node.others = [...(node.others ?? []), [detached(second), shared(kind)]];
    }
  };
  await readTaxdump(path, onRow, task);
  checkTree(nodes, indexes, (index) => [nodesFile, nodes[index].line]);
  return dump;
}

const curie = (id: string): string => `NCBITaxon:${id}`;

function isNamed({ name, rank, others = [] }: Node): boolean {
  if (name === "" || BIN.test(name) || name.endsWith(" sp.")) return false;
  if (BINOMIAL.test(name) || KNOWN_BY_CODE.test(name)) return true;
  const isUnnamedSpecies = rank === "species" && /^[a-z]|\d/.test(name) && !/vir(?:us|oid)|phage|satellite/i.test(name);
  if (!isUnnamedSpecies && !UNNAMED.test(name)) return true;
  return others.some(([, kind]) => COMMON.test(kind) || kind.endsWith("acronym"));
}

function addTaxon(draft: Draft, { id, parent, rank, name: given }: Node): Taxon {
  const name = given || "root";
  const reason = draft.weeder.scientificName(name);
  if (reason) draft.ledger.drop(name, curie(id), reason);
  else draft.ledger.took(true);
  // NCBI's own way to mark a homonym keeps the taxon in the tree and its name out of texts.
  const shown = reason ? `${name} <${parent === null ? "all taxa" : rank}>` : name;
  const taxon = { id: curie(id), name: shown, parent: parent && curie(parent), rank, synonyms: [] };
  draft.taxa.set(taxon.id, taxon);
  return taxon;
}

function addOtherName(draft: Draft, taxon: Taxon, text: string, kind: string): void {
  const isCommon = COMMON.test(kind);
  const name = isCommon ? text : withoutAuthority(text.replace(/^"(.*?)"/, "$1"));
  if (BIN.test(name) || (!isCommon && UNNAMED.test(name) && !BINOMIAL.test(name) && !UNNAMED.test(taxon.name))) {
    draft.ledger.skip(name, NOT_NAMED);
    return;
  }
  if (!isCommon && taxon.rank === "species" && name !== text && !name.includes(" ")) {
    draft.ledger.skip(text, NOT_A_NAME);
    return;
  }
  const isLatin = !isCommon && !kind.endsWith("acronym");
  draft.addSynonym(taxon, name, isLatin ? draft.weeder.scientificName(name) : draft.weeder.taxonSynonym(name));
}

/** "Bacillus coli Migula 1895" is written "Bacillus coli". */
function withoutAuthority(name: string): string {
  if (!/\b(?:1[789]|20)\d\d\)?$|[A-Z][a-z]*\.$/.test(name) || /virus|phage|str(?:ain|\.)/.test(name)) return name;
  return /^[A-Z][a-z]+(?: (?!de |van |von |et |ex )[a-z][a-z.-]+)*(?= \(?[A-Z][a-z.])/.exec(name)?.[0] ?? name;
}
