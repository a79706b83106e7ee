const LONG_LIST = 32;
const members = new WeakMap<string[], Set<string>>();

/** The list and then what it lacks of `more`. A long list grows in place: copying it for each row takes quadratic time. */
export function union(list: string[] | undefined, more: readonly string[]): string[] {
  if (!list || list.length < LONG_LIST) return [...new Set([...(list ?? []), ...more])];
  const known = members.get(list) ?? new Set(list);
  members.set(list, known);
  for (const item of more) {
    if (!known.has(item)) list.push(item);
    known.add(item);
  }
  return list;
}
