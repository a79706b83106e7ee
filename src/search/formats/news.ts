import { printable } from "../../io/printable.js";
import { counted, listed } from "../../io/wording.js";
import { requireOneOf } from "../../options.js";
import type { Sentence } from "../sentence.js";
import type { WatchNews } from "../watch/types.js";
import { escapeMarkup, HTML_END, htmlEntry, htmlStart } from "./html.js";
import { labelOf } from "./label.js";
import { meaningsInWords } from "./molecules.js";
import { papers } from "./relations.js";
import { textEntry } from "./text.js";

export const NEWS_FORMATS = ["text", "html"] as const;

export type NewsFormat = (typeof NEWS_FORMATS)[number];

interface Item {
  line?: string;
  url?: string;
  sentences?: Sentence[];
}

interface Section {
  heading: string;
  items: Item[];
}

/** What most needs a curator's eye comes first. */
function sectionsOf({ retractions, contradictions, partners, sentences }: WatchNews): Section[] {
  const sections = [
    {
      heading: counted(retractions.length, "paper now retracted", "papers now retracted"),
      items: retractions.map(({ pmid, title, year, journal, url }) => ({
        line: [title, `PMID ${pmid}`, year, journal].filter(Boolean).join(" · "),
        url,
      })),
    },
    {
      heading: counted(contradictions.length, "relation now contradicted", "relations now contradicted"),
      items: contradictions.map(({ source, type, target, citations, contradicting, best, against }) => ({
        line: `${source} ${type} ${target}: stated in ${papers(citations)}, now contradicted in ${contradicting}`,
        sentences: [best, against],
      })),
    },
    {
      heading: counted(partners.length, "new partner"),
      items: partners.map((partner) => {
        const label = labelOf({ ...partner, id: meaningsInWords(partner) || partner.id });
        return {
          line: `${partner.name} (${label}): PMID ${listed(partner.pmids.map(String))}`,
          sentences: [partner.best],
        };
      }),
    },
    {
      heading: counted(sentences.length, "new sentence"),
      items: sentences.map((sentence) => ({ sentences: [sentence] })),
    },
  ];
  return sections.filter(({ items }) => items.length > 0);
}

const titleOf = ({ name, subject, since }: WatchNews): string =>
  `${name}: news of ${subject} since ${since.slice(0, 10)}`;

const warningsOf = ({ notices }: WatchNews): string[] =>
  notices.filter(({ level }) => level === "warning").map(({ message }) => message);

/** A report of watches. With no news it is empty. */
export function formatNews(watches: readonly WatchNews[], format: NewsFormat = "text"): string {
  requireOneOf("format", format, NEWS_FORMATS);
  if (format === "text" || watches.length === 0) return watches.map(asText).join("");
  return htmlStart("PathBinder: what is new", []) + watches.map(asHtml).join("") + HTML_END;
}

function asText(watch: WatchNews): string {
  const paragraph = (text: string): string => `${printable(text)}\n\n`;
  const itemText = ({ line, url, sentences = [] }: Item): string => {
    const entries = sentences.map((sentence) => textEntry(sentence, false)).join("");
    if (line === undefined) return entries;
    return `* ${printable(line)}\n${url ? `  ${url}\n\n` : entries.replace(/^(?=.)/gm, "  ")}`;
  };
  const sections = sectionsOf(watch).map(
    ({ heading, items }) => paragraph(`${heading}:`) + items.map(itemText).join(""),
  );
  return [`== ${titleOf(watch)} ==`, ...warningsOf(watch)].map(paragraph).join("") + sections.join("");
}

function asHtml(watch: WatchNews): string {
  const itemHtml = ({ line, url, sentences = [] }: Item): string => {
    const entries = sentences.map(htmlEntry).join("");
    if (line === undefined) return entries;
    if (url) return `<li><a href="${escapeMarkup(url)}">${escapeMarkup(line)}</a></li>\n`;
    return `<li><b>${escapeMarkup(line)}</b><ul>${entries}</ul></li>\n`;
  };
  const warnings = warningsOf(watch).map((warning) => `<p><small>${escapeMarkup(warning)}</small></p>\n`);
  const sections = sectionsOf(watch).map(
    ({ heading, items }) => `<h3>${heading}</h3><ol>\n${items.map(itemHtml).join("")}</ol>\n`,
  );
  return `<h2>${escapeMarkup(titleOf(watch))}</h2>\n${warnings.join("")}${sections.join("")}`;
}
