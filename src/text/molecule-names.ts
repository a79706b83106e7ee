import type { Passage } from "./passage.js";
import { WordSet } from "./word-set.js";

const HEADS = new WordSet(`
  protein proteins gene genes receptor receptors factor factors enzyme enzymes hormone hormones peptide peptides
  polypeptide antigen transporter transporters channel channels subunit ligand molecule molecules homolog homologue
  regulator activator coactivator suppressor repressor exchanger cotransporter carrier translocator glycoprotein
  lipoprotein oncogene acid acids rna transcript member isoform inhibitor substrate component chain domain box`);
const ENDINGS = new WordSet("ase ases");
const NOT_ENZYMES = new WordSet("disease diseases phase phases release increase decrease database case base");

/** Whether a long form that the dictionary lacks reads like the name of a molecule. */
export function isMoleculeName(passage: Passage, first: number, last: number, numbered: boolean): boolean {
  const { tokens } = passage;
  let head = last;
  while (head > first && (tokens.size(head) <= 3 || !tokens.isWord(head)) && !HEADS.has(tokens, head)) head--;
  if (HEADS.has(tokens, head) || (ENDINGS.endsToken(tokens, head) && !NOT_ENZYMES.has(tokens, head))) return true;
  return numbered;
}
