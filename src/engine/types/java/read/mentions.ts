import type { Node } from "web-tree-sitter";
import type { ProjectFile } from "../../../project/project-file.ts";
import type { Range } from "../../../project/text-edit.ts";
import { withTree } from "../../syntax/grammar.ts";
import { JAVA, TYPE_DECLARATIONS } from "./grammar.ts";
import { headerOf, withoutSpacing } from "./header.ts";
import { linkQualifier } from "./javadoc-links.ts";

/** A word that stands for a type or package, in code or in a Javadoc link. */
export interface Mention extends Range {
  name: string;
  /** The dotted name before it, if any. */
  qualifier: (Range & { name: string }) | undefined;
  /** It is, or means, a nested type, a local class or a type parameter of this file. */
  isLocal: boolean;
  isDeclaration: boolean;
}

/** What the syntax says of one word. `scope` is where the thing that it declares can be seen. */
type Role =
  | { is: "type" | "type or variable" }
  | { is: "qualified"; qualifier: Range }
  | { is: "top-level declaration" }
  | { is: "local declaration" | "variable declaration"; scope: Range };

interface Word extends Range {
  name: string;
  role: Role;
}

const DOTTED = new Set(["scoped_identifier", "scoped_type_identifier", "field_access"]);
const RECEIVERS = new Set(["field_access", "method_invocation", "method_reference"]);
const TYPE_HOLDERS =
  /^(scoped_identifier|(marker_)?annotation|record_pattern|(compact_)?constructor_declaration|(uses|provides)_module_directive)$/;
const VARIABLE_HOLDERS =
  /^(variable_declarator|(catch_)?formal_parameter|enhanced_for_statement|resource|enum_constant|instanceof_expression)$/;
const BARE_VARIABLE_HOLDERS = /^(inferred_parameters|type_pattern|record_pattern_component)$/;
const SCOPES =
  /(block|(class|interface|enum|constructor|type)_body|(method|constructor|record)_declaration|for_statement|resources_statement|lambda_expression|catch_clause|switch_rule|program)$/;

/**
 * What `words` finds outside the package and import statements, less strings, prose, methods and variables.
 * The file is parsed only if there is such a word, and only the nodes at those words are visited.
 */
export function mentionsIn(file: ProjectFile, words: RegExp): Mention[] {
  const { text } = file;
  const { pkg, imports } = headerOf(file);
  const statements = pkg ? [pkg, ...imports] : imports;
  const hits = [...text.matchAll(words)]
    .map((hit) => ({ name: hit[0], start: hit.index, end: hit.index + hit[0].length }))
    .filter((hit) => !statements.some((statement) => holds(statement, hit)));
  if (hits.length === 0) return [];
  const found = withTree(JAVA, text, file.path, (root) =>
    hits.flatMap((hit): Word[] => {
      const role = roleAt(root, hit, text);
      return role ? [{ name: hit.name, start: hit.start, end: hit.end, role }] : [];
    }),
  );
  const declarations = found.filter(({ role }) => "scope" in role);
  return found.flatMap((word) => toMention(word, declarations, text) ?? []);
}

/** Those whose meaning the imports and the package decide. */
export function isBare({ qualifier, isLocal }: Mention): boolean {
  return !qualifier && !isLocal;
}

function toMention(word: Word, declarations: Word[], text: string): Mention | undefined {
  const { name, start, end, role } = word;
  const isHiddenBy = (kind: Role["is"]): boolean =>
    declarations.some(
      (other) =>
        other.name === name &&
        other.role.is === kind &&
        "scope" in other.role &&
        holds(other.role.scope, word),
    );
  if (role.is === "variable declaration") return undefined;
  if (role.is === "type or variable" && isHiddenBy("variable declaration")) return undefined;
  const range = role.is === "qualified" ? role.qualifier : undefined;
  return {
    name,
    start,
    end,
    qualifier: range && { ...range, name: withoutSpacing(text.slice(range.start, range.end)) },
    isLocal: !range && isHiddenBy("local declaration"),
    isDeclaration: role.is === "top-level declaration" || role.is === "local declaration",
  };
}

function roleAt(root: Node, word: Range, text: string): Role | undefined {
  const node = root.descendantForIndex(word.start, word.end) as Node;
  const { type, startIndex } = node;
  if (type.endsWith("comment")) {
    const qualifier = linkQualifier(text.slice(startIndex, node.endIndex), word.start - startIndex);
    return qualifier === undefined ? undefined : roleAfter(qualifier, word);
  }
  if (type !== "identifier" && type !== "type_identifier") return undefined;
  // Only a disguised pattern has several words in one identifier.
  if (startIndex < word.start)
    return roleAfter(/([\w.]+)\.$/.exec(text.slice(startIndex, word.start))?.[1] ?? "", word);
  return roleOf(node, node.parent as Node);
}

function roleAfter(qualifier: string, { start }: Range): Role {
  if (qualifier === "") return { is: "type" };
  return { is: "qualified", qualifier: { start: start - qualifier.length - 1, end: start - 1 } };
}

function roleOf(node: Node, parent: Node): Role | undefined {
  const holder = parent.type;
  const isFirst = parent.startIndex === node.startIndex;
  if (DOTTED.has(holder) && !isFirst)
    return { is: "qualified", qualifier: rangeOf(parent.firstChild as Node) };
  if (holder === "type_parameter")
    return { is: "local declaration", scope: rangeOf(parent.parent?.parent as Node) };
  if (node.type === "type_identifier" || TYPE_HOLDERS.test(holder)) return { is: "type" };
  if (TYPE_DECLARATIONS.has(holder)) {
    return parent.parent?.type === "program"
      ? { is: "top-level declaration" }
      : { is: "local declaration", scope: scopeOf(parent) };
  }
  const isName = parent.childForFieldName("name")?.id === node.id;
  if (RECEIVERS.has(holder)) return isFirst && !isName ? { is: "type or variable" } : undefined;
  const declares =
    (isName && VARIABLE_HOLDERS.test(holder)) ||
    (holder === "lambda_expression" && isFirst) ||
    BARE_VARIABLE_HOLDERS.test(holder);
  return declares ? { is: "variable declaration", scope: scopeOf(node) } : undefined;
}

/** A member can be seen in all of its type, and what a block declares only from there on. */
function scopeOf(declaration: Node): Range {
  let scope = declaration.parent as Node;
  while (!SCOPES.test(scope.type)) scope = scope.parent as Node;
  const isBlock = /(block|constructor_body)$/.test(scope.type);
  return { start: (isBlock ? declaration : scope).startIndex, end: scope.endIndex };
}

function rangeOf(node: Node): Range {
  return { start: node.startIndex, end: node.endIndex };
}

function holds(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
