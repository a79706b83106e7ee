// The tables of a dictionary, lists of names, and the tables that a dictionary is rebuilt from.
import { readFileSync } from "node:fs";
import { readNameList } from "#dist/dictionary/name-list.js";
import { TABLE_READERS } from "#dist/dictionary/read-tables.js";
import type { Draft } from "#dist/dictionary/rebuild/draft.js";
import { importEntities } from "#dist/dictionary/rebuild/entity-tables.js";
import { importGeneInfo } from "#dist/dictionary/rebuild/gene-info.js";
import { importGeneTable } from "#dist/dictionary/rebuild/gene-tables.js";
import { LocationTables } from "#dist/dictionary/rebuild/location-tables.js";
import { GENE_INFO } from "../../../test/dictionary/rebuild/samples.js";
import { mutated } from "../mutate.js";
import type { Random } from "../random.js";
import { imported, requireReadBack } from "../rebuilt.js";
import { readBothWays } from "../saved.js";
import { REFUSED, type Target } from "../target.js";

const WORDS = [
  ...`\t,;|"#=-. `,
  ...`"" "a,b" "a\nb" ="1" '- NULL NA \\N 1.0 \`\`\` sep=; id name a|b| 1-Mar root L:1 1,2-`.split(" "),
];

const firstRows = (table: string): string =>
  readFileSync(`test/promises/matcher/dictionary/${table}.tsv`, "utf8").split("\n").slice(0, 30).join("\n");

const ENTITIES = firstRows("entities");
const LOCATIONS = "id\tname\tparent\tsynonyms\nL:1\tcytoplasm\t\tcytosol\nL:2\tplastid\tL:1\t\nL:3\tstroma\tL:2\ta|b";
const NAMES = "C:1|ATP\nC:2|1,2-diacylglycerol\nhexokinase\n# A note\nP:2|protein kinase C";
const LOCI =
  "locus\tsymbol\tfull name\nAT1G00010\tMUP1\tmade-up protein 1\nAT1G00010\tAtMUP1\t\nAT1G00020.1\tmiR9\tNULL";
const CRESS = { id: "NCBITaxon:3702", name: "Arabidopsis thaliana" };

const OWN_TABLES = (["entities", "verbs", "locations", "taxa", "plurals"] as const).map((table) => ({
  table,
  valid: table === "locations" ? LOCATIONS : firstRows(table),
}));

const SOURCES: [valid: string, importer: (draft: Draft, path: string) => Promise<void>][] = [
  [ENTITIES, (draft, path) => importEntities(draft, path, {})],
  [NAMES, (draft, path) => importEntities(draft, path, {})],
  [GENE_INFO.trimEnd(), (draft, path) => importGeneInfo(draft, path, {})],
  [LOCI, (draft, path) => importGeneTable(draft, path, CRESS, {})],
  [
    LOCATIONS,
    async (draft, path) => {
      const tables = new LocationTables(draft);
      await tables.read(path, {});
      tables.check();
    },
  ],
];

/** As a spreadsheet might save it. */
function inputFrom(tsv: string, random: Random): Buffer {
  const delimiter = random.pick(["\t", "\t", ",", ";"]);
  const quotesAll = random.oneIn(4);
  const cell = (text: string): string =>
    quotesAll || text.includes(delimiter) || text.startsWith('"') ? `"${text.replaceAll('"', '""')}"` : text;
  const lines = tsv.split("\n").map((line) => `${line.split("\t").map(cell).join(delimiter)}\n`);
  return mutated((random.oneIn(8) ? "A title\n\n" : "") + lines.join(""), random, WORDS);
}

export const target: Target = (random, folder) => {
  if (random.oneIn(8)) {
    const input = inputFrom(random.pick([NAMES, NAMES.replaceAll("|", "\t"), ENTITIES]), random);
    return { input, run: () => readBothWays(input, random, folder, readNameList) };
  }
  if (random.oneIn(2)) {
    const { table, valid } = random.pick(OWN_TABLES);
    const input = inputFrom(valid, random);
    const read = (path: string): Promise<unknown> => TABLE_READERS[table](path, {});
    return { input, scanAs: `${table}.tsv`, run: () => readBothWays(input, random, folder, read) };
  }
  const [valid, importer] = random.pick(SOURCES);
  const input = inputFrom(valid, random);
  return {
    input,
    async run() {
      const tables = await readBothWays(input, random, folder, (path) => imported((draft) => importer(draft, path)));
      if (tables !== REFUSED) await requireReadBack(tables, folder);
      return tables;
    },
  };
};
