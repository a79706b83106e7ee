import { readFileSync } from "node:fs";
import { test } from "vitest";
import { createProgram } from "../../dist/cli/main.js";
import * as library from "../../src/index.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { PAGE_OPTIONS } from "../../src/viewer/link.js";
import { parameterName } from "../../src/viewer/parameters.js";
import { ROUTES } from "../../src/viewer/routes.js";
import { commandsOf } from "../support/cli.js";
import { read, repositoryOf } from "../support/repository.js";
import { expectKept } from "./lists.js";

const each = (owner, parts) => [owner, ...parts.map((part) => `${owner} ${part}`)];

function commandLine(name, command) {
  const options = command.options.flatMap(({ long, short, envVar, argChoices = [] }) => [
    ...each(long, argChoices),
    ...[short, envVar && `$${envVar}`].filter(Boolean),
  ]);
  return each(`command ${name}`, options);
}

async function surface() {
  const program = await createProgram();
  const { db } = await repositoryOf([]);
  const raw = openDatabase(db, { readonly: true });
  const columns = raw.prepare(
    "SELECT v.name || ' ' || c.name FROM sqlite_schema v, pragma_table_info(v.name) c WHERE v.type = 'view'",
  );
  const views = columns.pluck().all();
  raw.close();
  const manual = readFileSync("docs/library.md", "utf8").split("## The counting Bloom filter")[1];
  const documented = (name) => manual.includes(`\`${name}\``);
  const methods = Object.getOwnPropertyNames(library.CountingBloomFilter.prototype).filter(documented);
  return [
    ...Object.keys(library).map((name) => `export ${name}`),
    ...[...readFileSync("src/index.ts", "utf8").matchAll(/export (type )?{([^}]*)}/g)].flatMap(([, all, names]) =>
      names
        .split(",")
        .flatMap((name) => (all ? /\w+/.exec(name)?.[0] : /type (\w+)/.exec(name)?.[1]) ?? [])
        .map((name) => `type ${name}`),
    ),
    ...read(db, Object.keys).map((name) => `method Repository ${name}`),
    ...methods.map((name) => `method CountingBloomFilter ${name}`),
    ...[{ name: "pathbinder", command: program }, ...commandsOf(program)].flatMap(({ name, command }) =>
      commandLine(name, command),
    ),
    ...Object.entries({ ...ROUTES, "/": PAGE_OPTIONS.map(parameterName) }).flatMap(([path, names]) =>
      each(`route ${path}`, names),
    ),
    ...views.map((column) => `view ${column}`),
  ];
}

test("all that was promised is still there, and all that is there is on the list", async () => {
  expectKept("surface", await surface());
});
