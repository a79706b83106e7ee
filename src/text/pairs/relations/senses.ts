// What words mean for a relation. All are model-written. A word of the parser's vocabulary is given in its base form,
// and any other in each of its forms.
import type { Token } from "../grammar/tokens.js";
import { hashOf } from "../hash.js";

/** The trained weights depend on the order. */
const WORDS = {
  none: "",
  /** Raises its object, or rises. */
  up: `activate stimulate induce transactivate upregulate trigger promote enhance potentiate augment evoke elicit
    facilitate accelerate stabilize amplify initiate drive provoke sensitize mobilize activation stimulation induction
    transactivation upregulation promotion enhancement potentiation augmentation facilitation acceleration
    stabilization stimulatory inducible increase elevate raise rise doubled improve elevation increment accumulate
    maintain boost derepress derepression reactivate reactivation hyperactivation hyperactivated superinduced
    strengthen sustain agonism
    agonistic overaccumulate overaccumulated overaccumulation maintenance`,
  down: `inhibit block suppress repress inactivate downregulate antagonize attenuate abolish abrogate destroy prevent
    impair disrupt neutralize counteract interfere destabilize deactivate blunt reverse oppose desensitize inhibition
    blockade suppression repression inactivation downregulation antagonism attenuation prevention impairment
    neutralization desensitization inhibitory suppressive decrease reduce lower diminish fall decline reduction limit
    restrict eliminate sequester dampen weaken compromise alleviate mitigate ameliorate restrain hinder impede relieve
    delay drop dropped repressive repressible antagonistic
    destabilization blockage abrogation transrepression abolition counteracted curtailed retarded`,
  degrade: `degrade degradation proteolysis destruction turnover breakdown decay scavenge`,
  /** Undoes what something else did. */
  restore: "restore rescue restoration recovered recovery normalized normalised complement",
  raiser: "activator coactivator agonist inducer stimulator enhancer transactivator opener openers potentiator",
  lowerer: `inhibitor antagonist repressor corepressor suppressor blocker inactivator inactivators downregulator
    antibody antiserum mab anti scavenger chelator`,
  /** A molecule is missing or broken. */
  loss: `mutate delete lose mutation mutant deletion loss knockout knockdown deficiency depletion deficient null
    defective defect lack absence deplete silence disruption remove removal ablation ablate knock silencing
    rnai sirna sirnas shrna shrnas si sh ko kd antisense amirna amir crispr interference starvation starved
    deprivation deprived withdrawal srdx haploinsufficiency morpholino vigs cosuppression dysfunction lesion lesions
    devoid without limitation insertion insertional`,
  gain: `overexpress overexpression overexpressor overexpressors overexpresser overexpressers ectopic ectopically misexpressed
    constitutive constitutively gain oe ox 35s transgenic overproduction overproducing misexpression forced enforced
    tagged tagging exogenous excess`,
  more: "higher high greater more stronger enriched abundant positive positively hyper up",
  less: "low less fewer weaker negative negatively undetectable absent barely inverse inversely antagonistically down",
  regulate: `regulate modulate control affect influence govern direct regulation modulation effect impact regulatory
    modulatory regulator modulator alter change alteration target deregulated dysregulated misregulated differential differentially`,
  mediate: "mediate mediation mediator cause lead result contribute confer exert enable allow act action signal",
  /** Its subject is the target: "B depends on A". */
  need: "depend require rely need dependence requirement dependent respond response responsive sensitive",
  needed: "essential necessary responsible critical crucial important sufficient indispensable",
  upstream: "upstream",
  downstream: "downstream",
  make: `produce generate yield synthesize synthesis biosynthesis production generation formation product biosynthetic
    synthase synthetase`,
  consume: `hydrolyze oxidize metabolize catabolize detoxify hydrolysis oxidation metabolism catabolism substrate
    biotransformation utilize glucuronidate glucuronidation clearance km metabolizing`,
  convert: "convert conversion transform isomerize isomerization precursor metabolite derive",
  carry: "transport import export pump uptake efflux influx transporter carrier reuptake",
  potency: "ic50 ki ec50 pic50 potency potent potently selective selectivity nanomolar micromolar",
  dominant: "dominant",
  /** Living things that a genotype describes. */
  host: "plant line mouse mice cell strain seedling background backgrounds seeds roots leaves embryos animal",
} as const;

export const Sense = Object.fromEntries(Object.keys(WORDS).map((name, i) => [name, i])) as Record<
  keyof typeof WORDS,
  number
>;

const senses = new Map<string, number>();
const sensesOfForms = new Map<number, number>();

export function senseOf({ word, form }: Token): number {
  if (senses.size === 0) {
    for (const [sense, words] of Object.values(WORDS).entries()) {
      for (const one of words.match(/\S+/g) ?? []) {
        senses.set(one, sense);
        sensesOfForms.set(hashOf(one), sense);
      }
    }
  }
  return senses.get(word.lemma) ?? sensesOfForms.get(form) ?? Sense.none;
}

const SIGNS = new Int8Array(Object.keys(WORDS).length);
for (const sense of [Sense.up, Sense.raiser, Sense.more, Sense.gain]) SIGNS[sense] = 1;
for (const sense of [Sense.down, Sense.degrade, Sense.lowerer, Sense.loss, Sense.less]) SIGNS[sense] = -1;

/** 1 for a word of raising, -1 for one of lowering, and otherwise 0. */
export const signOfSense = (sense: number): number => SIGNS[sense];
