import { request } from "node:http";
import { afterAll } from "vitest";
import { serve } from "../../src/index.js";
import { dictionary, repositoryOf } from "../support/repository.js";

export const MARKUP = '<img src=x onerror="window.hacked=1">';
export const MARKUP_NAME = "<b>zyme</b>";

const escaped = (text) => text.replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** Six citations that differ in every way the page can filter by, and 45 that fill three pages. */
export const ARTICLES = [
  { pmid: 1, year: 2001, title: "PKC inhibits ACC in the chloroplast.", mesh: "Oryza sativa" },
  { pmid: 2, year: 2005, title: "PKC does not inhibit ACC.", abstract: "We looked at mitochondria.", mesh: "Humans" },
  { pmid: 3, year: 2005, title: "PKC activates ACC in mitochondria.", mesh: "Mice", retracted: true },
  {
    pmid: 4,
    year: 2010,
    title: `Both PKC and ACC were measured at 5 µM ${escaped(MARKUP)}.`,
    journal: escaped(MARKUP),
  },
  { pmid: 5, year: 2012, title: "Citrate binds PKC.", abstract: "Citrate activates ACC. Markzyme binds citrate." },
  { pmid: 6, year: 2013, title: "Alphazyme binds ATP.", abstract: "Betazyme blocks ATP." },
  ...Array.from({ length: 45 }, (_, i) => ({ pmid: 100 + i, title: `Hexokinase binds glucose in trial ${i}.` })),
];

export function exampleRepository(articles = ARTICLES) {
  const entities = (text) => `${text}P:8\t${MARKUP_NAME}\tprotein\tmarkzyme\n`;
  const locations = (text) => `${text}L:6\tinner body\tL:5\ttwin body\nL:7\touter body\tL:5\ttwin body\n`;
  return repositoryOf(articles, { dictionary: dictionary({ "entities.tsv": entities, "locations.tsv": locations }) });
}

const viewers = [];
afterAll(() => Promise.all(viewers.map((viewer) => viewer.close())));

/** A viewer that closes when the test file ends. */
export async function startViewer(db, options = {}) {
  const viewer = await serve({ db, port: 0, ...options });
  viewers.push(viewer);
  const get = async (path, init) => {
    const response = await fetch(new URL(path, viewer.url), init);
    return { status: response.status, body: await response.json() };
  };
  return { ...viewer, get };
}

/** Resolves when the headers have come. The body waits until it is read. */
export function rawRequest(url, options = {}) {
  return new Promise((resolve, reject) => request(url, options, resolve).on("error", reject).end());
}
