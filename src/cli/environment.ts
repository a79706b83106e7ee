const SWITCHES = ["PATHBINDER_QUIET", "PATHBINDER_DISCARD", "PATHBINDER_DEDUP"];

/** Commander takes any variable that exists for a setting. An empty one is none, and a switch can be set to off. */
export function dropUnsetVariables(env: NodeJS.ProcessEnv): void {
  for (const [name, value = ""] of Object.entries(env)) {
    const isOff = SWITCHES.includes(name) && /^(0|false|no|off)$/i.test(value);
    if (name.startsWith("PATHBINDER_") && (value === "" || isOff)) delete env[name];
  }
}
