import type { GeneTables } from "../../dictionary/matching/gene-tables.js";
import { OFFICIAL, SENSE_SHIFT } from "../../dictionary/matching/genes.js";
import { ENTITY } from "../../dictionary/matching/layout.js";
import { PLANTS } from "../../dictionary/organisms.js";
import { IntMap } from "../../io/int-set.js";
import type { Abbreviations } from "../abbreviations/abbreviations.js";
import { definesGene } from "../abbreviations/long-forms.js";
import { DROPPED } from "../overlaps.js";
import type { Passage } from "../passage.js";
import { wordSet } from "../word-set.js";
import type { Evidence } from "./evidence.js";
import type { Names } from "./names.js";

const GENE_WORDS = wordSet("genes: after the gene of a disease");

/** Tells whether a symbol whose long form the dictionary lacks is a gene's: by its wording, or by a gene's that it shares. */
export class DefinedGenes {
  private readonly tables: GeneTables;
  private readonly evidence: Evidence;
  private readonly names: Names;
  /** By definition, once it is asked: 1 if it defines a gene. What the long form says holds for every use. */
  private readonly answers = new IntMap();

  constructor(tables: GeneTables, evidence: Evidence, names: Names) {
    this.tables = tables;
    this.evidence = evidence;
    this.names = names;
  }

  clear(): void {
    this.answers.clear();
  }

  /** Takes the index of one of the abbreviations' uses. */
  isGene(passage: Passage, abbreviations: Abbreviations, use: number): boolean {
    const index = abbreviations.uses.record[use];
    if (abbreviations.meaningOf(index) !== DROPPED) return false;
    if (!this.answers.has(index)) this.answers.set(index, Number(this.definesGene(passage, abbreviations, index)));
    if (this.answers.get(index, 0) === 1) return true;
    // A disease lends its abbreviation to "the NF1 gene".
    if (!passage.precedes(abbreviations.uses.last[use], GENE_WORDS)) return false;
    for (const sense of this.sensesOfSymbol(passage, abbreviations, index))
      if (this.tables.flags(sense) & OFFICIAL) return true;
    return false;
  }

  private definesGene(passage: Passage, abbreviations: Abbreviations, index: number): boolean {
    const { tables, evidence } = this;
    if (tables.settings.textGenes && definesGene(passage, abbreviations.definitions, index, evidence.isAbout(PLANTS)))
      return true;
    const senses = this.sensesOfSymbol(passage, abbreviations, index);
    if (senses.length === 0) return false;
    const stems = this.names.stemsOf(passage, abbreviations, index);
    for (const sense of senses)
      if (tables.sharedStems(tables.gene(sense), stems) >= Math.max(2, stems.size - 1)) return true;
    return false;
  }

  /** Those of a definition's short form that the citation's organisms allow. */
  private sensesOfSymbol({ matcher, tokens }: Passage, { definitions }: Abbreviations, index: number): number[] {
    const { tables, evidence } = this;
    const own = matcher.find(tokens, definitions.shortFirst[index], definitions.shortLast[index], ENTITY);
    const senses: number[] = [];
    for (let sense = own < 0 ? 0 : matcher.note(own) >>> SENSE_SHIFT; sense > 0; sense = tables.next(sense)) {
      if (evidence.shares[tables.organism(sense)] > 0) senses.push(sense);
    }
    return senses;
  }
}
