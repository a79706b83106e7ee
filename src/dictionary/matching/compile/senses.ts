import { grown } from "../../../io/grown.js";
import { IntSet } from "../../../io/int-set.js";
import { isSameSymbol } from "../../gene-conventions.js";
import type { Entity } from "../../model.js";
import * as genes from "../genes.js";
import { scramble, seededHash } from "../hash.js";
import { ENTITY } from "../layout.js";
import { LOWER } from "../tokens/ascii.js";
import { StringTokens } from "../tokens/string-tokens.js";
import { addStems } from "../word-sketch.js";
import { type Compiler, NO_FORM } from "./compiler.js";
import { fameOf, rankOf } from "./gene-weights.js";
import { Interner } from "./interner.js";
import { forEachForm, type NameForms } from "./names.js";
import type { OrganismTable } from "./organism-table.js";
import { AS_ANY_TIED, AS_GENE, type Readings } from "./readings.js";

/** The numbers that are gathered for each name of a gene. */
const [GENE, FORM, OWN, TIED, DETAILS, GROUP, FIELDS] = [0, 1, 2, 3, 4, 5, 6];
const MOST_STEMS = 40;
/** Of more genes of one organism with one name, a citation is asked about the best known. */
const MOST_SENSES = 64;

const weightIn = (details: number): number => (details << 8) >> 24;

/** Compiles the names of the entities that belong to an organism. See genes.ts. */
export class Senses {
  private readonly compiler: Compiler;
  private readonly organisms: OrganismTable;
  /** The entities of the genes, and their organisms. Gene 0 is none. */
  private readonly entities: Entity[] = [{ id: "", name: "", type: "", synonyms: [] }];
  private readonly organismOf = [0];
  /** What tells each gene from all others, whatever its id: 8 bytes. */
  private labels = new Int32Array(1024);
  /** In the order of `forEachForm`. */
  private rows = new Int32Array(1024 * FIELDS);
  private count = 0;
  /** The names in lower case. Each is a group. */
  private readonly groups = new Interner();
  private readonly lower = new Uint8Array(8192);
  /** The rows that become senses, group by group, and the first sense of each group. */
  private readonly order: number[] = [-1];
  private firstSense = new Int32Array(0);

  constructor(compiler: Compiler, organisms: OrganismTable, readings: Readings, entities: Entity[], names: NameForms) {
    this.compiler = compiler;
    this.organisms = organisms;
    if (!entities.some(({ organism }) => organism)) return;
    let fame = 0;
    forEachForm(entities, names, (index, name, form) => {
      const entity = entities[index];
      if (!entity.organism || form === NO_FORM) return;
      if (entity !== this.entities[this.entities.length - 1]) fame = this.addGene(entity);
      this.addRow(entity, name, form, fame);
    });
    this.separateNamesakes();
    const { rows } = this;
    for (let at = 0; at < this.count * FIELDS; at += FIELDS) {
      const form = rows[at + FORM];
      rows[at + OWN] = readings.isShared(form)
        ? compiler.forms.variant(form, AS_GENE, this.labelOf(rows[at + GENE]))
        : form;
      rows[at + TIED] = rows[at + OWN];
    }
    this.arrange();
  }

  /** The first sense of a form's name in any case, or 0. */
  senseOf(form: number): number {
    const group = this.count > 0 ? this.groups.find(this.lower, this.lowered(form)) : -1;
    return group < 0 ? 0 : this.firstSense[group];
  }

  /** Gives the further forms that stand for a gene under its name with a number, counting as `forEachForm` does. */
  narrower(): (name: number) => number[] {
    return formsIn(this.rows);
  }

  /** The tables, and sums that change with anything in them but not with the order of the entities. */
  pack(terms: Float64Array): { tables: Record<"senses" | "genes" | "words", Uint8Array>; sums: number[] } {
    const { rows, order, entities } = this;
    const table = new Int32Array(2 * entities.length);
    const geneSums = new Int32Array(entities.length);
    const words: number[] = [];
    const tokens = new StringTokens();
    const stems = new IntSet();
    for (let gene = 1; gene < entities.length; gene++) {
      stems.clear();
      for (const name of [entities[gene].name, ...entities[gene].synonyms]) {
        if (!/[ -]|^[A-Za-z]{6,}$/.test(name) || stems.size >= MOST_STEMS) continue;
        tokens.readString(name);
        addStems(tokens, 0, tokens.count - 1, stems);
      }
      for (const stem of stems.keys.subarray(0, stems.size)) {
        geneSums[gene] += scramble(stem);
        words.push(stem);
      }
      geneSums[gene] += this.labels[2 * gene];
      table[2 * gene] = this.organismOf[gene];
      table[2 * gene + 1] = words.length;
    }
    const senses = new ArrayBuffer(order.length * genes.SENSE_BYTES);
    const [floats, ints] = [new Float64Array(senses), new Int32Array(senses)];
    const sums = new Int32Array(2);
    for (let sense = 1; sense < order.length; sense++) {
      const at = order[sense] * FIELDS;
      const isLast = sense + 1 === order.length || rows[order[sense + 1] * FIELDS + GROUP] !== rows[at + GROUP];
      floats[3 * sense] = terms[rows[at + OWN]];
      floats[3 * sense + 1] = terms[rows[at + TIED]];
      ints[6 * sense + 4] = rows[at + GENE];
      ints[6 * sense + 5] = rows[at + DETAILS] | (isLast ? genes.LAST_SENSE << 24 : 0);
      const sum = scramble(scramble(scramble(floats[3 * sense] | 0) ^ floats[3 * sense + 1]) ^ rows[at + DETAILS]);
      sums[0] += scramble(sum ^ geneSums[rows[at + GENE]]);
      sums[1] += scramble(sum + 3 * geneSums[rows[at + GENE]] + 1);
    }
    const bytes = (buffer: ArrayBufferLike): Uint8Array => new Uint8Array(buffer);
    const tables = { senses: bytes(senses), genes: bytes(table.buffer), words: bytes(Uint16Array.from(words).buffer) };
    return { tables, sums: [...sums] };
  }

  /** Returns its fame. */
  private addGene(entity: Entity): number {
    const organism = this.organisms.indexOf(entity.organism as string);
    const { name, group } = this.organisms.list[organism];
    this.organismOf.push(organism);
    this.setLabel(this.entities.push(entity) - 1, [name, entity.type, entity.name]);
    return fameOf(entity, group);
  }

  private addRow(entity: Entity, name: string, form: number, fame: number): void {
    const { spelling } = this.compiler;
    spelling.read(name);
    const flags =
      (isSameSymbol(name, entity.name) ? genes.OFFICIAL : 0) |
      (name === entity.synonyms[0] ? genes.FULL_NAME : 0) |
      (entity.doubtful?.includes(name) ? genes.DOUBTFUL : 0) |
      (/[a-z]{5}|^[A-Za-z]{3,} [A-Za-z]{3}|^[A-Z]{7}/.test(name) || spelling.isEnglish ? genes.WORDS : 0);
    const weight = Math.min(127, Math.round((fame + rankOf(flags)) / genes.WEIGHT_STEP));
    const at = this.count++ * FIELDS;
    this.rows = grown(this.rows, at + FIELDS);
    this.rows[at + GENE] = this.entities.length - 1;
    this.rows[at + FORM] = form;
    this.rows[at + DETAILS] =
      genes.spellingHash(spelling.cased, 0, spelling.length) | ((weight & 255) << 16) | (flags << 24);
    this.rows[at + GROUP] = this.groups.intern(this.lower, this.lowered(form));
  }

  /** Leaves the form's bytes in `lower`, and returns their number. */
  private lowered(form: number): number {
    const bytes = this.compiler.forms.bytesOf(form);
    for (let at = 0; at < bytes.length; at++) this.lower[at] = LOWER[bytes[at]];
    return bytes.length;
  }

  private setLabel(gene: number, parts: string[]): void {
    const bytes = Buffer.from(parts.join("\n"));
    this.labels = grown(this.labels, 2 * gene + 2);
    this.labels[2 * gene] = seededHash(bytes, 0, bytes.length, 1);
    this.labels[2 * gene + 1] = seededHash(bytes, 0, bytes.length, 2);
  }

  private labelOf(gene: number): Uint8Array {
    return new Uint8Array(this.labels.buffer, 8 * gene, 8);
  }

  /** Genes of one organism that are shown by one name differ in their other names. */
  private separateNamesakes(): void {
    const firsts = new Map<number, number>();
    const namesakes = new Set<number>();
    for (let gene = 1; gene < this.entities.length; gene++) {
      const label = this.labels[2 * gene] * 2 ** 20 + (this.labels[2 * gene + 1] >>> 12);
      if (firsts.has(label)) namesakes.add(gene).add(firsts.get(label) as number);
      else firsts.set(label, gene);
    }
    for (const gene of namesakes) {
      const { name, type, synonyms } = this.entities[gene];
      this.setLabel(gene, [this.organisms.list[this.organismOf[gene]].name, type, name, ...synonyms.toSorted()]);
    }
  }

  private arrange(): void {
    const { rows, count } = this;
    const ends = new Int32Array(this.groups.count + 1);
    for (let row = 0; row < count; row++) ends[rows[row * FIELDS + GROUP] + 1]++;
    for (let group = 1; group < ends.length; group++) ends[group] += ends[group - 1];
    const sorted = new Int32Array(count);
    for (let row = 0; row < count; row++) sorted[ends[rows[row * FIELDS + GROUP]]++] = row;
    this.firstSense = new Int32Array(this.groups.count);
    for (let group = 0, start = 0; group < this.groups.count; start = ends[group++]) {
      this.firstSense[group] = this.order.length;
      if (ends[group] - start === 1) this.order.push(sorted[start]);
      else this.arrangeGroup(group, [...sorted.subarray(start, ends[group])]);
    }
  }

  /** Orders one name's senses by organism, the heaviest first, and gives those that tie their common term. */
  private arrangeGroup(group: number, members: number[]): void {
    const { rows, labels } = this;
    const field = (row: number, which: number): number => rows[row * FIELDS + which];
    const organism = (row: number): number => this.organismOf[field(row, GENE)];
    const weight = (row: number): number => weightIn(field(row, DETAILS));
    members.sort(
      (a, b) =>
        organism(a) - organism(b) ||
        weight(b) - weight(a) ||
        labels[2 * field(a, GENE)] - labels[2 * field(b, GENE)] ||
        field(a, DETAILS) - field(b, DETAILS),
    );
    for (let start = 0, end = 0; start < members.length; start = end) {
      while (end < members.length && organism(members[end]) === organism(members[start])) end++;
      const own = members.slice(start, end);
      const tied = own.filter((row) => (weight(own[0]) - weight(row)) * genes.WEIGHT_STEP < genes.TIE);
      if (tied.some((row) => field(row, GENE) !== field(tied[0], GENE))) {
        const key = Buffer.concat([
          this.groups.get(group),
          Buffer.from(`\n${this.organisms.list[organism(own[0])].name}`),
        ]);
        const form = this.compiler.forms.intern(ENTITY, AS_ANY_TIED, key, key.length);
        for (const row of tied) rows[row * FIELDS + TIED] = form;
      }
      this.order.push(...own.slice(0, MOST_SENSES));
    }
  }
}

const formsIn =
  (rows: Int32Array) =>
  (name: number): number[] => {
    const [form, own, tied] = [rows[name * FIELDS + FORM], rows[name * FIELDS + OWN], rows[name * FIELDS + TIED]];
    return [...(own === form ? [] : [own]), ...(tied === own ? [] : [tied])];
  };
