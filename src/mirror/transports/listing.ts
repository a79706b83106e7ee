import { decoded } from "./address.js";
import type { Entry } from "./transport.js";

const HREF = /^[^>]*?(?<![\w-])href\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/i;
const DATE = /(?:\d{4}-\d\d-\d\d|\d\d-[a-z]{3}-\d{4})[ T]\d\d:\d\d(?::\d\d(?:\.\d+)?)?Z?/i;
const SIZE = /^(\d+(?:\.\d+)?) ?([KMG]?)(?:i?B)?(?: |$)/i;
const SIGNS_OF_A_LISTING = /index of|directory listing|parent directory|<pre\b|href=["']?\.\.|\.(?:xml|zip|md5|txt)\b/i;
const LONGEST_ROW = 2000;

/**
 * The links on a web server's page for a folder, or undefined if it is some other page.
 * A link that leads out of the folder keeps its path as its name.
 */
export function parseListing(html: string, folder: URL): Entry[] | undefined {
  if (!SIGNS_OF_A_LISTING.test(html) && textOf(html) !== "") return undefined;
  const base = new URL(".", folder);
  const entries = new Map<string, Entry>();
  for (const piece of html.split(/<a\s/i).slice(1)) {
    const row = piece.slice(0, LONGEST_ROW);
    const href = HREF.exec(row)?.slice(1).join("");
    // Nearly every link is a bare name, and parsing thousands of URLs is slow.
    const name = href && (/^\w[\w.-]*$/.test(href) ? href : nameOf(href, base));
    if (!name) continue;
    const details = textOf(row.split(/<\/a\s*>|<\/tr>|<\/pre>|<\/li>/i)[1] ?? "");
    const date = DATE.exec(details)?.[0];
    const size = SIZE.exec(details.replace(DATE, "").trim());
    const bytes = size
      ? Math.round(Number(size[1]) * 1024 ** ["", "K", "M", "G"].indexOf(size[2].toUpperCase()))
      : undefined;
    entries.set(name, { name, size: bytes, date });
  }
  return [...entries.values()];
}

function nameOf(href: string, folder: URL): string | undefined {
  if (!URL.canParse(href, folder.href)) return undefined;
  const link = new URL(href, folder);
  const [path, prefix] = [decoded(link.pathname), decoded(folder.pathname)];
  return link.host === folder.host && path.startsWith(prefix) ? path.slice(prefix.length) : `${link.host}${path}`;
}

function textOf(html: string): string {
  return html.replace(/(?:<[^<>]*>|&nbsp;|\s)+/g, " ").trim();
}
