import { rmSync } from "node:fs";
import { basename, join } from "node:path";
import FtpSrv from "ftp-srv";
import { expect, onTestFinished, test } from "vitest";
import { download } from "../../src/mirror/download.js";
import { scratch } from "../support/scratch.js";
import { A, B, bytes, QUICK, sourceFolder } from "./fixtures.js";

// Our own test server could share the client's mistakes. This one also lists with LIST, where ours has MLSD.
test("an independent FTP server is understood", async () => {
  const [root, dir] = [sourceFolder([A, B].map((path) => `pub méd/${path}`)), scratch()];
  rmSync(join(root, "pub méd", `${B}.md5`));
  const log = new Proxy({}, { get: () => () => log });
  const server = new FtpSrv({ url: "ftp://127.0.0.1:0", pasv_url: "127.0.0.1", pasv_min: 41_000, log });
  server.on("login", (_, admit) => admit({ root }));
  await server.listen();
  onTestFinished(() => server.close());
  const report = await download({ source: `ftp://127.0.0.1:${server.server.address().port}/pub méd`, dir, ...QUICK });
  expect(report).toMatchObject({ downloaded: [basename(A)], failed: [{ error: expect.stringContaining("no .md5") }] });
  expect(bytes(dir, A)).toEqual(bytes(root, "pub méd", A));
});
