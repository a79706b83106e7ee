import { readFileSync } from "node:fs";

/** The fenced blocks of one language on a page of the manual. */
export const codeBlocks = (page, language) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```$/gms)].flatMap(([, own, code]) =>
    own === language ? code : [],
  );
