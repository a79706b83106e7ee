import { workerData } from "node:worker_threads";
import { answerOnce } from "../../io/threads.js";
import { writeTemplate } from "./template.js";

await answerOnce(() => writeTemplate(workerData.dir, workerData.path));
