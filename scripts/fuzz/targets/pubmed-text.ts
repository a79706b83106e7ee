// PubMed's text format: whole, against the same text saved in another way and read in chunks.
import { TEXT } from "../../../test/medline/made-up-text.js";
import { mutated } from "../mutate.js";
import { recordsIn } from "../records.js";
import { savedOtherwise } from "../saved.js";
import { inChunks, requireSame, type Target, whole } from "../target.js";

const RECORDS = TEXT.trim().split("\n\n");
const WORDS = [
  ...[
    "PMID- 5\n",
    "PMID-",
    "TI  - ",
    "AB  - ",
    "OAB - x\n",
    "OABL- fre\n",
    "TT  - ",
    "SO  - J.\n",
    "MH  - a/b\n",
    "RN  - ",
  ],
  ...[
    "UIN - PMID: 3\n",
    "PT  - Retracted Publication\n",
    "      ",
    "\n\n",
    "METHODS: ",
    "A ",
    "Retracted: ",
    ". ",
    ":",
  ],
  ..."- / * ( ) [ 0 2147483648 <p> </p> <br> <i> </i> <sub> <p/> <tex-math> </tex-math> &nbsp; &#10; &#x2028; &lt; < &".split(
    " ",
  ),
];

export const target: Target = (random) => {
  const input = mutated(`${random.some(12, () => random.pick(RECORDS)).join("\n\n")}\n`, random, WORDS);
  return {
    input,
    scanAs: "records",
    async run() {
      const expected = await recordsIn(whole(input));
      const other = await recordsIn(inChunks(savedOtherwise(input, random), random));
      requireSame("In chunks and saved in another way, it reads differently.", other, expected);
      if (!Array.isArray(expected) || input.includes(0)) return expected;
      const pmids = [...String(input).matchAll(/(?<=^|[\r\n])\ufeff*PMID ?-[\0- ]*(\d+)/g)].map(([, pmid]) =>
        Number(pmid),
      );
      requireSame(
        "The records are not those that start in the file.",
        expected.map(({ pmid }) => pmid),
        pmids,
      );
      return expected;
    },
  };
};
