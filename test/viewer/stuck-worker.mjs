// Stands in for the query worker. It answers with its process id, unless it is asked to stay inside SQLite or to die.
import { openDatabase } from "../../dist/repository/sqlite.js";

const ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n";

process.on("message", ({ route }) => {
  if (route === "die") process.exit(7);
  if (route === "endless") openDatabase(":memory:").prepare(ENDLESS).get();
  process.send({ text: String(process.pid), done: true });
});
