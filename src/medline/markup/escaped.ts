// Some publishers escape their markup, so that it arrives as text: "<p>", "H<sub>2</sub>O", "&nbsp;".
import { HTML_ENTITIES } from "../xml.js";
import { keptTag, roleOf } from "./tags.js";

const REFERENCE = /&(?:#(\d{1,7})|#[xX]([\da-fA-F]{1,6})|([A-Za-z][A-Za-z\d]{1,7}));/g;
/** Attributes must have values, so "a<b and c>d" is no tag. */
const TAG =
  /<(\/?)([A-Za-z][\w:-]{0,30})(?: [\w:-]{1,40} ?= ?(?:"[^"<\n]{0,500}"|'[^'<\n]{0,500}'|[\w#%]{1,40})){0,12} ?(\/?)>/g;

/** Turns escaped references into their characters, and known tags into kept ones. All else stays text. */
export function readEscaped(text: string): string {
  const resolved = text.replace(REFERENCE, characterOf);
  const closed = new Set([...resolved.matchAll(TAG)].flatMap(([, closes, name]) => (closes ? [name] : [])));
  return resolved.replace(TAG, (tag: string, closes: string, name: string, empty: string) => {
    const role = roleOf(Buffer.from(name), 0, name.length);
    if (!role) return tag;
    if (empty) return keptTag(name, false) + keptTag(name, true);
    // Unless they are closed, "<u>" is a mean value and "<none>" a word.
    const standsAlone = role === "space" || name === "p" || name === "P" || name === "li";
    return standsAlone || closed.has(name) ? keptTag(name, closes !== "") : tag;
  });
}

function characterOf(reference: string, decimal?: string, hex?: string, name?: string): string {
  if (name) return Object.hasOwn(HTML_ENTITIES, name) ? HTML_ENTITIES[name] : reference;
  const code = decimal ? Number(decimal) : Number.parseInt(hex ?? "", 16);
  const isPrintable = code > 0x20 && code <= 0x10ffff && (code < 0x7f || code > 0x9f) && code >> 11 !== 0xd800 >> 11;
  return isPrintable ? String.fromCodePoint(code) : reference;
}
