import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { openRepository } from "#dist/index.js";

export async function startViewer(db: string): Promise<{ url: string; stop(): void }> {
  const args = ["bin/pathbinder.js", "serve", "--db", db, "--host", "127.0.0.1", "--port", "0", "--quiet"];
  const server = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  const [url] = await once(createInterface(server.stdout), "line");
  return { url, stop: () => void server.kill() };
}

/** The entities with the most sentences, each with its partners' ids from the commonest to the rarest. */
export function frequentEntities(db: string): { id: string; partners: string[] }[] {
  const repository = openRepository(db);
  const ids = new Set(repository.topTerms({ kind: "entity", limit: 20 }).map(({ ids }) => ids[0]));
  const entities = [...ids].map((id) => {
    const { partners } = repository.partners({ id }, { sample: 1000 });
    return { id, partners: partners.sort((a, b) => b.sentences - a.sentences).map((partner) => partner.id) };
  });
  repository.close();
  return entities.filter(({ partners }) => partners.length > 0);
}
