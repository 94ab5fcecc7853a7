import { locate, RugError } from "../../errors.ts";

export type Scalar = string | number | boolean | null;
export type Data = Scalar | Data[] | { [key: string]: Data };

/** A JSON or YAML value, with the key or dash that introduces it. A document is one too. */
export interface Item {
  kind: "map" | "list" | "scalar" | "alias";
  /** In a list, and for a document, its index. */
  key: string;
  parent: Item | undefined;
  children: Item[];
  scalar: Scalar;
  /** What an alias stands for. */
  target?: Item;
  /** YAML's `<<`. */
  isMerge?: boolean;
  start: number;
  /** Just past what introduces the value: the colon or dash, and any anchor or tag. */
  leadEnd: number;
  valueStart: number;
  end: number;
}

export const MAX_DEPTH = 200;

export function tooDeep(path: string, text: string, offset: number): RugError {
  return new RugError(
    `This is nested more than ${MAX_DEPTH} levels deep. Flatten it, or edit the file as text.`,
    locate(path, text, offset),
  );
}

export function isRecord(data: Data | undefined): data is Record<string, Data> {
  return typeof data === "object" && data !== null && !Array.isArray(data);
}

/** Of two equal keys the last counts, as in `JSON.parse`. */
export function ownChild(item: Item, key: string): Item | undefined {
  return item.children.findLast((child) => child.key === key);
}

/** Looks through aliases and merges too. */
export function childOf(item: Item, key: string): Item | undefined {
  const holder = item.target ?? item;
  return ownChild(holder, key) ?? inheritedBy(holder).find((child) => child.key === key);
}

export function dataOf(item: Item): Data {
  const value = item.target ?? item;
  if (value.kind === "scalar") return value.scalar;
  if (value.kind === "list") return value.children.map(dataOf);
  return Object.fromEntries(membersOf(value).map((child) => [child.key, dataOf(child)]));
}

/** The keys that lead to an item, beginning with its document's. */
export function addressOf(item: Item): string[] {
  return item.parent ? [...addressOf(item.parent), item.key] : [item.key];
}

export function itemAt(documents: readonly Item[], [first, ...keys]: readonly string[]): Item | undefined {
  return keys.reduce((item: Item | undefined, key) => item && ownChild(item, key), documents[Number(first)]);
}

/** Whatever the order of keys. */
export function sameData(a: Data | undefined, b: Data | undefined): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b || Object.is(a, b);
  const others = new Map(Object.entries(b));
  const entries = Object.entries(a);
  if (Array.isArray(a) !== Array.isArray(b) || entries.length !== others.size) return false;
  return entries.every(([key, value]) => sameData(value, others.get(key)));
}

function membersOf(map: Item): Item[] {
  return [...inheritedBy(map), ...map.children.filter((child) => !child.isMerge)];
}

/** A map's own keys hide merged ones, and an earlier merge hides a later one. */
function inheritedBy(map: Item): Item[] {
  const merges = map.children.filter((child) => child.isMerge);
  if (merges.length === 0) return [];
  const seen = new Set(map.children.map((child) => child.key));
  return merges
    .flatMap((merge) => (merge.kind === "list" ? merge.children : [merge]))
    .flatMap((source) => membersOf(source.target ?? source))
    .filter(({ key }) => !seen.has(key) && seen.add(key));
}
