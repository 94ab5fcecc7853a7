import type { FileArtifactBacked } from "./FileArtifactBacked";

/** A Java properties file. Keys and values are plain text: escapes are read and written for you. */
export interface Properties extends FileArtifactBacked {
  containsKey(key: string): boolean;
  containsValue(value: string): boolean;
  /** `""` if the key is missing. */
  getValue(key: string): string;
  keys(): string[];
  removeProperty(key: string): void;
  /** A new key goes after those that share its prefix, or else at the end of the first `#---` document. */
  setProperty(key: string, value: string): void;
}
