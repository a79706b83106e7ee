import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { messageOf, PathBinderError } from "../../errors.js";
import { lineError } from "../../io/table.js";
import { streamLines } from "../../io/text-file.js";
import { openData, openParts } from "../../io/unpack.js";
import type { TaskOptions } from "../../task.js";

/** How many fields a row has at least, for each file that is needed. */
const FIELDS = { "nodes.dmp": 3, "names.dmp": 4, "merged.dmp": 2 };
export type DumpFile = keyof typeof FIELDS;
type FileReader = (name: string, label: string, data: AsyncGenerator<Buffer>) => Promise<void>;

const isNeeded = (name: string): name is DumpFile => Object.hasOwn(FIELDS, name);

/** Streams the rows of a taxdump: a `.tar.gz`, a `.zip`, the unpacked folder, or a `.dmp` file in that folder. */
export async function readTaxdump(
  path: string,
  onRow: (file: DumpFile, fields: string[], label: string, line: number) => void,
  task: TaskOptions,
): Promise<void> {
  const missing = new Set<string>(["nodes.dmp", "names.dmp"]);
  const readFile: FileReader = async (name, label, data) => {
    if (!isNeeded(name)) return;
    missing.delete(name);
    const onLine = (text: string, line: number): void => {
      if (text.trim() === "") return;
      const fields = text.split("|", FIELDS[name] + 1).map((field) => field.trim());
      if (fields.length >= FIELDS[name] && /^\d+$/.test(fields[0])) onRow(name, fields, label, line);
      else throw lineError(label, line, `this is no row of NCBI's ${name}.`, "Fetch the taxdump again.");
    };
    await streamLines(data, label, onLine, task);
  };
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) await readFolder(path, readFile, task);
  else if (/\.dmp(\.gz)?$/.test(path) && existsSync(path)) await readFolder(dirname(path), readFile, task);
  else await readArchive(path, readFile, task);
  if (missing.size === 0) return;
  const fix = "Name NCBI's taxdump.tar.gz or taxdmp.zip, or the folder that it was unpacked into.";
  throw new PathBinderError("input", `${path} has no ${[...missing].join(" and no ")}.`, fix);
}

async function readFolder(folder: string, readFile: FileReader, task: TaskOptions): Promise<void> {
  for (const name of Object.keys(FIELDS)) {
    const path = [name, `${name}.gz`].map((file) => join(folder, file)).find((file) => existsSync(file));
    if (path) await readFile(name, path, openData(path, task));
  }
}

async function readArchive(path: string, readFile: FileReader, task: TaskOptions): Promise<void> {
  let zipped: string[] | undefined;
  const parts = openParts(
    path,
    (entries) => {
      const needed = entries.filter(({ baseName }) => isNeeded(baseName));
      zipped = needed.map(({ baseName }) => baseName);
      return needed;
    },
    task,
  );
  for await (const { label, data } of parts) {
    if (zipped) await readFile(zipped.shift() ?? "", label, data);
    else await readTar(path, data, readFile, task);
  }
}

async function readTar(
  path: string,
  data: AsyncGenerator<Buffer>,
  readFile: FileReader,
  task: TaskOptions,
): Promise<void> {
  const archive = (await import("tar-stream")).extract();
  const readEntries = async (): Promise<void> => {
    for await (const entry of archive) {
      const name = basename(entry.header.name);
      async function* bytes(): AsyncGenerator<Buffer> {
        yield* entry as AsyncIterable<Buffer>;
      }
      await readFile(name, `${path} (${name})`, bytes());
      entry.resume();
    }
  };
  const results = await Promise.allSettled([readEntries(), pipeline(Readable.from(data), archive)]);
  task.signal?.throwIfAborted();
  const errors = results.flatMap((result) => (result.status === "rejected" ? [result.reason] : []));
  if (errors.length === 0) return;
  const cause = `${path} is cut short, or is no tar archive (${messageOf(errors[0])}).`;
  throw (
    errors.find((error) => error instanceof PathBinderError) ?? new PathBinderError("input", cause, "Fetch it again.")
  );
}
