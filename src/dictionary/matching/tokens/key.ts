import { decodeKey } from "./fold.js";
import { StringTokens } from "./string-tokens.js";

const tokens = new StringTokens();

/** A name without its spelling: "TNF-α" and "TNF alpha" both give "tnfalpha", and "Ca(2+)" and "Ca²⁺" give "ca2+". */
export function nameKey(name: string): string {
  tokens.readString(name);
  return decodeKey(tokens.key, tokens.keyAt[tokens.count]).toLowerCase();
}
