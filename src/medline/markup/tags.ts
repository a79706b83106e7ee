import type { MarkupKind } from "../../text/markup/markup.js";

/**
 * Both readers keep each tag inside a title or a section as "<", this byte, the name and ">", and `flatten` alone says
 * what it means. XML forbids the byte, so no text can pass for a tag.
 */
export const TAG_SIGN = 1;

export const keptTag = (name: string, closes: boolean): string =>
  `<${String.fromCharCode(TAG_SIGN)}${closes ? "/" : ""}${name}>`;

/** No element can have this name. The readers put it around what is in another language. */
const FOREIGN = "-";

export const inOtherLanguage = (text: string): string => keptTag(FOREIGN, false) + text + keptTag(FOREIGN, true);

/** What is `hidden` is no text, and a `plain` tag leaves no trace. */
export type TagRole = MarkupKind | "paragraph" | "space" | "hidden" | "plain";

/** The elements of NLM's DTD, and those of HTML, JATS and MathML that publishers leave in. */
const ELEMENTS: Record<TagRole, string> = {
  style: "i b u em strong italic bold underline it sc scp small span a ext-link uri named-content math dispformula",
  superscript: "sup superscript",
  subscript: "sub inf subscript",
  foreign: FOREIGN,
  paragraph: "p div sec title h1 h2 h3 h4 h5 h6 ul ol li list list-item abstract",
  space: "br hr break",
  hidden: "annotation annotation-xml tex-math",
  plain: `font inline-formula disp-formula alternatives semantics mrow mi mn mo ms mtext mspace mstyle msub msup msubsup
    mfrac msqrt mroot mover munder munderover mfenced mpadded menclose mmultiscripts mprescripts none mtable mtr mtd`,
};

const COLON = 0x3a;

/** Of a name without its prefix ("mml:"), in any case. Asking makes no string. */
function keyOf(text: Uint8Array, start: number, end: number): number {
  let key = 0;
  for (let at = start; at < end; at++) {
    key = text[at] === COLON ? 0 : (Math.imul(key, 1000003) + (text[at] | 0x20)) & 0x3fffffff;
  }
  return key;
}

const ROLES = new Map(
  Object.entries(ELEMENTS).flatMap(([role, names]) =>
    names.split(/\s+/).map((name) => [keyOf(Buffer.from(name), 0, name.length), role as TagRole] as const),
  ),
);

/** The role of the element that these bytes name, if it is a known one. */
export const roleOf = (text: Uint8Array, start: number, end: number): TagRole | undefined =>
  ROLES.get(keyOf(text, start, end));
