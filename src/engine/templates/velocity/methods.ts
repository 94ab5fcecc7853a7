import { applyEdits } from "../../project/text-edit.ts";
import { javaRegex } from "../../regex/java-regex.ts";
import { replacementEdits } from "../../regex/replacement.ts";
import { display, ownValue, type Value, type Values } from "../template.ts";

type Methods<Owner> = Record<string, (owner: Owner, ...args: string[]) => Value>;

const TEXT_METHODS: Methods<string> = {
  contains: (text, part) => text.includes(part),
  endsWith: (text, part) => text.endsWith(part),
  equals: (text, other) => text === other,
  equalsIgnoreCase: (text, other = "") => text.toLowerCase() === other.toLowerCase(),
  indexOf: (text, part) => text.indexOf(part),
  isEmpty: (text) => text === "",
  lastIndexOf: (text, part) => text.lastIndexOf(part),
  length: (text) => text.length,
  replace: (text, literal, replacement) => text.replaceAll(literal, () => replacement),
  replaceAll: (text, pattern = "", replacement = "") =>
    applyEdits(text, replacementEdits(text, javaRegex(pattern, "g"), replacement)),
  split: (text, pattern = "") => text.split(javaRegex(pattern)),
  startsWith: (text, part) => text.startsWith(part),
  substring: (text, start, end) => text.substring(Number(start), Number(end ?? text.length)),
  toLowerCase: (text) => text.toLowerCase(),
  toUpperCase: (text) => text.toUpperCase(),
  trim: (text) => text.trim(),
};

const LIST_METHODS: Methods<Value[]> = {
  contains: (list, item) => list.map(display).includes(item),
  get: ownValue,
  isEmpty: (list) => list.length === 0,
  size: (list) => list.length,
};

const MAP_METHODS: Methods<Values> = {
  containsKey: (map, key) => Object.hasOwn(map, key),
  entrySet: (map) => Object.entries(map).map(([key, value]) => ({ key, value })),
  get: ownValue,
  isEmpty: (map) => Object.keys(map).length === 0,
  keySet: (map) => Object.keys(map),
  size: (map) => Object.keys(map).length,
  values: (map) => Object.values(map),
};

/** The Java methods that a template may call. Any other has no value, as in Velocity. */
export function callMethod(owner: Value, name: string, args: readonly Value[]): Value {
  const call = <Owner>(methods: Methods<Owner>, target: Owner): Value =>
    Object.hasOwn(methods, name) ? methods[name]?.(target, ...args.map(display)) : undefined;
  if (owner === null || owner === undefined) return undefined;
  if (name === "toString") return display(owner);
  if (Array.isArray(owner)) return call(LIST_METHODS, owner);
  return typeof owner === "object" ? call(MAP_METHODS, owner) : call(TEXT_METHODS, String(owner));
}
