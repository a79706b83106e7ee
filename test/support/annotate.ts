import { compileDictionary } from "../../src/dictionary/matching/compile/compile.js";
import { TERM_KINDS } from "../../src/text/annotation.js";
import { Annotator } from "../../src/text/annotator.js";

/** Rows from lines of "name|synonym|...". The name is also the id, and a name with a final "?" is doubtful. */
export function rows(lines, fields = {}) {
  return lines.map((line) => {
    const written = line.split("|");
    const [name, ...synonyms] = written.map((text) => text.replace(/\?$/, ""));
    const doubtful = written.filter((text) => text.endsWith("?")).map((text) => text.slice(0, -1));
    return { id: name, name, synonyms, doubtful, parent: null, ...fields };
  });
}

export const chemicals = (...lines) => rows(lines, { type: "chemical" });
export const proteins = (...lines) => rows(lines, { type: "protein" });

export function dictionaryOf(tables) {
  return { entities: [], verbs: [], locations: [], taxa: [], plurals: [], stop: [], ...tables };
}

/** Returns a function that annotates a string, with each term turned into the ids that it stands for. */
export function annotatorOf(tables, plain = false, textGenes = false) {
  const dictionary = dictionaryOf(tables);
  const compiled = compileDictionary(dictionary, textGenes);
  const byKind = { entity: "entities", verb: "verbs", location: "locations", taxon: "taxa" };
  const ids = new Map();
  compiled.forEachName((kind, index, _name, term) => {
    const row = dictionary[byKind[kind]][index];
    ids.set(term, [...new Set([...(ids.get(term) ?? []), row.id ?? row.verb])].sort());
  });
  const annotator = new Annotator(compiled.tables, plain);
  if (annotator.isCompiled === plain) throw new Error("The rules did not start in WebAssembly.");
  return (text, headings = [], markup = []) => {
    const bytes = Buffer.from(text);
    const found = annotator.annotate(bytes, Buffer.from(headings.join("\n")), markup);
    for (const { term, name } of found.textGenes) ids.set(term, [`text:${name}`]);
    return {
      sentences: Array.from({ length: found.sentenceCount }, (_, i) => [found.sentenceStart[i], found.sentenceEnd[i]]),
      mentions: Array.from({ length: found.mentionCount }, (_, i) => ({
        start: found.mentionStart[i],
        end: found.mentionEnd[i],
        text: bytes.toString("utf8", found.mentionStart[i], found.mentionEnd[i]),
        kind: TERM_KINDS[found.mentionKind[i]],
        term: found.mentionTerm[i],
        ids: ids.get(found.mentionTerm[i]),
      })),
      taxa: found.taxa.flatMap((term) => ids.get(term)).sort(),
      locations: found.locations.flatMap((term) => ids.get(term)).sort(),
    };
  };
}
