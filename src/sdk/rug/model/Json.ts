import type { FileArtifactBacked } from "./FileArtifactBacked";
import type { KeyedData } from "./KeyedData";

/** A JSON file, which may hold comments and trailing commas. Its children are `Pair`s, named by key. */
export interface Json extends FileArtifactBacked, KeyedData {
  /** Sets a member of the top object to a string. */
  addKeyValue(key: string, value: string): void;
}
