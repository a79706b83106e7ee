// What a title says of its paper: that it is missing, retracted or in question.
import { isLetter } from "../dictionary/matching/tokens/ascii.js";
import { wordList } from "../dictionary/word-lists.js";
import { Status } from "./fields.js";

const either = (labels: string[]): string =>
  `(?:${labels.map((label) => label.replace(/[^\w-]/g, "\\$&").replaceAll("-", " ")).join("|") || "(?!)"})`;

const NO_TITLES = wordList("titles: no title");
const NO_TITLE = new RegExp(`^\\[?${either(NO_TITLES)}\\.?\\]?\\.?$`, "i");
const LONGEST_NO_TITLE = Math.max(0, ...NO_TITLES.map(({ length }) => length)) + 4;

export const isPlaceholder = (text: Buffer, titleEnd: number): boolean =>
  titleEnd <= LONGEST_NO_TITLE && NO_TITLE.test(text.toString("latin1", 0, titleEnd));

const LINK = either(wordList("titles: after a label"));

/** A label must stand apart from the title: "Retraction of neurites" and "Retracted papers in oncology" have none. */
function labelled(labels: string[]): RegExp {
  const label = either(labels);
  const phrase = either(labels.filter((words) => words.includes("-")));
  const forms = [
    `^[[(]?${label}(?: ?[:.\\])—]| [-–] |$)`,
    `^\\[?${label}(?: ${LINK})?(?: ?:| ["“‘'«[])`,
    `^\\[?${label} ${LINK} [^:]{1,40} et al\\b`,
    `^\\[?${phrase} ${LINK} `,
    `[[(]${label}[\\])]\\W{0,3}$`,
    `[:.] ${phrase}\\W{0,3}$`,
  ];
  return new RegExp(forms.join("|"), "i");
}

const RETRACTED = wordList("titles: retracted");
const CONCERN = wordList("titles: concern");
const [SAYS_RETRACTED, SAYS_CONCERN] = [RETRACTED, CONCERN].map(labelled);
/** After a colon, only the capital tells the label from a subject, as in "Neurites: retraction". */
const LAST_WORD = /: ([A-Z][A-Za-z]+)\.?$/;

/** The first six letters from `at` on in the direction `step`, whatever their case. */
function edgeOf(text: Uint8Array, at: number, step: number): number {
  let key = 0;
  for (let i = at, letters = 0; letters < 6 && i !== at + 10 * step && i >= 0 && i < text.length; i += step) {
    if (!isLetter(text[i])) continue;
    key = (key << 5) | (text[i] & 31);
    letters++;
  }
  return key;
}

const LABELS = [...RETRACTED, ...CONCERN].map((label) => Buffer.from(label));
const ANY_LABEL = new RegExp(either([...RETRACTED, ...CONCERN]), "i");
const STARTS = new Set(LABELS.map((label) => edgeOf(label, 0, 1)));
const ENDS = new Set(LABELS.map((label) => edgeOf(label, label.length - 1, -1)));

/** The bits of `Status` that the title gives. Few titles start or end like a label, and the others cost no string. */
export function statusOfTitle(text: Buffer, titleEnd: number): number {
  if (!STARTS.has(edgeOf(text, 0, 1)) && !ENDS.has(edgeOf(text, titleEnd - 1, -1))) return Status.None;
  const title = text.toString("utf8", 0, titleEnd);
  if (!ANY_LABEL.test(title)) return Status.None;
  const lastWord = LAST_WORD.exec(title)?.[1].toLowerCase() ?? "";
  if (SAYS_RETRACTED.test(title) || RETRACTED.includes(lastWord)) return Status.Retracted;
  return SAYS_CONCERN.test(title) ? Status.Concern : Status.None;
}
