import { randomUUID } from "node:crypto";
import { existsSync, realpathSync, rmSync, truncateSync } from "node:fs";
import { hostname } from "node:os";
import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { codeOf, PathBinderError } from "../errors.js";
import type { Connection } from "./sqlite.js";
import { openDatabase } from "./sqlite.js";

interface Holder {
  token: string;
  pid: number;
  host: string;
  command: string;
  since: string;
}

const ATTEMPTS = 4;

/**
 * Takes the right to write, and returns the function that gives it back. The lock is SQLite's own, on a small file
 * that names its holder. The system lifts it when the process dies, so a leftover file blocks no one.
 */
export async function lockRepository(path: string, command: string): Promise<() => void> {
  const file = `${existsSync(path) ? realpathSync(path) : resolve(path)}-lock`;
  const me = { token: randomUUID(), pid: process.pid, host: hostname(), command, since: new Date().toISOString() };
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const lock = tryLock(file, me);
    if (lock) return () => unlock(lock, file);
    // Two writers that start together can trip each other up; the jitter lets one through.
    await setTimeout(10 + Math.random() * 60);
  }
  const holder = readHolder(file);
  const who = holder
    ? `"pathbinder ${holder.command}" (process ${holder.pid} on ${holder.host}, since ${holder.since})`
    : "Another process";
  throw new PathBinderError("locked", `${who} is writing to ${path}.`, "Try again when it has finished.");
}

function tryLock(file: string, me: Holder): Connection | undefined {
  const lock = openDatabase(file, { timeout: 50 });
  try {
    lock.exec("PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; BEGIN IMMEDIATE");
    lock.exec("CREATE TABLE IF NOT EXISTS holder (json TEXT); DELETE FROM holder");
    lock.prepare("INSERT INTO holder VALUES (?)").run(JSON.stringify(me));
    lock.exec("COMMIT; BEGIN IMMEDIATE");
    // Read by name: the last holder may have removed the file that was opened here.
    if (readHolder(file)?.token === me.token) return lock;
  } catch (error) {
    const code = codeOf(error) ?? "";
    if (/^SQLITE_(NOTADB|CORRUPT)/.test(code)) truncateSync(file);
    else if (!/^SQLITE_(BUSY|READONLY_DBMOVED)/.test(code)) {
      lock.close();
      throw error;
    }
  }
  lock.close();
  return undefined;
}

function readHolder(file: string): Holder | undefined {
  let reader: Connection | undefined;
  try {
    reader = openDatabase(file, { readonly: true, timeout: 200 });
    return JSON.parse(reader.prepare<[], string>("SELECT json FROM holder").pluck().get() ?? "");
  } catch {
    return undefined;
  } finally {
    reader?.close();
  }
}

function unlock(lock: Connection, file: string): void {
  try {
    rmSync(file);
  } catch {
    // Windows can't remove an open file, and a leftover does no harm.
  }
  lock.close();
}
