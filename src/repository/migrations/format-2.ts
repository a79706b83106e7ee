import { addColumn, type Change, renameColumn, renameFields, renameTable } from "./change.js";

export const FORMAT_2: Change[] = [
  renameTable("shadow", "superseded"),
  renameColumn("file", "terms_print", "terms_fingerprint"),
  renameColumn("file", "filters_print", "filters_fingerprint"),
  addColumn("file", "revised", "TEXT"),
  addColumn("file", "gone", "TEXT"),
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
