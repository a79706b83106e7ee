/** What a character is to the tokenizer. */
export const WORD = 0;
export const SPACE = 1;
export const HYPHEN = 2;
export const MARK = 3;

export interface Folded {
  role: number;
  /** 7-bit text, in the character's case. Empty for an accent or an invisible character. */
  text: string;
}

/** In the order of Unicode, from U+03B1. */
const GREEK = [
  ..."alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho".split(" "),
  ..."sigma sigma tau upsilon phi chi psi omega".split(" "),
];

/** Letters that Unicode doesn't decompose, and characters that authors type for the one they resemble. */
const STAND_INS = new Map(
  "ß:beta ɑ:alpha ɣ:gamma ɛ:epsilon ĸ:kappa ∆:Delta ø:o Ø:O ł:l Ł:L đ:d Đ:D ı:i æ:ae Æ:AE œ:oe Œ:OE ‘:' ’:' ′:' ´:' ʹ:' ʼ:' ″:'' “:\" ”:\""
    .split(" ")
    .map((pair) => [pair.charAt(0), pair.slice(2)]),
);

/** Any other character is written as six bytes from 0x10 to 0x1f, which no other folded text contains. */
function encode(character: string): string {
  const code = character.toLowerCase().codePointAt(0) ?? 0;
  return String.fromCharCode(...[20, 16, 12, 8, 4, 0].map((shift) => 0x10 | ((code >> shift) & 15)));
}

/** Turns folded bytes back into a string. */
export function decodeKey(bytes: Uint8Array, length: number): string {
  let key = "";
  for (let at = 0; at < length; ) {
    let code = bytes[at++];
    if (code < 0x20) {
      code &= 15;
      for (let digit = 1; digit < 6; digit++) code = (code << 4) | (bytes[at++] & 15);
    }
    key += String.fromCodePoint(code);
  }
  return key;
}

function spell(character: string): string {
  const lower = character.toLowerCase();
  const greek = GREEK[lower.charCodeAt(0) - 0x3b1];
  if (greek) return lower === character ? greek : greek.charAt(0).toUpperCase() + greek.slice(1);
  return STAND_INS.get(character) ?? (/^[!-~]$/.test(character) ? character : encode(character));
}

/** No character folds to more bytes than this for each of its UTF-8 bytes. */
export const MAX_EXPANSION = 4;

function fold(character: string): Folded {
  if (/[\p{M}\p{Cf}]/u.test(character)) return { role: WORD, text: "" };
  if (/[\p{Z}\p{Cc}]/u.test(character)) return { role: SPACE, text: "" };
  if (/[\p{Pd}_−⁻₋⁃]/u.test(character)) return { role: HYPHEN, text: "" };
  if ("[{".includes(character)) return { role: MARK, text: "(" };
  if ("]}".includes(character)) return { role: MARK, text: ")" };
  const plain = character.normalize("NFKD").replace(/\p{M}/gu, "");
  const isWord = /[\p{L}\p{N}∆]/u.test(character) && !"ʹʼ".includes(character);
  // A sign such as ™ must not turn into letters.
  const parts = STAND_INS.has(character) || (!isWord && plain.length !== 1) ? [character] : [...plain];
  const text = parts.map(spell).join("");
  const fits = text.length <= MAX_EXPANSION * Buffer.byteLength(character);
  return { role: isWord ? WORD : MARK, text: fits ? text : encode(character) };
}

const table = new Array<Folded | undefined>(0x10000).fill(undefined);

export function foldCharacter(codePoint: number): Folded {
  let folded = codePoint < 0x10000 ? table[codePoint] : undefined;
  if (!folded) {
    folded = fold(String.fromCodePoint(codePoint));
    if (codePoint < 0x10000) table[codePoint] = folded;
  }
  return folded;
}
