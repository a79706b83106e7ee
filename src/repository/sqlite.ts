import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type Database from "better-sqlite3";
import { messageOf, PathBinderError } from "../errors.js";

export type Connection = Database.Database;

// better-sqlite3 reads this when it first opens a file. Only a URI can ask for `immutable`.
process.env.SQLITE_USE_URI ??= "1";

const OLDER_NODE = fileURLToPath(new URL("../../older-node/", import.meta.url));

/** Version 13 has its binaries in its package, but crashes before Node-API 10. Version 12 can abort on Node.js 24. */
const LIBRARY =
  Number(process.versions.napi) >= 10
    ? { path: "better-sqlite3", version: 13, fix: "install PathBinder again." }
    : { path: `${OLDER_NODE}node_modules/better-sqlite3`, version: 12, fix: `run: node "${OLDER_NODE}install.js"` };

let Library: typeof Database | undefined;

function load(): typeof Database {
  const require = createRequire(import.meta.url);
  try {
    const { version } = require(`${LIBRARY.path}/package.json`);
    if (Number.parseInt(version, 10) !== LIBRARY.version) throw new Error(`better-sqlite3 is version ${version}`);
    const loaded: typeof Database = require(LIBRARY.path);
    // The binary is loaded only now.
    new loaded(":memory:").close();
    return loaded;
  } catch (error) {
    const [why] = messageOf(error).split(/\.?(?: Tried:)?\n/);
    const cause = `SQLite is missing, or was built for another Node.js than ${process.versions.node} (${why}).`;
    const fix = `In a clone of PathBinder, run "npm start". Otherwise ${LIBRARY.fix}`;
    throw new PathBinderError("repository", cause, fix, { cause: error });
  }
}

/** Opens any SQLite file, with the library that suits this Node.js. */
export function openDatabase(path: string, options?: Database.Options): Connection {
  Library ??= load();
  return new Library(path, options);
}
