import type { FormatInfo } from "../../../sdk/rug/tree/PathExpression.ts";
import { extensionOf } from "../../project/paths.ts";
import type { Parser, ProjectFile } from "../../project/project-file.ts";
import { Span } from "../../project/span.ts";
import { FileBackedNode } from "../file-backed-node.ts";
import { member } from "../members.ts";
import { fileType, type NodeType } from "../node-type.ts";
import type { RugNode } from "../rug-node.ts";
import { formatInfoOf, oneOrMany } from "../text-node.ts";
import { type Grammar, withTree } from "./grammar.ts";
import { allShapes, copyTree, type Shape } from "./shape.ts";
import { relatedSyntax, syntaxChildren } from "./syntax-node.ts";
import { SyntaxTree } from "./syntax-tree.ts";

export interface Language {
  names: NodeType["names"];
  /** With their dots, in lower case. */
  extensions: readonly string[];
  /** One grammar, or the grammar for a path. */
  grammar: Grammar | ((path: string) => Grammar);
  /** From tree-sitter's names to those that archives use. A keyword or sign listed here becomes a node. */
  nodeNames?: Readonly<Record<string, string>>;
  /** For what a table cannot say: changes one node in place. It sees children before their parents. */
  reshape?(shape: Shape, text: string): void;
}

/** A type with one node for each source file of a language, and the syntax tree below it. */
export function syntaxType(language: Language): NodeType {
  const { names, extensions, grammar } = language;
  const grammarFor = typeof grammar === "function" ? grammar : (): Grammar => grammar;
  const parse: Parser<Shape> = (text, path) =>
    adapt(withTree(grammarFor(path), text, path, copyTree), text, language);
  const check: Parser<void> = (text, path) => withTree(grammarFor(path), text, path, () => undefined);
  const handles = (path: string): boolean => extensions.includes(extensionOf(path));
  const syntax = { label: grammarFor(`file${extensions[0]}`).label, handles, parse: check };
  const parsers = { parse, check, nodeNames: Object.values(language.nodeNames ?? {}) };
  return fileType(names, syntax, (file, parent) => new SyntaxFile(names, parsers, file, parent));
}

function adapt(root: Shape, text: string, { nodeNames = {}, reshape }: Language): Shape {
  for (const shape of allShapes(root).reverse()) {
    if (Object.hasOwn(nodeNames, shape.type)) {
      shape.name = nodeNames[shape.type] as string;
      shape.isToken = false;
    }
    reshape?.(shape, text);
  }
  return root;
}

interface Parsers {
  parse: Parser<Shape>;
  check: Parser<void>;
  nodeNames: readonly string[];
}

class SyntaxFile extends FileBackedNode {
  readonly #parsers: Parsers;
  #tree: SyntaxTree | undefined;

  constructor(
    readonly tags: readonly string[],
    parsers: Parsers,
    file: ProjectFile,
    parent: RugNode,
  ) {
    super(file, parent);
    this.#parsers = parsers;
  }

  @member()
  get formatInfo(): FormatInfo {
    return formatInfoOf(new Span(this.file, 0, this.file.text.length));
  }

  @member("text")
  update(text: string): void {
    this.file.setText(text);
  }

  @member("text")
  append(text: string): void {
    this.file.setText(this.file.text + text);
  }

  override children(): RugNode[] {
    if (this.#tree?.version !== this.file.version) {
      this.#tree = new SyntaxTree(this.file, this, this.#parsers.parse, this.#parsers.nodeNames);
    }
    return syntaxChildren(this.#tree, this);
  }

  override related(edge: string): RugNode[] {
    return relatedSyntax(this, edge);
  }

  override dynamicMember(name: string): RugNode | RugNode[] | undefined {
    return oneOrMany(this.related(name));
  }

  protected override assertWellFormed(): void {
    this.file.parsed(this.#parsers.check);
  }
}
