import { type Command, Option } from "commander";
import { FILE_TYPES, FOLDERS } from "../mirror/catalogue.js";
import { type MirrorOptions, NLM_SOURCE } from "../mirror/mirror.js";
import { seconds, wholeNumber } from "./options.js";

export function dirOption(): Option {
  return new Option("--dir <dir>", "the folder for the local copies (default: medline)").env("PATHBINDER_DIR");
}

/** Adds the options that `download` and `update` share. */
export function addMirrorOptions(command: Command): Command {
  const source = `the URL or path of the folder that holds baseline/ and updatefiles/ (default: ${NLM_SOURCE})`;
  command
    .addOption(new Option("--source <url>", source).env("PATHBINDER_SOURCE"))
    .addOption(dirOption())
    .addOption(new Option("--folder <name>", "only this folder of the source").choices(FOLDERS))
    .addOption(new Option("--type <type>", "only files of this type (default: one form of each)").choices(FILE_TYPES))
    .option("--no-verify", "take files without checking their .md5");
  return addRetryOptions(command);
}

export function addNcbiOptions(command: Command): Command {
  const folder = "the folder of esearch.fcgi and efetch.fcgi (default: NCBI's)";
  return command
    .addOption(new Option("--eutils-url <url>", folder).env("PATHBINDER_EUTILS_URL"))
    .addOption(new Option("--api-key <key>", "your NCBI key, for a higher rate").env("NCBI_API_KEY"))
    .addOption(new Option("--email <address>", "where NCBI can reach you").env("NCBI_EMAIL"));
}

export function addRetryOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--timeout <seconds>", "give up a try after this long a silence (default: 30)")
        .env("PATHBINDER_TIMEOUT")
        .argParser(seconds),
    )
    .addOption(
      new Option("--retries <n>", "further tries after a failure (default: 4)")
        .env("PATHBINDER_RETRIES")
        .argParser(wholeNumber(0)),
    );
}

/** The library's options, from a command that was given `addMirrorOptions`. */
export function mirrorOptions(command: Command): MirrorOptions {
  const { source, dir, folder, type, verify, timeout, retries } = command.opts<MirrorOptions>();
  return { source, dir, folder, type, verify, timeout, retries };
}
