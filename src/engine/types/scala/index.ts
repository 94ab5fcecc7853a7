import { dissolve } from "../syntax/reshaping.ts";
import type { Shape } from "../syntax/shape.ts";
import { syntaxType } from "../syntax/syntax-type.ts";

const LITERALS =
  "integer_literal floating_point_literal boolean_literal character_literal null_literal string unit";

/** From tree-sitter's names to Scalameta's. */
const NODE_NAMES: Record<string, string> = {
  ...Object.fromEntries(LITERALS.split(" ").map((type) => [type, "lit"])),
  package_clause: "pkg",
  package_object: "pkgObject",
  import_declaration: "import",
  class_definition: "defnClass",
  object_definition: "defnObject",
  trait_definition: "defnTrait",
  function_definition: "defnDef",
  val_definition: "defnVal",
  var_definition: "defnVar",
  type_definition: "defnType",
  function_declaration: "declDef",
  val_declaration: "declVal",
  var_declaration: "declVar",
  class_parameters: "ctorPrimary",
  class_parameter: "termParam",
  parameter: "termParam",
  template_body: "template",
  annotation: "modAnnot",
  identifier: "termName",
  operator_identifier: "termName",
  field_expression: "termSelect",
  call_expression: "termApply",
  generic_function: "termApplyType",
  infix_expression: "termApplyInfix",
  prefix_expression: "termApplyUnary",
  assignment_expression: "termAssign",
  block: "termBlock",
  indented_block: "termBlock",
  case_block: "termPartialFunction",
  case_clause: "case",
  if_expression: "termIf",
  match_expression: "termMatch",
  while_expression: "termWhile",
  for_expression: "termFor",
  throw_expression: "termThrow",
  return_expression: "termReturn",
  instance_expression: "termNew",
  lambda_expression: "termFunction",
  tuple_expression: "termTuple",
  interpolated_string_expression: "termInterpolate",
  type_identifier: "typeName",
  stable_type_identifier: "typeSelect",
  generic_type: "typeApply",
  function_type: "typeFunction",
  tuple_type: "typeTuple",
};

/** Scalameta has no node for these: what is in the brackets belongs to the node around them. */
const BRACKETS = ["arguments", "type_arguments", "parameters", "parenthesized_expression"];

function reshape(shape: Shape): void {
  for (const type of BRACKETS) dissolve(shape, type);
  if (shape.type === "compilation_unit") gatherUnderPackages(shape);
  if (shape.type === "package_identifier") shape.name = shape.children.length > 1 ? "termSelect" : "termName";
  if (shape.type === "class_definition" || shape.type === "trait_definition") {
    const name = shape.children.find(({ field }) => field === "name");
    if (name) name.name = "typeName";
  }
}

/** A package without braces holds the rest of the file. */
function gatherUnderPackages({ children }: Shape): void {
  for (const [index, child] of [...children.entries()].reverse()) {
    if (child.name !== "pkg" || child.children.some(({ field }) => field === "body")) continue;
    child.children = child.children.concat(children.splice(index + 1));
    child.end = (child.children.at(-1) as Shape).end;
  }
}

export const scalaFileType = syntaxType({
  names: ["ScalaFile"],
  extensions: [".scala", ".sc", ".sbt"],
  grammar: { label: "Scala", wasm: "@cursorless/tree-sitter-wasms/out/tree-sitter-scala.wasm" },
  nodeNames: NODE_NAMES,
  reshape,
});
