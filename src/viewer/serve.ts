import { PathBinderError } from "../errors.js";
import type { TaskOptions } from "../task.js";

export const SERVE_DEFAULTS = { host: "127.0.0.1", port: 7284, timeout: 30 };

export interface ServeOptions extends Pick<TaskOptions, "signal" | "onNotice"> {
  db: string;
  /** By default 127.0.0.1, which only this machine can reach. */
  host?: string;
  /** By default 7284; 0 takes a free one. */
  port?: number;
  /** Seconds after which a query is stopped. By default 30. */
  timeout?: number;
}

export interface Viewer {
  /** The page's address, for `viewerLink`. */
  url: string;
  /** Stops the server and its queries, as the signal does. */
  close(): Promise<void>;
  /** Resolves once it has stopped. */
  closed: Promise<void>;
}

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
