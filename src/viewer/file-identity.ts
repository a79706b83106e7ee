import { statSync } from "node:fs";

/** Changes when another file takes the name, as a restored backup does. An open connection would keep the old one. */
export function fileIdentity(path: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return `${stats?.dev}:${stats?.ino}`;
}
