import { dissolve, inField, isCode, named, nest, wrapEach, wrapRun } from "../../syntax/reshaping.ts";
import type { Shape } from "../../syntax/shape.ts";

/** Any other name is tree-sitter's in camel case, which for most is ANTLR's too. */
const NAMES: Record<string, string> = {
  identifier: "Identifier",
  type_identifier: "Identifier",
  super_interfaces: "superinterfaces",
  type_list: "interfaceTypeList",
  throws: "throws_",
  object_creation_expression: "classInstanceCreationExpression",
  assignment_expression: "assignment",
  ternary_expression: "conditionalExpression",
  finally_clause: "finally_",
  string_literal: "StringLiteral",
  spread_parameter: "lastFormalParameter",
};

/** How each kind of node differs from its rule in ANTLR's Java 8 grammar. */
const RULES: Record<string, (shape: Shape) => void> = {
  program: (shape) => wrapEach(shape, "typeDeclaration", named("classDeclaration", "interfaceDeclaration")),
  package_declaration: (shape) => wrapEach(shape, "packageName", isName),
  import_declaration: reshapeImport,
  class_declaration: (shape) => reshapeType(shape, "class", "normalClassDeclaration"),
  enum_declaration: (shape) => reshapeType(shape, "class", "enumDeclaration"),
  record_declaration: (shape) => reshapeType(shape, "class", "recordDeclaration"),
  interface_declaration: (shape) => reshapeType(shape, "interface", "normalInterfaceDeclaration"),
  annotation_type_declaration: (shape) => reshapeType(shape, "interface", "annotationTypeDeclaration"),
  class_body: reshapeClassBody,
  enum_body_declarations: reshapeClassBody,
  interface_body: reshapeInterfaceBody,
  method_declaration: reshapeMethod,
  constructor_declaration: reshapeConstructor,
  field_declaration: (shape) => reshapeVariables(shape, "field"),
  constant_declaration: (shape) => reshapeVariables(shape, "constant"),
  local_variable_declaration: (shape) => reshapeVariables(shape, "variable"),
  formal_parameter: reshapeParameter,
  catch_formal_parameter: reshapeParameter,
  formal_parameters: (shape) => wrapRun(shape, "formalParameterList"),
  variable_declarator: reshapeDeclarator,
  try_statement: (shape) => wrapRun(shape, "catches", named("catchClause")),
  try_with_resources_statement: (shape) => wrapRun(shape, "catches", named("catchClause")),
  marker_annotation: (shape) => reshapeAnnotation(shape, "markerAnnotation"),
  annotation: reshapeAnnotationWithValues,
  element_value_pair: (shape) => wrapEach(shape, "elementValue", inField("value")),
};

/** Archives query Java by the rules of ANTLR. Declarations are rebuilt as those; expressions only renamed. */
export function reshapeAsAntlr(shape: Shape): void {
  if (shape.isToken) return;
  shape.name = NAMES[shape.type] ?? shape.type.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  RULES[shape.type]?.(shape);
}

function isName({ type }: Shape): boolean {
  return type === "identifier" || type === "scoped_identifier";
}

function reshapeImport(shape: Shape): void {
  const isStatic = shape.children.some(named("static"));
  const isWildcard = shape.children.some(named("asterisk"));
  wrapEach(shape, isWildcard && !isStatic ? "packageOrTypeName" : "typeName", isName);
  const onDemand = isStatic ? "staticImportOnDemandDeclaration" : "typeImportOnDemandDeclaration";
  const single = isStatic ? "singleStaticImportDeclaration" : "singleTypeImportDeclaration";
  wrapRun(shape, isWildcard ? onDemand : single, () => true);
}

function reshapeModifiers(shape: Shape, owner: string): void {
  const list = shape.children.find(named("modifiers"));
  if (list) wrapEach(list, `${owner}Modifier`, (child) => child.isToken || isCode(child));
  dissolve(shape, "modifiers");
}

function reshapeType(shape: Shape, family: string, rule: string): void {
  reshapeModifiers(shape, family);
  nest(shape, `${family}Declaration`, rule);
}

function reshapeClassBody(shape: Shape): void {
  const isMember = named("methodDeclaration", "fieldDeclaration", "classDeclaration", "interfaceDeclaration");
  wrapEach(shape, "classMemberDeclaration", isMember);
  wrapEach(shape, "classBodyDeclaration");
}

function reshapeInterfaceBody(shape: Shape): void {
  for (const method of shape.children.filter(named("methodDeclaration"))) {
    method.name = "interfaceMethodDeclaration";
    for (const modifier of method.children.filter(named("methodModifier"))) {
      Object.assign(modifier, { name: "interfaceMethodModifier", type: "interfaceMethodModifier" });
    }
  }
  wrapEach(shape, "interfaceMemberDeclaration");
}

function reshapeMethod(shape: Shape): void {
  reshapeModifiers(shape, "method");
  wrapEach(shape, "result", inField("type"));
  wrapRun(shape, "methodDeclarator", inField("name", "parameters", "dimensions"));
  dissolveParameters(shape, "methodDeclarator");
  wrapRun(shape, "methodHeader", named("typeParameters", "result", "methodDeclarator", "throws_"));
  wrapEach(shape, "methodBody", named("block", ";"));
}

function reshapeConstructor(shape: Shape): void {
  reshapeModifiers(shape, "constructor");
  wrapEach(shape, "simpleTypeName", inField("name"));
  wrapRun(shape, "constructorDeclarator", inField("type_parameters", "name", "parameters"));
  dissolveParameters(shape, "constructorDeclarator");
}

function dissolveParameters(shape: Shape, declarator: string): void {
  dissolve(shape.children.find(named(declarator)) as Shape, "formal_parameters");
}

function reshapeVariables(shape: Shape, owner: string): void {
  reshapeModifiers(shape, owner);
  wrapEach(shape, "unannType", inField("type"));
  wrapRun(shape, "variableDeclaratorList", inField("declarator"));
}

function reshapeParameter(shape: Shape): void {
  reshapeVariables(shape, "variable");
  reshapeDeclarator(shape);
}

function reshapeDeclarator(shape: Shape): void {
  wrapRun(shape, "variableDeclaratorId", inField("name", "dimensions"));
  wrapEach(shape, "variableInitializer", inField("value"));
}

function reshapeAnnotationWithValues(shape: Shape): void {
  const values = shape.children.find(inField("arguments")) as Shape;
  const isNormal = values.children.filter(isCode).every(named("elementValuePair"));
  wrapRun(values, isNormal ? "elementValuePairList" : "elementValue");
  dissolve(shape, values.type);
  reshapeAnnotation(shape, isNormal ? "normalAnnotation" : "singleElementAnnotation");
}

function reshapeAnnotation(shape: Shape, rule: string): void {
  wrapEach(shape, "typeName", inField("name"));
  nest(shape, "annotation", rule);
}
