import { PathBinderError } from "../../errors.js";
import { grouped } from "../../io/wording.js";

export const MOST_LINKS = 200_000;
export const MOST_MENTIONS = 3_000_000;

/** Each link carries its best sentence, so this is what keeps an answer within 1 GiB. */
export class AnswerSize {
  private links = 0;
  private mentions = 0;

  /** Call it before the link is built. */
  addLink(mentions: number): void {
    this.mentions += mentions;
    if (++this.links <= MOST_LINKS && this.mentions <= MOST_MENTIONS) return;
    const what =
      this.links > MOST_LINKS
        ? `${grouped(MOST_LINKS)} links`
        : `${grouped(MOST_MENTIONS)} mentions in its best sentences`;
    const fix = "Ask for fewer entities or partners, or narrow it with a verb, a species or --min-score.";
    throw new PathBinderError("input", `The answer would have more than ${what}, which is the limit.`, fix);
  }
}
