// Gives Node.js before 22.14 a SQLite of its own, and does nothing on later ones. As a dependency of the main package,
// this version would be downloaded or compiled on all of them. Plain JavaScript: it runs before there is a compiler.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL(".", import.meta.url));

/** In a process of its own, as a binding for another Node.js can crash it. @returns {boolean} */
function works() {
  const program = 'new (require("./node_modules/better-sqlite3"))(":memory:").close()';
  return spawnSync(process.execPath, ["--input-type=commonjs", "-e", program], { cwd: folder }).status === 0;
}

if (Number(process.versions.napi) < 10 && !works()) {
  console.error(`Compiling SQLite for Node.js ${process.versions.node}, which takes a few minutes.`);
  // These settings of the npm that started this script are about another package.
  const foreign = /^npm_config_(global|location|prefix|local_prefix|allow_scripts|omit|dry_run|package_lock_only)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !foreign.test(name)));
  spawnSync("npm ci --ignore-scripts=false --no-audit --no-fund", { cwd: folder, env, stdio: "inherit", shell: true });
  if (!works()) {
    console.error(
      "SQLite could not be compiled. Install Python 3, make and a C++ compiler, or Node.js 22.14 or later.",
    );
    process.exit(1);
  }
}
