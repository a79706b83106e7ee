#!/usr/bin/env node
// Old syntax only, so that an old Node.js gets as far as the message.
if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(`pathbinder: Node.js ${process.versions.node} is too old. Install Node.js 20 or later.`);
  process.exit(1);
}
import("../dist/cli/main.js").then((cli) => cli.main(process.argv));
