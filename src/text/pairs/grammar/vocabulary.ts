// The scorer's own words, all model-written. Verbs are given in their base form and nouns in the singular.

/** Words of one meaning. The model learns about the group, and so copes with a word that it never met. */
export interface WordGroup {
  /** The prepositions that its words take. */
  prepositions?: string;
  verbs?: string;
  nouns?: string;
  adjectives?: string;
}

/** Words that can state an interaction. */
export const INTERACTION_GROUPS = {
  bind: {
    prepositions: "with to between for by among",
    verbs: `bind interact associate complex dimerize heterodimerize homodimerize oligomerize coimmunoprecipitate
      coprecipitate copurify cosediment crosslink dock attach ligate engage contact recognize chelate conjugate adhere`,
    nouns: `binding interaction association dimerization heterodimerization homodimerization oligomerization affinity
      coimmunoprecipitation coprecipitation copurification crosslinking attachment ligation engagement contact
      recognition chelation conjugation docking`,
  },
  join: {
    prepositions: "with to between by into from",
    verbs: `link couple recruit anchor tether bridge connect fuse assemble colocalize sequester target combine
      incorporate dissociate displace compete cooperate synergize react immunoprecipitate precipitate occupy capture`,
    nouns: `link linkage coupling recruitment fusion assembly colocalization sequestration incorporation dissociation
      displacement competition cooperation synergy synergism interplay crosstalk connection reaction interface`,
  },
  complex: {
    prepositions: "with between",
    nouns: "complex dimer heterodimer homodimer trimer heterotrimer tetramer oligomer conjugate adduct holoenzyme",
    adjectives: "heterodimeric heteromeric heterotrimeric ternary binary",
  },
  partner: {
    prepositions: "for",
    nouns: "ligand receptor coreceptor counterreceptor substrate partner target effector cofactor adaptor adapter",
  },
  agent: {
    nouns: `inhibitor activator coactivator agonist antagonist regulator modulator repressor corepressor suppressor
      inducer stimulator mediator blocker enhancer precursor metabolite product transporter carrier donor acceptor`,
  },
  activate: {
    prepositions: "by with",
    verbs: `activate stimulate induce transactivate upregulate trigger promote enhance potentiate augment evoke elicit
      facilitate accelerate stabilize amplify initiate drive provoke sensitize restore rescue mobilize
      boost derepress reactivate strengthen`,
    nouns: `activation stimulation induction transactivation upregulation promotion enhancement potentiation
      derepression reactivation augmentation facilitation acceleration stabilization mobilization`,
    adjectives: "stimulatory inducible",
  },
  inhibit: {
    prepositions: "by with",
    verbs: `inhibit block suppress repress inactivate downregulate antagonize attenuate abolish abrogate destroy prevent impair
      disrupt neutralize counteract interfere destabilize deactivate blunt reverse oppose desensitize deplete silence
      dampen weaken compromise alleviate mitigate ameliorate restrain hinder impede relieve`,
    nouns: `inhibition blockade suppression repression inactivation downregulation antagonism attenuation prevention
      impairment disruption neutralization interference desensitization destabilization silencing`,
    adjectives: "inhibitory suppressive repressive",
  },
  change: {
    prepositions: "by in",
    verbs: "increase decrease reduce elevate raise lower diminish alter change rise fall decline double improve",
    nouns: "increase decrease reduction elevation alteration change rise fall decline increment",
  },
  regulate: {
    prepositions: "by on upon",
    verbs: "regulate modulate control mediate affect influence govern direct signal act",
    nouns: "regulation modulation control mediation effect influence action impact",
    adjectives: "regulatory modulatory",
  },
  modify: {
    prepositions: "by",
    verbs: `phosphorylate dephosphorylate autophosphorylate transphosphorylate hyperphosphorylate acetylate deacetylate
      methylate demethylate ubiquitinate ubiquitylate deubiquitinate polyubiquitinate sumoylate neddylate glycosylate
      hydroxylate palmitoylate farnesylate prenylate myristoylate ribosylate nitrosylate acylate alkylate sulfonate
      carboxylate decarboxylate deaminate glucuronidate modify cleave split degrade digest sever depolymerize`,
    nouns: `phosphorylation dephosphorylation autophosphorylation transphosphorylation hyperphosphorylation acetylation
      deacetylation methylation demethylation ubiquitination ubiquitylation deubiquitination polyubiquitination
      sumoylation neddylation glycosylation hydroxylation palmitoylation farnesylation prenylation myristoylation
      ribosylation nitrosylation acylation alkylation sulfation carboxylation decarboxylation deamination
      glucuronidation modification cleavage degradation digestion proteolysis`,
  },
  convert: {
    prepositions: "by to into from",
    verbs: `convert catalyze hydrolyze oxidize metabolize synthesize transform isomerize esterify detoxify catabolize
      transport transfer import export pump exchange scavenge dehydrogenate epimerize`,
    nouns: `conversion catalysis hydrolysis oxidation metabolism synthesis biosynthesis biotransformation isomerization
      esterification detoxification catabolism breakdown transport transfer import export uptake efflux influx exchange
      dehydrogenation condensation epimerization`,
  },
  cause: { verbs: "cause lead result produce generate yield contribute confer exert release secrete enable allow" },
  depend: {
    prepositions: "on upon to for in",
    verbs: "depend require respond involve implicate participate rely need",
    nouns: "dependence requirement response responsiveness involvement role sensitivity contribution participation",
    adjectives: `dependent responsive sensitive essential necessary responsible critical crucial important sufficient
      due downstream upstream`,
  },
} satisfies Record<string, WordGroup>;

export const OTHER_GROUPS = {
  form: { prepositions: "with between by", verbs: "form", nouns: "formation" },
  contain: { verbs: "contain comprise consist compose include constitute possess carry harbor bear encode code" },
  be: { verbs: "represent become remain serve function behave exist occur play" },
  name: { verbs: "name term call designate denote refer" },
  report: {
    verbs: `show demonstrate reveal find report indicate confirm establish conclude observe identify discover prove
      describe present provide know note see support document verify display exhibit define`,
    nouns: "result finding data evidence report observation conclusion identification discovery support",
  },
  suppose: {
    verbs: "suggest propose hypothesize speculate postulate predict appear seem think believe imply suspect presume",
    nouns: "hypothesis possibility",
    adjectives: "possible putative potential probable likely unclear unknown uncertain hypothetical",
  },
  study: {
    verbs: `study examine investigate test analyze evaluate assess determine explore characterize address ask
      elucidate clarify understand discuss review probe screen map search aim`,
    nouns: "study investigation test analysis evaluation assessment characterization experiment approach screen aim",
  },
  measure: {
    verbs: `measure detect assay quantify monitor estimate stain label immunostain record obtain perform use employ
      isolate purify clone construct prepare collect separate visualize calculate develop apply make`,
    nouns: `measurement detection assay determination staining immunoreactivity method technique use blot microscopy
      chromatography isolation purification cloning clone construct probe`,
  },
  treat: {
    prepositions: "with to",
    verbs: `treat incubate preincubate pretreat add administer inject infuse expose transfect cotransfect overexpress
      coexpress culture receive give supplement feed immobilize microinject introduce`,
    nouns: `treatment incubation preincubation pretreatment addition administration injection infusion exposure
      transfection cotransfection overexpression coexpression application supplementation microinjection presence`,
  },
  compare: {
    prepositions: "with to between",
    verbs: "compare resemble differ share relate distinguish mimic substitute replace conserve parallel",
    nouns:
      "comparison homology similarity identity difference homolog homologue ortholog analog analogue contrast ratio",
    adjectives: "similar homologous identical comparable analogous distinct different equivalent like same",
  },
  correlate: {
    prepositions: "with between",
    verbs: "correlate accompany precede follow coincide",
    nouns: "correlation relationship relation",
  },
  express: {
    prepositions: "by",
    verbs: "express localize locate distribute accumulate translocate transcribe derive reside polymerize",
    nouns: `expression localization distribution accumulation translocation transcription secretion release production
      generation polymerization depolymerization nucleation organization reorganization turnover internalization stability`,
  },
  amount: { nouns: "level concentration amount content dose rate value number degree extent" },
  activity: { nouns: "activity function signaling signalling signal pathway cascade transduction system mechanism" },
  able: { nouns: "ability capacity capability", adjectives: "able capable" },
  fail: {
    verbs: "fail lack",
    nouns: "failure inability lack absence",
    adjectives: "unable incapable independent insensitive unaffected unchanged unaltered ineffective dispensable",
  },
  mutate: {
    verbs: "mutate delete truncate remove eliminate lose knock ablate",
    nouns:
      "mutation mutant deletion truncation loss knockout knockdown deficiency depletion substitution allele defect",
    adjectives: "deficient null defective",
  },
  molecule: {
    nouns: `protein molecule gene polypeptide peptide enzyme factor kinase phosphatase protease glycoprotein hormone
      cytokine chemokine compound drug acid ion channel oncoprotein oncogene phosphoprotein antigen form monomer
      filament cytoskeleton`,
  },
  part: {
    prepositions: "for on",
    nouns: `domain region site motif residue terminus tail fragment sequence segment portion loop helix repeat epitope
      surface promoter element end pocket`,
  },
  member: { nouns: "subunit component member family superfamily subfamily isoform chain class type variant subtype" },
  transcript: { nouns: "mrna cdna rna dna transcript" },
  antibody: { prepositions: "to against", nouns: "antibody antiserum mab anti" },
  place: {
    nouns: `cell tissue line patient mouse mice rat strain plant neuron fibroblast lymphocyte platelet muscle liver brain
      membrane nucleus cytoplasm extract lysate serum plasma yeast vitro vivo subject group animal tumor culture`,
  },
  specific: { adjectives: "specific selective direct physical functional stable potent strong tight" },
  plain: {
    verbs: `take lie undergo maintain retain achieve explain reflect account help continue begin bring keep hold
      grow move enter protect limit restrict consider base extend vary reach arise emerge utilize disappear process
      delay supply underlie integrate coordinate specify perceive sustain ensure belong persist match complement acquire
      evolve adopt uncover highlight conduct select infect inoculate germinate differentiate switch`,
    nouns: `process structure time manner growth apoptosis model base thing ring string delay supply match complement
      switch seedling flowering ripening splicing sequencing profiling editing aging branching wounding chilling freezing
      remodeling patterning priming trafficking opening breeding imaging recycling partitioning bolting tillering`,
    adjectives: `human murine bovine novel new recombinant endogenous exogenous soluble high low higher lower greater
      large small major other several various many multiple single normal wild intact active inactive native free
      present recent previous early late first second common key total basal nuclear cellular terminal full
      double triple quadruple early weaker stronger fewer`,
  },
} satisfies Record<string, WordGroup>;

/** Their nouns only say which part, form or amount of a molecule is meant: "the tail of A", "A levels". */
export const TRANSPARENT_GROUPS = [
  "molecule",
  "part",
  "member",
  "transcript",
  "amount",
  "activity",
  "express",
  "mutate",
];

/** Past forms that no rule gives. */
export const IRREGULAR_PAST: Record<string, string> = {
  bind: "bound",
  find: "found",
  show: "shown showed",
  know: "known",
  see: "seen saw",
  think: "thought",
  lead: "led",
  drive: "driven drove",
  give: "given gave",
  take: "taken took",
  make: "made",
  rise: "rose risen",
  fall: "fell",
  become: "became",
  undergo: "underwent undergone",
  feed: "fed",
  lose: "lost",
  grow: "grown grew",
  hold: "held",
  keep: "kept",
  bring: "brought",
  begin: "began",
  understand: "understood",
};

export const FUNCTION_WORDS = {
  determiner: `a an the this these those each every all any some both either neither no another such most little one two three
    four five six`,
  possessive: "its their our whose",
  pronoun: "we it they them i itself themselves there",
  preposition: `of in on at by with for from into onto via through between among amongst within without upon after
    before during under over against toward towards across along around near as than unlike despite per throughout
    following including besides except beyond`,
  to: "to",
  and: "and or nor plus versus vs",
  but: "but yet",
  be: "is are was were be been being",
  have: "has have had having",
  modal: "do does did can cannot will would may might could should must",
  not: "not never",
  relative: "which who",
  that: "that",
  subordinator:
    "whereas while whilst although though whereby because since if when whether where unless how why once until",
  adverb: `also however thus therefore furthermore moreover then here further only still even thereby hence together
    often well least very more less much rather instead now already alone perhaps indeed again so almost respectively
    directly specifically physically possibly probably potentially presumably apparently significantly`,
};

/** By the function word that each can be read as. */
export const FUNCTION_PHRASES = {
  upon: "in response to, as a result of, as a consequence of, due to, owing to, because of, in the presence of",
  unlike: `in addition to, in contrast to, in contrast with, compared with, compared to, in comparison with,
    in comparison to, relative to, consistent with, in line with, in agreement with, rather than, instead of`,
  and: "together with, along with, in combination with, in concert with, in conjunction with",
};

/** These put a statement in doubt, as do the words of the group `suppose`. */
export const HEDGES = "may might could would whether if perhaps possibly probably potentially presumably apparently";
export const NEGATIONS = "not never cannot no neither nor little";
/** Dropped, or joined to the next word, when a hyphen follows: "up-regulates", "co-purified". */
export const PREFIXES = "co up down cross de re pre trans auto over hetero homo counter hyper";
