/** "PaBi": tells a repository from other SQLite files. */
export const APPLICATION_ID = 0x50614269;

export const FORMAT_VERSION = 2;

/** A sentence's id is `pmid * ORDINALS + ordinal`: id order is PMID order, and a citation is one range of ids. */
export const ORDINALS = 1_000_000;

export const pmidOf = (sentenceId: number): number => Math.floor(sentenceId / ORDINALS);

export type ConceptKind = "entity" | "verb" | "location" | "taxon";

/** The tables that a change of dictionary replaces. */
export const DICTIONARY_TABLES = ["concept", "name", "alias", "simplified_taxon", "matcher", "dictionary_file"];

/** The tables that scans fill, apart from the index. */
export const SCAN_TABLES = [
  ...["file", "failure", "citation", "sentence", "superseded", "text_gene", "fetched_record"],
  ...["filter_tally", "pubmed_taxon", "duplicate_citation", "duplicate_sentence"],
];

export const TEXT_GENE_TABLE = "CREATE TABLE text_gene (term INTEGER PRIMARY KEY, taxon INTEGER)";

export const FETCH_TABLES = {
  topic: `CREATE TABLE topic (
  id INTEGER PRIMARY KEY, kind TEXT NOT NULL, query TEXT NOT NULL, checked TEXT, pmids BLOB NOT NULL, UNIQUE (kind, query)
)`,
  record: `CREATE TABLE fetched_record (
  pmid INTEGER PRIMARY KEY, digest TEXT, file_md5 TEXT, checked TEXT NOT NULL, missing INTEGER NOT NULL
)`,
};

export const WATCH_TABLE = `CREATE TABLE watch (
  name TEXT PRIMARY KEY,
  query TEXT NOT NULL,
  added TEXT NOT NULL,
  reported TEXT,
  known BLOB NOT NULL,
  papers BLOB NOT NULL,
  retracted BLOB NOT NULL,
  findings TEXT NOT NULL
)`;

// docs/schema.md explains each table. A change here needs one in migrations/, so a new column goes last.
export const TABLES = `
CREATE TABLE setting (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE concept (
  n INTEGER PRIMARY KEY, -- in preorder, so the concepts from n to last are a subtree
  last INTEGER NOT NULL,
  parent INTEGER,
  kind TEXT NOT NULL,
  id TEXT NOT NULL,
  name TEXT NOT NULL,
  type TEXT NOT NULL,
  organism TEXT
);
CREATE TABLE name (concept INTEGER NOT NULL, name TEXT NOT NULL, key TEXT NOT NULL, term INTEGER);
CREATE TABLE alias (
  id TEXT NOT NULL COLLATE NOCASE, concept INTEGER NOT NULL, PRIMARY KEY (id, concept)
) WITHOUT ROWID;
CREATE TABLE simplified_taxon (concept INTEGER PRIMARY KEY, parent INTEGER);
CREATE TABLE matcher (part TEXT NOT NULL, start INTEGER NOT NULL, data BLOB NOT NULL);
CREATE TABLE dictionary_file (role TEXT NOT NULL, name TEXT NOT NULL, data BLOB NOT NULL);

CREATE TABLE file (
  rank INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  release INTEGER,
  state TEXT NOT NULL,
  path TEXT,
  size INTEGER,
  modified REAL,
  md5 TEXT,
  stamp TEXT,
  source TEXT,
  shard TEXT,
  terms_fingerprint TEXT,
  filters_fingerprint TEXT,
  records INTEGER NOT NULL DEFAULT 0,
  deletions INTEGER NOT NULL DEFAULT 0,
  last_year INTEGER NOT NULL DEFAULT 0,
  scanned TEXT,
  revised TEXT,
  gone TEXT
);
CREATE TABLE failure (file TEXT PRIMARY KEY, error TEXT NOT NULL, time TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE run (
  id INTEGER PRIMARY KEY, command TEXT NOT NULL, started TEXT NOT NULL, ended TEXT, outcome TEXT NOT NULL, error TEXT
);

CREATE TABLE citation (
  pmid INTEGER PRIMARY KEY,
  version INTEGER NOT NULL,
  file INTEGER NOT NULL,
  year INTEGER,
  retracted INTEGER NOT NULL,
  clades INTEGER NOT NULL,
  taxa TEXT NOT NULL,
  locations TEXT NOT NULL,
  digest INTEGER,
  journal TEXT NOT NULL,
  title TEXT NOT NULL,
  concern INTEGER, -- 1 or null
  replaced_by INTEGER
);
CREATE TABLE sentence (id INTEGER PRIMARY KEY, terms TEXT NOT NULL, spans TEXT NOT NULL, text TEXT NOT NULL, text_genes TEXT);
${TEXT_GENE_TABLE};
CREATE TABLE superseded (
  pmid INTEGER NOT NULL,
  version INTEGER NOT NULL,
  file INTEGER NOT NULL,
  deleted INTEGER NOT NULL,
  content TEXT,
  PRIMARY KEY (pmid, version, file)
) WITHOUT ROWID;

CREATE VIRTUAL TABLE hit_index USING fts5 (tokens, content='', columnsize=0, detail=none, tokenize=ascii);
-- A search skips from page to page and reads each through, so small pages make a rare term's AND twice as fast.
INSERT INTO hit_index (hit_index, rank) VALUES ('hashsize', 67108864), ('pgsz', 500);

CREATE TABLE filter_tally (
  filter TEXT NOT NULL, terms TEXT NOT NULL, citations INTEGER NOT NULL, PRIMARY KEY (filter, terms)
) WITHOUT ROWID;
CREATE TABLE pubmed_taxon (pmid INTEGER NOT NULL, term INTEGER NOT NULL, PRIMARY KEY (pmid, term)) WITHOUT ROWID;
CREATE TABLE duplicate_citation (pmid INTEGER PRIMARY KEY, kept INTEGER NOT NULL, preprint INTEGER);
CREATE TABLE duplicate_sentence (id INTEGER PRIMARY KEY);

${FETCH_TABLES.topic};
${FETCH_TABLES.record};
${WATCH_TABLE};
`;

/** Made after the dictionary's rows are in, which is several times faster. */
export const INDEXES = `
CREATE INDEX concept_by_id ON concept (id COLLATE NOCASE);
-- These two serve the joins that other programs make on the views.
CREATE INDEX concept_by_exact_id ON concept (id);
CREATE INDEX concept_by_parent ON concept (parent) WHERE parent IS NOT NULL;
CREATE INDEX name_by_concept ON name (concept);
CREATE INDEX name_by_key ON name (key);
CREATE INDEX name_by_term ON name (term);
CREATE INDEX duplicate_by_kept ON duplicate_citation (kept);
`;
