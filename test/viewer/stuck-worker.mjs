// Stands in for the query worker. It answers with its process id, unless it is asked to stay inside SQLite or to die.
import Database from "better-sqlite3";

const ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n";

process.on("message", ({ route }) => {
  if (route === "die") process.exit(7);
  if (route === "endless") new Database(":memory:").prepare(ENDLESS).get();
  process.send({ text: String(process.pid), done: true });
});
