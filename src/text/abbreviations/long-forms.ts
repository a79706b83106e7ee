import { CHEMICAL, ENTITY, GENE_PRODUCT } from "../../dictionary/matching/layout.js";
import { CAPITALS, isDigit, SMALL_LETTERS, SMALL_S } from "../../dictionary/matching/tokens/ascii.js";
import { sketchOf } from "../../dictionary/matching/word-sketch.js";
import { isQualifier } from "../entities/qualifiers.js";
import { firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import { WordSet, wordSet } from "../word-set.js";
import type { Definitions } from "./definitions.js";

const GENE_HEADS = wordSet("genes: last words of a name");
const CHEMICAL_HEADS = wordSet("molecules: last words of a chemical's name");
const OTHER_HEADS = wordSet("abbreviations: last words of no molecule");
const OTHER_ENDINGS = wordSet("abbreviations: endings of no molecule");
const GENE_ENDINGS = wordSet("genes: endings of a name");
const CHEMICAL_ENDINGS = wordSet("molecules: endings of a chemical's name");

const NO_MOLECULE = 0;
const UNKNOWN = -1;

/**
 * No dictionary has every wording of a long name. So a symbol keeps its meaning if the long form that defines it reads
 * like the name of such a molecule. Three capitals can mean many things, so for them it must also share a word with one
 * of the dictionary's names. A symbol that ends in a number is rarely anything else, and needs only no word against it.
 */
export function mayReword(passage: Passage, definitions: Definitions, index: number, symbol: number): boolean {
  const { matcher, tokens } = passage;
  const first = definitions.longFirst[index];
  const last = definitions.longLast[index];
  const short = definitions.shortLast[index];
  const types = typesOf(passage, first, last);
  if (types === UNKNOWN) return isDigit(tokens.key[tokens.keyAt[short + 1] - 1]);
  if (!(types & matcher.traits(symbol))) return false;
  const known = matcher.sketch(symbol);
  const capitals = passage.countBytes(definitions.shortFirst[index], short, CAPITALS) === matcher.keyLength(symbol);
  return known === 0 || !capitals || (known & sketchOf(tokens, first, last)) !== 0;
}

const SURE_HEADS = wordSet("genes: last words of a gene's name");
const NOT_IN_A_GENE = wordSet("genes: words of no gene's name");
const ASE = new WordSet(["ase"]);

/** Whether a long form that no dictionary has reads as one gene's name. Plant biologists write those in capitals. */
export function definesGene(passage: Passage, definitions: Definitions, index: number, inPlants: boolean): boolean {
  const { tokens } = passage;
  const [first, last] = [definitions.longFirst[index], definitions.longLast[index]];
  const [shortFirst, shortLast] = [definitions.shortFirst[index], definitions.shortLast[index]];
  const length = passage.length(shortFirst, shortLast);
  const end = tokens.key[tokens.keyAt[shortLast + 1] - 1];
  if (end === SMALL_S) return false;
  const isShouted = inPlants && passage.length(first, last) > 5 && passage.countBytes(first, last, SMALL_LETTERS) === 0;
  const isNumbered = length > 3 && isDigit(end) && isDigit(tokens.key[tokens.keyAt[last + 1] - 1]);
  const head = last > first && tokens.size(last) < 8 && isQualifier(passage, last) ? last - 1 : last;
  const hasHead =
    length > 2 && (SURE_HEADS.has(tokens, head) || (tokens.size(head) > 5 && ASE.endsToken(tokens, head)));
  if (!(isShouted || isNumbered || hasHead) || passage.countBytes(shortFirst, shortLast, CAPITALS) === 0) return false;
  if (isShouted) return true;
  for (let token = first; token <= last; token++) if (NOT_IN_A_GENE.has(tokens, token)) return false;
  const types = typesOf(passage, first, last);
  return types === UNKNOWN ? isNumbered && inPlants : hasHead ? types !== NO_MOLECULE : types === GENE_PRODUCT;
}

/** The types of entity that a long form may name, going by its head word. */
function typesOf(passage: Passage, first: number, last: number): number {
  const { tokens, matcher } = passage;
  const entities = matcher.found[ENTITY];
  for (let token = last; token >= first; token--) {
    if (isOtherHead(passage, token)) return NO_MOLECULE;
    let types = GENE_HEADS.has(tokens, token) ? GENE_PRODUCT : 0;
    if (CHEMICAL_HEADS.has(tokens, token)) types |= CHEMICAL;
    if (types === 0 && tokens.size(token) > 4) {
      if (GENE_ENDINGS.endsToken(tokens, token)) types |= GENE_PRODUCT;
      if (CHEMICAL_ENDINGS.endsToken(tokens, token)) types |= CHEMICAL;
      const match = firstFrom(entities, token);
      if (match < entities.count && entities.last[match] === token)
        types |= matcher.traits(entities.record[match]) & (CHEMICAL | GENE_PRODUCT);
    }
    if (types !== 0) return types;
    // The head is the last word, but for qualifiers and what follows "of".
    const qualifier = tokens.size(token) <= 3 || FILLERS.has(tokens, token) || hasOf(passage, first, token);
    if (!qualifier) break;
  }
  return UNKNOWN;
}

const FILLERS = wordSet("abbreviations: after the last word");
const OF = wordSet("abbreviations: of");

function hasOf({ tokens }: Passage, first: number, last: number): boolean {
  for (let token = first; token < last; token++) if (OF.has(tokens, token)) return true;
  return false;
}

/** Whether the word names a disease, a cell, a method or a measure. */
function isOtherHead({ tokens }: Passage, token: number): boolean {
  return OTHER_HEADS.has(tokens, token) || (tokens.size(token) > 6 && OTHER_ENDINGS.endsToken(tokens, token));
}
