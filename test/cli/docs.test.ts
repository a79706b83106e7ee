import { execFile } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { createProgram } from "../../dist/cli/main.js";
import * as library from "../../src/index.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { VIEWS } from "../../src/repository/views.js";
import { BIN, commandsOf } from "../support/cli.js";
import { codeBlocks } from "../support/docs.js";
import { scratch } from "../support/scratch.js";

const PAGES = ["README.md", "CONTRIBUTING.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith(".md"),
);
const manual = PAGES.map((page) => readFileSync(page, "utf8")).join("\n");
const commands = commandsOf(await createProgram());

test.each(commands.map(({ name, command }) => [name, command]))(
  "%s is in the manual with its options, and its help has an example",
  (name, command) => {
    expect(manual).toMatch(new RegExp(`(\`|pathbinder )${name}\\b`));
    expect(
      command.options.map(({ long }) => long).filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(manual)),
    ).toEqual([]);
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(new RegExp(`Examples?:\\n +pathbinder ${name}`));
  },
);

test.each(commands.map(({ name, command }) => [name, command]))(
  "the examples of %s are right usage",
  async (name, command) => {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    for (const [, line] of help.split(/Examples?:/)[1].matchAll(/pathbinder ([^>|\n]+)/g)) {
      const program = await createProgram();
      const ran = [];
      for (const each of commandsOf(program)) each.command.action(() => void ran.push(each.name));
      const words = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
      await program.parseAsync(words, { from: "user" });
      expect(ran).toEqual([expect.stringMatching(`^${name}`)]);
    }
  },
);

test("every export is in the manual", () => {
  expect(Object.keys(library).filter((name) => !readFileSync("docs/library.md", "utf8").includes(`\`${name}`))).toEqual(
    [],
  );
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = [...readFileSync(page, "utf8").matchAll(/]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return (
        !existsSync(target) ||
        (anchor &&
          !readFileSync(target, "utf8")
            .match(/^#+ .*/gm)
            .map(anchorOf)
            .includes(anchor))
      );
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

// In order: the later examples use the repository that the README's commands make.
describe.skipIf(process.platform === "win32")("the examples run", () => {
  const cwd = scratch({ "bin/pathbinder": `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n` });
  chmodSync(join(cwd, "bin/pathbinder"), 0o755);
  cpSync("examples", join(cwd, "examples"), { recursive: true });
  const env = {
    ...process.env,
    PATH: join(cwd, "bin") + delimiter + process.env.PATH,
    PATHBINDER_SOURCE: "examples/mirror",
  };
  const run = (program, ...args) => promisify(execFile)(program, args, { cwd, env });
  // Installing and serving have tests of their own.
  const linesOf = (page) =>
    codeBlocks(page, "sh").flatMap((block) =>
      block
        .trim()
        .split("\n")
        .filter((line) => !/^npm |^pathbinder serve/.test(line)),
    );

  const steady = (text) =>
    text
      .replace(/^Compiling.*\n/m, "")
      .replace(/since [\d-]+/, "since")
      .trim();
  /** "..." stands for what the page leaves out. */
  const patternOf = (shown) =>
    new RegExp(
      `^${steady(shown)
        .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
        .replaceAll("\\.\\.\\.", "[^]*")}$`,
    );
  const transcribed = PAGES.filter((page) => codeBlocks(page, "console").length > 0);

  test.each(transcribed)("%s shows what its commands print", async (page) => {
    const setting = page === "docs/tutorial.md" ? "export PATHBINDER_DB=tutorial.db; " : "";
    for (const step of codeBlocks(page, "console").flatMap((block) => block.split(/^\$ /m).slice(1))) {
      const [line, ...shown] = step.split("\n");
      const { stdout } = await run("sh", "-ec", `${setting}{ ${line}; } 2>&1`);
      expect(steady(stdout), line).toMatch(patternOf(shown.join("\n")));
    }
  });

  test.each(PAGES.flatMap(linesOf))("%s", async (line) => {
    const { stdout, stderr } = await run("sh", "-ec", line);
    const [, file] = /> (\S+)/.exec(line) ?? [];
    expect(file ? readFileSync(join(cwd, file), "utf8") : stdout).toMatch(/[^\s0]/);
    expect(stderr).not.toMatch(/warning|No sentence/);
  });

  test.each(codeBlocks("docs/schema.md", "sql"))("on the views and on the exported tables alike: %s", (sql) => {
    const [views, tables] = ["pathbinder.db", "tables.db"].map((file) => {
      const db = openDatabase(join(cwd, file), { readonly: true });
      db.pragma("trusted_schema = OFF");
      // Such a plan would not fail, but run for hours.
      const plan = db.prepare(`EXPLAIN QUERY PLAN ${sql}`).all();
      expect(plan.filter(({ detail }) => /AUTOMATIC.*\(kind=/.test(detail))).toEqual([]);
      const rows = db.prepare(sql).all();
      db.close();
      return new Set(rows);
    });
    expect(views.size).toBeGreaterThan(1);
    expect(tables).toEqual(views);
  });

  test("the views have the documented columns", () => {
    const db = openDatabase(join(cwd, "pathbinder.db"), { readonly: true });
    for (const view of Object.keys(VIEWS)) {
      const columns = db.prepare(`SELECT * FROM ${view}`).columns();
      expect(manual).toContain(`| \`${view}\` | ${columns.map(({ name }) => `\`${name}\``).join(", ")}`);
    }
    db.close();
  });

  test("Python reads the repository", async ({ skip }) => {
    const result = await run("python3", "-c", codeBlocks("docs/schema.md", "python")[0]).catch((error) => error);
    skip(result.code === "ENOENT", "python3 is not installed");
    expect(result).toMatchObject({ stderr: "", stdout: expect.stringContaining("99000014 ") });
  });
});
