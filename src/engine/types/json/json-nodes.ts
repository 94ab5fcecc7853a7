import type { ProjectFile } from "../../project/project-file.ts";
import { DataFileNode, DataNode } from "../data/data-nodes.ts";
import type { DataFormat } from "../data/format.ts";
import { ItemSpan } from "../data/item-span.ts";
import { member } from "../members.ts";
import type { RugNode } from "../rug-node.ts";
import { parseJson } from "./parse.ts";
import { writeJson } from "./write.ts";

const JSON_FORMAT: DataFormat = { parse: parseJson, spellings: (text, change) => [writeJson(text, change)] };

export class JsonNode extends DataFileNode {
  readonly tags = ["Json"];

  constructor(file: ProjectFile, parent: RugNode) {
    super(file, parent, JSON_FORMAT);
  }

  @member("text", "text")
  addKeyValue(key: string, value: string): void {
    this.set([key], value);
  }

  override children(): RugNode[] {
    return this.item.children.map(
      (child) => new PairNode(new ItemSpan(this.editor, child, undefined, "start"), this),
    );
  }
}

/** A member of an object, or an element of an array, which is named `item`. */
class PairNode extends DataNode {
  readonly #isElement = this.span.item.parent?.kind === "list";
  readonly #name = this.#isElement ? "item" : this.span.item.key;
  readonly tags = [this.#isElement ? "Item" : "Pair"];

  @member("text")
  setValue(value: string): void {
    this.set([], value);
  }

  @member("text", "text")
  addKeyValue(key: string, value: string): void {
    this.set([key], value);
  }

  override nodeName(): string {
    return this.#name;
  }

  override children(): RugNode[] {
    const { editor, item } = this.span;
    return item.children.map((child) => new PairNode(new ItemSpan(editor, child, this.span, "start"), this));
  }
}
