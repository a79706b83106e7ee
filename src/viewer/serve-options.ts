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
