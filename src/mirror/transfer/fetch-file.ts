import type { TaskOptions } from "../../task.js";
import { fileNameOf, parseAddress, shown } from "../transports/address.js";
import { type ConnectionOptions, Session } from "../transports/session.js";
import { type TransferOptions, transfer } from "./transfer.js";
import { TransferError } from "./transfer-error.js";

export interface FetchFileOptions extends ConnectionOptions, TaskOptions {
  /** An .md5 file, on the same server, that the file must match. */
  md5Url?: string;
}

/** Downloads one file. The destination is replaced only by a whole one. */
export async function fetchFile(
  address: string,
  destination: string,
  options: FetchFileOptions = {},
): Promise<{ path: string; md5: string }> {
  const url = parseAddress(address);
  const session = await Session.open(url, options);
  try {
    const checksum = options.md5Url === undefined ? undefined : await published(session, parseAddress(options.md5Url));
    const item = fileNameOf(url);
    const onBytes = (done: number, total = done): void =>
      options.onProgress?.({ stage: "download", done, total, unit: "bytes", item });
    return { path: destination, md5: await transfer(session, url, destination, { checksum, onBytes }) };
  } finally {
    session.close();
  }
}

async function published(session: Session, md5Url: URL): Promise<TransferOptions["checksum"]> {
  const refresh = (): Promise<string | undefined> => session.checksum(md5Url);
  const md5 = await refresh();
  if (md5) return { md5, refresh };
  throw new TransferError("missing", md5Url, `The checksum ${shown(md5Url)} is not there.`);
}
