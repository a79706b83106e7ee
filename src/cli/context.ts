import { appendFileSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { Command } from "commander";
import { messageOf } from "../errors.js";
import { printable, printableJson } from "../io/printable.js";
import type { FileFailure, Notice, TaskOptions } from "../task.js";
import { EXIT, stopSignal } from "./exit.js";
import { ProgressBars } from "./progress.js";

interface CommonOptions {
  db?: string;
  quiet?: boolean;
  json?: boolean;
  log?: string;
}

/** What every command needs: the common options, and the ways to speak to the user. */
export class Context {
  readonly db: string;
  readonly quiet: boolean;
  readonly json: boolean;
  private readonly logFile?: string;
  private readonly command: string;
  private bars?: ProgressBars;

  constructor(command: Command) {
    const options = command.optsWithGlobals<CommonOptions>();
    this.db = options.db ?? "pathbinder.db";
    this.quiet = options.quiet ?? false;
    this.json = options.json ?? false;
    this.logFile = options.log || undefined;
    this.command = command.parent?.parent ? `${command.parent.name()} ${command.name()}` : command.name();
  }

  /**
   * Runs long work with a progress bar, messages, the log and a stop on signals. Work that `blocks` inside SQLite for
   * minutes could not hear a signal, so there the signal simply ends the process, which is safe at any moment.
   */
  async run<T>(work: (task: TaskOptions) => Promise<T>, { blocks = false } = {}): Promise<T> {
    this.log("start");
    if (process.stderr.isTTY && !this.quiet) this.bars = await ProgressBars.create();
    try {
      const result = await work({
        signal: blocks ? undefined : stopSignal(),
        onProgress: (progress) => this.bars?.update(progress),
        onNotice: (notice) => this.notice(notice),
      });
      this.log("end", { result });
      return result;
    } catch (error) {
      this.log("error", { message: messageOf(error) });
      throw error;
    } finally {
      this.bars?.stop();
      this.bars = undefined;
    }
  }

  notice({ level, message }: Notice): void {
    this.log(level, { message });
    if (level === "info" && this.quiet) return;
    const line = `${level === "warning" ? "warning: " : ""}${printable(message)}\n`;
    if (this.bars) this.bars.log(line);
    else process.stderr.write(line);
  }

  /** Prints what the user asked to see: as JSON with `--json`, or else as lines of text. */
  result(value: unknown, lines: () => readonly string[]): void {
    const text = this.json ? [printableJson(value)] : lines().map(printable);
    if (text.length > 0) process.stdout.write(`${text.join("\n")}\n`);
  }

  /** Like `result`, for the summary of work done, which `--quiet` leaves out. */
  summary(value: unknown, lines: () => readonly string[]): void {
    if (this.json || !this.quiet) this.result(value, lines);
  }

  /** Names the files that failed, and makes the exit status say so. */
  failures(failures: readonly FileFailure[]): void {
    for (const { file, error } of failures) {
      process.stderr.write(`pathbinder: ${printable(error.includes(file) ? error : `${file}: ${error}`)}\n`);
      process.exitCode = EXIT.someFilesFailed;
    }
  }

  private log(event: string, fields: object = {}): void {
    if (!this.logFile) return;
    const entry = { time: new Date().toISOString(), command: this.command, event, ...fields };
    mkdirSync(dirname(this.logFile), { recursive: true });
    appendFileSync(this.logFile, `${JSON.stringify(entry)}\n`);
  }
}
