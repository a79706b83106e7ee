// Bundles the viewer's page into dist/viewer/page/, so that the package needs neither Preact, D3 nor a bundler.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

/** D3's modules share one licence, but for d3-ease. */
const LICENCES = { Preact: "preact", "modules of D3": "d3-force", "d3-ease": "d3-ease" };
const credits = Object.entries(LICENCES).map(
  ([name, folder]) => `Includes ${name}.\n\n${readFileSync(`node_modules/${folder}/LICENSE`, "utf8")}`,
);

await build({
  entryPoints: ["index.html", "icon.svg", "main.tsx", "main.css"].map((name) => `src/viewer/page/${name}`),
  outdir: "dist/viewer/page",
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome111", "firefox115", "safari16.4"],
  loader: { ".html": "copy", ".svg": "copy" },
  footer: { js: `/* ${credits.join("\n")}*/` },
  logLevel: "warning",
});
