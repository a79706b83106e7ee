// What the start of a file shows it to be.

/** This much of a file's start shows whether it is packed, and how. */
export const MAGIC_BYTES = 8;
/** This much shows its format and encoding. */
export const HEAD_BYTES = 1024;

const OTHER_PACKERS: readonly (readonly [string, RegExp])[] = [
  ["bzip2", /^425a683[1-9]314159/],
  ["xz", /^fd377a585a00/],
  ["Zstandard", /^28b52ffd/],
  ["7-Zip", /^377abcaf271c/],
  ["RAR", /^526172211a07/],
];

/** What a server or proxy sends in place of a file: a whole page, or a scrap of one. */
export const WEB_PAGE =
  /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)*<(?:!doctype\s+html|html|head|body|title|meta|script|h1|div|p)[\s/>]/i;

const magicOf = (head: Buffer): string => head.toString("hex", 0, MAGIC_BYTES);

export function isGzip(head: Buffer): boolean {
  return magicOf(head).startsWith("1f8b");
}

export function isZip(head: Buffer): boolean {
  return /^504b(0304|0506|0708)/.test(magicOf(head));
}

/** The name of a packer that PathBinder can't unpack. */
export function otherPacker(head: Buffer): string | undefined {
  return OTHER_PACKERS.find(([, mark]) => mark.test(magicOf(head)))?.[0];
}
