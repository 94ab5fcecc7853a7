import { bundledGrammar } from "../syntax/grammar.ts";
import type { Shape } from "../syntax/shape.ts";
import { syntaxType } from "../syntax/syntax-type.ts";

/** From tree-sitter's names to the rules of ANTLR's C# grammar. Many others are the same in both. */
const NODE_NAMES: Record<string, string> = {
  class_declaration: "class_definition",
  struct_declaration: "struct_definition",
  interface_declaration: "interface_definition",
  enum_declaration: "enum_definition",
  delegate_declaration: "delegate_definition",
  file_scoped_namespace_declaration: "namespace_declaration",
  base_list: "class_base",
  parameter: "fixed_parameter",
  attribute_list: "attribute_section",
  modifier: "all_member_modifier",
  local_declaration_statement: "declaration_statement",
};

function reshape(shape: Shape): void {
  if (shape.type === "catch_clause") {
    const isSpecific = shape.children.some(({ type }) => type === "catch_declaration");
    shape.name = isSpecific ? "specific_catch_clause" : "general_catch_clause";
  }
  const body = shape.children.find(({ type }) => type === "declaration_list");
  if (body) body.name = shape.type.replace(/_declaration$/, "_body");
}

export const cSharpFileType = syntaxType({
  names: ["CSharpFile"],
  extensions: [".cs"],
  grammar: { label: "C#", wasm: bundledGrammar("c-sharp") },
  nodeNames: NODE_NAMES,
  reshape,
});
