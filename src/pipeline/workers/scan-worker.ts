import { type MessagePort, parentPort } from "node:worker_threads";
import { PathBinderError } from "../../errors.js";
import { sendError } from "../../io/threads.js";
import { sizeInWords } from "../../io/wording.js";
import { MAX_TEXT_BYTES } from "../../medline/limits.js";
import { readMedline } from "../../medline/read.js";
import { Annotator } from "../../text/annotator.js";
import { BatchWriter, buffersOf } from "./batch.js";
import type { FromWorker, ToWorker } from "./scan-pool.js";

/** About one and a half baseline files, so that a worker rarely waits for the writer. */
const MOST_UNWRITTEN_BATCHES = 48;

const port = parentPort as MessagePort;
let batches: BatchWriter;
let unwritten = 0;
let wake: (() => void) | undefined;

const send = (message: FromWorker, transfer: ArrayBuffer[] = []): void => port.postMessage(message, transfer);

function tooLong(path: string, pmid: number): PathBinderError {
  const cause = `${path} has a record with more than ${sizeInWords(MAX_TEXT_BYTES)} of text, which is the limit (PMID ${pmid}).`;
  return new PathBinderError("input", cause, "Shorten that record, or take it out.");
}

async function scanFile(path: string, spareCore: boolean): Promise<void> {
  // A file that failed may have left records behind.
  batches.take();
  let read = 0;
  let revised = "";
  const sendBatch = (): void => {
    const batch = batches.take();
    unwritten++;
    send({ type: "batch", batch, read }, buffersOf(batch));
  };
  const { md5 } = await readMedline(path, {
    spareCore,
    onRecord(record) {
      if (record.kind === "deletion") batches.addDeletion(record);
      else {
        if (record.text.length > MAX_TEXT_BYTES) throw tooLong(path, record.pmid);
        batches.addCitation(record);
        if (record.revised && record.revised > revised) revised = record.revised;
      }
      if (batches.isFull) sendBatch();
    },
    async onChunk(packedBytesRead) {
      read = packedBytesRead;
      while (unwritten >= MOST_UNWRITTEN_BATCHES) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    },
    onNotice: (notice) => send({ type: "notice", notice }),
  });
  sendBatch();
  send({ type: "done", md5, revised: revised || null });
}

port.on("message", (message: ToWorker) => {
  if (message.type === "matcher") batches = new BatchWriter(new Annotator(message.matcher));
  else if (message.type === "scan") {
    scanFile(message.path, message.spareCore).catch((error) => send({ type: "failed", error: sendError(error) }));
  } else {
    batches.reuse(message.batch);
    unwritten--;
    wake?.();
  }
});
