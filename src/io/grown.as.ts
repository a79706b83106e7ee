export function grown<T>(array: T, length: i32): T {
  if (length <= array.length) return array;
  const longer = instantiate<T>(2 * length);
  longer.set(array);
  return longer;
}
