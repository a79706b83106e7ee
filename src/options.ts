import { PathBinderError } from "./errors.js";

/** What may be given once or several times. */
export type OneOrMany<T> = T | readonly T[];

export function asList<T>(given: OneOrMany<T> | undefined): readonly T[] {
  if (given === undefined) return [];
  return Array.isArray(given) ? given : [given as T];
}

export function requireWholeNumbers(values: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined || (Number.isSafeInteger(value) && value >= 0)) continue;
    throw new PathBinderError("usage", `${name} is ${value}.`, "Give a whole number, 0 or more.");
  }
}

export function requireOneOf(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new PathBinderError("usage", `${name} is "${value}".`, `Give one of ${choices.join(", ")}.`);
}
