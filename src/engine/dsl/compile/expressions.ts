import { RugError } from "../../errors.ts";
import { parsePath } from "../../query/parse.ts";
import type { DslFile } from "../dsl-file.ts";
import type { Call, Declaration, Expression, Query, Run } from "../syntax.ts";
import { type Code, joined, list, quote, scopeCall, scopeFunction } from "./code.ts";
import { compileScript } from "./javascript.ts";

/** Compiles the expressions of one operation or scenario. */
export class Expressions {
  constructor(
    private readonly file: DslFile,
    private readonly declarations: Declaration[],
  ) {}

  /** The list of `[name, function]` that `Scope.withLets` takes. */
  lets(): Code {
    const lets = this.declarations.filter((declaration) => declaration.kind === "let");
    return list(lets.map(({ name, value }) => list([quote(name.text), scopeFunction(this.value(value))])));
  }

  namedArguments({ args }: Pick<Run, "args">): Code {
    const fields = args.map(({ name, value }) => [`[${quote(name.text)}]: `, this.value(value)]);
    return ["({", joined(fields, ", "), "})"];
  }

  value(expression: Expression): Code {
    switch (expression.kind) {
      case "literal":
        return quote(expression.value);
      case "variable":
        return scopeCall(expression.at, "variable", quote(expression.name));
      case "script":
        return compileScript(this.file, expression);
      case "query":
        return this.#query(expression);
      case "call":
        return this.#comparisonIn(expression) ?? this.call(expression, "value");
      case "not":
        return ["!", this.value(expression.operand)];
      case "equals":
        return ["(", this.value(expression.left), " === ", this.value(expression.right), ")"];
      case "and":
      case "or": {
        // A list rather than an operator chain, whose tree would be as deep as it is long.
        const operands = list(expression.operands.map((operand) => ["() => ", this.value(operand)]));
        return [operands, expression.kind === "and" ? ".every" : ".some", "((holds) => holds())"];
      }
    }
  }

  call({ parts, args, at }: Call, method: "value" | "perform"): Code {
    const values = list(args.map(({ value }) => this.value(value)));
    return scopeCall(at, method, quote(parts.map(({ text }) => text)), values);
  }

  /** `countFilesInDirectory folder = 2` reads as a named argument, but with a variable `folder` it compares. */
  #comparisonIn(call: Call): Code | undefined {
    const { name, value: right } = call.args.at(-1) ?? {};
    if (!name || !right || (right.kind === "variable" && right.name === name.text)) return undefined;
    if (!this.declarations.some((declaration) => declaration.name.text === name.text)) return undefined;
    const variable: Expression = { kind: "variable", name: name.text, at: name.at, end: right.at };
    const left = { ...call, args: [...call.args.slice(0, -1), { value: variable }] };
    return this.value({ ...call, kind: "equals", left, right });
  }

  #query({ expression, property, at }: Query): Code {
    try {
      parsePath(expression);
    } catch (error) {
      if (!(error instanceof RugError)) throw error;
      throw new RugError(error.reason, this.file.locate(at));
    }
    return property === undefined
      ? scopeCall(at, "query", quote(expression))
      : scopeCall(at, "queryProperty", quote(expression), quote(property));
  }
}
