import { RugError } from "../../errors.ts";
import { Span } from "../../project/span.ts";
import type { DataEditor } from "./editor.ts";
import { type Item, ownChild } from "./item.ts";

/** The text of an item, found afresh after each edit: an edit by key path can move either of its ends. */
export class ItemSpan extends Span {
  #item: Item;
  #version: number;
  /** A list item has no key to be found by, so its first characters are followed instead. */
  readonly #marker: Span | undefined;

  constructor(
    readonly editor: DataEditor,
    item: Item,
    /** The span of the item's parent; undefined for a document and for its children. */
    readonly outer: ItemSpan | undefined,
    readonly from: "start" | "valueStart",
  ) {
    super(editor.file, item[from], item.end);
    this.#item = item;
    this.#version = this.file.version;
    const hasDash = item.leadEnd > item.start;
    if (item.parent?.kind === "list") {
      this.#marker = new Span(this.file, item.start, hasDash ? item.start + 1 : item.end);
    }
  }

  get item(): Item {
    if (this.#version !== this.file.version) this.#item = this.#find();
    this.#version = this.file.version;
    return this.#item;
  }

  override get start(): number {
    return this.item[this.from];
  }

  override get end(): number {
    return this.item.end;
  }

  override replace(text: string): void {
    const { start, end } = this;
    // An empty YAML value sits right against its colon.
    const spaced = start === end && text !== "" ? ` ${text}` : text;
    this.file.edit([{ start, end, text: spaced }], this.editor.format.parse);
  }

  #find(): Item {
    const { key, parent } = this.#item;
    const holder = this.outer?.item ?? this.editor.documents[Number(parent?.key ?? key)];
    const found = holder && parent ? this.#findIn(holder) : holder;
    if (found) return found;
    throw new RugError("An earlier edit removed this node. Query for it again.", { path: this.file.path });
  }

  #findIn(holder: Item): Item | undefined {
    const start = this.#marker?.start;
    if (start === undefined) return ownChild(holder, this.#item.key);
    return holder.children.find((child) => child.start === start);
  }
}
