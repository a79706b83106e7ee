import { TEXT_GENE_TABLE } from "../schema.js";
import { addColumn, addTable, type Change, renameColumn, renameFields, renameTable } from "./change.js";

export const FORMAT_2: Change[] = [
  renameTable("shadow", "superseded"),
  renameColumn("file", "terms_print", "terms_fingerprint"),
  renameColumn("file", "filters_print", "filters_fingerprint"),
  addColumn("file", "revised", "TEXT"),
  addColumn("file", "gone", "TEXT"),
  addColumn("concept", "organism", "TEXT"),
  addColumn("sentence", "text_genes", "TEXT"),
  addTable("text_gene", ["term", "taxon"], TEXT_GENE_TABLE),
  addColumn("citation", "concern", "INTEGER"),
  addColumn("citation", "replaced_by", "INTEGER"),
  addColumn("duplicate_citation", "preprint", "INTEGER"),
  renameFields("dictionary", {
    termsPrint: "termsFingerprint",
    filtersPrint: "filtersFingerprint",
    cladesPrint: "cladesFingerprint",
    matcherVersion: "rules",
  }),
];
