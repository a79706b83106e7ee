// The words and arrows by which pathway files name their relations.
import type { RelationType } from "../../text/pairs/relations/types.js";

/** Each is a word's start, or with "$" a whole word. Spaces and hyphens don't count. The first type that fits wins. */
const WORDS: [RelationType, string][] = [
  [
    "modifies",
    `modif phosphoryl dephosphoryl acetyl(?:at) deacetyl methylat demethylat ubiquit(?:in|yl)at deubiquit
    sumoylat glycosylat hydroxylat cleav controlsphosphoryl`,
  ],
  ["produces", "produc synthesi[sz] biosynthes generat makes?$ controlsproduction"],
  [
    "increases",
    `increas activat activ$ induc stimulat promot(?:e|es|ed|ion|ing)$ enhanc upregulat positive pos$ up$ raises?$
    elevat stabili[sz] transactivat agonis potentiat augment trigger`,
  ],
  [
    "decreases",
    `decreas inhib repress suppress downregulat negative neg$ down$ block reduc lowers?$ degrad inactivat
    deactivat destabili[sz] antagoni[sz] attenuat silenc`,
  ],
  [
    "binds",
    "bind bound pp$ ppi$ interact complex incomplex formsa?complex formcomplex associat physical directinteract",
  ],
  ["regulates", "regulat control modulat affect influenc targets?$ pd$ actson$ mediat"],
  ["uses", "uses?$ used$ consum hydroly[sz] metaboli[sz] oxidi[sz] transport substrate$"],
  ["becomes", "becom (?:is)?converted(?:in)?to$ convertsto$ conversion$ usedtoproduce$ (?:is)?precursor"],
];

const PATTERNS = WORDS.map(([type, words]) => ({ type, pattern: new RegExp(`^(?:${words.split(/\s+/).join("|")})`) }));

const ARROWS: [RelationType, RegExp][] = [
  ["increases", /^(?:[-=]+>|[→⟶⇒➔]|\+1?|1)$/],
  ["decreases", /^(?:-+[|⊣]|[⊣┤]|-1?)$/],
  ["binds", /^(?:--+|<-+>|↔)$/],
];
const BACK_ARROWS: [RelationType, RegExp][] = [
  ["increases", /^(?:<-+|←)$/],
  ["decreases", /^(?:\|-+|⊢)$/],
];

export interface Wording {
  type: RelationType;
  /** The second name acts on the first: "A is inhibited by B". */
  backwards: boolean;
}

export function relationOfWords(text: string): Wording | undefined {
  const written = text.normalize("NFKC");
  const arrow = written.replace(/\s/g, "").replace(/[‐-―−]/g, "-");
  for (const arrows of [ARROWS, BACK_ARROWS]) {
    const type = arrows.find(([, pattern]) => pattern.test(arrow))?.[0];
    if (type) return { type, backwards: arrows === BACK_ARROWS };
  }
  const words = written.toLowerCase().match(/[a-z]+/g) ?? [];
  const backwards = words.length > 1 && words.at(-1) === "by";
  const letters = words.filter((word) => !/^(is|are|by|directly|indirectly|transcriptional(ly)?)$/.test(word)).join("");
  const type = PATTERNS.find(({ pattern }) => pattern.test(letters))?.type;
  return type && { type, backwards };
}
