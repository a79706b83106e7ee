// Gathers the fields of one record, as PlainReader does. Each function says false where it can't be sure to agree.
import { Field } from "../fields";
import {
  FIELD_SPANS,
  HEADINGS,
  HEADINGS_END,
  INPUT,
  MAY_HAVE_MARKUP,
  PMID,
  RESULT,
  RESULT_LENGTH,
  SHORT_FIELDS,
  SLACK,
  STATUS,
  TEXT,
  TEXT_END,
  TITLE_LENGTH,
  UPDATED_IN,
  VERSION,
} from "../scanner-memory";
import {
  AMPERSAND,
  appendText,
  byteAt,
  forgetEscapes,
  GREATER,
  LESS,
  mayBeEscaped,
  SPACE,
  spells,
  wholeNumber,
} from "./bytes.as";
import { isEnglish, statusOfLink, statusOfType } from "./status.as";

let shortFieldsEnd = 0;
/** The open field's text so far, and how far it may grow. */
let start = 0;
let end = 0;
let limit = 0;
/** The value of the one attribute that matters to the field being opened. */
let valueStart = 0;
let valueEnd = 0;
let keepsTags = false;
/** What the last CommentsCorrections and OtherAbstract said of the fields inside them. */
let isUpdate = false;
let isForeign = false;

// As markup/tags.ts writes them.
const TAG_START = LESS | (1 << 8);
const FOREIGN_NAME = memory.data<u8>([0x2d]);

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
  } else if (field === Field.OtherAbstract) {
    if (!spells(name, nameEnd, "Language")) return true;
  } else if (field !== Field.Supplement || !spells(name, nameEnd, "Type")) {
    return true;
  }
  if (valueStart !== 0) return false;
  for (let at = from; at < to; at++) if (byteAt(at) === AMPERSAND) return false;
  valueStart = from;
  valueEnd = to;
  return true;
}

/** Takes in the attribute of an element that only holds fields. */
export function enterOuter(field: i32): void {
  const value = valueStart;
  valueStart = 0;
  if (field === Field.OtherAbstract) isForeign = value !== 0 && !isEnglish(value, valueEnd);
  else {
    isUpdate = value !== 0 && spells(value, valueEnd, "UpdateIn");
    if (value !== 0) set(STATUS, get(STATUS) | statusOfLink(value, valueEnd));
  }
}

export function openField(field: i32): bool {
  const isSection = field === Field.Section || field === Field.OtherSection;
  keepsTags = isSection || field === Field.Title || field === Field.VernacularTitle;
  if (field === Field.Title) {
    if (get(TEXT_END) !== TEXT) return false;
    start = TEXT;
    limit = INPUT;
  } else if (isSection) {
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
  if (field === Field.OtherSection && isForeign) {
    if (!takeTag(i32(FOREIGN_NAME), 1, false)) return false;
    start = end;
  }
  return field >= Field.Section || get(FIELD_SPANS + field * 2) === 0;
}

export function takeText(from: i32, to: i32): bool {
  if (end + (to - from) > limit - SLACK) return false;
  end = appendText(from, to, start, end);
  if (mayBeEscaped && keepsTags) set(MAY_HAVE_MARKUP, 1);
  forgetEscapes();
  return true;
}

export function takeTag(name: i32, length: i32, closes: bool): bool {
  if (!keepsTags) return true;
  if (end + length + 4 > limit - SLACK) return false;
  set(MAY_HAVE_MARKUP, 1);
  store<u16>(end, TAG_START);
  store<u8>(end, 0x2f, 2);
  end += 2 + i32(closes);
  v128.store(end, v128.load(name));
  v128.store(end, v128.load(name, 16), 16);
  end += length;
  store<u8>(end++, GREATER);
  return true;
}

export function closeField(field: i32): bool {
  if (end > start && byteAt(end - 1) === SPACE) end--;
  const value = valueStart;
  valueStart = 0;

  if (field === Field.Section) {
    if (end > start) set(TEXT_END, end);
  } else if (field === Field.OtherSection) {
    if (end === start) return true;
    if (isForeign && !takeTag(i32(FOREIGN_NAME), 1, true)) return false;
    set(TEXT_END, end);
  } else if (field === Field.Descriptor || field === Field.Supplement) {
    const wanted = field === Field.Descriptor || (value !== 0 && spells(value, valueEnd, "Organism"));
    if (wanted && end > start) set(HEADINGS_END, end);
  } else if (field === Field.PublicationType) {
    set(STATUS, get(STATUS) | statusOfType(start, end));
  } else if (field === Field.CorrectionPmid) {
    if (!isUpdate) return true;
    const pmid = wholeNumber(start, end);
    set(UPDATED_IN, max(get(UPDATED_IN), pmid));
    return pmid !== 0;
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
