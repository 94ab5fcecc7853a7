import type { Scalar } from "yaml";
import { lineStart } from "../../project/indentation.ts";
import { isBracketed } from "../data/brackets.ts";
import type { Item } from "../data/item.ts";
import { yaml } from "./library.ts";

/** How new YAML is written. */
export interface Style {
  indent: number;
  /** Whether a list sits further in than its key. */
  indentsLists: boolean;
  /** For text that has to be quoted. */
  prefersSingleQuotes: boolean;
  oneLine: Scalar.Type;
  manyLines: Scalar.Type;
}

const TYPES: Record<string, Scalar.Type> = {
  '"': "QUOTE_DOUBLE",
  "'": "QUOTE_SINGLE",
  "|": "BLOCK_LITERAL",
  ">": "BLOCK_FOLDED",
};

export function columnOf(text: string, offset: number): number {
  return offset - lineStart(text, offset);
}

/** The indentation of the document that holds `item`, and the quoting that all the models share. */
export function styleNear(text: string, item: Item, models: readonly Item[]): Style {
  const items = documentItems(item);
  const step = (kind: Item["kind"]): number | undefined => {
    const nested = items.find(
      (other) => other.kind === kind && other.parent?.kind === "map" && !isBracketed(text, other),
    );
    return nested && columnOf(text, nested.valueStart) - columnOf(text, nested.start);
  };
  const count = (quote: string): number => items.filter((other) => text[other.valueStart] === quote).length;
  const type = sharedType(text, models);
  return {
    indent: Math.max(blockIndent(text, models[0]) ?? step("map") ?? (step("list") || 2), 1),
    indentsLists: step("list") !== 0,
    prefersSingleQuotes: type === "QUOTE_SINGLE" || count("'") > count('"'),
    oneLine: type,
    manyLines: type === "BLOCK_FOLDED" || type === "QUOTE_DOUBLE" ? type : "BLOCK_LITERAL",
  };
}

/** Reads back the same wherever it stands. */
export function cautious(style: Style): Style {
  return { ...style, oneLine: "QUOTE_DOUBLE", manyLines: "QUOTE_DOUBLE" };
}

/** Without a final newline. Text that a YAML 1.1 reader would take for something else, like `no`, is quoted. */
export function render(value: unknown, style: Style, collectionStyle: "block" | "flow"): string {
  const { Document, visit } = yaml();
  const document = new Document(value, { compat: "yaml-1.1", aliasDuplicateObjects: false });
  visit(document, {
    Scalar: (role, scalar) => {
      if (typeof scalar.value !== "string") return;
      const isLong = scalar.value.includes("\n");
      if (scalar.value === "<<" || (isLong && (role === "key" || collectionStyle === "flow"))) {
        scalar.type = "QUOTE_DOUBLE";
      } else if (role !== "key") scalar.type = isLong ? style.manyLines : style.oneLine;
    },
    Collection: (_, collection) => {
      if (collectionStyle === "flow") collection.flow = true;
    },
  });
  const text = document.toString({
    indent: style.indent,
    indentSeq: style.indentsLists,
    singleQuote: style.prefersSingleQuotes || null,
    doubleQuotedAsJSON: true,
    flowCollectionPadding: false,
    lineWidth: 0,
  });
  return text.slice(0, -1);
}

/** How far the lines of a block scalar sit in from its key. */
function blockIndent(text: string, item: Item | undefined): number | undefined {
  const margin = item && /^[|>].*\n+( +)/.exec(text.slice(item.valueStart, item.end))?.[1];
  return item && margin ? margin.length - columnOf(text, item.start) : undefined;
}

function sharedType(text: string, models: readonly Item[]): Scalar.Type {
  const texts = models.filter(({ kind, scalar }) => kind === "scalar" && typeof scalar === "string");
  const [type = "PLAIN", ...others] = new Set(texts.map(({ valueStart }) => TYPES[text.charAt(valueStart)]));
  return others.length === 0 ? type : "PLAIN";
}

function documentItems(item: Item): Item[] {
  if (item.parent) return documentItems(item.parent);
  const items = [item];
  for (const { children } of items) for (const child of children) items.push(child);
  return items;
}
