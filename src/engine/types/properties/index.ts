import { extensionOf } from "../../project/paths.ts";
import { FileBackedNode } from "../file-backed-node.ts";
import { member } from "../members.ts";
import { fileType } from "../node-type.ts";
import { findEntry, removeEntries, setEntry } from "./edit.ts";
import { parseProperties } from "./parse.ts";

class PropertiesNode extends FileBackedNode {
  readonly tags = ["Properties"];

  @member()
  keys(): string[] {
    return [...new Set(this.file.parsed(parseProperties).map(({ key }) => key))];
  }

  @member("text")
  containsKey(key: string): boolean {
    return findEntry(this.file, key) !== undefined;
  }

  @member("text")
  containsValue(value: string): boolean {
    const holders = this.file.parsed(parseProperties).filter((entry) => entry.value === value);
    return holders.some(({ key }) => this.getValue(key) === value);
  }

  @member("text")
  getValue(key: string): string {
    return findEntry(this.file, key)?.value ?? "";
  }

  @member("text", "text")
  setProperty(key: string, value: string): void {
    setEntry(this.file, key, value);
  }

  @member("text")
  removeProperty(key: string): void {
    removeEntries(this.file, key);
  }

  protected override assertWellFormed(): void {
    this.file.parsed(parseProperties);
  }
}

export const propertiesType = fileType(
  ["Properties", "properties"],
  {
    label: "Java properties",
    handles: (path) => extensionOf(path) === ".properties",
    parse: parseProperties,
  },
  (file, parent) => new PropertiesNode(file, parent),
);
