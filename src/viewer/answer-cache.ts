import { requireRepository } from "../repository/connection.js";
import { Reader } from "../search/reader.js";

const MOST_CHARACTERS = 32 * 2 ** 20;

interface Pending {
  answer: Promise<string>;
  work: AbortController;
  clients: number;
}

/** Keeps answers until the repository changes. Clients that ask the same thing at once share the work. */
export class AnswerCache {
  private readonly path: string;
  /** The least recently used first. */
  private readonly kept = new Map<string, string>();
  private readonly pending = new Map<string, Pending>();
  private characters = 0;
  private readonly reader: Reader;
  private generation = 0;

  /** Throws if the file is no repository. */
  constructor(path: string) {
    this.path = path;
    this.reader = new Reader(path);
  }

  async get(key: string, signal: AbortSignal, make: (signal: AbortSignal) => Promise<string>): Promise<string> {
    signal.throwIfAborted();
    this.forgetIfChanged();
    const kept = this.kept.get(key);
    if (kept !== undefined) {
      this.kept.delete(key);
      this.kept.set(key, kept);
      return kept;
    }
    const shared = this.pending.get(key);
    const pending = shared && !shared.work.signal.aborted ? shared : this.begin(key, make);
    const leave = (): void => {
      if (--pending.clients === 0) pending.work.abort();
    };
    pending.clients++;
    signal.addEventListener("abort", leave);
    return pending.answer.finally(() => signal.removeEventListener("abort", leave));
  }

  close(): void {
    this.reader.db.close();
  }

  private begin(key: string, make: (signal: AbortSignal) => Promise<string>): Pending {
    const work = new AbortController();
    const pending = { answer: make(work.signal), work, clients: 0 };
    const finish = (text?: string): void => {
      // Its entry is gone or replaced if the repository changed meanwhile, or its clients left and another came.
      if (this.pending.get(key) !== pending) return;
      this.pending.delete(key);
      if (text !== undefined) this.keep(key, text);
    };
    this.pending.set(key, pending);
    pending.answer.then(finish, () => finish());
    return pending;
  }

  private keep(key: string, text: string): void {
    this.kept.set(key, text);
    this.characters += key.length + text.length;
    for (const [oldKey, oldText] of this.kept) {
      if (this.characters <= MOST_CHARACTERS) break;
      this.kept.delete(oldKey);
      this.characters -= oldKey.length + oldText.length;
    }
  }

  private forgetIfChanged(): void {
    requireRepository(this.path);
    const generation = this.reader.read(() => this.reader.generation);
    if (generation === this.generation) return;
    this.generation = generation;
    this.kept.clear();
    this.pending.clear();
    this.characters = 0;
  }
}
