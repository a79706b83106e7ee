const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Text that is safe on one line of a terminal: control codes and direction overrides become spaces. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, " ");
}

/** JSON with every such character escaped; `JSON.stringify` leaves some of them as they are. */
export function printableJson(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(UNPRINTABLE, escaped);
}
