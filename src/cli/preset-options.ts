import { type Command, Option } from "commander";
import type { PresetOptions } from "../pipeline/dictionary/preset-dictionary.js";
import { PRESETS } from "../pipeline/dictionary/presets.js";
import { repeated } from "./options.js";

export function presetOption(what: string): Option {
  return new Option("--preset <name>", `${what}: ${PRESETS.join(", ")}`).argParser(repeated);
}

export function addPresetAddresses(command: Command): Command {
  const address = (name: string, description: string): Option =>
    new Option(`--${name} <url>`, description).env(`PATHBINDER_${name.toUpperCase().replaceAll("-", "_")}`);
  return command
    .optionsGroup("Where a preset fetches from (a URL or a local path):")
    .addOption(address("preset-source", "one folder with all the files"))
    .addOption(address("chebi-url", "chebi.obo.gz"))
    .addOption(address("go-url", "go-basic.obo"))
    .addOption(address("taxdump-url", "taxdump.tar.gz, with its .md5 beside it"))
    .addOption(address("gene-info-url", "the GENE_INFO folder, or one gene_info file"))
    .optionsGroup("Options:");
}

export function presetOptions(command: Command): PresetOptions {
  const { preset, refreshNames, presetSource, chebiUrl, goUrl, taxdumpUrl, geneInfoUrl } =
    command.opts<PresetOptions>();
  return { preset, refreshNames, presetSource, chebiUrl, goUrl, taxdumpUrl, geneInfoUrl };
}
