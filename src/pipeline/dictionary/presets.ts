import { join } from "node:path";
import { PathBinderError } from "../../errors.js";

/** For each preset, the path of its genes below NCBI's GENE_INFO folder. */
const ORGANISMS: Record<string, string> = {
  arabidopsis: "Plants/Arabidopsis_thaliana",
  rice: "Plants/Oryza_sativa",
  maize: "Plants/Zea_mays",
  chlamydomonas: "Plants/Chlamydomonas_reinhardtii",
  plants: "Plants/All_Plants",
  human: "Mammalia/Homo_sapiens",
  mouse: "Mammalia/Mus_musculus",
  rat: "Mammalia/Rattus_norvegicus",
  yeast: "Fungi/Saccharomyces_cerevisiae",
  fly: "Invertebrates/Drosophila_melanogaster",
  worm: "Invertebrates/Caenorhabditis_elegans",
  zebrafish: "Non-mammalian_vertebrates/Danio_rerio",
  ecoli: "Archaea_Bacteria/Escherichia_coli_str._K-12_substr._MG1655",
};

export const PRESETS: readonly string[] = Object.keys(ORGANISMS);

export const PLANT_PRESETS = PRESETS.filter((name) => ORGANISMS[name].startsWith("Plants/"));

/** Each address may be a URL or a local path. */
export interface PresetAddresses {
  /** A folder that stands in for all the servers, with each file under its own name. */
  presetSource?: string;
  chebiUrl?: string;
  goUrl?: string;
  /** Its checksum is at the same address plus `.md5`. */
  taxdumpUrl?: string;
  /** The folder that holds `Plants/`, `Mammalia/` and so on, or one `gene_info` file. */
  geneInfoUrl?: string;
}

export interface PresetFile {
  kind: "obo" | "geneInfo" | "taxdump";
  name: string;
  licence: string;
  address: string;
  fileName: string;
  /** It has too many genes to take all. */
  namedOnly?: boolean;
}

const NCBI = "https://ftp.ncbi.nlm.nih.gov";

/** What these presets fetch: ChEBI, GO, the taxonomy, and the genes of each organism. */
export function presetFiles(presets: readonly string[], addresses: PresetAddresses): PresetFile[] {
  if (presets.length === 0) return [];
  const { presetSource, chebiUrl, goUrl, taxdumpUrl, geneInfoUrl } = addresses;
  const file = (kind: PresetFile["kind"], name: string, home: string, override?: string): PresetFile => {
    const fileName = home.slice(home.lastIndexOf("/") + 1);
    const address = override || (presetSource ? below(presetSource, fileName) : home);
    return { kind, name, licence: kind === "obo" ? "CC BY 4.0" : "public domain", address, fileName };
  };
  const genes = presetNames(presets)
    .map((preset) => ORGANISMS[preset])
    .sort()
    .map((organism) => {
      const path = `${organism}.gene_info.gz`;
      const override = geneInfoUrl && (/gene_info(\.gz)?$/.test(geneInfoUrl) ? geneInfoUrl : below(geneInfoUrl, path));
      const name = `NCBI Gene: ${organism.split("/")[1].replaceAll("_", " ")}`;
      return {
        ...file("geneInfo", name, `${NCBI}/gene/DATA/GENE_INFO/${path}`, override),
        namedOnly: organism === ORGANISMS.plants,
      };
    });
  return [
    file("obo", "ChEBI", "https://ftp.ebi.ac.uk/pub/databases/chebi/ontology/chebi.obo.gz", chebiUrl),
    file("obo", "Gene Ontology", "https://purl.obolibrary.org/obo/go/go-basic.obo", goUrl),
    ...genes,
    file("taxdump", "NCBI Taxonomy", `${NCBI}/pub/taxonomy/taxdump.tar.gz`, taxdumpUrl),
  ];
}

function below(folder: string, path: string): string {
  return /^\w{2,}:\/\//.test(folder) ? `${folder.replace(/\/+$/, "")}/${path}` : join(folder, path);
}

/** In order, each once, and as PRESETS has them. */
export const presetNames = (presets: readonly string[]): string[] => [...new Set(presets.map(presetName))].sort();

/** The preset with the genes of a species, or of a genus's best-known one. */
export function presetOf(latinName: string): string | undefined {
  const start = `${latinName.replaceAll(" ", "_")}_`;
  return PRESETS.find((name) => `${ORGANISMS[name].split("/")[1]}_`.startsWith(start));
}

/** A preset may also be named by its genus or species: "drosophila", "Zea mays", "C. elegans". */
function presetName(preset: string): string {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, "");
  for (const [name, path] of Object.entries(ORGANISMS)) {
    const [genus, epithet] = path.split("/")[1].split("_");
    if ([name, genus, genus + epithet, genus[0] + epithet].map(plain).includes(plain(preset))) return name;
  }
  throw new PathBinderError("usage", `There is no preset "${preset}".`, `Choose from ${PRESETS.join(", ")}.`);
}
