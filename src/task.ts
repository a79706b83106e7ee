export interface Progress {
  /** What is being done, such as "download" or "scan". Later releases may add others. */
  stage: string;
  done: number;
  total: number;
  unit: "bytes" | "files" | "citations" | "steps";
  /** The file or step in hand. */
  item?: string;
}

export interface Notice {
  level: "info" | "warning";
  message: string;
  /** Set on the notice that a name of this kind has several meanings. */
  ambiguous?: "entity" | "verb" | "location" | "taxon";
}

/** What every long-running function takes. */
export interface TaskOptions {
  /** Stops the work; the function then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onNotice?: (notice: Notice) => void;
}

/** A file that could not be handled, while the others were. */
export interface FileFailure {
  file: string;
  /** The cause and the fix. */
  error: string;
}
