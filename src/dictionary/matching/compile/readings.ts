// A name that several entities share has a term for each way in which a citation can narrow it.
import type { Entity } from "../../model.js";
import { PLAIN_CHEMICAL, PLAIN_OTHER, PLAIN_SURE } from "../genes.js";
import { AS_CHEMICAL, AS_OTHER, CHEMICAL, GENE_PRODUCT, READINGS, UNDECIDED } from "../layout.js";
import { NO_FORM } from "./compiler.js";
import { forEachForm, type NameForms } from "./names.js";
import type { Forms } from "./terms.js";

/** The varieties of an entity's form, after AS_CHEMICAL and AS_OTHER. */
const AS_EITHER = 3;
export const AS_GENE = 4;
export const AS_ANY_TIED = 5;

/** Marks on a form: who has it. The plain entities are those of no organism. */
const SURE = [1, 2];
const DOUBTED = [4, 8];
const HAS = [SURE[0] | DOUBTED[0], SURE[1] | DOUBTED[1]];
const GENE = 16;
const CHEMICAL_OF_ONE = 32;
const SHARED = 64;

const classOf = ({ type }: Entity): number => (type === "chemical" ? 0 : 1);

/** Of the plain entities of one class, a name means those for which it is not doubtful, if there are any. */
export class Readings {
  private readonly marks: Uint8Array;
  private readonly narrowed = new Map<number, number[]>();

  constructor(forms: Forms, entities: readonly Entity[], nameForms: NameForms) {
    const marks = new Uint8Array(forms.count);
    const holders = new Int32Array(forms.count);
    this.marks = marks;
    forEachForm(entities, nameForms, (index, name, form) => {
      if (form === NO_FORM) return;
      const entity = entities[index];
      if (holders[form] !== 0 && holders[form] !== index + 1) marks[form] |= SHARED;
      holders[form] = index + 1;
      if (entity.organism) marks[form] |= classOf(entity) === 0 ? CHEMICAL_OF_ONE : GENE;
      else marks[form] |= (entity.doubtful?.includes(name) ? DOUBTED : SURE)[classOf(entity)];
    });
    marks.forEach((mark, form) => {
      if (mark & SHARED && mark & (HAS[0] | HAS[1])) this.narrow(forms, form, mark);
    });
  }

  private narrow(forms: Forms, form: number, mark: number): void {
    const isMixed = (of: number): boolean => (mark & HAS[of]) === HAS[of];
    const isWhole = !(mark & (GENE | CHEMICAL_OF_ONE)) && !isMixed(0) && !isMixed(1);
    const variant = (variety: number): number => forms.variant(form, variety);
    if (mark & HAS[0] && mark & HAS[1]) {
      this.narrowed.set(form, [isWhole ? form : variant(AS_EITHER), variant(AS_CHEMICAL), variant(AS_OTHER)]);
    } else if (!isWhole) this.narrowed.set(form, [variant(mark & HAS[0] ? AS_CHEMICAL : AS_OTHER)]);
  }

  isShared(form: number): boolean {
    return (this.marks[form] & SHARED) !== 0;
  }

  traitsOf(form: number): number {
    const mark = this.marks[form];
    const types = (mark & (HAS[0] | CHEMICAL_OF_ONE) ? CHEMICAL : 0) | (mark & (HAS[1] | GENE) ? GENE_PRODUCT : 0);
    return types | (mark & HAS[0] && mark & HAS[1] ? READINGS : 0);
  }

  /** The low bits of a record's note. */
  noteOf(form: number): number {
    const mark = this.marks[form];
    const sure = mark & (SURE[0] | SURE[1]) ? PLAIN_SURE : 0;
    return (mark & HAS[0] ? PLAIN_CHEMICAL : 0) | (mark & HAS[1] ? PLAIN_OTHER : 0) | sure;
  }

  /** "cAMP" and "Fe" are not the genes CAMP and FE, but "Hsp70" may be the gene HSP70. */
  mayBeGene(form: number): boolean {
    return (this.marks[form] & (GENE | CHEMICAL_OF_ONE | HAS[1])) !== 0;
  }

  /** What a record stands for in a reading, apart from genes. */
  formOf(form: number, reading: number): number {
    return this.narrowed.get(form)?.[reading] ?? form;
  }

  /** The narrower forms that still stand for a plain entity's name. */
  formsOf(entity: Entity, name: string, form: number): readonly number[] {
    const narrowed = this.narrowed.get(form);
    const of = classOf(entity);
    if (!narrowed || (this.marks[form] & SURE[of] && entity.doubtful?.includes(name))) return NONE;
    if (narrowed.length === 1) return narrowed;
    return [narrowed[UNDECIDED], narrowed[of === 0 ? AS_CHEMICAL : AS_OTHER]].filter((other) => other !== form);
  }
}

const NONE: readonly number[] = [];
