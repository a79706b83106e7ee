import { InvalidArgumentError, Option } from "commander";

/** The parser of an option that repeats. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number, ${range}.`);
  };
}

export function seconds(value: string): number {
  if (Number(value) > 0) return Number(value);
  throw new InvalidArgumentError("Give a number of seconds above 0.");
}

export function logOption(): Option {
  return new Option("--log <file>", "append what happens to this file, as JSON lines").env("PATHBINDER_LOG");
}

/** The text for `addHelpText("after", ...)`. */
export function examples(...commands: string[]): string {
  const lines = commands.map((command) => `  pathbinder ${command}`);
  return `\nExample${commands.length > 1 ? "s" : ""}:\n${lines.join("\n")}`;
}
