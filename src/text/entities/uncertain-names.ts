import { CHEMICAL, ENGLISH, ENTITY, GENE_PRODUCT, SURE, VERB, WORD_FIRST } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { CAPITALS, CLOSE, COMMA, isLower, isUpper, OPEN, SLASH } from "../../dictionary/matching/tokens/ascii.js";
import { AFTER_HYPHEN } from "../../dictionary/matching/tokens/columns.js";
import { IntSet } from "../../io/int-set.js";
import type { Fitting } from "../genes/fitting.js";
import { compact, DROPPED, firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import { wordSet } from "../word-set.js";
import { CONJUNCTIONS } from "./qualifiers.js";
import { hasOtherSense } from "./symbol-senses.js";

const AFTER_GENE = wordSet("genes: after a gene", "genes: after a gene or a signal");
const AFTER_GENE_ALONE = wordSet("genes: after a gene");
const BEFORE_GENE = wordSet("genes: before a gene");
const AFTER_MOLECULE = wordSet("molecules: after a molecule", "molecules: after a chemical");
const BEFORE_MOLECULE = wordSet("molecules: before a molecule", "molecules: units of a dose");
const SUFFIXES = wordSet("molecules: after a molecule and a hyphen");

/**
 * A name is in doubt when the dictionary says so, when a short symbol is written in another case ("Akt" for AKT), or
 * when the citation uses it in another sense ("95% CI"). It counts only if one of its occurrences in the citation
 * stands among words that speak for a molecule.
 */
export class UncertainNames {
  private readonly sure = new Matches();
  /** The record of each is its index among the entity matches. */
  private readonly uncertain = new Matches();
  /** The records that some occurrence shows in another sense, and those that have support. */
  private readonly denied = new IntSet();
  private readonly supported = new IntSet();

  private readonly fitting: Fitting;

  constructor(fitting: Fitting) {
    this.fitting = fitting;
  }

  settle(passage: Passage): void {
    const { sure, uncertain, supported } = this;
    const { matcher } = passage;
    const { record } = matcher.found[ENTITY];
    this.dropOtherSenses(passage);
    this.sort(passage);
    if (uncertain.count === 0) return;
    supported.clear();
    let recased = false;
    for (let index = 0; index < uncertain.count; index++) {
      const name = record[uncertain.record[index]];
      if (supported.has(name)) continue;
      if (this.hasSupport(passage, uncertain.first[index], uncertain.last[index], name)) supported.add(name);
      else recased ||= (matcher.traits(name) & SURE) !== 0;
    }
    // "Akt" is AKT where the citation has that spelling too.
    for (let index = 0; recased && index < sure.count; index++) {
      if (!(matcher.traits(sure.record[index]) & ENGLISH)) supported.add(sure.record[index]);
    }
    for (let index = 0; index < uncertain.count; index++) {
      if (!supported.has(record[uncertain.record[index]])) record[uncertain.record[index]] = DROPPED;
    }
  }

  /** Whether the words around any symbol speak for a gene. For a `likely` one, another gene in the sentence does. */
  speaksForGene(passage: Passage, first: number, last: number, likely: boolean): boolean {
    if (hasOtherSense(passage, first, last, 0)) return false;
    if (passage.precedes(last, AFTER_GENE_ALONE) || passage.follows(first, BEFORE_GENE)) return true;
    if (this.isListed(passage, first, last, GENE_PRODUCT) || this.interacts(passage, first, last)) return true;
    return likely && this.sharesSentence(passage, first);
  }

  private dropOtherSenses(passage: Passage): void {
    const { matcher } = passage;
    const { count, first, last, record } = matcher.found[ENTITY];
    this.denied.clear();
    for (let match = 0; match < count; match++) {
      const name = record[match];
      if (name === DROPPED || !hasOtherSense(passage, first[match], last[match], matcher.traits(name))) continue;
      this.denied.add(name);
      record[match] = DROPPED;
    }
    compact(matcher.found[ENTITY]);
  }

  private sort(passage: Passage): void {
    const { matcher } = passage;
    const { sure, uncertain, denied } = this;
    const { count, first, last, record } = matcher.found[ENTITY];
    sure.count = 0;
    uncertain.count = 0;
    for (let match = 0; match < count; match++) {
      const name = record[match];
      const isSure = this.fitting.isSure(passage, first[match], last[match], name);
      if (isSure && !(denied.size > 0 && denied.has(name))) sure.push(first[match], last[match], name);
      else uncertain.push(first[match], last[match], match);
    }
  }

  private hasSupport(passage: Passage, first: number, last: number, record: number): boolean {
    const { tokens, matcher } = passage;
    const traits = matcher.traits(record);
    const recased = !matcher.keepsCase(tokens, first, record);
    if (this.isListed(passage, first, last, traits & (CHEMICAL | GENE_PRODUCT))) return true;
    const isGene = traits & GENE_PRODUCT && (passage.precedes(last, AFTER_GENE) || passage.follows(first, BEFORE_GENE));
    if (isGene || (!(recased && traits & ENGLISH) && this.interacts(passage, first, last))) return true;
    if (recased && traits & ENGLISH) return false;
    // "il-6" and "c-Kit" are no words.
    if (recased && traits & SURE && !(traits & WORD_FIRST) && first < last && tokens.gap(last) === AFTER_HYPHEN)
      return true;
    if (recased && passage.countBytes(first, last, CAPITALS) === 0) return false;
    if (passage.precedes(last, AFTER_MOLECULE) || passage.follows(first, BEFORE_MOLECULE)) return true;
    if (tokens.gap(last + 1) === AFTER_HYPHEN && passage.precedes(last, SUFFIXES)) return true;
    // What is left is a symbol that is only in another case, and less will do.
    if (!recased || !(traits & SURE)) return false;
    // No sentence gives a word the capitals of "mTOR" or "RhoA".
    const isMixed =
      passage.length(first, last) > 3 &&
      passage.countBytes(first, last, CAPITALS) > Number(isUpper(tokens.initial(first)));
    if (traits & GENE_PRODUCT && (isMixed || !passage.opens[first]) && this.sharesSentence(passage, first)) return true;
    if (traits & GENE_PRODUCT && isMixed && this.isListed(passage, first, last, CHEMICAL)) return true;
    // "Akt inhibits", "phosphorylates Bax".
    const verbs = matcher.found[VERB];
    const next = firstFrom(verbs, first - 1);
    const beside = next < verbs.count && verbs.first[next] <= last + 1 && isLower(tokens.initial(verbs.first[next]));
    return beside && !passage.opens[Math.max(first, verbs.first[next])];
  }

  /** Whether a verb alone parts it from a sure name: "Notch activates Hes1". */
  private interacts(passage: Passage, first: number, last: number): boolean {
    const { sure } = this;
    if (passage.countBytes(first, last, CAPITALS) === 0) return false;
    for (let match = firstFrom(sure, first - 8); match < sure.count && sure.first[match] <= last + 2; match++) {
      if (sure.first[match] === last + 2 && isLoneVerb(passage, last + 1)) return true;
      if (sure.last[match] === first - 2 && isLoneVerb(passage, first - 1)) return true;
    }
    return false;
  }

  /** Whether the sure name before or after the token is a gene product's, in the same sentence. */
  private sharesSentence(passage: Passage, token: number): boolean {
    const { sure } = this;
    const next = firstFrom(sure, token);
    for (let match = Math.max(0, next - 2); match < Math.min(sure.count, next + 2); match++) {
      const from = Math.min(token, sure.first[match]);
      const to = Math.max(token, sure.first[match]);
      if (to === from || to - from > 30 || !(passage.matcher.traits(sure.record[match]) & GENE_PRODUCT)) continue;
      let at = from + 1;
      while (at <= to && !passage.opens[at]) at++;
      if (at > to) return true;
    }
    return false;
  }

  /** Whether a sure name of the same type is the item before or after: "PI3K/Akt", "Bax and Bcl-2". */
  private isListed(passage: Passage, first: number, last: number, types: number): boolean {
    const { sure } = this;
    const { matcher } = passage;
    const before = first - 1 - separatorLength(passage, first - 1, -1);
    const after = last + 1 + separatorLength(passage, last + 1, 1);
    for (let match = firstFrom(sure, first - 10); match < sure.count && sure.first[match] <= after; match++) {
      if (!(matcher.traits(sure.record[match]) & types)) continue;
      if ((sure.last[match] === before && before < first - 1) || (sure.first[match] === after && after > last + 1))
        return true;
    }
    return false;
  }
}

/** Whether the token starts a verb, and has a space and a word of its sentence on each side. */
function isLoneVerb(passage: Passage, token: number): boolean {
  const verbs = passage.matcher.found[VERB];
  const verb = firstFrom(verbs, token);
  if (verb === verbs.count || verbs.first[verb] !== token || passage.opens[token] || passage.opens[token + 1])
    return false;
  return passage.isSpaced(token) && passage.isSpaced(token + 1);
}

/** The number of tokens, from `token` in the direction `step`, that part two items of a list. */
function separatorLength(passage: Passage, token: number, step: number): number {
  let length = 0;
  for (let at = token; length < 2 && at >= 0 && !passage.opens[at]; at += step, length++) {
    const mark = passage.tokens.initial(at);
    if (mark !== COMMA && mark !== SLASH && mark !== OPEN && mark !== CLOSE && !CONJUNCTIONS.has(passage.tokens, at))
      break;
  }
  return length;
}
