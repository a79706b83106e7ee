import { type Command, Option } from "commander";
import { serve } from "../../viewer/serve.js";
import { SERVE_DEFAULTS, type ServeOptions } from "../../viewer/serve-options.js";
import { Context } from "../context.js";
import { stopSignal } from "../exit.js";
import { examples, wholeNumber } from "../options.js";

export function register(program: Command): void {
  const { host, port, timeout } = SERVE_DEFAULTS;
  program
    .command("serve")
    .description("serve the viewer and its JSON API")
    .addOption(
      new Option("--host <host>", "the address to listen on; there is no login").env("PATHBINDER_HOST").default(host),
    )
    .addOption(
      new Option("--port <n>", "the port; 0 takes a free one")
        .env("PATHBINDER_PORT")
        .argParser(wholeNumber(0, 65_535))
        .default(port),
    )
    .option("--timeout <seconds>", "stop a query that takes longer", wholeNumber(1, 86_400), timeout)
    .addHelpText("after", examples("serve", "serve --db plants.db --port 8080"))
    .action(async (options: Pick<ServeOptions, "host" | "port" | "timeout">, command: Command) => {
      const context = new Context(command);
      const { url, closed } = await serve({
        ...options,
        db: context.db,
        signal: stopSignal(),
        onNotice: (notice) => context.notice(notice),
      });
      context.result({ url }, () => [url]);
      context.notice({ level: "info", message: "Open that address in a browser. Ctrl+C stops the viewer." });
      await closed;
    });
}
