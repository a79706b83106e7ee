// The WebAssembly scanner, on chunks, against sax alone on the whole file.
import fc from "fast-check";
import { scanners } from "#dist/medline/scanner.js";
import { HEADINGS, INPUT, SHORT_FIELDS, TEXT } from "#dist/medline/scanner-memory.js";
import { xmlFile } from "../../../test/medline/made-up-xml.js";
import { mutated } from "../mutate.js";
import type { Random } from "../random.js";
import { recordsIn } from "../records.js";
import { inChunks, requireSame, type Target, whole } from "../target.js";

const WORDS = [
  ...`< > / & ; " ' = <!-- --> <![CDATA[ ]]> <? ?> <!DOCTYPE <i> </i> <i/> <p/> <br/> <sub>2</sub> <p>a</p> <![CDATA[<]]>
    <!----> <annotation>x</annotation> <PMID>7</PMID> <ArticleTitle/> <AbstractText/> <MedlineCitation> </PubmedArticle>
    &amp; &lt; &#0; &#9; &#13; &#x1F; &#xD800; &#xFFFE; &#x110000; &#X41; &#00000065; &#; &AMP; &nbsp; &amp;#1; &amp;nbsp;
    &amp;NewLine; &lt;p&gt; &lt;/p&gt; &lt;br&gt; &lt;i&gt; &lt;tex-math&gt; &lt;/tex-math&gt; 0 2147483648 Retracted:`.split(
    /\s+/,
  ),
  ...[' Version="2"', ' Version=""', ' Language="fre"', ' RefType="UpdateIn"', ' a="<"', " a='&'", "<?xml ?>", " "],
];
/** What would make a record of one that is cut short, if the scanner looked past the end. */
const POISONS = [">", '">', ";", " ", "<", "</PubmedArticle>", "Article>", "a"];

/** Mutations that leave a file well-formed, and so reach what lies behind the checks. */
function rearranged(xml: string, random: Random): string {
  const elements = [...xml.matchAll(/(?=(<([\w:]+)[^<>]*>.{0,300}?<\/\2>))/gs)];
  if (elements.length === 0) return xml;
  const [{ index, 1: old }, { 1: other }] = [random.pick(elements), random.pick(elements)];
  const added = random.pick([
    "",
    other,
    other + old,
    old + other,
    `<i>${old}</i>`,
    old.replace(">", () => `>${other}`),
  ]);
  return xml.slice(0, index) + added + xml.slice(index + old.length);
}

function encoded(xml: string, random: Random): Buffer {
  const declared = (name: string): string => `<?xml version="1.0" encoding="${name}"?>${xml.replace(/^\ufeff/, "")}`;
  if (!random.oneIn(8)) return Buffer.from(xml);
  if (random.oneIn(2)) return Buffer.from(declared(random.pick(["ISO-8859-1", "Shift_JIS", "UTF-16", "hex"])));
  const wide = Buffer.from(random.pick(["", "\ufeff"]) + xml, "utf16le");
  return random.oneIn(2) ? wide : wide.swap16();
}

function poison(length: number, pattern: string | Buffer): void {
  const scanner = scanners.borrow();
  if (!scanner) throw new Error("WebAssembly can't run here.");
  for (const at of [SHORT_FIELDS, HEADINGS, TEXT, INPUT]) scanner.bytes.fill(pattern, at, at + length + 1024);
  scanners.giveBack(scanner);
}

async function withoutScanner(input: Buffer, records: object[]): Promise<unknown> {
  const { borrow } = scanners;
  scanners.borrow = () => undefined;
  try {
    return await recordsIn(whole(input), records);
  } finally {
    scanners.borrow = borrow;
  }
}

export const target: Target = (random) => {
  let [xml] = fc.sample(fc.noBias(xmlFile), { seed: random.below(2 ** 31), numRuns: 1 });
  if (random.oneIn(2)) xml = rearranged(xml, random);
  const valid = encoded(xml, random);
  const input = mutated(valid, random, WORDS);
  return {
    input,
    scanAs: "records",
    async run() {
      const [bySax, byScanner]: object[][] = [[], []];
      const expected = await withoutScanner(input, bySax);
      poison(input.length, random.pick(POISONS));
      requireSame("The scanner differs from sax.", await recordsIn(inChunks(input, random)), expected);
      // What a cut has taken off the file now lies just behind its end.
      if (valid.length > 0) poison(valid.length, valid);
      const outcome = await recordsIn(whole(input), byScanner);
      requireSame("The scanner gives other records than the input has.", [byScanner, outcome], [bySax, expected]);
      return expected;
    },
  };
};
