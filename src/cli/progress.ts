import type { MultiBar, SingleBar } from "cli-progress";
import { printable } from "../io/printable.js";
import type { Progress } from "../task.js";

/** A bar for each stage of the work, on a terminal. */
export class ProgressBars {
  private readonly group: MultiBar;
  private readonly bars = new Map<string, SingleBar>();

  private constructor(group: MultiBar) {
    this.group = group;
  }

  static async create(): Promise<ProgressBars> {
    const { MultiBar, Presets } = await import("cli-progress");
    const format = "{stage} {bar} {percentage}%  {eta_formatted} left  {item}";
    const options = { format, barsize: 24, clearOnComplete: true, etaBuffer: 500, fps: 5, linewrap: true };
    return new ProgressBars(new MultiBar(options, Presets.shades_classic));
  }

  update({ stage, done, total, item = "" }: Progress): void {
    const bar = this.bars.get(stage) ?? this.group.create(total, done, { stage: stage.padEnd(10), item: "" });
    this.bars.set(stage, bar);
    bar.setTotal(total);
    bar.update(done, { item: printable(item) });
  }

  log(line: string): void {
    if (this.bars.size === 0) process.stderr.write(line);
    else this.group.log(line);
  }

  stop(): void {
    if (this.bars.size === 0) return;
    // Writes the messages that still wait for the next redraw.
    this.group.update();
    this.group.stop();
  }
}
