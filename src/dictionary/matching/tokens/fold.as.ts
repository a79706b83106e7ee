// Unicode's tables are in JavaScript, which is asked once for each character.
import type { Folded } from "./fold.js";

declare function roleOfCharacter(codePoint: i32): i32;
declare function foldedCharacter(codePoint: i32): string;

const known = new Map<i32, Folded>();

export function foldCharacter(codePoint: i32): Folded {
  if (known.has(codePoint)) return known.get(codePoint);
  const folded: Folded = { role: roleOfCharacter(codePoint), text: foldedCharacter(codePoint) };
  if (codePoint < 0x10000) known.set(codePoint, folded);
  return folded;
}
