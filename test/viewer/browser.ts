import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));

export const BROWSER = process.env.CHROMIUM || onPath.find((path) => existsSync(path));

if (!BROWSER) {
  const message = "No Chromium is on PATH. Install it, or set CHROMIUM to the path of Chromium, Chrome or Edge.";
  if (process.env.CI === "true") throw new Error(message);
  process.stderr.write(`\nSKIPPING the viewer's browser tests. ${message}\n\n`);
}

export function launch() {
  const quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  return chromium.launch({ executablePath: BROWSER, args: ["--disable-gpu", ...quiet] });
}

/** Collects errors, breaches of the content security policy, and requests to any other host. */
export function watchForFaults(page, faults) {
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content.Security|Trusted/i.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()));
}
