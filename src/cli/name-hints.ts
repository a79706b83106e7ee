import { existsSync } from "node:fs";
import { PathBinderError } from "../errors.js";
import { UnknownNameError } from "../search/names/resolve.js";
import type { Repository } from "../search/repository.js";

/** Where an unknown name is a slip of the shell's syntax, says so in place of offering near names. */
export function explainName(error: unknown, repository: Repository, args: readonly string[]): unknown {
  if (!(error instanceof UnknownNameError)) return error;
  const { kind, asked } = error;
  const explained = (fix: string): PathBinderError =>
    new PathBinderError("unknown-name", `The dictionary has no ${kind} "${asked}".`, fix);
  const isKnown = (name: string): boolean =>
    repository.entities(name, { exact: true }).length + repository.taxa(name, { exact: true }).length > 0;

  if (/\.\w+$/.test(asked) && existsSync(asked)) return explained(`For the names in that file, write @${asked}.`);
  const at = args.indexOf(asked);
  const pairs = at < 0 ? [] : [args.slice(at - 1, at + 1), args.slice(at, at + 2)];
  const whole = pairs.map((words) => words.join(" ")).find((name) => name !== asked && isKnown(name));
  if (whole) return explained(`Put quotes around a name with spaces: "${whole}".`);
  const parts = asked.split(/[,;]/).map((part) => part.trim());
  if (parts.length < 2 || !parts.every(isKnown)) return error;
  return explained("Give one name at a time: repeat the option, or list them in a file and write @FILE.");
}
