import { codeOf, messageOf, PathBinderError } from "../errors.js";
import { printable } from "../io/printable.js";
import { listed } from "../io/wording.js";
import { reading } from "../repository/connection.js";
import { livePmids, PmidSet } from "../repository/pmid-set.js";
import { allWatches, deleteWatch, type Seen, saveWatch, seenBy, type WatchRow } from "../repository/watches.js";
import { type RepositoryOptions, writing } from "../repository/writer.js";
import { withKnownNames } from "../search/option-names.js";
import type { Limits } from "../search/query.js";
import { Reader } from "../search/reader.js";
import { hasNews, newsOf } from "../search/watch/news.js";
import type { WatchNews, WatchQuery } from "../search/watch/types.js";

/** A standing question. */
export interface Watch {
  name: string;
  query: WatchQuery;
  added: string;
  /** When it last had news. */
  reported: string | null;
}

export interface WatchReport {
  /** Only those that have news. */
  watches: WatchNews[];
  /** Those that could not be asked, as the dictionary has lost one of their names. Their news waits. */
  failed: { name: string; error: string }[];
}

export interface WatchReportOptions extends RepositoryOptions {
  /** Only this watch. */
  name?: string;
  /** Leave the news to be reported again. */
  peek?: boolean;
  /** Seconds after which reading throws an error with the code "timeout". The news then waits. */
  timeout?: number;
  /** Sends or saves the report. The news counts as seen only once this has succeeded. */
  deliver?(report: WatchReport): unknown;
}

const watchOf = (row: WatchRow): Watch => ({ ...row, query: JSON.parse(row.query) });

export async function listWatches({ db }: Pick<RepositoryOptions, "db">): Promise<Watch[]> {
  return reading(db, allWatches).map(watchOf);
}

/** What the repository has now counts as seen. `citations` is how many of those answer the query. */
export async function addWatch(
  name: string,
  query: WatchQuery & Limits,
  options: RepositoryOptions,
): Promise<Watch & { citations: number }> {
  if (typeof name !== "string" || name.trim() === "" || printable(name) !== name) {
    throw new PathBinderError("usage", "A watch needs a name of one line.", 'Give one such as "drought".');
  }
  const { signal = options.signal, timeout, ...asked } = withKnownNames(query);
  return writing({ ...options, command: "watch add" }, async ({ db }) => {
    if (allWatches(db).some((other) => other.name === name)) {
      throw new PathBinderError(
        "usage",
        `There is a watch named "${name}" already.`,
        'Choose another name, or first use "pathbinder watch remove".',
      );
    }
    const seen = withReader(options.db, { signal, timeout }, (reader, present) => {
      const all: Seen = { known: present, papers: new PmidSet(), retracted: new PmidSet(), findings: new Set() };
      for (const notice of newsOf(reader, asked, all, present).notices) options.onNotice?.(notice);
      return all;
    });
    const row = { name, query: JSON.stringify(asked), added: new Date().toISOString(), reported: null };
    saveWatch(db, row, seen);
    return { ...watchOf(row), citations: seen.papers.toArray().length };
  });
}

export function removeWatch(name: string, options: RepositoryOptions): Promise<Watch> {
  return writing({ ...options, command: "watch remove" }, async ({ db }) => {
    const [row] = chosen(allWatches(db), String(name));
    deleteWatch(db, row.name);
    return watchOf(row);
  });
}

/** What is new since the last report. */
export async function reportWatches(options: WatchReportOptions): Promise<WatchReport> {
  const { peek, name, deliver } = options;
  const hasNone = chosen(reading(options.db, allWatches), name).length === 0;
  if (peek || hasNone) {
    const report = hasNone ? { watches: [], failed: [] } : look(options).report;
    await deliver?.(report);
    return report;
  }
  // The lock keeps two reports from telling the same news, and a report from seeing half of a scan.
  return writing({ ...options, command: "watch report" }, async ({ db }) => {
    const { report, after } = look(options);
    await deliver?.(report);
    db.transaction(() => {
      for (const [row, seen] of after) saveWatch(db, row, seen);
    })();
    return report;
  });
}

function look({ db, name, signal, timeout }: WatchReportOptions): { report: WatchReport; after: [WatchRow, Seen][] } {
  return withReader(db, { signal, timeout }, (reader, present) => {
    const report: WatchReport = { watches: [], failed: [] };
    const after: [WatchRow, Seen][] = [];
    for (const row of chosen(allWatches(reader.db), name)) {
      const seen = seenBy(reader.db, row.name);
      try {
        const news = newsOf(reader, watchOf(row).query, seen, present);
        if (hasNews(news)) report.watches.push({ name: row.name, since: row.reported ?? row.added, ...news });
        after.push([hasNews(news) ? { ...row, reported: new Date().toISOString() } : row, seen]);
      } catch (error) {
        if (codeOf(error) !== "unknown-name") throw error;
        report.failed.push({
          name: row.name,
          error: `The watch "${row.name}" keeps its news until its names are known again. ${messageOf(error)}`,
        });
      }
    }
    return { report, after };
  });
}

function withReader<T>(path: string, limits: Limits, work: (reader: Reader, present: PmidSet) => T): T {
  const reader = new Reader(path);
  try {
    return reader.read(
      () =>
        work(
          reader,
          livePmids(reader.db, () => reader.checkpoint()),
        ),
      limits,
    );
  } finally {
    reader.db.close();
  }
}

/** The one with this name, or without a name all. */
function chosen(watches: WatchRow[], name: string | undefined): WatchRow[] {
  const named = watches.filter((watch) => name === undefined || watch.name === name);
  if (named.length > 0 || name === undefined) return named;
  const known = listed(watches.map((watch) => `"${watch.name}"`));
  throw new PathBinderError(
    "input",
    `There is no watch named "${name}".`,
    known ? `Give one of these: ${known}.` : '"pathbinder watch add" makes one.',
  );
}
