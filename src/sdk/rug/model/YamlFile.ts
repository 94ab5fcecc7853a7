import type { TextTreeNode } from "../tree/PathExpression";
import type { FileArtifactBacked } from "./FileArtifactBacked";
import type { KeyedData } from "./KeyedData";

/** A YAML file. Its key paths are those of its first document; its children are the keys of them all. */
export interface YamlFile extends FileArtifactBacked, TextTreeNode, KeyedData {
  /** One for each part between `---` lines. */
  documents(): KeyedData[];
  /** Sets a key at the top of the first document to a string, if that key is there. */
  updateKey(key: string, value: string): void;
}
