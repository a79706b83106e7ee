import { join } from "node:path";
import { readLines } from "../../io/text-file.js";
import { SHIPPED_FOLDER } from "../files.js";

/** Reads one of the lists in `dictionaries/`, whose lines are comments or names parted by "|". */
export function readShippedList(file: string, onLine: (names: string[]) => void): Promise<void> {
  return readLines(join(SHIPPED_FOLDER, file), (line) => {
    if (line && !line.startsWith("#")) onLine(line.split("|"));
  });
}
