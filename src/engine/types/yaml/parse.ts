import type { CST, Document, Pair, ParsedNode, YAMLError } from "yaml";
import { locate, RugError } from "../../errors.ts";
import { type Item, MAX_DEPTH, type Scalar, tooDeep } from "../data/item.ts";
import { yaml } from "./library.ts";
import { yamlTokens } from "./tokens.ts";

/** How many values the aliases of one file may stand for, counting aliases within aliases. */
const MAX_ALIASED_VALUES = 1_000_000;

const LEAD_TOKENS = ["map-value-ind", "seq-item-ind", "explicit-key-ind", "anchor", "tag"];

type Lead = Pick<Item, "key" | "parent" | "start" | "leadEnd">;

/** Of an item with its aliases written out. */
interface Extent {
  values: number;
  depth: number;
}

export function parseYaml(text: string, path: string): Item[] {
  const documents = compose(text, path);
  const reader = new Reader(text, path);
  if ("errors" in documents) return [reader.blank(documents.errors)];
  return documents.map((document, index) => reader.document(document, index));
}

function compose(text: string, path: string): Document.Parsed[] | { errors: YAMLError[] } {
  const composer = new (yaml().Composer)({
    keepSourceTokens: true,
    schema: "core",
    resolveKnownTags: false,
    // The library compares each key with every other, which is slow on a lock file.
    uniqueKeys: false,
  });
  const documents = [...composer.compose(yamlTokens(text, path))];
  return documents.length > 0 ? documents : composer.streamInfo();
}

class Reader {
  /** Undefined while the anchored value is being read, so that it cannot hold itself. */
  readonly #anchors = new Map<string, Item | undefined>();
  readonly #extents = new Map<Item, Extent>();
  #aliasedValues = 0;

  constructor(
    readonly text: string,
    readonly path: string,
  ) {}

  blank(errors: YAMLError[]): Item {
    this.#assertNone(errors);
    const end = this.text.trimEnd().length;
    return this.#read(null, { key: "0", parent: undefined, start: end, leadEnd: end }, 0);
  }

  document({ contents, errors, range }: Document.Parsed, index: number): Item {
    this.#assertNone(errors);
    this.#anchors.clear();
    const [start] = contents?.range ?? range;
    return this.#read(contents, { key: String(index), parent: undefined, start, leadEnd: start }, 0);
  }

  #read(node: ParsedNode | null, lead: Lead, depth: number): Item {
    if (depth > MAX_DEPTH) throw tooDeep(this.path, this.text, lead.start);
    const isEmpty = !node || node.range[0] === node.range[1];
    const [valueStart, end] = isEmpty ? [lead.leadEnd, lead.leadEnd] : node.range;
    const item: Item = { ...lead, kind: "scalar", children: [], scalar: null, valueStart, end };
    if (node?.anchor) this.#anchors.set(node.anchor, undefined);
    if (yaml().isAlias(node)) this.#readAlias(item, node.source, depth);
    else if (yaml().isScalar(node)) this.#readScalar(item, node.value as Scalar, node.srcToken);
    else if (node) this.#readCollection(item, node, depth);
    if (node?.anchor) this.#anchors.set(node.anchor, item);
    return item;
  }

  #readScalar(item: Item, value: Scalar, token: CST.Token | undefined): void {
    item.scalar = value;
    if (token?.type !== "block-scalar") return;
    // The blank lines after a block are part of it only if its header has a `+`.
    const raw = this.text.slice(item.valueStart, item.end);
    const length = /^.\d?\+/.test(raw) ? raw.length - 1 : raw.trimEnd().length;
    const lineBreak = raw.indexOf("\n", length);
    if (lineBreak !== -1) item.end = item.valueStart + lineBreak;
  }

  #readAlias(item: Item, name: string, depth: number): void {
    const target = this.#anchors.get(name);
    if (!target) throw this.#fault(`the alias *${name} has no finished anchor before it`, item.valueStart);
    Object.assign(item, { kind: "alias", scalar: name, target });
    const extent = this.#extentOf(target);
    if (depth + extent.depth > MAX_DEPTH) throw tooDeep(this.path, this.text, item.valueStart);
    this.#aliasedValues += extent.values;
    if (this.#aliasedValues > MAX_ALIASED_VALUES) {
      throw this.#fault(`its aliases stand for more than ${MAX_ALIASED_VALUES} values`, item.valueStart);
    }
  }

  #readCollection(item: Item, node: ParsedNode, depth: number): void {
    if (yaml().isMap(node)) {
      item.kind = "map";
      item.children = node.items.map((pair) => this.#readPair(pair, item, depth + 1));
      this.#assertUnique(item.children);
    } else if (yaml().isSeq(node)) {
      const sources = (node.srcToken as CST.BlockSequence | CST.FlowCollection).items as CST.CollectionItem[];
      const written = sources.filter(({ start, key, value }) => key || value || leadOf(start).length > 0);
      item.kind = "list";
      item.children = node.items.map((element, index) => {
        const lead = leadOf(written[index]?.start);
        const start = lead[0]?.offset ?? element.range[0];
        const leadEnd = endOf(lead.at(-1)) ?? start;
        return this.#read(element, { key: String(index), parent: item, start, leadEnd }, depth + 1);
      });
    }
    if (node.srcToken?.type === "flow-collection") return;
    item.valueStart = item.children[0]?.start ?? item.valueStart;
    item.end = item.children.at(-1)?.end ?? item.end;
    if (!item.parent) item.start = item.valueStart;
  }

  #readPair(
    { key, value, srcToken }: Pair<ParsedNode, ParsedNode | null>,
    parent: Item,
    depth: number,
  ): Item {
    const [keyStart, keyEnd] = key.range;
    const start = leadOf(srcToken?.start)[0]?.offset ?? keyStart;
    const written = this.text.slice(keyStart, keyEnd);
    const { scalar, target } = this.#read(key, { key: "", parent, start, leadEnd: keyStart }, depth);
    const name = target?.scalar ?? scalar;
    const leadEnd = endOf(leadOf(srcToken?.sep).at(-1)) ?? keyEnd;
    const item = this.#read(
      value,
      { key: typeof name === "string" ? name : written, parent, start, leadEnd },
      depth,
    );
    const sources = item.kind === "list" ? item.children : [item];
    item.isMerge = written === "<<" && sources.every((source) => (source.target ?? source).kind === "map");
    return item;
  }

  #extentOf(item: Item): Extent {
    const value = item.target ?? item;
    const known = this.#extents.get(value);
    if (known) return known;
    const extent = { values: 1, depth: 0 };
    for (const { values, depth } of value.children.map((child) => this.#extentOf(child))) {
      extent.values += values;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    this.#extents.set(value, extent);
    return extent;
  }

  #assertUnique(members: readonly Item[]): void {
    const seen = new Set<string>();
    for (const { key, start, isMerge } of members) {
      if (seen.has(key) && !isMerge) throw this.#fault(`the key "${key}" is there twice`, start);
      seen.add(key);
    }
  }

  #assertNone([error]: YAMLError[]): void {
    if (!error) return;
    if (error.code === "RESOURCE_EXHAUSTION") throw tooDeep(this.path, this.text, error.pos[0]);
    throw this.#fault(
      error.message.replace(/^[A-Z](?=[a-z ])/, (initial) => initial.toLowerCase()),
      error.pos[0],
    );
  }

  #fault(cause: string, offset: number): RugError {
    return new RugError(
      `This cannot be read as YAML: ${cause}. Correct the file and try again.`,
      locate(this.path, this.text, offset),
    );
  }
}

function leadOf(tokens: readonly CST.SourceToken[] = []): CST.SourceToken[] {
  return tokens.filter(({ type }) => LEAD_TOKENS.includes(type));
}

function endOf(token: CST.SourceToken | undefined): number | undefined {
  return token && token.offset + token.source.length;
}
