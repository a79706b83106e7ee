import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { openMirror } from "../../src/mirror/mirror.js";
import { mirrorFile } from "../support/medline.js";
import { scratch } from "../support/scratch.js";

export const [A, B] = [1, 2].map((n) => `baseline/pubmed26n000${n}.xml.gz`);
export const C = "updatefiles/pubmed26n0003.xml.gz";
export const QUICK = { retryDelay: 0.001 };
export const ERROR_PAGE = "<!DOCTYPE html>\n<html><body><h1>Back soon</h1></body></html>";

export const md5 = (data) => createHash("md5").update(data).digest("hex");
export const bytes = (...path) => readFileSync(join(...path));
export const namesIn = (...path) => (existsSync(join(...path)) ? readdirSync(join(...path)).sort() : []);

/** A file of some 8 kB, with its .md5. Each edition has other content. */
export function published(path, edition = 1) {
  const articles = Array.from({ length: 300 }, (_, i) => ({ pmid: i + 1, title: md5(`${path} ${edition} ${i}`) }));
  return mirrorFile(path, articles);
}

export const sourceFolder = (paths = [A, B, C]) => scratch(Object.assign({}, ...paths.map((path) => published(path))));

/** An open mirror with a new local folder, its files, and what it has said. */
export async function opened(source, options = {}) {
  const [dir, notices] = [options.dir ?? scratch(), []];
  const mirror = await openMirror({ source, dir, ...QUICK, onNotice: (notice) => notices.push(notice), ...options });
  onTestFinished(() => mirror.close());
  return { mirror, dir, notices, files: await mirror.list() };
}
