import { posix } from "node:path";
import { Writable } from "node:stream";
import { Client, FTPError } from "basic-ftp";
import { codeOf } from "../../errors.js";
import { connectionError, TransferError } from "../transfer/transfer-error.js";
import { decoded, shown } from "./address.js";
import { connectTimeoutMs, type Entry, type Sink, type Transport, type TransportSettings } from "./transport.js";

interface Login {
  client: Client;
  /** A URL's path starts here, as with curl. */
  home: string;
}

/** NLM asks for an e-mail address as the password. */
const ANONYMOUS_PASSWORD = "pathbinder@example.org";

/** For one server. Logins are kept for the next request. */
export class FtpTransport implements Transport {
  private readonly settings: TransportSettings;
  private readonly clients = new Set<Client>();
  private readonly idle: Login[] = [];
  private explicitTls = false;
  private canResume = true;

  constructor(settings: TransportSettings) {
    this.settings = settings;
    settings.signal.addEventListener("abort", () => {
      for (const client of this.clients) client.close();
    });
  }

  list(folder: URL): Promise<Entry[]> {
    return this.withLogin(folder, async (client, path) => {
      // Servers agree on how CWD tells of a missing folder, but not on how LIST does.
      await client.cd(path);
      const files = (await client.list()).filter((file) => !file.isDirectory);
      return files.map(({ name, size, rawModifiedAt }) => ({ name, size, date: rawModifiedAt || undefined }));
    });
  }

  async read(file: URL, wantedStart: number, sink: Sink): Promise<void> {
    let sinkError: unknown;
    const guarded = <T>(step: () => T): T => {
      try {
        return step();
      } catch (error) {
        sinkError = error;
        throw error;
      }
    };
    const write = (chunk: Buffer, _: unknown, done: (error?: Error) => void): void => {
      try {
        guarded(() => sink.write(chunk));
      } catch (error) {
        done(error as Error);
        return;
      }
      done();
    };
    await this.withLogin(file, async (client, path) => {
      const size = await client.size(path).catch(ifUnsupported);
      const modified = (await client.lastMod(path).catch(ifUnsupported))?.getTime();
      if (wantedStart > 0) this.canResume &&= (await client.send("REST 0").catch(ifUnsupported)) !== undefined;
      const start = this.canResume && wantedStart < (size ?? Number.POSITIVE_INFINITY) ? wantedStart : 0;
      if (!guarded(() => sink.open({ start, size, modified }))) return;
      await client.downloadTo(new Writable({ write }), path, start);
    }).catch((error) => {
      throw sinkError ?? error;
    });
  }

  private async withLogin<T>(url: URL, work: (client: Client, path: string) => Promise<T>): Promise<T> {
    let login = this.idle.pop();
    while (login?.client.closed) {
      this.drop(login.client);
      login = this.idle.pop();
    }
    login ??= await this.logIn(url);
    try {
      const result = await work(login.client, posix.join(login.home, decoded(url.pathname)));
      this.idle.push(login);
      return result;
    } catch (error) {
      // After a failed transfer, replies may still be on their way.
      this.drop(login.client);
      throw error instanceof FTPError ? replyError(error, url) : connectionError(error, url, true);
    }
  }

  private async logIn(url: URL): Promise<Login> {
    this.settings.signal.throwIfAborted();
    // ftps:// stands for both kinds of TLS. A server of the explicit kind fails the implicit handshake at once.
    const implicit = url.protocol === "ftps:" && !["", "21"].includes(url.port) && !this.explicitTls;
    const client = new Client(this.settings.timeoutMs);
    this.clients.add(client);
    const timer = setTimeout(() => {
      if (!client.ftp.socket.bytesRead) client.ftp.closeWithError(new Error("Timeout"));
    }, connectTimeoutMs(this.settings));
    try {
      await client.access({
        host: url.hostname.replace(/^\[|\]$/g, ""),
        port: Number(url.port || 21),
        user: decoded(url.username) || "anonymous",
        password: decoded(url.password) || ANONYMOUS_PASSWORD,
        secure: implicit ? "implicit" : url.protocol === "ftps:",
      });
      return { client, home: (await client.pwd().catch(ifUnsupported)) ?? "/" };
    } catch (error) {
      this.drop(client);
      if (implicit && codeOf(error)?.startsWith("ERR_SSL_")) {
        this.explicitTls = true;
        return this.logIn(url);
      }
      if (!(error instanceof FTPError)) throw connectionError(error, url, false);
      // The server's own words may repeat the user's name.
      const reason = `The server refused the login for ${shown(url)} (FTP ${error.code}).`;
      if (error.code < 500) throw new TransferError("interrupted", url, reason);
      throw new TransferError(
        "refused",
        url,
        reason,
        "Check the user, the password, and whether it is ftp:// or ftps://.",
      );
    } finally {
      clearTimeout(timer);
    }
  }

  private drop(client: Client): void {
    client.close();
    this.clients.delete(client);
  }
}

function ifUnsupported(error: unknown): undefined {
  if (error instanceof FTPError && error.code >= 500 && error.code <= 504) return undefined;
  throw error;
}

function replyError(error: FTPError, url: URL): TransferError {
  const reason = `The server answered "${error.message.slice(0, 200)}" for ${shown(url)}.`;
  if (error.code !== 550) return new TransferError("interrupted", url, reason);
  return new TransferError("missing", url, reason, "Check the address, or try again later.");
}
