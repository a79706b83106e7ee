/** What a word before a full stop, or just after one, says about the end of a sentence. A word can have several roles. */
export const Role = {
  /** Leads into what follows, and so never ends a sentence: "vs.", "Dr.". */
  leading: 1,
  /** Leads into a number or label, and is an ordinary word otherwise: "Fig. 2", "no. 5". */
  numbering: 2,
  /** Is often followed by a name, so it ends a sentence only before a typical first word: "et al.", "Inc.". */
  naming: 4,
  /** Ends a sentence before a capital, but not otherwise: "etc.", "min.". */
  trailing: 8,
  /** With a capital, this is the first word of a sentence rather than a name. */
  opening: 16,
  /** Starts a sentence in lower case when a hyphen follows: "beta-Catenin", "cis-Acting". */
  prefix: 32,
  /** A capital letter after this is an initial, not the end of a name: "by J. Smith". */
  introducing: 64,
  /** Never starts a sentence in lower case. */
  linking: 128,
} as const;

const WORDS: Record<keyof typeof Role, string> = {
  leading: "vs cf viz approx appr dr drs prof mr mrs messrs st ste mt incl esp eg ie syn cv cvs pv bv subsp ssp var",
  numbering: `fig figs figure tab tabs no nos nr ref refs eq eqs eqn vol vols pp p ch chap sect sec suppl exp expt
    expts art pat cat acc pos ver jan feb mar apr jun jul aug sep sept oct nov dec av avg ed op ca`,
  naming: `al inc co corp ltd jr sr bros dept univ inst natl nat acad sci proc soc biol chem biochem biophys mol med
    res commun physiol pharmacol immunol virol microbiol bacteriol genet clin exp eur am ann rev int lett acta engl
    enzymol endocrinol neurosci neurochem natn struct j lam mill linn hook benth willd heynh thunb pers fr sacc maxim
    gaertn roxb merr moench desf ave rd`,
  trailing: `etc sp spp nov gen comb fam ord subg sect str aff emend nom min mins max sec hr hrs h wk wks mo yr yrs wt
    mol vol conc concn temp resp diam mg kg ml mm cm gm lb oz ft sq cu equiv deg ed eds ibid seq ver ser fl vit
    staph strep ps ae an cx gl tr th ph rh lb lact bact myc sal esch tox inj tab caps dil sol ext`,
  opening: `a about according accordingly additionally after again all also although among an analysis and another any
    as at based because before besides between both but by collectively compared consequently consistent conversely
    data despite during each even finally first following for from further furthermore given hence here herein how
    however if importantly in indeed instead interestingly it its many methods moreover most much neither nevertheless
    next no none not notably of on once one only other our overall patients previous previously recent recently results
    second several similar similarly since so some such surprisingly taken that the their then there therefore these
    they this those though three through thus to together treatment two under unlike upon using we what when where
    whereas whether which while why with within without yet conclusion conclusions`,
  prefix: "alpha beta gamma delta epsilon kappa lambda mu omega sigma tau zeta cis trans tert myo all",
  introducing: "by from of to with in the for dr professor sir thank",
  linking: "or nor is are was were has have had than into via per up",
};

/** Folds one more ASCII letter into a word's key, whatever its case. Keys fit 30 bits, so a Map holds them unboxed. */
const extendKey = (key: number, letter: number): number => (Math.imul(key, 1000003) + (letter | 32)) & 0x3fffffff;

const roles = new Map<number, number>();
for (const [role, words] of Object.entries(WORDS)) {
  for (const word of words.split(/\s+/)) {
    const key = Buffer.from(word).reduce(extendKey, 0);
    roles.set(key, (roles.get(key) ?? 0) | Role[role as keyof typeof Role]);
  }
}

/** The roles of the ASCII word from `start` up to `end`. */
export function rolesOf(text: Uint8Array, start: number, end: number): number {
  let key = 0;
  for (let at = start; at < end; at++) key = extendKey(key, text[at]);
  return roles.get(key) ?? 0;
}
