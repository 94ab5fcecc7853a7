import { RugError } from "../../errors.ts";
import { DataNode } from "../data/data-nodes.ts";
import { addressOf, type Data, dataOf, type Item, sameData } from "../data/item.ts";
import { ItemSpan } from "../data/item-span.ts";
import { describeKeys } from "../data/key-path.ts";
import { member } from "../members.ts";
import type { RugNode } from "../rug-node.ts";
import { yaml } from "./library.ts";
import { parseYaml } from "./parse.ts";

const TAGS = { map: "Mapping", list: "Sequence", scalar: "Scalar", alias: "Scalar" };

/** A value, named by its key. Its text leaves the key out. */
export class YamlNode extends DataNode {
  readonly tags: readonly string[];

  constructor(
    span: ItemSpan,
    parent: RugNode,
    readonly label: string,
    tag: string = TAGS[(span.item.target ?? span.item).kind],
  ) {
    super(span, parent);
    this.tags = [tag];
  }

  /** Without quotes, escapes or a block's indentation. A number stays as it is written: `1.10`. */
  @member()
  text(): string {
    return this.#textOf(this.span.item);
  }

  @member("text")
  updateText(text: string): void {
    const { item } = this.span;
    if (item.kind === "scalar" && this.text() === text) return;
    if (item.kind === "scalar" && isSameSort(item.scalar, text)) this.update(text);
    else this.set([], text);
  }

  @member("data")
  addElement(value: Data): void {
    const elements = this.#elements();
    if (this.#indexOf(value) !== -1) return;
    const joinsNumbers = typeof value === "string" && isSameSort(elements.at(-1)?.scalar, value);
    const number = joinsNumbers ? (yaml().parse(value) as Data) : undefined;
    this.set([elements.length], number !== undefined && String(number) === value ? number : value);
  }

  @member("data")
  removeElement(value: Data): void {
    const index = this.#indexOf(value);
    if (index !== -1) this.remove([index]);
  }

  /** Renames the key. This node stands for the old one, so it cannot be used afterwards. */
  @member("text")
  updateKey(key: string): void {
    const { item, file } = this.span;
    const written = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[^&!?].*?)(?=\s*:(?:\s|$))/.exec(
      file.text.slice(item.start, item.leadEnd),
    );
    if (item.parent?.kind !== "map" || !written) {
      throw new RugError("This value has no plain key to rename.", this.location());
    }
    if (key === item.key) return;
    const text = /^[A-Za-z_][\w./-]*$/.test(key) ? key : JSON.stringify(key);
    file.edit([{ start: item.start, end: item.start + written[0].length, text }], parseYaml);
  }

  override nodeName(): string {
    return this.label;
  }

  override children(): RugNode[] {
    if (this.typeName === "Value") return [];
    if (this.span.item.kind === "scalar") return [new YamlNode(this.span, this, "value", "Value")];
    return nodesIn(this.span, this);
  }

  override related(edge: string): RugNode[] {
    return edge === "item" && this.span.item.kind === "list"
      ? elementsOf(this.span, this)
      : super.related(edge);
  }

  #textOf(item: Item): string {
    const { scalar, valueStart, end } = item.target ?? item;
    return typeof scalar === "string" ? scalar : this.span.file.text.slice(valueStart, end);
  }

  #indexOf(value: Data): number {
    return this.#elements().findIndex(
      (item) => sameData(dataOf(item), value) || this.#textOf(item) === value,
    );
  }

  #elements(): Item[] {
    const { item } = this.span;
    const { kind, scalar, children } = item.target ?? item;
    if (kind === "list" || (kind === "scalar" && scalar === null)) return children;
    const subject = describeKeys(addressOf(item).slice(1));
    throw new RugError(`${subject} is not a list, so it has no elements.`, this.location());
  }
}

/** As in the original, the keys of the maps in a list are children of the list itself. */
export function nodesIn(span: ItemSpan, parent: RugNode): RugNode[] {
  return spansIn(span).flatMap((inner) => {
    if (span.item.kind === "map") return [new YamlNode(inner, parent, inner.item.key)];
    return inner.item.kind === "map" ? nodesIn(inner, parent) : [new YamlNode(inner, parent, "value")];
  });
}

/** The elements of a list, each whole. */
export function elementsOf(span: ItemSpan, parent: RugNode): RugNode[] {
  return spansIn(span).map((inner) => new YamlNode(inner, parent, "item"));
}

function spansIn(span: ItemSpan): ItemSpan[] {
  return span.item.children.map((child) => new ItemSpan(span.editor, child, span, "valueStart"));
}

/** Whether the text is a number where a number was, or a boolean where one was: then it needs no quotes. */
function isSameSort(old: unknown, text: string): boolean {
  if (typeof old === "number") return /^-?\d+(\.\d+)?$/.test(text);
  return typeof old === "boolean" && ["true", "false"].includes(text);
}
