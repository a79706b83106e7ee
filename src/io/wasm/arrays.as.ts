// JavaScript's typed arrays, for the code that is compiled both ways. An array's address is that of its first element.
import { type OBJECT, TOTAL_OVERHEAD } from "rt/common";

/** Vector instructions may read and write this far past the end. */
const SLACK = 32;

/** Most of a very large array is often never used. A page that is only read takes up no memory. */
function zero(address: usize, size: i32): void {
  const whole = size < 1 << 20 ? 0 : size & ~7;
  for (let at = 0; at < whole; at += 8) if (load<u64>(address + at) !== 0) store<u64>(address + at, 0);
  memory.fill(address + whole, 0, size - whole);
}

/**
 * Nothing is written outside an array. Reads are not tested, which saves a sixth of the rules' time, except in the
 * STRICT build, which the fuzzer runs and which stops at such a read. Only `orZero` may look past the ends.
 */
@final
export class Numbers<Stored, Value> {
  constructor(length: i32) {
    const size = length << alignof<Stored>();
    const address = __new(size + SLACK, idof<Numbers<Stored, Value>>());
    zero(address, size + SLACK);
    // biome-ignore lint/correctness/noConstructorReturn: this is how AssemblyScript allocates an object of any size.
    return changetype<Numbers<Stored, Value>>(address).resized(length);
  }

  @inline
  get length(): i32 {
    return changetype<OBJECT>(changetype<usize>(this) - TOTAL_OVERHEAD).rtSize >>> alignof<Stored>();
  }

  @inline
  @operator("[]")
  get(index: i32): Value {
    if (isDefined(STRICT) && <u32>index >= <u32>this.length) unreachable();
    return <Value>load<Stored>(changetype<usize>(this) + (index << alignof<Stored>()));
  }

  /** Stands for `text[index]`. JavaScript gives undefined outside the text, which the rules take as they do 0. */
  @inline
  orZero(index: i32): Value {
    return <u32>index < <u32>this.length ? this.get(index) : 0;
  }

  @inline
  @operator("[]=")
  put(index: i32, value: Value): void {
    if (isDefined(STRICT) || <u32>index < <u32>this.length) this.putUnchecked(index, value);
  }

  @inline
  putUnchecked(index: i32, value: Value): void {
    if (isDefined(STRICT) && <u32>index >= <u32>this.length) unreachable();
    store<Stored>(changetype<usize>(this) + (index << alignof<Stored>()), <Stored>value);
  }

  /** Changes the length, to at most the one that it was made with. */
  resized(length: i32): Numbers<Stored, Value> {
    changetype<OBJECT>(changetype<usize>(this) - TOTAL_OVERHEAD).rtSize = length << alignof<Stored>();
    return this;
  }

  fill(value: Value, start: i32 = 0, end: i32 = i32.MAX_VALUE): Numbers<Stored, Value> {
    const [from, to] = [max(0, start), min(end, this.length)];
    const address = changetype<usize>(this) + (from << alignof<Stored>());
    if (value === 0 && to - from > 16) memory.fill(address, 0, (to - from) << alignof<Stored>());
    else for (let index = from; index < to; index++) this.putUnchecked(index, value);
    return this;
  }

  set(source: Numbers<Stored, Value>): void {
    const size = min(source.length, this.length) << alignof<Stored>();
    memory.copy(changetype<usize>(this), changetype<usize>(source), size);
  }

  copyWithin(target: i32, start: i32, end: i32): void {
    const count = min(min(end, this.length) - start, this.length - target);
    if (count <= 0 || target < 0 || start < 0) return;
    const [address, width] = [changetype<usize>(this), <i32>sizeof<Stored>()];
    memory.copy(address + target * width, address + start * width, count * width);
  }

  /** Unlike JavaScript's, it is a copy. */
  subarray(start: i32, end: i32): Numbers<Stored, Value> {
    const from = max(0, start);
    const part = new Numbers<Stored, Value>(max(0, min(end, this.length) - from));
    const address = changetype<usize>(this) + (from << alignof<Stored>());
    memory.copy(changetype<usize>(part), address, part.length << alignof<Stored>());
    return part;
  }
}
