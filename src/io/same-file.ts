import { type PathLike, statSync } from "node:fs";

/** Whether two paths lead to one file, by whatever links. Throws if either can't be reached. */
export function isSameFile(a: PathLike, b: PathLike): boolean {
  const [one, other] = [a, b].map((path) => statSync(path, { bigint: true }));
  return one.dev === other.dev && one.ino === other.ino;
}
