import { RugError } from "../../errors.ts";
import type { LineEnding } from "../../project/line-endings.ts";
import { directoryOf, joinPath } from "../../project/paths.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { javaRegex } from "../../regex/java-regex.ts";
import { FileBackedNode } from "../file-backed-node.ts";
import { member } from "../members.ts";
import type { ProjectTree } from "../project/project-tree.ts";
import type { RugNode } from "../rug-node.ts";
import { containsText, matchesIn, replaceLiteral, replaceMatches } from "./text-search.ts";

export class FileNode extends FileBackedNode {
  readonly tags: readonly string[] = ["File"];

  constructor(
    file: ProjectFile,
    readonly tree: ProjectTree,
  ) {
    super(file, tree.directory(directoryOf(file.path)));
  }

  @member()
  get name(): string {
    return this.file.name;
  }

  @member()
  get isJava(): boolean {
    return this.file.name.endsWith(".java");
  }

  @member()
  get isScala(): boolean {
    return this.file.name.endsWith(".scala");
  }

  @member()
  get isText(): boolean {
    return this.file.isText;
  }

  @member()
  get lineEnding(): LineEnding {
    return this.file.lineEnding;
  }

  @member("text")
  setLineEnding(ending: string): void {
    if (ending !== "\n" && ending !== "\r\n") {
      throw new RugError(`${JSON.stringify(ending)} is not a line ending. Give "\\n" or "\\r\\n".`);
    }
    this.file.setLineEnding(ending);
  }

  @member("text")
  nameContains(text: string): boolean {
    return this.file.name.includes(text);
  }

  @member("text")
  contains(text: string): boolean {
    return containsText(this.file, text);
  }

  @member("text")
  containsMatch(pattern: string): boolean {
    return this.findMatches(pattern).length > 0;
  }

  @member("text")
  firstMatch(pattern: string): string {
    return this.findMatches(pattern)[0] ?? "";
  }

  @member("text")
  findMatches(pattern: string): string[] {
    return matchesIn(this.file, javaRegex(pattern, "g"));
  }

  @member("text")
  setContent(text: string): void {
    this.file.setText(text);
  }

  @member("text")
  append(text: string): void {
    const end = this.file.text.length;
    this.file.edit([{ start: end, end, text }]);
  }

  @member("text")
  prepend(text: string): void {
    this.file.edit([{ start: 0, end: 0, text }]);
  }

  @member("text")
  mustContain(text: string): void {
    if (!this.contains(text)) this.append(text);
  }

  @member("text", "text")
  replace(literal: string, replacement: string): void {
    replaceLiteral(this.file, literal, replacement);
  }

  @member("text", "text")
  regexpReplace(pattern: string, replacement: string): void {
    replaceMatches(this.file, javaRegex(pattern, "g"), replacement);
  }

  @member("text")
  setName(name: string): void {
    this.setPath(joinPath(directoryOf(this.file.path), name));
  }

  @member("text")
  setPath(path: string): void {
    this.file.owner.move(this.file, path);
  }

  @member("text")
  fail(reason: string): never {
    return this.tree.root.fail(reason);
  }

  @member("text")
  println(text: string): void {
    this.tree.root.println(text);
  }

  override parent(): RugNode {
    return this.tree.directory(directoryOf(this.file.path));
  }

  override value(): string {
    return this.file.path;
  }
}
