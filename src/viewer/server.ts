import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { availableParallelism, hostname } from "node:os";
import { resolve } from "node:path";
import { getRequestListener } from "@hono/node-server";
import { codeOf, messageOf, PathBinderError } from "../errors.js";
import { builtModule } from "../io/threads.js";
import { AnswerCache } from "./answer-cache.js";
import { createApp, MOST_REQUEST_BYTES } from "./app.js";
import { Downloads } from "./downloads.js";
import { Pool } from "./pool.js";
import type { SERVE_DEFAULTS, ServeOptions, Viewer } from "./serve-options.js";

const LISTEN_FIXES: Record<string, string> = {
  EADDRINUSE: "Another program has that port, perhaps another viewer. Choose one with --port, or 0 for any free one.",
  EACCES: "Choose a port above 1023 with --port.",
};

export async function startServer(options: ServeOptions & typeof SERVE_DEFAULTS): Promise<Viewer> {
  const { timeout, signal, onNotice } = options;
  signal?.throwIfAborted();
  const db = resolve(options.db);
  const cache = new AnswerCache(db);
  const jobs = Math.min(Math.max(availableParallelism(), 2), 4);
  const processes = { module: builtModule("viewer/query-worker.js"), db, jobs, timeout };
  const pool = new Pool(processes);
  const downloads = new Downloads(processes);
  const server = createServer({ maxHeaderSize: MOST_REQUEST_BYTES });

  const stop = new AbortController();
  const closed = once(stop.signal, "abort").then(async () => {
    signal?.removeEventListener("abort", close);
    const unbound = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    await Promise.all([unbound, pool.close(), downloads.close()]);
    cache.close();
  });
  const close = (): Promise<void> => {
    stop.abort();
    return closed;
  };

  try {
    const { address, port } = await listen(server, options);
    signal?.throwIfAborted();
    signal?.addEventListener("abort", close);
    const loopback = /^(127\.|::1$)/.test(address);
    const app = createApp({ pool, cache, downloads, loopback, onNotice });
    // A library must leave its caller's Request and Response as they are.
    server.on("request", getRequestListener(app.fetch, { overrideGlobalObjects: false }));
    if (!loopback) {
      const message = `The viewer has no login: anyone who can reach ${options.host} on port ${port} can search the repository.`;
      onNotice?.({ level: "warning", message });
    }
    const name = /^(0\.0\.0\.0|::)$/.test(address) ? hostname() : loopback ? address : options.host;
    return { url: `http://${name.includes(":") ? `[${name}]` : name}:${port}/`, close, closed };
  } catch (error) {
    await close();
    throw error;
  }
}

async function listen(server: Server, { host, port }: { host: string; port: number }): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), "listening");
    return server.address() as AddressInfo;
  } catch (error) {
    const fix = LISTEN_FIXES[codeOf(error) ?? ""] ?? "Give --host an address of this machine, such as 127.0.0.1.";
    throw new PathBinderError("network", `Can't listen on ${host}, port ${port} (${messageOf(error)}).`, fix);
  }
}
