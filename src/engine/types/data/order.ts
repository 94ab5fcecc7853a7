import type { Item } from "./item.ts";

type Comparison = (a: string, b: string) => number;

const COMPARISONS: Comparison[] = [(a, b) => a.localeCompare(b, "en"), (a, b) => (a < b ? -1 : 1)];

/** Fewer keys than this are often in order by chance, as `name` and `version` are. */
const SURELY_SORTED = 4;

/** Where a new key goes: in its place if the keys are sorted, or else last. */
export function indexForKey(map: Item, key: string): number {
  const keys = map.children.map((child) => child.key);
  const compare = COMPARISONS.find((order) =>
    keys.every((other, index) => index === 0 || order(keys[index - 1] as string, other) < 0),
  );
  const index = compare ? keys.findIndex((other) => compare(key, other) < 0) : -1;
  return index === -1 || (index === 0 && keepsFirstKey(map)) ? keys.length : index;
}

/** The first key of a short record usually says what it is. Package managers sort even one dependency. */
function keepsFirstKey({ key, children }: Item): boolean {
  return children.length < SURELY_SORTED && !/dependencies$/i.test(key);
}
