import { type Command, InvalidArgumentError, Option } from "commander";
import { FILE_TYPES, FOLDERS } from "../mirror/catalogue.js";
import { type MirrorOptions, NLM_SOURCE } from "../mirror/mirror.js";
import { wholeNumber } from "./options.js";

export function dirOption(): Option {
  return new Option("--dir <dir>", "the folder for the local copies (default: medline)").env("PATHBINDER_DIR");
}

/** Adds the options that `download` and `update` share. */
export function addMirrorOptions(command: Command): Command {
  const source = `the URL or path of the folder that holds baseline/ and updatefiles/ (default: ${NLM_SOURCE})`;
  return command
    .addOption(new Option("--source <url>", source).env("PATHBINDER_SOURCE"))
    .addOption(dirOption())
    .addOption(new Option("--folder <name>", "only this folder of the source").choices(FOLDERS))
    .addOption(new Option("--type <type>", "only files of this type (default: one form of each)").choices(FILE_TYPES))
    .option("--no-verify", "take files without checking their .md5")
    .option("--timeout <seconds>", "give up a try after this long a silence (default: 30)", seconds)
    .option("--retries <n>", "further tries after a failure (default: 4)", wholeNumber(0));
}

/** The library's options, from a command that was given `addMirrorOptions`. */
export function mirrorOptions(command: Command): MirrorOptions {
  const { source, dir, folder, type, verify, timeout, retries } = command.opts<MirrorOptions>();
  // An empty variable counts as unset; an empty --source is a script's mistake, and is refused.
  const unset = source === "" && command.getOptionValueSource("source") === "env";
  return { source: unset ? undefined : source, dir, folder, type, verify, timeout, retries };
}

function seconds(value: string): number {
  if (Number(value) > 0) return Number(value);
  throw new InvalidArgumentError("Give a number of seconds above 0.");
}
