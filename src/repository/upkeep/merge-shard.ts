import { basename } from "node:path";
import { PathBinderError } from "../../errors.js";
import { addPubmedTaxon } from "../citations/filters.js";
import { type CitationRow, citationReader, contentOf, sentenceReader } from "../citations/live-citations.js";
import type { RecordVersion } from "../citations/stored-citation.js";
import { type Filter, Tally } from "../citations/tally.js";
import { type SupersededRow, supersededVersion, type VersionWriter } from "../citations/versions.js";
import { hasRows, openForReading } from "../connection.js";
import { keepLeavingTerms, noteLeavingTerms } from "../dictionary/former-names.js";
import { TextGeneRows } from "../dictionary/text-genes.js";
import {
  allFailures,
  allFiles,
  contributingFiles,
  type FileRow,
  failureKey,
  forgetFailure,
  noteFailure,
  outdatedTest,
  saveFile,
} from "../files/file-rows.js";
import { Ranks } from "../files/ranks.js";
import { citationTokens, VerbGroups } from "../hit-index/tokens.js";
import { columnsOrNull } from "../migrations/changes.js";
import { type PmidRange, pmidRanges, rangeProgress } from "../ranges.js";
import { ORDINALS } from "../schema.js";
import { dictionaryInfo, getSetting } from "../settings.js";
import type { Connection } from "../sqlite.js";
import type { Writer } from "../writer.js";

/** Adds the files of a shard that the repository lacks. They count as processed only once all of them are in. */
export async function mergeShard(writer: Writer, path: string): Promise<void> {
  const { db } = writer;
  const shard = openForReading(path);
  try {
    const taken = db.transaction(() => reserveFiles(db, shard, path))();
    if (taken.size > 0) await copyFiles(writer, shard, taken, basename(path));
    await copyPubmedTaxa(writer, shard);
  } finally {
    shard.close();
  }
}

async function copyFiles(writer: Writer, shard: Connection, taken: Map<number, FileRow>, item: string): Promise<void> {
  const { db } = writer;
  db.prepare("ATTACH ? AS shard").run(shard.name);
  const hasOtherRules = dictionaryInfo(shard).rules !== dictionaryInfo(db).rules;
  const isOutdated = outdatedTest(shard);
  if (hasOtherRules || contributingFiles(shard).some(isOutdated)) {
    await writer.transaction(async () => {
      await noteLeavingTerms(writer, "shard", "main");
      await keepLeavingTerms(writer);
    });
  }
  db.exec(
    "CREATE TEMP TABLE taken (old INTEGER PRIMARY KEY, new INTEGER); CREATE TEMP TABLE contested (pmid INTEGER PRIMARY KEY)",
  );
  for (const [old, { rank }] of taken) db.prepare("INSERT INTO taken VALUES (?, ?)").run(old, rank);
  const mergeRange = rangeMerger(db, shard, taken);
  for (const range of pmidRanges(shard, 50_000)) {
    await writer.transaction((versions) => mergeRange(range, versions));
    writer.task.onProgress?.({ stage: "merge", ...rangeProgress(shard, range), item });
  }
  await writer.transaction(() => {
    for (const file of taken.values()) {
      saveFile(db, hasOtherRules && !isOutdated(file) ? { ...file, gone: "allowed" } : file);
      forgetFailure(db, failureKey(file));
    }
  });
  db.exec("DROP TABLE temp.taken; DROP TABLE temp.contested; DETACH shard");
}

/** What PubMed told one shard holds for the citations of all. */
async function copyPubmedTaxa(writer: Writer, shard: Connection): Promise<void> {
  const pmidsOf = shard.prepare<[number], number>("SELECT pmid FROM pubmed_taxon WHERE term = ?").pluck();
  for (const term of shard.prepare<[], number>("SELECT DISTINCT term FROM pubmed_taxon").pluck().all()) {
    await addPubmedTaxon(writer, term, pmidsOf.all(term));
  }
}

/** Notes the shard's files as unprocessed. Returns those to take, by their rank in the shard. */
function reserveFiles(db: Connection, shard: Connection, path: string): Map<number, FileRow> {
  const ranks = new Ranks(db);
  const failures = new Map(allFailures(shard).map((failure) => [failure.file, failure]));
  const taken = new Map<number, FileRow>();
  for (const file of allFiles(shard)) {
    const rank = file.release === null ? ranks.ofContent(file.md5 ?? "", file.rank) : file.rank;
    const known = ranks.row(rank);
    if (known?.scanned && file.scanned && known.md5 !== file.md5) {
      const fix = "Merge into a new repository, or scan the current copy of that file.";
      throw new PathBinderError("input", `${path} was scanned from another ${file.name} than the repository.`, fix);
    }
    if (known && known.state !== "unprocessed") continue;
    const { name, release, md5, shard: share } = file;
    if (!known) saveFile(db, { rank, name, release, md5, path: file.path, shard: share, state: "unprocessed" });
    if (file.scanned || file.state !== "unprocessed") taken.set(file.rank, { ...file, rank });
    const failure = failures.get(failureKey(file));
    if (failure) noteFailure(db, failure);
  }
  return taken;
}

/** A PMID with one record in all is copied by SQLite itself. The others are contested, and are settled one by one. */
function rangeMerger(
  db: Connection,
  shard: Connection,
  taken: Map<number, FileRow>,
): (range: PmidRange, versions: VersionWriter) => void {
  const groups = new VerbGroups(db);
  db.function("index_tokens", (terms: string, clades: number, taxa: string, locations: string): string =>
    groups.sentenceTokens(terms, citationTokens({ clades, taxa, locations })),
  );
  const inRange = "pmid BETWEEN :low AND :high";
  // Then a citation's clades are not simply those that it has in the shard.
  const allContested = hasRows(db, "pubmed_taxon") || getSetting(shard, "cladesPending") === true;
  // Asked of the shard's own connection, which knows an older format's names.
  const supersededIn = shard.prepare<PmidRange, string>(
    `SELECT json_group_array(pmid) FROM superseded WHERE ${inRange}`,
  );
  const findContested = db.prepare(`INSERT INTO contested SELECT value FROM json_each(:superseded)
    UNION SELECT pmid FROM shard.citation c WHERE ${inRange} AND (${allContested}
      OR EXISTS (SELECT 1 FROM main.citation WHERE pmid = c.pmid) OR EXISTS (SELECT 1 FROM main.superseded WHERE pmid = c.pmid))`);
  const simple = `shard.citation c CROSS JOIN taken ON old = file`;
  const where = `WHERE ${inRange} AND pmid NOT IN contested`;
  const sentences = `${simple} CROSS JOIN shard.sentence ON id BETWEEN pmid * ${ORDINALS} AND (pmid + 1) * ${ORDINALS} - 1`;
  const copyCitations = db.prepare(`INSERT INTO main.citation
    SELECT pmid, version, new, year, retracted, clades, taxa, locations, digest, journal, title,
      ${columnsOrNull(db, "shard", "citation", ["concern", "replaced_by"])} FROM ${simple} ${where}`);
  const genes = columnsOrNull(db, "shard", "sentence", ["text_genes"]);
  const copySentences = db.prepare(
    `INSERT INTO main.sentence SELECT id, terms, spans, text, ${genes} FROM ${sentences} ${where}`,
  );
  const textGenes = new TextGeneRows(db);
  const textGenesIn = db
    .prepare<PmidRange, string>(`SELECT ${genes} FROM ${sentences} ${where} AND ${genes} IS NOT NULL`)
    .pluck();
  const index = db.prepare(`INSERT INTO main.hit_index (rowid, tokens)
    SELECT id, index_tokens(terms, clades, taxa, locations) FROM ${sentences} ${where}`);
  const filterSets = db.prepare<PmidRange, Record<Filter, string> & { n: number }>(
    `SELECT taxa, locations, count(*) AS n FROM ${simple} ${where} GROUP BY taxa, locations`,
  );
  const versionsOf = versionReader(shard);

  return (range, versions) => {
    db.exec("DELETE FROM contested");
    findContested.run({ ...range, superseded: supersededIn.pluck().get(range) });
    const tally = new Tally();
    for (const set of filterSets.all(range)) tally.countFilters(set, set.n);
    tally.citations = copyCitations.run(range).changes;
    tally.sentences = copySentences.run(range).changes;
    tally.flush(db);
    index.run(range);
    for (const stored of textGenesIn.all(range)) textGenes.add(stored);
    textGenes.flush();
    for (const pmid of db.prepare<[], number>("SELECT pmid FROM contested").pluck().all()) {
      const added = versionsOf(pmid).flatMap((record) => {
        const file = taken.get(record.file)?.rank;
        return file === undefined ? [] : { ...record, file };
      });
      const isReplaced = (old: RecordVersion): boolean =>
        added.some((c) => c.version === old.version && c.file === old.file);
      versions.revise(pmid, (old) => !isReplaced(old), added);
    }
  };
}

function versionReader(db: Connection): (pmid: number) => RecordVersion[] {
  const citationOf = citationReader(db);
  const superseded = db.prepare<[number], SupersededRow>("SELECT * FROM superseded WHERE pmid = ?");
  const sentencesOf = sentenceReader(db);
  const live = (row: CitationRow): RecordVersion => {
    const { pmid, version, file } = row;
    return { pmid, version, file, deleted: false, content: contentOf(row, sentencesOf(pmid)) };
  };
  return (pmid) => {
    const row = citationOf(pmid);
    const others = superseded.all(pmid).map(supersededVersion);
    return row ? [live(row), ...others] : others;
  };
}
