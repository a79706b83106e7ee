import { PathBinderError } from "../../errors.js";

/**
 * The proxy that the environment names for an address. Lower-case variables win, as with curl. undici's
 * EnvHttpProxyAgent prints a warning that it is experimental, and our messages need to name the proxy.
 */
export function proxyFor(url: URL, env: NodeJS.ProcessEnv = process.env): URL | undefined {
  const names = [...(url.protocol === "https:" ? ["https_proxy", "HTTPS_PROXY"] : []), "http_proxy", "HTTP_PROXY"];
  const name = names.find((name) => env[name]?.trim());
  if (!name || isExempt(url, env.no_proxy || env.NO_PROXY || "")) return undefined;
  const value = (env[name] ?? "").trim();
  const address = value.includes("://") ? value : `http://${value}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  // The value may hold a password, so it is not repeated.
  throw new PathBinderError("usage", `${name} is not an HTTP proxy's address.`, "Set it to http://HOST:PORT.");
}

function isExempt(url: URL, noProxy: string): boolean {
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  const forms = [url.hostname, `${url.hostname}:${port}`, url.hostname.replace(/^\[|\]$/g, "")];
  const entries = noProxy.toLowerCase().split(/[\s,]+/);
  return entries.some((entry) => {
    const domain = entry.replace(/^\*?\./, "");
    return entry === "*" || (domain !== "" && forms.some((form) => form === domain || form.endsWith(`.${domain}`)));
  });
}
