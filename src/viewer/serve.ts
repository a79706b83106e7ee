import { PathBinderError } from "../errors.js";
import { SERVE_DEFAULTS, type ServeOptions, type Viewer } from "./serve-options.js";

/** Starts the viewer, and resolves once it listens. */
export async function serve(options: ServeOptions): Promise<Viewer> {
  const { port = SERVE_DEFAULTS.port, timeout = SERVE_DEFAULTS.timeout } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new PathBinderError("usage", `The port is ${port}.`, "Give a whole number from 0 to 65535.");
  }
  if (!(timeout > 0 && timeout <= 86_400)) {
    throw new PathBinderError("usage", `The timeout is ${timeout}.`, "Give seconds, above 0 and up to 86400.");
  }
  // To Node, an empty host means every address.
  const host = options.host?.trim().replace(/^\[(.*)\]$/, "$1") || SERVE_DEFAULTS.host;
  const { startServer } = await import("./server.js");
  return startServer({ ...options, host, port, timeout });
}
