// Turns Bioconductor's SQLite packages back into the formats that they were made from, for the product's importers.
import { openDatabase } from "#dist/repository/sqlite.js";

type Row = Record<string, string>;

function query<Result>(path: string, use: (all: (sql: string) => Row[]) => Result): Result {
  const db = openDatabase(path, { readonly: true });
  try {
    return use((sql) => db.prepare<[], Row>(sql).all());
  } finally {
    db.close();
  }
}

function grouped(rows: Row[]): (id: string) => string[] {
  const groups = new Map<string, string[]>();
  for (const { id, value } of rows) if (!groups.get(id)?.push(value)) groups.set(id, [value]);
  return (id) => groups.get(id) ?? [];
}

/** The human genes as `gene_info`, without the unnamed LOC entries. */
export function geneInfo(path: string): string {
  return query(path, (all) => {
    const aliases = grouped(all("SELECT _id AS id, alias_symbol AS value FROM alias ORDER BY rowid"));
    const genes = all(`
      SELECT _id AS id, gene_id, symbol, gene_name, gene_type
      FROM genes JOIN gene_info USING (_id) JOIN genetype USING (_id)
      WHERE symbol NOT GLOB 'LOC[0-9]*' ORDER BY CAST(gene_id AS INTEGER)`);
    const rows = genes.map(({ id, gene_id, symbol, gene_name, gene_type }) => {
      const synonyms = aliases(id).filter((alias) => alias !== symbol);
      return `9606\t${gene_id}\t${symbol}\t${synonyms.join("|") || "-"}\t${gene_name}\t${gene_type}\n`;
    });
    return `#tax_id\tGeneID\tSymbol\tSynonyms\tdescription\ttype_of_gene\n${rows.join("")}`;
  });
}

/**
 * GO's functions and complexes as OBO. The package has neither EC numbers nor the scopes of synonyms, so those come
 * from an older go.obo where it has the same term.
 */
export function geneOntology(path: string, olderObo: string): string {
  const older = new Map(olderObo.split("\n\n").map((stanza) => [/^id: (\S+)/m.exec(stanza)?.[1], stanza]));
  return query(path, (all) => {
    const synonyms = grouped(all("SELECT _id AS id, synonym AS value FROM go_synonym ORDER BY rowid"));
    const parents = grouped(
      all(`
        SELECT p._id AS id, go_id AS value
        FROM (SELECT * FROM go_mf_parents UNION ALL SELECT * FROM go_cc_parents) AS p
        JOIN go_term ON go_term._id = p._parent_id WHERE relationship_type = 'isa' ORDER BY go_id`),
    );
    const terms = all(`
      SELECT _id AS id, go_id, term, ontology FROM go_term
      WHERE ontology = 'MF' OR (ontology = 'CC' AND term GLOB '*complex*') ORDER BY go_id`);
    const stanzas = terms.flatMap(({ id, go_id, term, ontology }) => {
      if (ontology === "CC" && !term.endsWith(" complex")) return [];
      const old = older.get(go_id) ?? "";
      const synonymLine = (text: string): string => {
        if (/^GO:\d+$/.test(text)) return `alt_id: ${text}`;
        const quoted = `synonym: ${JSON.stringify(text)} `;
        return `${quoted}${old.split(quoted)[1]?.split(" ", 1)[0] ?? "RELATED"} []`;
      };
      const namespace = ontology === "MF" ? "molecular_function" : "cellular_component";
      const lines = [`[Term]\nid: ${go_id}\nname: ${term}\nnamespace: ${namespace}`, ...synonyms(id).map(synonymLine)];
      return [...lines, ...(old.match(/^xref: EC:.*/gm) ?? []), ...parents(id).map((parent) => `is_a: ${parent}`), ""];
    });
    return `format-version: 1.2\n\n${stanzas.join("\n")}`;
  });
}

/** How many papers NCBI Gene lists for each human symbol. Papers about very many genes say nothing of any one. */
export function genePapers(path: string): string {
  return query(path, (all) => {
    const rows = all(`
      SELECT symbol, count(*) AS papers FROM pubmed JOIN gene_info USING (_id)
      WHERE pubmed_id IN (SELECT pubmed_id FROM pubmed GROUP BY pubmed_id HAVING count(*) <= 20)
      GROUP BY symbol ORDER BY symbol`);
    return `symbol\tpapers\n${rows.map(({ symbol, papers }) => `${symbol}\t${papers}\n`).join("")}`;
  });
}
