import type { ProjectFile } from "../../project/project-file.ts";
import { FileBackedNode } from "../file-backed-node.ts";
import { member } from "../members.ts";
import type { RugNode } from "../rug-node.ts";
import { oneOrMany, TextNode } from "../text-node.ts";
import { DataEditor } from "./editor.ts";
import type { DataFormat } from "./format.ts";
import type { Data, Item } from "./item.ts";
import type { ItemSpan } from "./item-span.ts";

/** A JSON or YAML file. Key paths start at its first document. */
export abstract class DataFileNode extends FileBackedNode {
  protected readonly editor: DataEditor;

  constructor(file: ProjectFile, parent: RugNode, format: DataFormat) {
    super(file, parent);
    this.editor = new DataEditor(file, format);
  }

  protected get item(): Item {
    return this.editor.documents[0] as Item;
  }

  @member("data?")
  get(path?: unknown): Data | undefined {
    return this.editor.get(this.item, path);
  }

  @member("data")
  has(path: unknown): boolean {
    return this.editor.has(this.item, path);
  }

  @member("data", "data")
  set(path: unknown, value: Data): void {
    this.editor.set(this.item, path, value);
  }

  @member("data")
  remove(path: unknown): void {
    this.editor.remove(this.item, path);
  }

  override dynamicMember(name: string): RugNode | RugNode[] | undefined {
    return oneOrMany(this.related(name));
  }

  protected override assertWellFormed(): void {
    this.file.parsed(this.editor.format.parse);
  }
}

/** A part of a JSON or YAML file. Key paths start at its value. */
export abstract class DataNode extends TextNode {
  constructor(
    override readonly span: ItemSpan,
    parent: RugNode,
  ) {
    super(span, parent);
  }

  @member("data?")
  get(path?: unknown): Data | undefined {
    return this.span.editor.get(this.span.item, path);
  }

  @member("data")
  has(path: unknown): boolean {
    return this.span.editor.has(this.span.item, path);
  }

  @member("data", "data")
  set(path: unknown, value: Data): void {
    this.span.editor.set(this.span.item, path, value);
  }

  @member("data")
  remove(path: unknown): void {
    this.span.editor.remove(this.span.item, path);
  }
}
