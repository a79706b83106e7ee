import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import net from "node:net";
import { join, posix } from "node:path";
import { createInterface } from "node:readline";
import tls from "node:tls";
import { loopbackCertificate } from "./certificate.js";
import { listen } from "./listen.js";
import { scratch } from "./scratch.js";

const credentials = loopbackCertificate();
/** The environment in which a child process trusts the HTTPS and FTPS servers. */
export const trustingEnv = () => ({ NODE_EXTRA_CA_CERTS: join(scratch({ "ca.pem": credentials.cert }), "ca.pem") });

/**
 * `requests` logs `{ path, start }`, with paths such as "baseline/" and "baseline/pubmed26n0001.xml.gz.md5".
 * `fail(pattern, fault, times = Infinity)` spoils the requests whose path ends with a string or matches a RegExp,
 * until `mend()`. A fault is one of:
 *   { status, headers? }  this HTTP or FTP status        { body }          these bytes instead
 *   { cutAfter: n }       n bytes, then a broken line    { stallAfter: n } n bytes, then silence
 *   { endAfter: n }       n bytes, and no sign of error  { silent: true }  no answer at all
 */
function script() {
  const requests = [];
  let rules = [];
  const matches = (pattern, path) => (typeof pattern === "string" ? path.endsWith(pattern) : pattern.test(path));
  const controls = {
    requests,
    /** The data files that were asked for. */
    transfers: () => requests.map(({ path }) => path).filter((path) => /\.(gz|zip|xml)$/i.test(path)),
    fail: (pattern, fault, times = Infinity) => void rules.push({ pattern, fault, times }),
    mend: () => {
      rules = [];
    },
  };
  const faultFor = (request) => {
    requests.push(request);
    return rules.find((rule) => matches(rule.pattern, request.path) && rule.times-- > 0)?.fault ?? {};
  };
  return { controls, faultFor };
}

function statOf(path) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function send(stream, bytes, { cutAfter, stallAfter, endAfter }, cut = () => stream.destroy()) {
  const part = bytes.subarray(0, cutAfter ?? stallAfter ?? endAfter);
  if (cutAfter === undefined && stallAfter === undefined) stream.end(part);
  else stream.write(part, () => cutAfter !== undefined && cut());
}

function listingPage(folder, path) {
  const rounded = (size) => (size < 1024 ? size : size < 2 ** 20 ? `${size >> 10}K` : `${size >> 20}M`);
  const rows = readdirSync(folder).map((entry) => {
    const stats = statSync(join(folder, entry));
    const [slash, size] = stats.isDirectory() ? ["/", "-"] : ["", rounded(stats.size)];
    const date = stats.mtime.toISOString().slice(0, 16).replace("T", " ");
    return `<a href="${encodeURIComponent(entry)}${slash}">${entry}${slash}</a>   ${date}  ${size}  \n`;
  });
  return `<html><head><title>Index of /${path}</title></head><body><h1>Index of /${path}</h1>
<pre>Name  Last modified  Size  <hr><a href="/">Parent Directory</a>   -\n${rows.join("")}<hr></pre></body></html>`;
}

/** Serves a folder as NLM serves /pubmed/. Its listing's dates are to the minute, as NLM's are. */
export async function serveHttp(root, { secure = false, ranges = true, login = undefined } = {}) {
  const { controls, faultFor } = script();
  const answer = (request, response) => {
    const path = posix.normalize(decodeURIComponent(request.url.split("?")[0])).replace(/^\/(pubmed\/)?/, "");
    const asked = Number(/^bytes=(\d+)-$/.exec(request.headers.range ?? "")?.[1] ?? 0);
    const fault = faultFor({ path, start: asked, headers: request.headers });
    const stats = statOf(join(root, path));
    const refuse = (status, headers) => void response.writeHead(status, headers).end(`<html>Error ${status}</html>`);
    if (fault.silent) return;
    if (login && request.headers.authorization !== `Basic ${btoa(login)}`) return refuse(401);
    if (fault.status) return refuse(fault.status, fault.headers);
    if (fault.body !== undefined) return void response.end(fault.body);
    if (!stats) return refuse(404);
    const bytes = stats.isFile() ? readFileSync(join(root, path)) : Buffer.from(listingPage(join(root, path), path));
    const start = ranges ? asked : 0;
    if (start > 0 && start >= bytes.length) return refuse(416);
    response.writeHead(start > 0 ? 206 : 200, {
      "last-modified": stats.mtime.toUTCString(),
      ...(fault.endAfter === undefined && { "content-length": bytes.length - start }),
      ...(start > 0 && { "content-range": `bytes ${start}-${bytes.length - 1}/${bytes.length}` }),
    });
    send(response, bytes.subarray(start), fault);
  };
  const { host, close } = await listen(secure ? https.createServer(credentials, answer) : http.createServer(answer));
  return { url: `${secure ? "https" : "http"}://${host}/pubmed/`, host, close, ...controls };
}

export const serveHttps = (root, options) => serveHttp(root, { ...options, secure: true });

/** The same over FTP. `secure` is "explicit" or "implicit". */
export async function serveFtp(root, { secure = undefined, ranges = true, login = undefined } = {}) {
  const { controls, faultFor } = script();
  const secureContext = tls.createSecureContext(credentials);
  const encrypted = (socket) => new tls.TLSSocket(socket, { isServer: true, secureContext }).on("error", () => {});
  const relative = (path) => posix.resolve("/", path).replace(/^\/(pubmed(\/|$))?/, "");
  const stamp = (stats) => stats.mtime.toISOString().replace(/\D/g, "").slice(0, 14);
  const converse = (plain) => {
    let control = secure === "implicit" ? encrypted(plain) : plain;
    let [user, folder, start, binary, data, lines] = ["", "", 0, false];
    const reply = (line) => void control.write(`${line}\r\n`);
    const ifThere = (path, answer) => {
      const stats = statOf(join(root, relative(path)));
      return stats ? answer(stats) : "550 No such file or directory";
    };
    const transmit = async (path, read) => {
      const [fault, from] = [faultFor({ path, start }), start];
      start = 0;
      if (fault.silent) return undefined;
      if (fault.status || !binary) return `${fault.status ?? 504} Not now`;
      reply("150 Sending");
      const socket = await data;
      socket.resume().on("close", () => reply(fault.cutAfter === undefined ? "226 Done" : "426 Connection closed"));
      return send(socket, Buffer.from(fault.body ?? read()).subarray(from), fault, () => socket.end());
    };
    const facts = (name) => {
      const stats = statSync(join(root, folder, name));
      return `modify=${stamp(stats)};size=${stats.size};type=${stats.isFile() ? "file" : "dir"}; ${name}\r\n`;
    };
    const commands = {
      AUTH: () => {
        if (secure !== "explicit") return "502 No TLS";
        reply("234 Go ahead");
        lines.close();
        control = encrypted(plain);
        return hear();
      },
      USER: (name) => {
        user = name;
        return "331 Password, please";
      },
      PASS: (word) => ((login ? login === `${user}:${word}` : word.includes("@")) ? "230 Welcome" : `530 No, ${user}`),
      FEAT: () => "211-Features\r\n MLST type*;size*;modify*;\r\n211 End",
      TYPE: (type) => {
        binary = type === "I";
        return "200 Set";
      },
      PWD: () => '257 "/"',
      CWD: (path) => {
        folder = relative(path);
        return ifThere(path, () => "250 There");
      },
      SIZE: (path) => ifThere(path, (stats) => `213 ${stats.size}`),
      MDTM: (path) => ifThere(path, (stats) => `213 ${stamp(stats)}`),
      REST: (offset) => {
        start = ranges ? Number(offset) : 0;
        return ranges ? "350 Restarting" : "502 No restarts";
      },
      EPSV: async () => {
        const server = net.createServer({ noDelay: true });
        data = once(server, "connection").then(([socket]) => {
          server.close();
          return secure ? encrypted(socket) : socket;
        });
        return `229 Passive (|||${(await listen(server)).port}|)`;
      },
      MLSD: () => transmit(`${folder}/`, () => readdirSync(join(root, folder)).map(facts).join("")),
      RETR: (path) => ifThere(path, () => transmit(relative(path), () => readFileSync(join(root, relative(path))))),
    };
    const hear = () => {
      lines = createInterface({ input: control, crlfDelay: Infinity }).on("error", () => {});
      lines.on("line", async (line) => {
        const [verb, ...words] = line.split(" ");
        const answer = commands[verb] ? await commands[verb](words.join(" ")) : "502 Unknown";
        if (answer) reply(answer);
      });
    };
    hear();
    reply("220 Ready");
  };
  const { host, close } = await listen(net.createServer({ noDelay: true }, converse));
  return { url: `${secure ? "ftps" : "ftp"}://${host}/pubmed/`, host, close, ...controls };
}

/** A web proxy that leads to one loopback server only. `requests` logs "CONNECT host:port" and "GET url". */
export async function serveProxy(target, { login = undefined } = {}) {
  const requests = [];
  const port = Number(target.host.split(":")[1]);
  const admits = (request) => {
    requests.push(`${request.method} ${request.url}`);
    return !login || request.headers["proxy-authorization"] === `Basic ${btoa(login)}`;
  };
  const server = http.createServer((request, response) => {
    if (!admits(request)) return void response.writeHead(407).end();
    const onward = { host: "127.0.0.1", port, path: new URL(request.url).pathname, headers: request.headers };
    http
      .get(onward, (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers)))
      .on("error", () => response.destroy());
  });
  server.on("connect", (request, socket) => {
    if (!admits(request)) return void socket.end("HTTP/1.1 407 Who are you\r\n\r\n");
    const onward = net.connect(port, "127.0.0.1", () => {
      socket.write("HTTP/1.1 200 Connected\r\n\r\n");
      socket.pipe(onward).pipe(socket);
    });
    onward.on("error", () => socket.destroy());
  });
  const { host, close } = await listen(server);
  return { url: `http://${host}`, host, close, requests };
}
