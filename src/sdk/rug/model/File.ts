import type { CommonViewOperations } from "./CommonViewOperations";
import type { FileArtifactBacked } from "./FileArtifactBacked";

/** Patterns are Java regular expressions. In a file that holds no text, searches find nothing. */
export interface File extends FileArtifactBacked, CommonViewOperations {
  readonly name: string;
  readonly isJava: boolean;
  readonly isScala: boolean;
  /** False for a binary, a symbolic link, a submodule or a Git LFS pointer. */
  readonly isText: boolean;
  /** What most of its lines end with when it is saved. */
  readonly lineEnding: "\n" | "\r\n";
  /** Saves every line with this ending. */
  setLineEnding(ending: "\n" | "\r\n"): void;
  nameContains(text: string): boolean;
  contains(text: string): boolean;
  containsMatch(pattern: string): boolean;
  /** Empty if there is none. */
  firstMatch(pattern: string): string;
  findMatches(pattern: string): string[];
  setContent(content: string): void;
  append(text: string): void;
  prepend(text: string): void;
  /** Appends the text unless the file has it already. */
  mustContain(text: string): void;
  /** Replaces every occurrence. */
  replace(literal: string, replacement: string): void;
  /** Replaces every match. `$1` and `${name}` stand for groups, and a backslash escapes. */
  regexpReplace(pattern: string, replacement: string): void;
  /** Renames it within its directory. Throws if that name is taken. */
  setName(name: string): void;
  /** Moves it. Throws if that path is taken. */
  setPath(path: string): void;
}
