import { PathBinderError } from "../../errors.js";
import type { TaskOptions } from "../../task.js";
import { inside, parseAddress, shown } from "../transports/address.js";
import { type ConnectionOptions, Session } from "../transports/session.js";
import { paced } from "./pace.js";

export interface EutilsOptions extends ConnectionOptions, TaskOptions {
  /** The folder of esearch.fcgi and efetch.fcgi. Default: $PATHBINDER_EUTILS_URL, or NCBI's. */
  eutilsUrl?: string;
  /** Default: $NCBI_API_KEY. */
  apiKey?: string;
  /** Where NCBI can write before it blocks a client. Default: $NCBI_EMAIL. */
  email?: string;
}

type Utility = "esearch" | "efetch";

const NCBI_EUTILS = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils/";
const LONGEST_REPLY: Record<Utility, number> = { esearch: 4 << 20, efetch: 256 << 20 };
/** Servers and proxies refuse longer addresses, so more than this goes by POST. */
const LONGEST_QUERY = 1800;

/** The talk with NCBI's E-utilities: it says who asks, keeps the rate, and tries again. */
export class Eutils {
  private constructor(
    readonly urls: Record<Utility, URL>,
    readonly task: TaskOptions,
    private readonly session: Session,
    private readonly identity: Record<string, string | undefined>,
  ) {}

  /** `esearchUrl` is for an esearch that lies elsewhere. */
  static async open(options: EutilsOptions, esearchUrl?: string): Promise<Eutils> {
    const { env } = process;
    const { apiKey = env.NCBI_API_KEY, email = env.NCBI_EMAIL } = options;
    const given = parseAddress(esearchUrl || options.eutilsUrl || env.PATHBINDER_EUTILS_URL || NCBI_EUTILS);
    if (!given.protocol.startsWith("http")) {
      const fix = `Give the URL of ${esearchUrl ? "esearch.fcgi" : "the folder that holds esearch.fcgi and efetch.fcgi"}.`;
      throw new PathBinderError("usage", `${shown(given)} is not a web address.`, fix);
    }
    const folder = new URL(given);
    folder.pathname = folder.pathname.replace(/e(search|fetch)\.fcgi$/, "");
    const urls = {
      esearch: esearchUrl ? given : inside(folder, "esearch.fcgi"),
      efetch: inside(folder, "efetch.fcgi"),
    };
    const identity = { tool: "pathbinder", email, api_key: apiKey || given.searchParams.get("api_key") || undefined };
    return new Eutils(urls, options, await Session.open(given, options), identity);
  }

  /** `read` makes sense of a reply. If it throws a TransferError, the request is sent again. */
  ask<T>(utility: Utility, fields: Record<string, string>, read: (reply: Buffer) => T | Promise<T>): Promise<T> {
    const { session } = this;
    const url = new URL(this.urls[utility]);
    for (const [name, value] of Object.entries({ db: "pubmed", ...this.identity, ...fields })) {
      if (value) url.searchParams.set(name, value);
    }
    const form = url.search.length > LONGEST_QUERY ? new URLSearchParams(url.search) : undefined;
    if (form) url.search = "";
    return (utility === "esearch" ? session.lookups : session.transfers).run(url, async () => {
      const send = (): Promise<Buffer> => session.readShort(url, LONGEST_REPLY[utility], form);
      return read(await paced(url.host, this.identity.api_key ? 10 : 3, session.signal, send));
    });
  }

  /** A server's words, fit for a message or a log. */
  withoutKey(text: string): string {
    return this.identity.api_key ? text.replaceAll(this.identity.api_key, "...") : text;
  }

  close(): void {
    this.session.close();
  }
}
