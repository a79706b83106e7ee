import { printable } from "../../io/printable.js";
import type { Sentence } from "../sentence.js";
import { marksOf, organismsInWords, pieces } from "./pieces.js";
import { statementOf } from "./relations.js";

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** For HTML and XML, in text and in attributes. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => ESCAPES[character]);
}

const STYLE = `
:root { color-scheme: light dark; font: 16px/1.55 system-ui, sans-serif }
body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
li { margin: 1.1rem 0 } li p { margin: 0 } small, footer { opacity: .75 } footer { margin-top: 3rem; font-size: .85rem }
mark { color: inherit; border-radius: 3px; padding: 0 2px }
.first { background: #3b82f640; font-weight: 700 }
.second { background: #f9731648; font-weight: 700; text-decoration: underline }
.entity { background: #94a3b830 } .verb { background: #a855f733; font-style: italic }
.location { background: #22c55e38; text-decoration: underline dotted }
.caution { color: #dc2626; font-weight: 700 }`;

export function htmlStart(title: string, notes: readonly string[], style = ""): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeMarkup(title)}</title><style>${STYLE}${style}
</style></head><body><h1>${escapeMarkup(title)}</h1>
${notes.map((note) => `<p><small>${escapeMarkup(note)}</small></p>\n`).join("")}`;
}

export function htmlHead(title: string, notes: readonly string[]): string {
  return `${htmlStart(title, notes)}<p><mark class="first">first entity</mark>
<mark class="second">second entity</mark> <mark class="entity">other entity</mark> <mark class="verb">verb</mark>
<mark class="location">location</mark></p>
<ol>
`;
}

export function htmlEntry(sentence: Sentence): string {
  const { pmid, url, year, journal, score } = sentence;
  const text = pieces(sentence).map(({ text, mention, role }) => {
    if (!mention) return escapeMarkup(text);
    return `<mark class="${role}" title="${escapeMarkup(mention.ids.slice(0, 10).join(" "))}">${escapeMarkup(text)}</mark>`;
  });
  const source = [
    ...marksOf(sentence).map((mark) => `<span class="caution">${mark}</span>`),
    `<a href="${escapeMarkup(url)}">PMID ${pmid}</a>`,
    year,
    escapeMarkup(journal),
    escapeMarkup(organismsInWords(sentence)),
    score !== undefined && `score ${score.toFixed(2)}`,
    escapeMarkup(statementOf(sentence)),
  ];
  return `<li><p>${text.join("")}</p><small>${source.filter(Boolean).join(" · ")}</small></li>\n`;
}

export function htmlFoot(count: number): string {
  return `</ol>${count === 0 ? "<p>No sentence matches.</p>" : ""}\n${HTML_END}`;
}

export const HTML_END = `<footer>Found by PathBinder in citations courtesy of the U.S. National Library of Medicine, which does not endorse it.
They may not reflect NLM's most current data.</footer></body></html>
`;
