/** A saved search in PubMed's text format: articles, a book and a preprint. */
export const TEXT = `PMID- 1
OWN - NLM
LR  - 20240102
IS  - 0000-0000 (Linking)
DP  - 1998 Dec-1999 Jan
TI  - Hexokinase binds 
      ATP at 5 °C.
AB  - BACKGROUND AND AIMS: Sugar is sensed. METHODS: We used PCR RESULT(S): It
      binds H<sub>2</sub>O.
CI  - Copyright 1999.
OAB - Publisher: El ATP se une.
OABL- spa
PT  - Journal Article
TA  - J M U
JT  - Journal of made up things
RN  - 0 (Mouse factor)
RN  - EC 2.7.1.1 (Hexokinase)
RN  - Oryza fictiva
RIN - J M U. 2000;1:1. PMID: 2
MH  - *Oryza/genetics/*growth & development
MH  - Mice, Inbred C3H/He/metabolism
SO  - J M U. 1998 Dec;1:1.

PMID- 3
STAT- Publisher
PB  - A press
DP  - 2011
BTI - A book of sugars
AB  - Glucose is sweet.
PT  - Review
AID - NBK1 [bookaccession]

PMID- 4
DP  - 2020
TI  - [Not Available].
TT  - Étude du sucre.
PT  - Preprint
TA  - Rxiv
UIN - J M U. 2021;2:2. doi: 10.1/x. 
      PMID: 9
ECI - J M U. 2022. PMID: 10
SO  - Rxiv. 2020.

PMID- 2
OWN - NLM
DP  - 2000
TI  - Hexokinase binds ATP.
TA  - J M U
ROF - J M U. 1998 Dec;1:1. PMID: 1
SO  - J M U. 2000;1:1
`;
