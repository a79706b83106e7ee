import { statSync } from "node:fs";

/**
 * Changes when a connection should be opened anew: when another file takes the name, as a restored backup does, and
 * when the file is written, which a connection that had to open it as immutable would not notice.
 */
export function fileIdentity(path: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return `${stats?.dev}:${stats?.ino}:${stats?.mtimeNs}`;
}
