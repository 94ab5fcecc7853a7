import { RugError } from "../../errors.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { commit } from "./commit.ts";
import type { Change, DataFormat } from "./format.ts";
import { addressOf, type Data, dataOf, type Item, isRecord, itemAt, MAX_DEPTH, sameData } from "./item.ts";
import { describeKeys, follow, type Key, type Reach } from "./key-path.ts";
import { indexForKey } from "./order.ts";

/** Reads and edits a JSON or YAML file by key path, in the smallest steps that give the wanted data. */
export class DataEditor {
  constructor(
    readonly file: ProjectFile,
    readonly format: DataFormat,
  ) {}

  get documents(): Item[] {
    return this.file.parsed(this.format.parse);
  }

  get(from: Item, path: unknown): Data | undefined {
    const { last, missing } = follow(from, path);
    return missing.length === 0 ? dataOf(last) : undefined;
  }

  has(from: Item, path: unknown): boolean {
    return follow(from, path).missing.length === 0;
  }

  set(from: Item, path: unknown, value: Data): void {
    const reach = follow(from, path);
    const { trail, last, missing } = reach;
    if (missing.length + depthOf(value) > MAX_DEPTH) {
      throw this.#refusal(last, `cannot take a value that is more than ${MAX_DEPTH} levels deep.`);
    }
    if (missing.length > 0) this.#create(reach, value);
    else if (sameData(dataOf(last), value)) return;
    else if (borrowedAt(trail) === -1) this.#update(last, value);
    // A key that a merge brought in is overridden where the merge is.
    else this.#create({ trail: trail.slice(0, -1), last: trail.at(-2) as Item, missing: [last.key] }, value);
  }

  remove(from: Item, path: unknown): void {
    const { trail, last, missing } = follow(from, path);
    if (missing.length > 0) return;
    this.#assertOwn(trail);
    if (!last.parent) throw this.#refusal(last, "cannot be removed. Name a key, or delete the file.");
    this.#removeKeys(addressOf(last.parent), (key) => key === last.key);
  }

  #create({ trail, last, missing }: Reach, value: Data): void {
    this.#assertOwn(trail);
    if (last.kind === "alias") throw this.#shared(last, last.target as Item);
    const [key, ...deeper] = missing as [Key, ...Key[]];
    if (last.kind === "scalar") {
      if (last.scalar !== null) throw this.#refusal(last, `is a single value, so it cannot hold "${key}".`);
      this.#commit({ kind: "replace", item: last, value: this.#nested(last, missing, value) });
      return;
    }
    const count = last.children.length;
    if (last.kind === "list" && String(key) !== String(count)) {
      throw this.#refusal(last, `is a list with no item "${key}". To append to it, use index ${count}.`);
    }
    const index = last.kind === "list" ? count : indexForKey(last, String(key));
    const nested = this.#nested(last, deeper, value);
    this.#commit({ kind: "insert", item: last, index, key: String(key), value: nested });
  }

  #nested(holder: Item, keys: readonly Key[], value: Data): Data {
    return keys.reduceRight((inner: Data, key) => {
      if (typeof key === "string") return { [key]: inner };
      if (key === 0) return [inner];
      throw this.#refusal(holder, `would get a new list, which starts at index 0 and not at ${key}.`);
    }, value);
  }

  /** Goes into collections, so that what stays the same keeps its comments and its spelling. */
  #update(item: Item, value: Data): void {
    if (sameData(dataOf(item), value)) return;
    const isOpen = item.children.length > 0 && !item.children.some((child) => child.isMerge);
    const isFilled = Object.keys(value ?? {}).length > 0;
    if (isOpen && isFilled && item.kind === "map" && isRecord(value)) this.#updateMap(item, value);
    else if (isOpen && isFilled && item.kind === "list" && Array.isArray(value))
      this.#updateList(item, value);
    else this.#commit({ kind: "replace", item, value });
  }

  #updateMap(map: Item, members: Record<string, Data>): void {
    const address = addressOf(map);
    for (const [key, value] of Object.entries(members)) this.set(this.#at(address), [key], value);
    this.#removeKeys(address, (key) => !Object.hasOwn(members, key));
  }

  #updateList(list: Item, values: Data[]): void {
    const address = addressOf(list);
    const old = list.children.map(dataOf);
    const shorter = Math.min(old.length, values.length);
    let kept = 0;
    while (kept < shorter && sameData(old.at(-1 - kept), values.at(-1 - kept))) kept += 1;
    for (const [index, value] of values.slice(0, values.length - kept).entries()) {
      const key = String(index);
      if (index < old.length - kept) this.#update(this.#at([...address, key]), value);
      else this.#commit({ kind: "insert", item: this.#at(address), index, key, value });
    }
    if (old.length <= values.length) return;
    this.#removeKeys(
      address,
      (key) => Number(key) >= values.length - kept && Number(key) < old.length - kept,
    );
  }

  #removeKeys(address: readonly string[], isUnwanted: (key: string) => boolean): void {
    for (const [index, { key }] of [...this.#at(address).children.entries()].reverse()) {
      if (isUnwanted(key)) this.#commit({ kind: "remove", item: this.#at(address), index });
    }
  }

  #at(address: readonly string[]): Item {
    return itemAt(this.documents, address) as Item;
  }

  #commit(change: Change): void {
    commit(this.file, this.format, change);
  }

  #assertOwn(trail: readonly Item[]): void {
    const index = borrowedAt(trail);
    if (index !== -1) throw this.#shared(trail[index - 1] as Item, trail[index] as Item);
  }

  #shared(borrower: Item, source: Item): RugError {
    const name = describeKeys(addressOf(source).slice(1));
    const { line } = this.file.locate(source.start);
    return this.#refusal(borrower, `shares ${name} (line ${line}) through an alias. Edit it there.`);
  }

  #refusal(item: Item, predicate: string): RugError {
    const subject = describeKeys(addressOf(item).slice(1));
    return new RugError(`${subject} ${predicate}`, this.file.locate(item.start));
  }
}

/** The first step that passes through an alias or a merge, or -1. */
function borrowedAt(trail: readonly Item[]): number {
  return trail.findIndex((item, index) => index > 0 && item.parent !== trail[index - 1]);
}

/** Counts no further than just past the limit. */
function depthOf(value: Data): number {
  let depth = 0;
  for (let level = [value]; level.length > 0 && depth <= MAX_DEPTH; depth += 1) {
    level = level.flatMap((data) => (typeof data === "object" && data !== null ? Object.values(data) : []));
  }
  return depth;
}
