import { ENTITY, LOCATION, TAXON, VERB } from "../dictionary/matching/layout.js";
import { Matcher } from "../dictionary/matching/matcher.js";
import type { OpenTables } from "../dictionary/matching/open-tables.js";
import { PLANTS } from "../dictionary/organisms.js";
import type { Float } from "../io/float.js";
import { grown } from "../io/grown.js";
import { Abbreviations } from "./abbreviations/abbreviations.js";
import { Annotation } from "./annotation.js";
import { dropForeignWords } from "./entities/foreign-words.js";
import { dropEntityHomographs } from "./entities/homographs.js";
import { Lists } from "./entities/lists.js";
import { Mutations } from "./entities/mutations.js";
import { PluralLists } from "./entities/plural-lists.js";
import { UncertainNames } from "./entities/uncertain-names.js";
import { Variants } from "./entities/variants.js";
import { widenMentions } from "./entities/widen.js";
import { Linker } from "./genes/linker.js";
import { PlantShortForms } from "./genes/plant-short-forms.js";
import { Headings } from "./headings.js";
import type { Markup } from "./markup/markup.js";
import { ReadingCopy } from "./markup/reading-copy.js";
import { dropEntitiesInOrganisms } from "./organisms/nested-names.js";
import { keepLongest, yieldTo } from "./overlaps.js";
import type { Packed } from "./packing/packer.js";
import { Packer } from "./packing/packer.js";
import { Passage } from "./passage.js";
import { Probe } from "./probe.js";
import { splitSentences } from "./sentences/split.js";
import { dropExplainedNames, dropTaxonHomographs, ShortForms } from "./taxa.js";
import { WordSenses } from "./word-senses.js";

const NOT_VERBS = new WordSenses("verbs");
const NOT_LOCATIONS = new WordSenses("locations");

/** Finds the sentences, mentions, taxa and locations of one citation after another. It only reads the tables. */
export class Rules {
  private readonly matcher: Matcher;
  private readonly passage: Passage;
  private readonly variants: Variants;
  private readonly shortForms: ShortForms;
  private readonly lists: Lists;
  private readonly abbreviations: Abbreviations;
  private readonly copy: ReadingCopy;
  private readonly mutations: Mutations;
  private readonly pluralLists: PluralLists;
  private readonly linker: Linker;
  private readonly plantShortForms: PlantShortForms;
  private readonly uncertainNames: UncertainNames;
  private readonly headings = new Headings();
  private readonly out = new Annotation();
  readonly packer = new Packer();

  constructor(tables: OpenTables) {
    this.matcher = new Matcher(tables);
    this.passage = new Passage(this.matcher);
    const probe = new Probe(this.matcher);
    this.variants = new Variants(probe);
    this.lists = new Lists(probe);
    this.shortForms = new ShortForms(probe);
    this.abbreviations = new Abbreviations(probe);
    this.copy = new ReadingCopy(probe);
    this.mutations = new Mutations(probe);
    this.pluralLists = new PluralLists(probe);
    this.linker = new Linker(tables, probe);
    this.plantShortForms = new PlantShortForms(probe);
    this.uncertainNames = new UncertainNames(this.linker.fitting);
  }

  /**
   * `written` is UTF-8, with a blank line between sections. `headings` has a MeSH heading a line. `markup` says where
   * the text had tags. The result is reused.
   */
  annotate(written: Uint8Array, headings: Uint8Array, markup: readonly Markup[]): Annotation {
    const { passage, out, copy } = this;
    const text = copy.of(written, markup);
    out.taxa.length = 0;
    out.locations.length = 0;
    this.linker.evidence.clear();
    if (headings.length > 0) this.readHeadings(headings);
    splitSentences(text, out);
    passage.read(text, out);
    if (markup.length > 0) dropForeignWords(passage, markup, copy);
    this.abbreviations.read(passage);
    // The organisms decide which genes there can be.
    this.settleTaxa();
    this.settleEntities();
    this.settleLocationsAndVerbs();
    this.writeMentions();
    copy.restore(out);
    this.noteFilters();
    out.textGenes = this.linker.textGenes;
    keepDistinct(out.taxa);
    keepDistinct(out.locations);
    return out;
  }

  /** Adds what the repository keeps of the text to the packer's. Returns its number of sentences. */
  pack(text: Uint8Array, titleEnd: number, headings: Uint8Array, markup: readonly Markup[]): number {
    this.packer.add(text, titleEnd, this.annotate(text, headings, markup));
    return this.out.sentenceCount;
  }

  /** All that was packed since the last call. It holds until the next text. */
  takePacked(): Packed {
    const { numbers, count, json } = this.packer;
    const packed: Packed = { numbers: numbers.subarray(0, count), bytes: json.bytes.subarray(0, json.size) };
    this.packer.clear();
    return packed;
  }

  private settleEntities(): void {
    const { passage, variants, linker } = this;
    if (linker.isActive) {
      linker.evidence.read(passage);
      linker.fitting.dropForeign(passage);
    }
    dropEntityHomographs(passage);
    dropEntitiesInOrganisms(passage);
    this.uncertainNames.settle(passage);
    variants.addAffixed(passage);
    variants.addReceptors(passage);
    this.mutations.add(passage);
    this.pluralLists.add(passage);
    if (linker.isActive && linker.evidence.isAbout(PLANTS)) this.plantShortForms.apply(passage);
    this.abbreviations.apply(passage, ENTITY);
    variants.addInterrupted(passage, this.abbreviations.definitions);
    keepLongest(this.matcher.found[ENTITY], passage.tokens);
    widenMentions(passage);
    this.lists.expand(passage);
    this.abbreviations.addMembers(passage);
    linker.link(passage, this.abbreviations, this.uncertainNames);
  }

  private settleLocationsAndVerbs(): void {
    const { passage } = this;
    const { found } = this.matcher;
    NOT_LOCATIONS.dropFrom(found[LOCATION], passage);
    this.abbreviations.apply(passage, LOCATION);
    keepLongest(found[LOCATION], passage.tokens);
    yieldTo(found[LOCATION], found[ENTITY], true);
    NOT_VERBS.dropFrom(found[VERB], passage);
    this.abbreviations.apply(passage, VERB);
    keepLongest(found[VERB], passage.tokens);
    yieldTo(found[VERB], found[ENTITY], false);
    yieldTo(found[VERB], found[LOCATION], false);
  }

  private settleTaxa(): void {
    const { passage } = this;
    this.shortForms.apply(passage);
    dropTaxonHomographs(passage);
    this.abbreviations.apply(passage, TAXON);
    keepLongest(this.matcher.found[TAXON], passage.tokens);
    dropExplainedNames(passage);
  }

  private readHeadings(lines: Uint8Array): void {
    const { passage, headings } = this;
    const { found } = this.matcher;
    passage.read(headings.read(lines), headings);
    NOT_LOCATIONS.dropFrom(found[LOCATION], passage);
    dropTaxonHomographs(passage);
    keepLongest(found[TAXON], passage.tokens);
    if (this.linker.isActive) this.linker.evidence.readHeadings(passage);
    if (found[LOCATION].count > 0) {
      keepLongest(found[LOCATION], passage.tokens);
      keepLongest(found[ENTITY], passage.tokens);
      yieldTo(found[LOCATION], found[ENTITY], true);
    }
    this.noteFilters();
  }

  private noteFilters(): void {
    const { matcher, out } = this;
    const taxa = matcher.found[TAXON];
    const locations = matcher.found[LOCATION];
    for (let match = 0; match < taxa.count; match++) out.taxa.push(matcher.term(taxa.record[match]));
    for (let match = 0; match < locations.count; match++) out.locations.push(matcher.term(locations.record[match]));
  }

  private writeMentions(): void {
    const { matcher, passage, out } = this;
    const { tokens } = passage;
    const [entities, verbs, locations] = [matcher.found[ENTITY], matcher.found[VERB], matcher.found[LOCATION]];
    const count = entities.count + verbs.count + locations.count;
    out.mentionCount = count;
    out.mentionStart = grown(out.mentionStart, count);
    out.mentionEnd = grown(out.mentionEnd, count);
    out.mentionKind = grown(out.mentionKind, count);
    out.mentionTerm = grown(out.mentionTerm, count);
    for (let mention = 0, entity = 0, verb = 0, location = 0; mention < count; mention++) {
      const entityAt = entity < entities.count ? entities.first[entity] : tokens.count;
      const verbAt = verb < verbs.count ? verbs.first[verb] : tokens.count;
      const locationAt = location < locations.count ? locations.first[location] : tokens.count;
      const first = Math.min(entityAt, Math.min(verbAt, locationAt));
      const kind = first === locationAt ? LOCATION : first === entityAt ? ENTITY : VERB;
      const match = kind === LOCATION ? location++ : kind === ENTITY ? entity++ : verb++;
      const { last, record } = matcher.found[kind];
      out.mentionStart[mention] = tokens.start[first];
      out.mentionEnd[mention] = tokens.end[last[match]];
      out.mentionKind[mention] = kind;
      out.mentionTerm[mention] = kind === ENTITY ? this.linker.terms[match] : matcher.term(record[match]);
    }
  }
}

/** Leaves the terms ascending, each once. */
function keepDistinct(terms: Float[]): void {
  if (terms.length < 2) return;
  terms.sort((a, b) => Number(a > b) - Number(a < b));
  let kept = 1;
  for (const term of terms) if (term > terms[kept - 1]) terms[kept++] = term;
  terms.length = kept;
}
