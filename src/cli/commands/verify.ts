import type { Command } from "commander";
import { counted } from "../../io/wording.js";
import { verify } from "../../mirror/verify.js";
import { Context } from "../context.js";
import { dirOption } from "../mirror-options.js";
import { examples, logOption } from "../options.js";

export function register(program: Command): void {
  program
    .command("verify")
    .description("check local files against their .md5")
    .argument("[path...]", "files and folders (default: the folder of --dir)")
    .addOption(dirOption())
    .addOption(logOption())
    .addHelpText("after", examples("verify", "verify medline/baseline/pubmed26n0001.xml.gz"))
    .action(async (paths: string[], { dir }: { dir?: string }, command: Command) => {
      const context = new Context(command);
      const report = await context.run((task) => verify(paths, { dir, ...task }));
      context.failures(report.failed);
      context.summary(report, () => [`Verified ${counted(report.verified, "file")}; ${report.failed.length} failed.`]);
    });
}
