// Builds the shipped entities, taxa and rarer words from Debian's data packages, with `dictionary rebuild`'s code.
//
//   node build/scripts/build-dictionary.js [--packages FOLDER] [--out FOLDER]
//
// --packages is a folder that the packages were unpacked into; without it they are fetched with apt-get.
// --out writes a whole dictionary folder there, with its dropped names, instead of updating dictionaries/.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { SHIPPED_FOLDER } from "#dist/dictionary/files.js";
import { rebuildDictionary } from "#dist/pipeline/dictionary/rebuild-dictionary.js";
import { geneInfo, geneOntology, genePapers } from "./dictionary/bioconductor.js";
import { writeRarerWords } from "./dictionary/scowl.js";

const PACKAGES = ["emboss-data", "r-bioc-go.db", "r-bioc-org.hs.eg.db", "scowl"];

function fetchPackages(folder: string): string {
  execFileSync("apt-get", ["download", ...PACKAGES], { cwd: folder, stdio: "inherit" });
  for (const file of readdirSync(folder)) execFileSync("dpkg-deb", ["-x", file, "packages"], { cwd: folder });
  return join(folder, "packages");
}

const { values } = parseArgs({ options: { packages: { type: "string" }, out: { type: "string" } } });
const scratch = mkdtempSync(join(tmpdir(), "pathbinder-"));
try {
  const packages = values.packages ?? fetchPackages(scratch);
  const emboss = join(packages, "usr/share/EMBOSS/data");
  const database = (name: string): string => join(packages, `usr/lib/R/site-library/${name}.db/extdata/${name}.sqlite`);
  const [go, genes] = [join(scratch, "go.obo"), join(scratch, "human.gene_info")];
  // The weeding reads this list from dictionaries/, so it comes first.
  if (!values.out) writeRarerWords(join(packages, "usr/share/dict/scowl"));
  writeFileSync(go, geneOntology(database("GO"), readFileSync(join(emboss, "OBO/go.obo"), "utf8")));
  if (!values.out)
    writeFileSync(
      join(SHIPPED_FOLDER, "gene-papers.tsv.gz"),
      gzipSync(genePapers(database("org.Hs.eg")), { level: 9 }),
    );
  writeFileSync(genes, geneInfo(database("org.Hs.eg")));

  const report = await rebuildDictionary({
    out: values.out ?? join(scratch, "dictionary"),
    obo: [
      { path: join(emboss, "OBO/chebi.obo"), name: "ChEBI", release: "105 (2013-06-27)", licence: "CC BY 3.0" },
      { path: go, name: "Gene Ontology", release: "2022-07-01", licence: "CC BY 4.0" },
    ],
    geneInfo: [{ path: genes, name: "NCBI Gene: Homo sapiens", release: "2022-09-12", licence: "public domain" }],
    taxdump: [{ path: join(emboss, "TAXONOMY"), name: "NCBI Taxonomy", release: "2013", licence: "public domain" }],
    supplements: true,
    textGenes: true,
    compress: true,
    onNotice: ({ message }) => console.error(message),
  });
  if (!values.out) {
    for (const file of ["entities.tsv.gz", "taxa.tsv.gz"])
      copyFileSync(join(report.out, file), join(SHIPPED_FOLDER, file));
    writeFileSync(
      join(SHIPPED_FOLDER, "sources.json"),
      `${JSON.stringify({ sources: report.sources, textGenes: true }, null, 2)}\n`,
    );
  }
  console.table(report.tables);
  console.table(report.sources, ["name", "read", "names"]);
  console.table(report.dropped, ["count", "reason"]);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
