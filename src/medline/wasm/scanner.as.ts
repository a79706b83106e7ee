// Reads one record of the usual kind, checking every tag and reference. It never judges a file: what it is not sure
// about, it leaves to sax.
import { Field } from "../fields";
import {
  IGNORED,
  INCOMPLETE,
  MULTIPLIER,
  NAME_BYTES,
  NAME_SLOTS,
  NAMES,
  OUTSIDE,
  REFUSED,
  STACK,
  STACK_DEPTH,
  STATE_FIELDS,
  TRANSITIONS,
  UNUSUAL,
} from "../scanner-memory";
import { AMPERSAND, byteAt, commonLength, GREATER, LESS, readReference, SPACE, skipSpace, spells } from "./bytes.as";
import { closeField, enterOuter, hasPmid, openField, startRecord, takeAttribute, takeTag, takeText } from "./gather.as";

export { countLines } from "./bytes.as";

const SLASH = 0x2f;
const QUESTION_MARK = 0x3f;
const EQUALS_AND_QUOTE = 0x223d;
const LONGEST_TAG = 1 << 16;

// V8 builds a vector constant anew at each use; one that was loaded from memory stays in its register.
/** At each byte's low four bits: `&`, `<`, and the control codes that are white space. */
const MARKS = memory.data<u8>([1, 0, 0, 0, 0, 0, 0x26, 0, 0, 0x09, 0x0a, 0, 0x3c, 0x0d, 0, 0], 16);
const SPLATS = memory.data<u8>([0x0f, 0x1f, 0x20, 0x1f, 0x99]);

/** A bit for each `<`, `&` and forbidden control code. */
function marksIn(bytes: v128, table: v128, lowBits: v128, lastControl: v128): u64 {
  const listed = i8x16.eq(i8x16.swizzle(table, v128.and(bytes, lowBits)), bytes);
  return u64(i8x16.bitmask(v128.xor(listed, i8x16.le_u(bytes, lastControl))));
}

/** How many ASCII letters start at `at`, up to 16. */
function letterCount(at: i32): i32 {
  // Moves "a" to the lowest signed byte, so that one comparison tests the range.
  const moved = i8x16.add(v128.or(v128.load(at), v128.load8_splat(SPLATS, 2)), v128.load8_splat(SPLATS, 3));
  return ctz(i8x16.bitmask(i8x16.gt_s(moved, v128.load8_splat(SPLATS, 4))) | 0x10000);
}

/** The length of the ASCII name at `at`; 0 if there is none, or it is long. */
function nameLength(at: i32): i32 {
  for (let length = letterCount(at); length !== 0 && length < NAME_BYTES; length++) {
    const byte = byteAt(at + length);
    const inName = u32((byte | 0x20) - 0x61) < 26 || (u32(byte - 0x2d) < 14 && byte !== SLASH) || byte === 0x5f;
    if (!inName) return length;
  }
  return 0;
}

/** The same, and quicker for the usual name of a tag: letters only. */
function tagNameLength(at: i32): i32 {
  let length = letterCount(at);
  if (length === 16) length += letterCount(at + 16);
  const next = byteAt(at + length);
  return (next === GREATER || next === SPACE) && length < NAME_BYTES ? length : nameLength(at);
}

/** A hash of a name. The multiplier is chosen so that the names in the layout all differ. */
export function slotOf(name: i32, length: i32): i32 {
  const mix = load<u32>(name) + u32(byteAt(name + length - 1) << 8) + u32(length);
  return i32((mix * load<u32>(MULTIPLIER)) >>> 24);
}

/** Reads a tag's attributes, and gives the place after them; or minus the place where it gave up. */
function readAttributes(at: i32, end: i32, field: i32): i32 {
  const limit = min(end, at + LONGEST_TAG);
  while (at < limit) {
    if (byteAt(at) === GREATER) return at;
    let name = at + 1;
    let nameEnd = name + letterCount(name);
    if (byteAt(at) === SPACE && nameEnd > name && load<u16>(nameEnd) === EQUALS_AND_QUOTE) {
      at = nameEnd + 1;
    } else {
      name = skipSpace(at);
      if (byteAt(name) === GREATER || byteAt(name) === SLASH) return name <= limit ? name : -name;
      nameEnd = name + nameLength(name);
      if (name === at || nameEnd === name) return -name;
      at = skipSpace(nameEnd);
      if (byteAt(at) !== 0x3d) return -at;
      at = skipSpace(at + 1);
      if (byteAt(at) !== 0x22 && byteAt(at) !== 0x27) return -at;
    }
    const quote = i8x16.splat(i8(byteAt(at)));
    const value = ++at;
    for (;;) {
      const quotes = i8x16.bitmask(i8x16.eq(v128.load(at), quote));
      at += ctz(quotes | 0x10000);
      if (at >= limit) return -at;
      if (quotes !== 0) break;
    }
    if (field !== 0 && !takeAttribute(field, name, nameEnd, value, at)) return -at;
    at++;
  }
  return -at;
}

/** The place after a short processing instruction, which NLM's records sometimes have; else 0. */
function skipInstruction(at: i32): i32 {
  const name = at + 2;
  if (byteAt(at + 1) !== QUESTION_MARK || nameLength(name) === 0 || spells(name, name + 3, "xml")) return 0;
  for (let end = name; end < at + 2 * NAME_BYTES; end++) {
    if (byteAt(end) === QUESTION_MARK) return byteAt(end + 1) === GREATER ? end + 2 : 0;
  }
  return 0;
}

/** Whatever goes wrong near the end of the input may be mended by the bytes to come. */
function giveUp(at: i32, end: i32): i32 {
  return at + 2 * NAME_BYTES >= end ? INCOMPLETE : UNUSUAL;
}

/** Reads white space and a record from `start`, and gives the place after it, or INCOMPLETE or UNUSUAL. */
export function scan(start: i32, end: i32): i32 {
  const table = v128.load(MARKS);
  const lowBits = v128.load8_splat(SPLATS, 0);
  const lastControl = v128.load8_splat(SPLATS, 1);

  /** The end of the last tag. */
  let cursor = skipSpace(start);
  if (byteAt(cursor) !== LESS || byteAt(cursor + 1) === SLASH) return giveUp(cursor, end);
  let block = cursor - 64;
  let marks: u64 = 0;
  let state = OUTSIDE;
  // An entry for each open element: its name, the name's length, and the state outside it.
  let top = STACK;
  /** The entry of the field whose text is being taken. */
  let fieldEntry = 0;
  startRecord();

  do {
    while (marks === 0) {
      block += 64;
      marks =
        marksIn(v128.load(block), table, lowBits, lastControl) |
        (marksIn(v128.load(block, 16), table, lowBits, lastControl) << 16) |
        (marksIn(v128.load(block, 32), table, lowBits, lastControl) << 32) |
        (marksIn(v128.load(block, 48), table, lowBits, lastControl) << 48);
    }
    const at = block + i32(ctz(marks));
    marks &= marks - 1;
    if (byteAt(at) !== LESS || at < cursor) {
      if (byteAt(at) === AMPERSAND && readReference(at) !== 0) continue;
      return giveUp(at, end);
    }
    if (fieldEntry !== 0 && !takeText(cursor, at)) return UNUSUAL;

    if (byteAt(at + 1) === SLASH) {
      const length = load<i32>(top, 4);
      if (commonLength(at + 2, load<i32>(top)) < length) return giveUp(at, end);
      cursor = at + 2 + length;
      if (byteAt(cursor) !== GREATER) {
        cursor = skipSpace(cursor);
        if (byteAt(cursor) !== GREATER || cursor - at > LONGEST_TAG) return giveUp(cursor, end);
      }
      cursor++;
    } else {
      const name = at + 1;
      const length = tagNameLength(name);
      if (length === 0) {
        cursor = top === STACK ? 0 : skipInstruction(at);
        if (cursor === 0) return giveUp(at, end);
        continue;
      }
      top += 16;
      if (top === STACK + STACK_DEPTH * 16) return UNUSUAL;
      store<i32>(top, name);
      store<i32>(top, length, 4);
      store<i32>(top, state, 8);

      if (fieldEntry !== 0 && !takeTag(name, length, false)) return UNUSUAL;

      const slot = slotOf(name, length);
      state = load<u8>(state * NAME_SLOTS + slot, TRANSITIONS);
      let field = 0;
      if (state !== IGNORED) {
        const known = NAMES + slot * NAME_BYTES;
        if (commonLength(name, known) < length || byteAt(known + length) !== 0) state = IGNORED;
        if (state === REFUSED || (state === IGNORED && top === STACK + 16)) return giveUp(at, end);
        field = load<u8>(state, STATE_FIELDS);
        if (field !== 0 && field < Field.Correction) {
          if (!openField(field)) return giveUp(at, end);
          fieldEntry = top;
        }
      }

      cursor = name + length;
      if (byteAt(cursor) !== GREATER) {
        cursor = readAttributes(cursor, end, field);
        if (cursor < 0) return giveUp(-cursor, end);
      }
      if (field >= Field.Correction) enterOuter(field);
      if (byteAt(cursor++) === GREATER) continue;
      if (byteAt(cursor++) !== GREATER) return giveUp(cursor, end);
    }

    if (top === fieldEntry) {
      if (!closeField(load<u8>(state, STATE_FIELDS))) return UNUSUAL;
      fieldEntry = 0;
    } else if (fieldEntry !== 0 && !takeTag(load<i32>(top), load<i32>(top, 4), true)) return UNUSUAL;
    state = load<i32>(top, 8);
    top -= 16;
  } while (top !== STACK);
  return hasPmid() ? cursor : UNUSUAL;
}
