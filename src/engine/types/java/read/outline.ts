import type { Node } from "web-tree-sitter";
import type { Range } from "../../../project/text-edit.ts";
import { withTree } from "../../syntax/grammar.ts";
import { simpleNameOf } from "../names.ts";
import { JAVA, TYPE_DECLARATIONS } from "./grammar.ts";
import { withoutSpacing } from "./header.ts";

export type DeclarationKind = "type" | "method" | "constructor" | "field" | "parameter";

/** An annotation, by the name that is written, or a keyword. */
export interface Modifier extends Range {
  isAnnotation: boolean;
  name: string;
}

/** It starts at its first modifier, after any Javadoc. */
export interface Declaration extends Range {
  kind: DeclarationKind;
  name: string;
  nameStart: number;
  isInterface: boolean;
  modifiers: Modifier[];
  javadoc: Range | undefined;
  /** Simple names. */
  supertypes: string[];
  /** The members of a type; the parameters of a method or constructor. */
  children: Declaration[];
}

const MEMBER_KINDS = new Map<string, DeclarationKind>([
  ["method_declaration", "method"],
  ["annotation_type_element_declaration", "method"],
  ["constructor_declaration", "constructor"],
  ["compact_constructor_declaration", "constructor"],
  ["field_declaration", "field"],
  ["constant_declaration", "field"],
  ["formal_parameter", "parameter"],
  ["spread_parameter", "parameter"],
]);
const SUPERTYPE_CLAUSES = new Set(["superclass", "super_interfaces", "extends_interfaces"]);

/** The top-level types of a file, as plain data that is small enough to keep. */
export function parseJava(text: string, path: string): Declaration[] {
  return withTree(JAVA, text, path, (root) =>
    declarationsIn(root, text, (type) => (TYPE_DECLARATIONS.has(type) ? "type" : undefined)),
  );
}

function declarationsIn(
  parent: Node | null,
  text: string,
  kindOf: (type: string) => DeclarationKind | undefined,
): Declaration[] {
  const declarations: Declaration[] = [];
  let javadoc: Range | undefined;
  for (const node of parent?.namedChildren ?? []) {
    const { type } = node;
    if (type.endsWith("comment")) {
      javadoc = extendJavadoc(javadoc, node, text);
      continue;
    }
    const kind = kindOf(type);
    if (kind) declarations.push(...declare(node, kind, javadoc, text));
    if (type === "enum_body_declarations") declarations.push(...declarationsIn(node, text, kindOf));
    javadoc = undefined;
  }
  return declarations;
}

/** Markdown Javadoc is a run of `///` lines. */
function extendJavadoc(javadoc: Range | undefined, comment: Node, text: string): Range | undefined {
  const { startIndex: start, endIndex: end } = comment;
  if (text.startsWith("/**", start) && end - start > 4) return { start, end };
  if (!text.startsWith("///", start)) return javadoc;
  return { start: javadoc && text.startsWith("///", javadoc.start) ? javadoc.start : start, end };
}

/** `int a, b;` declares two. */
function declare(node: Node, kind: DeclarationKind, javadoc: Range | undefined, text: string): Declaration[] {
  const parts = node.namedChildren;
  const declarators = parts.filter(({ type }) => type === "variable_declarator");
  const inner = kind === "type" ? node.childForFieldName("body") : node.childForFieldName("parameters");
  return (declarators.length > 0 ? declarators : [node]).map((named) => {
    const name = named.childForFieldName("name") as Node;
    return {
      kind,
      name: textOf(name, text),
      nameStart: name.startIndex,
      start: node.startIndex,
      end: node.endIndex,
      isInterface: node.type === "interface_declaration",
      modifiers: parts[0]?.type === "modifiers" ? modifiersIn(parts[0], text) : [],
      javadoc,
      supertypes: kind === "type" ? supertypesIn(parts, text) : [],
      children: declarationsIn(inner, text, (type) => MEMBER_KINDS.get(type)),
    };
  });
}

function modifiersIn(list: Node, text: string): Modifier[] {
  return list.children
    .filter(({ type }) => !type.endsWith("comment"))
    .map((node) => {
      const name = node.childForFieldName("name");
      const { startIndex: start, endIndex: end } = node;
      return { start, end, isAnnotation: name !== null, name: withoutSpacing(textOf(name ?? node, text)) };
    });
}

function supertypesIn(parts: Node[], text: string): string[] {
  return parts
    .filter(({ type }) => SUPERTYPE_CLAUSES.has(type))
    .flatMap((clause) => clause.namedChildren)
    .flatMap((node) => (node.type === "type_list" ? node.namedChildren : [node]))
    .map((node) => simpleNameOf(textOf(node, text).replace(/@[\w.]+|<.*/gs, "")).trim());
}

function textOf(node: Node, text: string): string {
  return text.slice(node.startIndex, node.endIndex);
}
