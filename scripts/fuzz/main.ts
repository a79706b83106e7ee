// Gives mutated inputs to all that PathBinder parses by hand.
//   npm run fuzz -- [TARGET...] [--minutes 10] [--seed 1] [--count N] [--patience 20]
// `--input N` tries that one input again, and saves it. `--patience` is the seconds after which an input is a hang.
import { parseArgs } from "node:util";
import { grouped } from "#dist/io/wording.js";
import { TARGETS } from "./target.js";
import { fuzz } from "./watchdog.js";

const text = (value?: string) => ({ type: "string", default: value }) as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { minutes: text("10"), seed: text("1"), count: text("Infinity"), patience: text("20"), input: text() },
});
const [minutes, seed, count, patience] = [values.minutes, values.seed, values.count, values.patience].map(Number);
const first = Number(values.input ?? 0);
if (positionals.some((name) => !TARGETS.includes(name))) {
  console.error(`Name any of these targets, or none for all: ${TARGETS.join(", ")}.`);
  process.exit(2);
}
if (![minutes, count, patience].every((value) => value > 0) || ![seed, first].every(Number.isInteger)) {
  console.error("Give --minutes, --count and --patience a number above 0, and --seed and --input a whole number.");
  process.exit(2);
}

for (const name of positionals.length > 0 ? positionals : TARGETS) {
  const saveAs = values.input && `build/${name}-${seed}-${first}.input`;
  const [end, deadline] = [first + (saveAs ? 1 : count), Date.now() + minutes * 60_000];
  const shown = new Map<string, number>();
  const tally = await fuzz(
    { name, seed, first, end, deadline, patienceMs: patience * 1000, saveAs },
    (input, fault) => {
      // One fault may show in thousands of inputs.
      const [kind] = fault.split("\n");
      shown.set(kind, (shown.get(kind) ?? 0) + 1);
      if (Number(shown.get(kind)) > 5) return;
      console.error(`${fault}\nTo see it again: npm run fuzz -- ${name} --seed ${seed} --input ${input}\n`);
    },
  );
  const share = (part: number): string => `${grouped(part)} (${Math.round((100 * part) / tally.tried)}%)`;
  console.log(
    `${name}: ${grouped(tally.tried)} inputs, ${share(tally.accepted)} accepted, ${share(tally.refused)} refused, ` +
      `${grouped(tally.scanned)} of them scanned, ${grouped(tally.faults)} faults`,
  );
  if (saveAs) console.log(`The input is in ${saveAs}.`);
  if (tally.faults > 0) process.exitCode = 1;
}
