import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { PathBinderError } from "../../errors.js";

const PROTOCOLS = ["https:", "http:", "ftp:", "ftps:", "file:"];

/** A URL, or a local path as a file URL. */
export function parseAddress(text: string): URL {
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(text)) return pathToFileURL(resolve(text));
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && isUsable(url)) return url;
  throw new PathBinderError(
    "usage",
    `${text.replace(/\/\/.*@/s, "//")} is not an address that can be read.`,
    "Give an https://, http://, ftp:// or ftps:// URL, or a local path. Percent-encode / ? # and @ in a password.",
  );
}

function isUsable(url: URL): boolean {
  if (!PROTOCOLS.includes(url.protocol)) return false;
  // In "user:12/34@host" the password would pass for a port and a path, and be shown as such.
  if (url.port && `${url.pathname}${url.search}${url.hash}`.includes("@")) return false;
  try {
    return (url.protocol === "file:" ? fileURLToPath(url) : url.hostname) !== "";
  } catch {
    return false;
  }
}

/** An address for messages: without the user, the password and the query, which may hold a key. */
export function shown(url: URL): string {
  return url.protocol === "file:" ? fileURLToPath(url) : `${url.protocol}//${url.host}${url.pathname}`;
}

/** The address of something inside a folder. Empty names are left out, but the last leaves a closing slash. */
export function inside(folder: URL, ...names: string[]): URL {
  const url = new URL(folder);
  url.pathname = [url.pathname, ...names.map(encodeURIComponent)].reduce(
    (path, name) => `${path.replace(/\/$/, "")}/${name}`,
  );
  return url;
}

/** Undoes percent-encoding, and leaves a stray % as it is. */
export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function fileNameOf(url: URL): string {
  return decoded(url.pathname.slice(url.pathname.lastIndexOf("/") + 1));
}
