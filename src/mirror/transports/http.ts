import { Agent, type Dispatcher, Pool, ProxyAgent, util } from "undici";
import { messageOf } from "../../errors.js";
import { connectionError, TransferError } from "../transfer/transfer-error.js";
import { decoded, shown } from "./address.js";
import { parseListing } from "./listing.js";
import { proxyFor } from "./proxy.js";
import {
  BufferSink,
  connectTimeoutMs,
  type Entry,
  type Head,
  type Sink,
  type Transport,
  type TransportSettings,
} from "./transport.js";

interface Reply {
  status: number;
  header(name: string): string | undefined;
}

const MOST_REDIRECTS = 10;
const LONGEST_LISTING = 32 << 20;

export class HttpTransport implements Transport {
  private readonly settings: TransportSettings;
  /** By proxy. */
  private readonly agents = new Map<string | undefined, Dispatcher>();

  constructor(settings: TransportSettings) {
    this.settings = settings;
    settings.signal.addEventListener("abort", () => {
      for (const agent of this.agents.values()) agent.destroy().catch(() => {});
    });
  }

  async list(folder: URL): Promise<Entry[]> {
    const page = new BufferSink(folder, LONGEST_LISTING);
    const address = await this.follow(folder, 0, page);
    const entries = parseListing(page.content.toString(), address);
    if (entries) return entries;
    const fix = "Check the address, or run the command again later.";
    throw new TransferError("damaged", folder, `${shown(folder)} is a web page, but not a list of files.`, fix);
  }

  async read(file: URL, start: number, sink: Sink, form?: URLSearchParams): Promise<void> {
    await this.follow(file, start, sink, form);
  }

  /** Gives the address that answered in the end. */
  private async follow(first: URL, start: number, sink: Sink, form?: URLSearchParams): Promise<URL> {
    let url = first;
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      // Without "identity", a server may pack the file again, and lengths and ranges would be of other bytes.
      const headers: Record<string, string> = { "user-agent": "pathbinder", "accept-encoding": "identity" };
      if (start > 0) headers.range = `bytes=${start}-`;
      if (form) headers["content-type"] = "application/x-www-form-urlencoded";
      if (first.username && url.origin === first.origin) {
        headers.authorization = `Basic ${Buffer.from(decoded(`${first.username}:${first.password}`)).toString("base64")}`;
      }
      const reply = await this.request(url, headers, sink, form?.toString());
      if (headOf(reply)) return url;
      if (start > 0 && (reply.status === 416 || reply.status === 206)) return this.follow(first, 0, sink);
      const location = reply.status >= 300 && reply.status < 400 ? reply.header("location") : undefined;
      if (!location || !URL.canParse(location, url.href)) throw statusError(url, reply);
      url = new URL(location, url);
      if (!/^https?:$/.test(url.protocol)) break;
    }
    const reason = `${shown(first)} redirects in a circle, or away from the web.`;
    throw new TransferError("refused", first, reason, "Check the address.");
  }

  /** One request. Only the body of a good reply goes to the sink. */
  private request(url: URL, headers: Record<string, string>, sink: Sink, body?: string): Promise<Reply> {
    const { signal } = this.settings;
    signal.throwIfAborted();
    const proxy = proxyFor(url);
    const agent = this.agentFor(proxy);
    return new Promise((resolve, reject) => {
      let reply: Reply | undefined;
      let wanted = false;
      let hangUp = (): void => {};
      const guarded = (step: () => void): true => {
        try {
          step();
        } catch (error) {
          reject(error);
          hangUp();
        }
        return true;
      };
      const method = body ? "POST" : "GET";
      const request = { origin: url.origin, path: url.pathname + url.search, method, headers, body } as const;
      agent.dispatch(request, {
        onConnect: (abort) => {
          hangUp = abort;
        },
        onHeaders: (status, rawHeaders) =>
          guarded(() => {
            if (status < 200) return;
            const fields = util.parseHeaders(rawHeaders);
            reply = { status, header: (name) => [fields[name]].flat()[0] };
            const head = headOf(reply);
            wanted = head !== undefined && sink.open(head);
            if (wanted) return;
            resolve(reply);
            // Reading a short error page to its end keeps the connection for the next request.
            if (!(Number(reply.header("content-length")) < 16_384)) hangUp();
          }),
        onData: (chunk) => guarded(() => wanted && sink.write(chunk)),
        onComplete: () => reply && resolve(reply),
        onError: (error) => reject(proxyRefusal(error, url, proxy) ?? connectionError(error, url, !!reply, proxy)),
      });
    });
  }

  private agentFor(proxy: URL | undefined): Dispatcher {
    const known = this.agents.get(proxy?.href);
    if (known) return known;
    const { timeoutMs, signal } = this.settings;
    const timeouts = { headersTimeout: timeoutMs, bodyTimeout: timeoutMs };
    const connect = { timeout: connectTimeoutMs(this.settings), autoSelectFamily: true, signal };
    const agent = proxy
      ? new ProxyAgent({
          uri: proxy.href,
          // Most proxies allow CONNECT to port 443 only, so plain HTTP is forwarded instead.
          proxyTunnel: false,
          proxyTls: connect,
          requestTls: connect,
          clientFactory: (origin, options) => new Pool(origin, { ...options, ...timeouts }),
          factory: (origin, options) => new Pool(origin, { ...options, ...timeouts }),
        })
      : new Agent({ ...timeouts, connect });
    this.agents.set(proxy?.href, agent);
    return agent;
  }
}

/** Undefined unless the reply carries the file. */
function headOf({ status, header }: Reply): Head | undefined {
  const version = { modified: Date.parse(header("last-modified") ?? "") || undefined, etag: header("etag") };
  const length = header("content-length");
  if (status === 200) return { start: 0, size: length === undefined ? undefined : Number(length), ...version };
  const range = status === 206 && /^bytes (\d+)-\d+\/(\d+)$/.exec(header("content-range") ?? "");
  return range ? { start: Number(range[1]), size: Number(range[2]), ...version } : undefined;
}

function statusError(url: URL, { status, header }: Reply): TransferError {
  const reason = `The server answered HTTP ${status} for ${shown(url)}`;
  if (status === 404 || status === 410) {
    return new TransferError("missing", url, `${reason}: it is not there.`, "Check the address, or try again later.");
  }
  if (status < 500 && status !== 408 && status !== 429) {
    return new TransferError("refused", url, `${reason}.`, "Check the address, and any password or key that it needs.");
  }
  const after = header("retry-after")?.trim() ?? "";
  const ms = /^\d+(\.\d+)?$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now();
  const asked = ms > 0 ? `, and asks for a pause of ${Math.ceil(ms / 1000)} s` : "";
  const error = new TransferError("interrupted", url, `${reason}${asked}.`);
  if (ms > 0) error.retryAfterMs = ms;
  return error;
}

function proxyRefusal(error: unknown, url: URL, proxy: URL | undefined): TransferError | undefined {
  const status = /^Proxy .*\((4\d\d)\)/.exec(messageOf(error))?.[1];
  if (!proxy || !status) return undefined;
  const fix =
    status === "407"
      ? "Set the proxy variable to http://USER:PASSWORD@HOST:PORT."
      : "Ask for the host to be allowed, or list it in NO_PROXY.";
  return new TransferError("refused", url, `The proxy ${proxy.host} answered HTTP ${status} for ${shown(url)}.`, fix);
}
