import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parseMd5 } from "../../src/mirror/checksum.js";
import { numberingGaps, parseNlmName } from "../../src/mirror/names.js";
import { flawOf } from "../../src/mirror/transfer/content.js";
import { parseListing } from "../../src/mirror/transports/listing.js";
import { proxyFor } from "../../src/mirror/transports/proxy.js";
import { medlineXml } from "../support/medline.js";
import { scratch } from "../support/scratch.js";
import { ERROR_PAGE } from "./fixtures.js";

test.each([
  ["pubmed26n1335.xml.gz", { stem: "pubmed26n1335", release: 2026, number: 1335 }],
  ["MEDLINE04N0002.XML.ZIP", { stem: "medline04n0002", release: 2004, number: 2 }],
  ["pubmed26n0001.xml.gz.md5", undefined],
  ["pubmed26n0001_stats.html", undefined],
  ["../pubmed26n0001.xml", undefined],
  ["pubmed26n0001.xml\n", undefined],
])("the name %j", (name, parsed) => expect(parseNlmName(name)).toEqual(parsed));

test("gaps lie inside a release", () => {
  const names = ["26n0009", "26n0003", "26n0003", "26n0005", "25n0001"].map((end) => `pubmed${end}.xml.gz`);
  expect(numberingGaps([...names, "README.txt"])).toEqual(["pubmed26n0004", "pubmed26n0006 to pubmed26n0008"]);
});

const SUM = "0123456789abcdef0123456789abcdef";
test.each([
  [`MD5(a.gz)= ${SUM}\n`, SUM],
  [`\uFEFFMD5 (a.gz) = ${SUM.toUpperCase()}\r\n`, SUM],
  [Buffer.from(`\uFEFF${SUM} *a.gz\r\n`, "utf16le"), SUM],
  [Buffer.from(`\uFEFF${SUM} *a.gz\r\n`, "utf16le").swap16(), SUM],
  [Buffer.from(`${SUM} *a.gz\r\n`, "utf16le"), SUM],
  [SUM, SUM],
  [`${"f".repeat(32)}  b.gz\n${SUM}  ./a.gz\n`, SUM],
  [`MD5(a.gz)= ${SUM.slice(1)}`, undefined],
  [`${SUM}${SUM}  a.gz`, undefined],
  [`<p>Request ${SUM} failed</p>`, undefined],
])("the .md5 %#", (content, md5) => expect(parseMd5(Buffer.from(content), "a.gz")).toBe(md5));

test.each([
  ['<pre><a href="a.xml">a.xml</a>  2026-01-29 14:48   19M  \n</pre>', "2026-01-29 14:48", 19 << 20],
  ['<pre><a href="./a.xml">a..&gt;</a>  29-Jan-2026 14:48   1234\r\n</pre>', "29-Jan-2026 14:48", 1234],
  [
    "<tr><td><A class=f HREF='/m/a.xml'>a</A></td><td>2026-01-29 14:48</td><td>1.5K</td></tr>",
    "2026-01-29 14:48",
    1536,
  ],
  ["<li><a href=a%2Exml?x=1>a.xml</a></li><p>Made 2026-01-29 14:48</p>", undefined, undefined],
])("the listing %s", (html, date, size) => {
  expect(parseListing(html, new URL("http://127.0.0.1/m/"))).toEqual([{ name: "a.xml", date, size }]);
});

test.each([
  ["https://a.example/", { https_proxy: "low:1", HTTPS_PROXY: "high:1" }, "low:1"],
  ["https://a.example/", { https_proxy: "", HTTP_PROXY: "http://p:1" }, "p:1"],
  ["http://a.example/", { HTTPS_PROXY: "p:1" }, undefined],
  ["http://b.a.example/", { HTTP_PROXY: "p:1", no_proxy: "x, A.example" }, undefined],
  ["http://a.example/", { HTTP_PROXY: "p:1", NO_PROXY: ".a.example:80" }, undefined],
  ["http://ba.example/", { HTTP_PROXY: "p:1", NO_PROXY: "a.example,,ba.example:81" }, "p:1"],
  ["http://[::1]/", { HTTP_PROXY: "p:1", NO_PROXY: "::1" }, undefined],
  ["http://a.example/", { HTTP_PROXY: "p:1", NO_PROXY: "*" }, undefined],
])("the proxy for %s with %o", (url, env, host) => expect(proxyFor(new URL(url), env)?.host).toBe(host));

test("a proxy of another kind is refused without its password", () => {
  const choose = () => proxyFor(new URL("https://a.example/"), { HTTPS_PROXY: "socks5://me:s3cret@p:1" });
  expect(choose).toThrow(/^HTTPS_PROXY is not an HTTP proxy's address\. Set it to http:\/\/HOST:PORT\.$/);
});

const XML = medlineXml([{ pmid: 1 }]);
const EMPTY_ZIP_END = `PK\x05\x06${"\0".repeat(18)}`;
test.each([
  ["a.xml.gz", gzipSync(XML), undefined],
  ["a.xml.gz", XML, undefined],
  ["a.xml", Buffer.from(`\uFEFF${XML}`, "utf16le"), undefined],
  ["a.zip", `PK\x03\x04...${EMPTY_ZIP_END}`, undefined],
  ["a.zip", `PK\x07\x08PK\x03\x04...${EMPTY_ZIP_END}`, undefined],
  ["go.obo", "format-version: 1.2\n", undefined],
  ["a.xml.gz", gzipSync(XML).subarray(0, -1), "is cut short or damaged"],
  ["a.xml", XML.replace("</PubmedArticleSet>", ""), "is cut short, or is not MEDLINE XML"],
  ["a.zip", "PK\x03\x04...", "is cut short"],
  ["go.obo", ERROR_PAGE, "is a web page, not data"],
  ["go.obo", "", "is empty"],
])("the flaw of %s (%#)", async (name, content, flaw) => {
  expect(await flawOf(join(scratch({ part: content }), "part"), name, new AbortController().signal)).toBe(flaw);
});
