// Bundles the viewer's page into dist/viewer/page/, so that the package needs neither Preact nor a bundler.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

await build({
  entryPoints: ["index.html", "icon.svg", "main.tsx", "main.css"].map((name) => `src/viewer/page/${name}`),
  outdir: "dist/viewer/page",
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome111", "firefox115", "safari16.4"],
  loader: { ".html": "copy", ".svg": "copy" },
  footer: { js: `/* Includes Preact.\n\n${readFileSync("node_modules/preact/LICENSE", "utf8")}*/` },
  logLevel: "warning",
});
