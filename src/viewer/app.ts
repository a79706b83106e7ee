import { readFileSync } from "node:fs";
import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { builtModule } from "../io/threads.js";
import { sizeInWords } from "../io/wording.js";
import type { Notice } from "../task.js";
import type { AnswerCache } from "./answer-cache.js";
import type { Downloads } from "./downloads.js";
import { type Failure, failureOf, RequestError, STATUS } from "./failure.js";
import { writeOptions } from "./parameters.js";
import type { Pool } from "./pool.js";
import { DEFAULT_DOWNLOAD_FORMAT, isSlow, ROUTE_NAMES, type RouteName, readQuestion } from "./routes.js";

/** For an address and for a posted form. It is also the longest address that Chromium takes. */
export const MOST_REQUEST_BYTES = 2 * 2 ** 20;

const HEADERS = {
  "Content-Security-Policy": [
    "default-src 'none'",
    ...["script-src", "style-src", "img-src", "connect-src", "form-action"].map((kind) => `${kind} 'self'`),
    ...["base-uri 'none'", "frame-ancestors 'none'", "require-trusted-types-for 'script'"],
  ].join("; "),
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  // PubMed has no need to know what a lab searches for.
  "Referrer-Policy": "no-referrer",
  "Cache-Control": "no-cache",
};

const PAGE_FILES = {
  "index.html": "text/html",
  "main.js": "text/javascript",
  "main.css": "text/css",
  "icon.svg": "image/svg+xml",
};

const MEDIA_TYPES = {
  jsonl: "application/jsonl",
  csv: "text/csv",
  tsv: "text/tab-separated-values",
  html: "text/html",
  sif: "text/plain",
  graphml: "application/graphml+xml",
  cytoscape: "application/json",
};

interface Services {
  pool: Pool;
  cache: AnswerCache;
  downloads: Downloads;
  /** Answer only requests that name this machine. */
  loopback: boolean;
  onNotice?: (notice: Notice) => void;
}

type Env = { Bindings: HttpBindings };

export function createApp(services: Services): Hono<Env> {
  const app = new Hono<Env>();
  app.use(async (c, next) => {
    for (const [name, value] of Object.entries(HEADERS)) c.header(name, value);
    if (services.loopback) requireLocalHost(c.req.header("Host") ?? "");
    await next();
  });
  for (const [name, type] of Object.entries(PAGE_FILES)) {
    const text = readFileSync(builtModule(`viewer/page/${name}`), "utf8");
    app.get(name === "index.html" ? "/" : `/${name}`, (c) => c.body(text, 200, contentType(type)));
  }

  const tooLarge = (c: Context): Response => {
    const message = `The request is larger than ${sizeInWords(MOST_REQUEST_BYTES)}. Split the list.`;
    return refuse(c, { code: "too-large", message });
  };
  app.post("/api/*", bodyLimit({ maxSize: MOST_REQUEST_BYTES, onError: tooLarge }));
  for (const route of ROUTE_NAMES) {
    app.on(["GET", "POST"], `/api/${route}`, (c) => respond(c, route, services));
    app.all(`/api/${route}`, (c) => {
      c.header("Allow", "GET, HEAD, POST");
      return refuse(c, { code: "method", message: `The API only reads, and takes no ${c.req.method}. Use GET.` });
    });
  }
  app.notFound((c) => {
    const fix = `The page is at /, and under /api/ are ${ROUTE_NAMES.join(", ")}.`;
    return refuse(c, { code: "not-found", message: `There is nothing at this address. ${fix}` });
  });
  app.onError((error, c) => {
    const failure = failureOf(error);
    if (failure.code !== "internal") return refuse(c, failure);
    if (!c.req.raw.signal.aborted)
      services.onNotice?.({ level: "warning", message: `${c.req.path}: ${error.message}` });
    return refuse(c, { code: "internal", message: "The server failed. Try again; its own messages give the cause." });
  });
  return app;
}

async function respond(c: Context<Env>, route: RouteName, { pool, cache, downloads }: Services): Promise<Response> {
  const question = readQuestion(route, await parametersOf(c));
  const { options } = question;
  const { signal } = c.req.raw;
  if (route === "download") {
    const headers = attachment("sentences", options.sentenceFormat ?? DEFAULT_DOWNLOAD_FORMAT);
    if (c.req.method === "HEAD") return c.body(null, 200, headers);
    return c.body(await downloads.start(question, signal, () => c.env.outgoing.destroy()), 200, headers);
  }
  const text = await (isSlow(question)
    ? cache.get(`${route}?${writeOptions(options)}`, signal, (shared) => pool.run(question, "slow", shared))
    : pool.run(question, "quick", signal));
  const format = options.networkFormat ?? options.evidenceFormat;
  return c.body(text, 200, format ? attachment(route, format) : contentType("application/json"));
}

async function parametersOf({ req }: Context): Promise<URLSearchParams> {
  const { search } = new URL(req.url);
  if (req.method !== "POST") return new URLSearchParams(search);
  const body = await req.text();
  if (body && !/^application\/x-www-form-urlencoded\b/i.test(req.header("Content-Type") ?? "")) {
    const message = "The body is not a form. Send the parameters as application/x-www-form-urlencoded.";
    throw new RequestError({ code: "usage", message });
  }
  return new URLSearchParams(`${search}&${body}`);
}

/** Another site's name can be made to point at 127.0.0.1, and its scripts could then read the answers. */
function requireLocalHost(host: string): void {
  if (/^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i.test(host)) return;
  const fix = 'Open it as localhost or 127.0.0.1, or start "pathbinder serve" with another --host.';
  throw new RequestError({ code: "host", message: `This server answers only to this machine's own name. ${fix}` });
}

const contentType = (type: string): Record<string, string> => ({ "Content-Type": `${type}; charset=utf-8` });

function attachment(name: string, format: keyof typeof MEDIA_TYPES): Record<string, string> {
  const file = `pathbinder-${name}.${format === "cytoscape" ? "cyjs" : format}`;
  return { ...contentType(MEDIA_TYPES[format]), "Content-Disposition": `attachment; filename="${file}"` };
}

function refuse(c: Context, error: Failure): Response {
  if (error.code === "busy") c.header("Retry-After", "2");
  return c.json({ error }, STATUS[error.code]);
}
