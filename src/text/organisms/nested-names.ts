// An organism's name inside another name, or a molecule's inside an organism's. The matches may still overlap.
import { hashWord, joinHashes } from "../../dictionary/matching/hash.js";
import { ENTITY, GENE_PRODUCT, LATIN, NEEDS_CUE, TAXON } from "../../dictionary/matching/layout.js";
import { CAPITALS, DOT, isLower, SMALL_S } from "../../dictionary/matching/tokens/ascii.js";
import { AFTER_HYPHEN, AFTER_SPACE } from "../../dictionary/matching/tokens/columns.js";
import { wordList } from "../../dictionary/word-lists.js";
import { IntSet } from "../../io/int-set.js";
import { isQualifier } from "../entities/qualifiers.js";
import { DROPPED, firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import { WordSet, wordSet } from "../word-set.js";

const HOSTS = wordSet("organisms: hosts");
const PESTS = wordSet("organisms: named after another organism");
const RANKS = wordSet("organisms: before a variety");
const VERBS = wordSet("organisms: verbs");
const AFTER_VERB = wordSet("organisms: after a verb");
const BEFORE_VERB = wordSet("organisms: before a verb");
const AFTER_NOUN = wordSet("organisms: after a noun");
const AFTER_GENE = wordSet("genes: after a gene", "genes: after a gene or a signal", "organisms: after a namesake");
const NAMESAKES = wordSet("organisms: namesakes of genes");
const BEFORE_GENUS = wordSet("organisms: before a genus");
const AFTER_GENUS = wordSet("organisms: after a genus");
const PARTICIPLE = new WordSet(["ing"]);

function hashesOfCompounds(): IntSet {
  const hashes = new IntSet();
  for (const name of wordList("organisms: names of two words")) {
    hashes.add(hashWord(name.replace("-", "")));
    hashes.add(hashWord(`${name.replace("-", "")}s`));
  }
  return hashes;
}

const COMPOUNDS = hashesOfCompounds();

/** Drops the common names that mean something else here: "Elk-1", "sea cucumber", "pv. tomato", "sponges miR-21". */
export function dropBorrowedNames(passage: Passage): void {
  const { tokens, matcher } = passage;
  const { count, first, last, record } = matcher.found[TAXON];
  for (let match = 0; match < count; match++) {
    const token = first[match];
    if (token < last[match] || record[match] === DROPPED || matcher.traits(record[match]) & LATIN) continue;
    // Acronyms such as HIV are no common names.
    if (!isLower(tokens.key[tokens.keyAt[token] + 1])) continue;
    if (isInOrganism(passage, token) || isVerb(passage, token) || isInGene(passage, token)) record[match] = DROPPED;
  }
}

function isInOrganism(passage: Passage, token: number): boolean {
  const { tokens, opens } = passage;
  if (!opens[token] && passage.follows(token - Number(passage.isMark(token - 1, DOT)), RANKS)) return true;
  if (tokens.gap(token + 1) === AFTER_SPACE && passage.precedes(token, PESTS) && !HOSTS.has(tokens, token)) return true;
  return (!opens[token] && isCompound(passage, token - 1)) || (!opens[token + 1] && isCompound(passage, token));
}

function isCompound({ tokens }: Passage, first: number): boolean {
  return COMPOUNDS.has(joinHashes(tokens.hash[first], tokens.hash[first + 1], tokens.size(first + 1)));
}

function isVerb(passage: Passage, token: number): boolean {
  if (!VERBS.has(passage.tokens, token)) return false;
  if (passage.precedes(token, AFTER_VERB) || passage.follows(token, BEFORE_VERB)) return true;
  // A symbol is the subject: "circHIPK3 sponges several miRNAs".
  const isInflected = passage.tokens.key[passage.tokens.keyAt[token + 1] - 1] === SMALL_S;
  const hasSubject = isInflected && !passage.opens[token] && passage.countBytes(token - 1, token - 1, CAPITALS) > 1;
  return (
    hasSubject &&
    passage.tokens.isWord(token + 1) &&
    passage.tokens.gap(token) === AFTER_SPACE &&
    !passage.precedes(token, AFTER_NOUN)
  );
}

/** "Elk-1" and "sonic hedgehog" name no organism, but "rice protein" and "HIV-1" do. */
function isInGene(passage: Passage, token: number): boolean {
  const { tokens, matcher } = passage;
  const isNamesake = NAMESAKES.has(tokens, token);
  if (isNamesake && passage.precedes(token, AFTER_GENE)) return true;
  const isNumbered = tokens.gap(token + 1) === AFTER_HYPHEN && isQualifier(passage, token + 1);
  if (isNumbered && tokens.size(token) <= 4 && passage.isCapitalised(token) && !HOSTS.has(tokens, token)) return true;
  if (!isNamesake && (tokens.size(token) > 4 || !isQualifier(passage, token + 1))) return false;
  const entities = matcher.found[ENTITY];
  for (let match = firstFrom(entities, token - 4); match < entities.count && entities.first[match] <= token; match++) {
    const record = entities.record[match];
    if (record === DROPPED || entities.last[match] < token || !(matcher.traits(record) & GENE_PRODUCT)) continue;
    if (entities.first[match] === entities.last[match]) continue;
    if (isNamesake || entities.last[match] === token + 1) return true;
  }
  return false;
}

/** Drops the entities that are a word of an organism's name: "Glycine max", "Heterodera glycines", "sugar beet". */
export function dropEntitiesInOrganisms(passage: Passage): void {
  const { tokens, matcher } = passage;
  const taxa = matcher.found[TAXON];
  const entities = matcher.found[ENTITY];
  for (let taxon = 0; taxon < taxa.count; taxon++) {
    const first = taxa.first[taxon];
    const last = taxa.last[taxon];
    if (taxa.record[taxon] === DROPPED) continue;
    const traits = matcher.traits(taxa.record[taxon]);
    if (first === last && !(traits & NEEDS_CUE && traits & LATIN && hasCue(passage, first))) continue;
    for (let match = firstFrom(entities, first); match < entities.count && entities.first[match] <= last; match++) {
      const end = entities.last[match];
      if (end > last || (first < last && entities.first[match] === first && end === last)) continue;
      // In "ammonia-oxidizing bacteria" and "blue copper" the chemical is meant.
      const isQualifying = end === first && tokens.size(end) > 3 && !PARTICIPLE.endsToken(tokens, end + 1);
      if (traits & LATIN || isQualifying) entities.record[match] = DROPPED;
    }
  }
}

/** Whether a genus that mostly means something else is one here: "the genus Glycine", "Glycine spp." */
export const hasCue = (passage: Passage, token: number): boolean =>
  passage.follows(token, BEFORE_GENUS) || passage.precedes(token, AFTER_GENUS);
