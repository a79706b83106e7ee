export const blockOf = (hash: i32, count: i32): i32 => <i32>((<u64>(<u32>hash) * <u64>count) >>> 32);
