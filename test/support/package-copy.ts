import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect } from "vitest";
import { scratch } from "./scratch.js";

/** A copy of the built package. `linked` names the folders that it shares with the project. */
export function packageCopy(linked = ["node_modules", "older-node"]) {
  const root = scratch();
  for (const name of ["bin", "dist", "package.json", "dictionaries"])
    cpSync(name, join(root, name), { recursive: true });
  for (const name of linked) symlinkSync(resolve(name), join(root, name));
  return root;
}

/** Such a copy, with one text in one file replaced. */
export function packageWith(file, text, replacement) {
  const root = packageCopy();
  const source = readFileSync(file, "utf8");
  expect(source).toMatch(text);
  writeFileSync(join(root, file), source.replace(text, replacement));
  return root;
}
