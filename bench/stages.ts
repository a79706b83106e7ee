import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import { openData } from "#dist/io/unpack.js";
import { readMedline } from "#dist/medline/read.js";
import type { CitationRecord } from "#dist/medline/record.js";
import { type Batch, BatchWriter, readBatch } from "#dist/pipeline/workers/batch.js";
import { reading } from "#dist/repository/connection.js";
import { compiledDictionary } from "#dist/repository/dictionary/cache.js";
import { loadMatcher } from "#dist/repository/dictionary/stored.js";
import { writing } from "#dist/repository/writer.js";
import { Annotator } from "#dist/text/annotator.js";

async function cpuSeconds(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** Each stage's CPU time for a file, on one thread: the way is run again and again, one stage further each time. */
export async function stageSeconds(
  files: readonly string[],
  dictionary: string | undefined,
  work: string,
): Promise<Record<string, number>> {
  const template = await compiledDictionary(dictionary, {});
  const annotator = new Annotator(reading(template, loadMatcher));
  const [packer, batches] = [new BatchWriter(annotator), new Map<string, Batch[]>()];
  const read = (file: string, use: (record: CitationRecord) => unknown): Promise<unknown> =>
    readMedline(file, { onRecord: (record) => void (record.kind === "citation" && use(record)) });
  const upTo: Record<string, (file: string) => Promise<unknown>> = {
    async unpack(file) {
      for await (const _ of openData(file, { inThread: true }));
    },
    "parse and checksum": (file) => read(file, () => {}),
    async "split, match and pack"(file) {
      const own: Batch[] = [];
      await read(file, (record) => {
        packer.addCitation(record);
        if (packer.isFull) own.push(packer.take());
      });
      batches.set(file, [...own, packer.take()]);
    },
  };

  const stages: Record<string, number> = {};
  let before = 0;
  for (const [stage, run] of Object.entries(upTo)) {
    let best = Infinity;
    for (const file of files) best = Math.min(best, await cpuSeconds(() => run(file)));
    stages[stage] = best - before;
    before = best;
  }
  const create = (file: string): Promise<void> => copyFile(template, file);
  await writing({ db: join(work, "stages.db"), command: "bench", create }, async (writer) => {
    const all = await cpuSeconds(async () => {
      for (const [rank, own] of [...batches.values()].entries()) {
        await writer.transaction((versions) => {
          for (const batch of own) readBatch(batch, rank + 1, (record) => versions.add(record));
        });
      }
    });
    stages["write and index"] = all / files.length;
    return {};
  });
  return stages;
}
