import { CHEMICAL, ENTITY, GENE_PRODUCT } from "../../dictionary/matching/layout.js";
import { isDigit, isUpper } from "../../dictionary/matching/tokens/ascii.js";
import { sketchOf } from "../../dictionary/matching/word-sketch.js";
import { firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import { WordSet } from "../word-set.js";
import type { Definitions } from "./definitions.js";

const GENE_HEADS = new WordSet(`
  protein proteins gene receptor receptors factor factors enzyme enzymes hormone hormones peptide peptides
  polypeptide antigen transporter transporters channel channels subunit ligand molecule molecules homolog homologue
  regulator activator coactivator suppressor repressor exchanger cotransporter carrier translocator glycoprotein
  lipoprotein oncogene rna transcript member isoform inhibitor substrate chain box homeobox transducer target
  modifier adaptor adapter sensor effector enhancer modulator mediator chemokine cytokine collagen`);
const CHEMICAL_HEADS = new WordSet("acid acids ester esters hormone");
const OTHER_HEADS = new WordSet(`
  disease diseases syndrome syndromes disorder disorders deficiency neoplasia ataxia dystrophy cancer carcinoma cell
  cells virus phase release increase decrease database case base rate state estimate baseline line vein brain pain
  strain skin domain margin gain vaccine spine medicine urine intestine machine guideline routine decline control
  protocol school zone bone tone membrane plane side site plate role guide model trial scale score
  index test diabetes injury failure
  hemorrhage haemorrhage daily ratio stress`);
const OTHER_ENDINGS = new WordSet("oma omas osis itis emia pathy graphy scopy ectomy therapy");
const GENE_ENDINGS = new WordSet("ase ases in ins gen");
const CHEMICAL_ENDINGS = new WordSet("ine ines ol ols ide ides ate ates one ones ane ene ose in ole ium yde oid oids");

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
  const capitals = passage.countBytes(definitions.shortFirst[index], short, isUpper) === matcher.keyLength(symbol);
  return known === 0 || !capitals || (known & sketchOf(tokens, first, last)) !== 0;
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

const FILLERS = new WordSet("alpha beta gamma delta kappa type like class form");
const OF = new WordSet("of with for");

function hasOf({ tokens }: Passage, first: number, last: number): boolean {
  for (let token = first; token < last; token++) if (OF.has(tokens, token)) return true;
  return false;
}

/** Whether the word names a disease, a cell, a method or a measure. */
function isOtherHead({ tokens }: Passage, token: number): boolean {
  return OTHER_HEADS.has(tokens, token) || (tokens.size(token) > 6 && OTHER_ENDINGS.endsToken(tokens, token));
}
