import { RugError } from "../../errors.ts";
import { childOf, type Item } from "./item.ts";

export type Key = string | number;

/** How far a key path leads. */
export interface Reach {
  /** The items along the path, beginning with the one it starts from. */
  trail: Item[];
  last: Item;
  /** The keys that lead beyond the last item. */
  missing: Key[];
}

export function follow(from: Item, path: unknown): Reach {
  if (path === undefined || path === "") return walk([from], [], false);
  if (typeof path === "string") return walk([from], splitPath(path), true);
  const keys = [path].flat();
  if (keys.every(isKey)) return walk([from], keys, false);
  throw new RugError('A key path is text such as "a.b[0]", or a list such as ["a", "b", 0].');
}

export function describeKeys(keys: readonly Key[]): string {
  return keys.length === 0 ? "The top level" : `"${keys.join(".")}"`;
}

function isKey(key: unknown): key is Key {
  return typeof key === "string" || (Number.isInteger(key) && Number(key) >= 0);
}

function splitPath(path: string): Key[] {
  return path.split(".").flatMap((part) => {
    const [, name = "", indexes = ""] = /^(.*?)((?:\[\d+\])*)$/s.exec(part) ?? [];
    const numbers = (indexes.match(/\d+/g) ?? []).map(Number);
    return name === "" && numbers.length > 0 ? numbers : [name, ...numbers];
  });
}

/** With `joinDots`, neighbouring keys may be one key with dots in it. The reading that leads furthest wins. */
function walk(trail: Item[], keys: Key[], joinDots: boolean): Reach {
  const last = trail.at(-1) as Item;
  let best: Reach = { trail, last, missing: keys };
  for (let count = 1; count <= (joinDots ? keys.length : 1) && best.missing.length > 0; count += 1) {
    const child = childOf(last, keys.slice(0, count).join("."));
    const reach = child && walk([...trail, child], keys.slice(count), joinDots);
    if (reach && reach.missing.length < best.missing.length) best = reach;
  }
  return best;
}
