import { basename } from "node:path";
import { PathBinderError } from "../errors.js";
import { type ClaimWriter, type ShadowRow, shadowClaim } from "./claims.js";
import { type Connection, hasRows, openForReading } from "./connection.js";
import { allFailures, allFiles, type FileRow, failureKey, forgetFailure, noteFailure, saveFile } from "./files.js";
import { citationTokens, VerbGroups } from "./index-tokens.js";
import { type CitationRow, citationReader, contentOf, sentenceReader } from "./live-citations.js";
import { type PmidRange, pmidRanges, rangeProgress } from "./ranges.js";
import { Ranks } from "./ranks.js";
import { ORDINALS } from "./schema.js";
import { getSetting } from "./settings.js";
import type { Claim } from "./stored-citation.js";
import { type Filter, Tally } from "./tally.js";
import type { Writer } from "./writer.js";

/** Adds the files of a shard that the repository lacks. They count as processed only once all of them are in. */
export async function foldShard(writer: Writer, path: string): Promise<void> {
  const { db } = writer;
  const shard = openForReading(path);
  try {
    const taken = db.transaction(() => reserveFiles(db, shard, path))();
    if (taken.size === 0) return;
    db.prepare("ATTACH ? AS shard").run(shard.name);
    db.exec(
      "CREATE TEMP TABLE taken (old INTEGER PRIMARY KEY, new INTEGER); CREATE TEMP TABLE tangled (pmid INTEGER PRIMARY KEY)",
    );
    for (const [old, { rank }] of taken) db.prepare("INSERT INTO taken VALUES (?, ?)").run(old, rank);
    const foldRange = rangeFolder(db, shard, taken);
    for (const range of pmidRanges(shard, 50_000)) {
      await writer.transaction((claims) => foldRange(range, claims));
      writer.task.onProgress?.({ stage: "merge", ...rangeProgress(shard, range), item: basename(path) });
    }
    await writer.transaction(() => {
      for (const file of taken.values()) {
        saveFile(db, file);
        forgetFailure(db, failureKey(file));
      }
    });
    db.exec("DROP TABLE temp.taken; DROP TABLE temp.tangled; DETACH shard");
  } finally {
    shard.close();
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

/** A PMID with one claim in all is copied by SQLite itself. The others are tangled, and are settled one by one. */
function rangeFolder(
  db: Connection,
  shard: Connection,
  taken: Map<number, FileRow>,
): (range: PmidRange, claims: ClaimWriter) => void {
  const groups = new VerbGroups(db);
  db.function("index_tokens", (terms: string, clades: number, taxa: string, locations: string): string =>
    groups.sentenceTokens(terms, citationTokens({ clades, taxa, locations })),
  );
  const inRange = "pmid BETWEEN :low AND :high";
  // Then a citation's clades are not simply those that it has in the shard.
  const allTangled = hasRows(db, "pubmed_taxon") || getSetting(shard, "cladesPending") === true;
  const findTangled = db.prepare(`INSERT INTO tangled SELECT pmid FROM shard.shadow WHERE ${inRange}
    UNION SELECT pmid FROM shard.citation c WHERE ${inRange} AND (${allTangled}
      OR EXISTS (SELECT 1 FROM main.citation WHERE pmid = c.pmid) OR EXISTS (SELECT 1 FROM main.shadow WHERE pmid = c.pmid))`);
  const simple = `shard.citation c CROSS JOIN taken ON old = file`;
  const where = `WHERE ${inRange} AND pmid NOT IN tangled`;
  const sentences = `${simple} CROSS JOIN shard.sentence ON id BETWEEN pmid * ${ORDINALS} AND (pmid + 1) * ${ORDINALS} - 1`;
  const copyCitations = db.prepare(`INSERT INTO main.citation
    SELECT pmid, version, new, year, retracted, clades, taxa, locations, digest, journal, title FROM ${simple} ${where}`);
  const copySentences = db.prepare(
    `INSERT INTO main.sentence SELECT id, terms, spans, text FROM ${sentences} ${where}`,
  );
  const index = db.prepare(`INSERT INTO main.hit_index (rowid, tokens)
    SELECT id, index_tokens(terms, clades, taxa, locations) FROM ${sentences} ${where}`);
  const filterSets = db.prepare<PmidRange, Record<Filter, string> & { n: number }>(
    `SELECT taxa, locations, count(*) AS n FROM ${simple} ${where} GROUP BY taxa, locations`,
  );
  const claimsOf = claimReader(shard);

  return (range, claims) => {
    db.exec("DELETE FROM tangled");
    findTangled.run(range);
    const tally = new Tally();
    for (const set of filterSets.all(range)) tally.countFilters(set, set.n);
    tally.citations = copyCitations.run(range).changes;
    tally.sentences = copySentences.run(range).changes;
    tally.flush(db);
    index.run(range);
    for (const pmid of db.prepare<[], number>("SELECT pmid FROM tangled").pluck().all()) {
      const added = claimsOf(pmid).flatMap((claim) => {
        const file = taken.get(claim.file)?.rank;
        return file === undefined ? [] : { ...claim, file };
      });
      const isReplaced = (old: Claim): boolean => added.some((c) => c.version === old.version && c.file === old.file);
      claims.revise(pmid, (old) => !isReplaced(old), added);
    }
  };
}

function claimReader(db: Connection): (pmid: number) => Claim[] {
  const citationOf = citationReader(db);
  const shadows = db.prepare<[number], ShadowRow>("SELECT * FROM shadow WHERE pmid = ?");
  const sentencesOf = sentenceReader(db);
  const live = (row: CitationRow): Claim => {
    const { pmid, version, file } = row;
    return { pmid, version, file, deleted: false, content: contentOf(row, sentencesOf(pmid)) };
  };
  return (pmid) => {
    const row = citationOf(pmid);
    const shadowed = shadows.all(pmid).map(shadowClaim);
    return row ? [live(row), ...shadowed] : shadowed;
  };
}
