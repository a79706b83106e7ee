// Gives refused inputs to the real `scan`, which must leave a real repository as it was.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { scan } from "#dist/index.js";
import { readMedline } from "#dist/medline/read.js";
import { openDatabase } from "#dist/repository/sqlite.js";
import { medlineXml } from "../../test/support/medline.js";
import type { Random } from "./random.js";
import { LABEL, outcomeOf, REFUSED, requireSame, type Trial } from "./target.js";

const DICTIONARY = "test/promises/matcher/dictionary";
/** Where a repository notes that a file or a run failed. */
const NOTES = ["failure", "run"];

const papers = (count: number, title: string) => Array.from({ length: count }, (_, i) => ({ pmid: i + 1, title }));
/** More than a batch of revisions, so that the writer has begun when the fault shows. */
const REVISIONS = papers(40, `Glucose binds ATP in ${"x".repeat(40_000)}.`);
const LEADS = {
  xml: Buffer.from(medlineXml(REVISIONS)),
  text: Buffer.from(REVISIONS.map(({ pmid, title }) => `PMID- ${pmid}\nTI  - ${title}\n\n`).join("")),
};

export class ScanCheck {
  private readonly db: string;
  private readonly files: string;
  private expected?: unknown;

  constructor(private readonly folder: string) {
    this.db = join(folder, "r.db");
    this.files = join(folder, LABEL);
  }

  async requireUnchanged({ input, scanAs }: Trial, random: Random): Promise<void> {
    const { db, files } = this;
    this.expected ??= await this.create();
    rmSync(files, { recursive: true, force: true });
    mkdirSync(files);
    if (scanAs?.endsWith(".tsv")) {
      writeFileSync(join(files, scanAs), input);
      requireSame("Scan takes a refused table.", await outcomeOf(scan([], { db, dictionary: files })), REFUSED);
    } else {
      const bytes = await this.afterRevisions(input, scanAs === "gzip");
      // A file alone is unpacked by zlib, and one of two by the inflater.
      const names = ["pubmed26n0002.xml", "pubmed26n0003.xml"].slice(random.below(2));
      for (const name of names) writeFileSync(join(files, name), bytes);
      const { failed } = await scan([files], { db, jobs: 1 });
      requireSame("Scan takes a refused file.", failed.length, names.length);
    }
    const [expected, actual] = [this.expected, this.rows()];
    this.expected = actual;
    requireSame("A refused input changed the repository.", actual, expected);
  }

  /** The input alone, if it would be taken after other records. */
  private async afterRevisions(input: Buffer, isPacked: boolean): Promise<Buffer> {
    const lead = isPacked ? gzipSync(LEADS.xml) : LEADS[input.includes("PMID-") ? "text" : "xml"];
    const [path, bytes] = [join(this.folder, `${LABEL}.xml`), Buffer.concat([lead, input])];
    writeFileSync(path, bytes);
    return (await outcomeOf(readMedline(path, { onRecord() {} }))) === REFUSED ? bytes : input;
  }

  private async create(): Promise<unknown> {
    const path = join(this.folder, "pubmed26n0001.xml");
    writeFileSync(path, medlineXml(papers(20, "ATP inhibits glucose in mice.")));
    await scan([path], { db: this.db, dictionary: DICTIONARY, jobs: 1 });
    return this.rows();
  }

  private rows(): unknown {
    const db = openDatabase(this.db, { readonly: true });
    try {
      const tables = db.prepare<[], string>("SELECT name FROM sqlite_schema WHERE sql LIKE 'CREATE TABLE%'").pluck();
      const kept = tables.all().filter((table) => !NOTES.includes(table));
      return kept.map((table) => [table, db.prepare(`SELECT * FROM ${table}`).raw().all()]);
    } finally {
      db.close();
    }
  }
}
