import { codeOf, messageOf, PathBinderError } from "../../errors.js";
import { shown } from "../transports/address.js";

/** What went wrong, as far as it decides whether to try again. */
type Fault =
  /** No connection, or no answer on it. */
  | "unreachable"
  /** The server answered, but is busy or broke off. */
  | "interrupted"
  /** The bytes came, and are not the file. */
  | "damaged"
  | "missing"
  /** Asking again won't help. */
  | "refused";

export class TransferError extends PathBinderError {
  readonly fault: Fault;
  /** The cause without the fix. */
  readonly reason: string;
  /** How long the server asked to be left alone. */
  retryAfterMs?: number;
  /** The try got a fair way further than any before it. */
  advanced = false;

  constructor(fault: Fault, url: URL, reason: string, fix = "Run the command again later.") {
    super(url.protocol === "file:" ? "input" : "network", reason, fix);
    this.fault = fault;
    this.reason = reason;
  }
}

export function isMissing(error: unknown): boolean {
  return error instanceof TransferError && error.fault === "missing";
}

const SOCKET_CAUSES: Record<string, string> = {
  ECONNREFUSED: "the connection was refused",
  ECONNRESET: "the connection was cut",
  UND_ERR_SOCKET: "the connection was cut",
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: "the connection was cut",
  ENOTFOUND: "the host name is unknown",
  EAI_AGAIN: "the host name can't be looked up",
  EHOSTUNREACH: "there is no route to the host",
  ENETUNREACH: "the network is down",
  ERR_SSL_WRONG_VERSION_NUMBER: "the server doesn't speak TLS on this port",
};

/** Puts a socket's error into words. `answered` says whether the server had begun to reply. */
export function connectionError(error: unknown, url: URL, answered: boolean, proxy?: URL): TransferError {
  const code = codeOf(error) ?? "";
  const message = messageOf(error).trim().replace(/\.$/, "");
  const timedOut = /timeout|timedout/i.test(`${code} ${message}`);
  const cause = SOCKET_CAUSES[code] ?? (timedOut ? "the server sent nothing in the time allowed" : message || code);
  if (answered) {
    const fix = `Run the command again${timedOut ? ", with a longer --timeout on a slow line" : ""}.`;
    return new TransferError("interrupted", url, `The transfer of ${shown(url)} broke off: ${cause}.`, fix);
  }
  const reason = `Can't reach ${shown(url)}${proxy ? ` through the proxy ${proxy.host}` : ""}: ${cause}.`;
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) {
    const fix = "Check the address. If your site has its own certificate authority, name it in NODE_EXTRA_CA_CERTS.";
    return new TransferError("refused", url, reason, fix);
  }
  const web = proxy
    ? "Check HTTPS_PROXY, HTTP_PROXY and NO_PROXY too."
    : `Behind a proxy, set ${url.protocol.slice(0, -1).toUpperCase()}_PROXY.`;
  const hint = url.protocol.startsWith("http") ? web : "Where a firewall blocks FTP, use an https:// address.";
  return new TransferError("unreachable", url, reason, `Check the address and the network. ${hint}`);
}
