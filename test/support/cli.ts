import { spawn } from "node:child_process";
import { resolve } from "node:path";

export const BIN = resolve("bin/pathbinder.js");

/** Starts the built command. `done` gives its exit status and output. */
export function start(args, { cwd, env, input = "" } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  const done = new Promise((resolve) => child.on("close", (status, signal) => resolve({ status, signal, ...output })));
  return { child, output, done };
}

export const pathbinder = (args, options) => start(args, options).done;

export const jsonLines = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Every command of a commander program, with its whole name, such as "filter tree". */
export const commandsOf = (parent, prefix = "") =>
  parent.commands.flatMap((command) => {
    const name = prefix + command.name();
    return [{ name, command }, ...commandsOf(command, `${name} `)];
  });
