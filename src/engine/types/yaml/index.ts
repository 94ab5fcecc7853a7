import type { FormatInfo } from "../../../sdk/rug/tree/PathExpression.ts";
import { extensionOf } from "../../project/paths.ts";
import { Span } from "../../project/span.ts";
import { DataFileNode } from "../data/data-nodes.ts";
import type { DataFormat } from "../data/format.ts";
import { ItemSpan } from "../data/item-span.ts";
import { member } from "../members.ts";
import { fileType } from "../node-type.ts";
import type { RugNode } from "../rug-node.ts";
import { formatInfoOf } from "../text-node.ts";
import { parseYaml } from "./parse.ts";
import { yamlSpellings } from "./write.ts";
import { elementsOf, nodesIn, YamlNode } from "./yaml-node.ts";

const EXTENSIONS = [".yml", ".yaml"];
const YAML_FORMAT: DataFormat = { parse: parseYaml, spellings: yamlSpellings };

class YamlFileNode extends DataFileNode {
  readonly tags = ["YamlFile"];

  @member()
  get formatInfo(): FormatInfo {
    return formatInfoOf(new Span(this.file, 0, this.file.text.length));
  }

  @member("text")
  update(text: string): void {
    this.file.setText(text);
  }

  @member()
  documents(): RugNode[] {
    return this.#spans().map((span) => new YamlNode(span, this, "document"));
  }

  @member("text", "text")
  updateKey(key: string, value: string): void {
    if (!this.has([key])) return;
    const own = this.item.children.find((child) => child.key === key);
    if (own)
      new YamlNode(new ItemSpan(this.editor, own, undefined, "valueStart"), this, key).updateText(value);
    else this.set([key], value);
  }

  /** `Yml` read a key with `valueOf(key)`. Without one this is still JavaScript's own method. */
  @member("text?")
  override valueOf(key?: string): object {
    return (key === undefined ? this : (this.get([key]) ?? null)) as object;
  }

  override children(): RugNode[] {
    return this.#spans().flatMap((span) => nodesIn(span, this));
  }

  override related(edge: string): RugNode[] {
    const named = super.related(edge);
    if (named.length > 0) return named;
    if (edge === "document") return this.documents();
    const lists = edge === "item" ? this.#spans().filter(({ item }) => item.kind === "list") : [];
    return lists.flatMap((span) => elementsOf(span, this));
  }

  #spans(): ItemSpan[] {
    return this.editor.documents.map((item) => new ItemSpan(this.editor, item, undefined, "valueStart"));
  }
}

export const yamlType = fileType(
  ["YamlFile", "Yml", "yml"],
  { label: "YAML", handles: (path) => EXTENSIONS.includes(extensionOf(path)), parse: parseYaml },
  (file, parent) => new YamlFileNode(file, parent, YAML_FORMAT),
);
