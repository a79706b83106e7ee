// Gathers the fields of one record, as PlainReader does. Each function says false where it can't be sure to agree.
import { Field } from "../fields";
import {
  FIELD_SPANS,
  HEADINGS,
  HEADINGS_END,
  INPUT,
  PMID,
  RESULT,
  RESULT_LENGTH,
  RETRACTED,
  SHORT_FIELDS,
  SLACK,
  TEXT,
  TEXT_END,
  TITLE_LENGTH,
  VERSION,
} from "../scanner-memory";
import { AMPERSAND, appendText, byteAt, SPACE, spells, wholeNumber } from "./bytes.as";

let shortFieldsEnd = 0;
/** The open field's text so far, and how far it may grow. */
let start = 0;
let end = 0;
let limit = 0;
/** The value of the one attribute that matters to the field being opened. */
let valueStart = 0;
let valueEnd = 0;

function get(index: i32): i32 {
  return load<i32>(index * 4, RESULT);
}

function set(index: i32, value: i32): void {
  store<i32>(index * 4, value, RESULT);
}

export function startRecord(): void {
  for (let index = 0; index < RESULT_LENGTH; index += 4) v128.store(index * 4, i8x16.splat(0), RESULT);
  set(TEXT_END, TEXT);
  set(HEADINGS_END, HEADINGS);
  shortFieldsEnd = SHORT_FIELDS;
  valueStart = 0;
}

export function hasPmid(): bool {
  return get(PMID) !== 0;
}

export function takeAttribute(field: i32, name: i32, nameEnd: i32, from: i32, to: i32): bool {
  if (field === Field.Pmid) {
    if (!spells(name, nameEnd, "Version")) return true;
  } else if (field === Field.Correction) {
    if (!spells(name, nameEnd, "RefType")) return true;
  } else if (field !== Field.Supplement || !spells(name, nameEnd, "Type")) {
    return true;
  }
  if (valueStart !== 0) return false;
  for (let at = from; at < to; at++) if (byteAt(at) === AMPERSAND) return false;
  valueStart = from;
  valueEnd = to;
  return true;
}

export function openField(field: i32): bool {
  if (field === Field.Title) {
    if (get(TEXT_END) !== TEXT) return false;
    start = TEXT;
    limit = INPUT;
  } else if (field === Field.Section) {
    store<u16>(get(TEXT_END), 0x0a0a);
    start = get(TEXT_END) + 2;
    limit = INPUT;
  } else if (field === Field.Descriptor || field === Field.Supplement) {
    store<u8>(get(HEADINGS_END), 0x0a);
    start = get(HEADINGS_END) + i32(get(HEADINGS_END) !== HEADINGS);
    limit = TEXT;
  } else {
    start = shortFieldsEnd;
    limit = HEADINGS;
  }
  end = start;
  return field >= Field.Section || get(FIELD_SPANS + field * 2) === 0;
}

export function takeText(from: i32, to: i32): bool {
  if (end + (to - from) > limit - SLACK) return false;
  end = appendText(from, to, start, end);
  return true;
}

export function closeField(field: i32): bool {
  if (end > start && byteAt(end - 1) === SPACE) end--;
  const value = valueStart;
  valueStart = 0;

  if (field === Field.Section) {
    if (end > start) set(TEXT_END, end);
  } else if (field === Field.Descriptor || field === Field.Supplement) {
    const wanted = field === Field.Descriptor || (value !== 0 && spells(value, valueEnd, "Organism"));
    if (wanted && end > start) set(HEADINGS_END, end);
  } else if (field === Field.PublicationType) {
    if (spells(start, end, "Retracted Publication")) set(RETRACTED, 1);
  } else if (field === Field.Correction) {
    if (value !== 0 && spells(value, valueEnd, "RetractionIn")) set(RETRACTED, 1);
  } else {
    set(FIELD_SPANS + field * 2, start);
    set(FIELD_SPANS + field * 2 + 1, end);
    if (field === Field.Title) {
      set(TEXT_END, end);
      set(TITLE_LENGTH, end - start);
      return true;
    }
    shortFieldsEnd = end;
    if (field === Field.Pmid) {
      set(PMID, wholeNumber(start, end));
      set(VERSION, value === 0 ? 1 : wholeNumber(value, valueEnd));
      return hasPmid() && get(VERSION) !== 0;
    }
  }
  return true;
}
