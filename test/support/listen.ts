import { once } from "node:events";
import type { AddressInfo, Server, Socket } from "node:net";

type Close = () => Promise<unknown>;

const running: Close[] = [];

export const closeServers: Close = () => Promise.all(running.map((close) => close()));

/** Starts a server on loopback. It stops when the test file ends, or on `close`, which also cuts its connections. */
export async function listen(server: Server): Promise<{ host: string; port: number; close: Close }> {
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => sockets.add(socket.on("error", () => {})));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close: Close = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  running.push(close);
  const { port } = server.address() as AddressInfo;
  return { host: `127.0.0.1:${port}`, port, close };
}
