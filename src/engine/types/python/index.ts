import { bundledGrammar } from "../syntax/grammar.ts";
import { nest } from "../syntax/reshaping.ts";
import type { Shape } from "../syntax/shape.ts";
import { syntaxType } from "../syntax/syntax-type.ts";

const STATEMENTS = "assert break continue for global if nonlocal pass raise return try while with".split(" ");

/** From tree-sitter's names to the rules of ANTLR's Python 3 grammar. */
const NODE_NAMES: Record<string, string> = {
  ...Object.fromEntries(STATEMENTS.map((word) => [`${word}_statement`, `${word}_stmt`])),
  delete_statement: "del_stmt",
  expression_statement: "expr_stmt",
  import_statement: "import_name",
  import_from_statement: "import_from",
  future_import_statement: "import_from",
  function_definition: "funcdef",
  class_definition: "classdef",
  decorated_definition: "decorated",
  block: "suite",
  argument_list: "arglist",
  lambda: "lambdef",
  identifier: "NAME",
};

function reshape(shape: Shape): void {
  // The keyword has the same type as the expression.
  if (shape.type === "lambda" && shape.children.length === 0) shape.isToken = true;
  if (shape.name === "import_name" || shape.name === "import_from") nest(shape, "import_stmt", shape.name);
}

export const pythonFileType = syntaxType({
  names: ["PythonFile", "python"],
  extensions: [".py", ".pyi"],
  grammar: { label: "Python", wasm: bundledGrammar("python") },
  nodeNames: NODE_NAMES,
  reshape,
});
