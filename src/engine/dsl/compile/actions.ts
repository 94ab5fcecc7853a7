import type { RugKind } from "../../archive/archive.ts";
import type { Reference } from "../../operations/links.ts";
import type { DslFile } from "../dsl-file.ts";
import {
  type Action,
  type Delegation,
  type Operation,
  type Run,
  type Step,
  usedName,
  type With,
  type Word,
} from "../syntax.ts";
import { type Code, joined, quote, scopeCall, scopeFunction } from "./code.ts";
import { Expressions } from "./expressions.ts";

/** Compiles the body of one operation, and notes the Rugs that it names. */
export class Actions {
  readonly references: Reference[] = [];
  readonly expressions: Expressions;

  constructor(
    private readonly file: DslFile,
    private readonly operation: Operation,
  ) {
    this.expressions = new Expressions(file, operation.declarations);
  }

  /** A function of a `Scope` for each top-level action. */
  compile(): Code[] {
    const { body, kind } = this.operation;
    const actions = body.flatMap((action) =>
      kind === "predicate" ? this.#tests(action) : [this.#action(action)],
    );
    return actions.map(scopeFunction);
  }

  /** Returns the name by which to find it. */
  refer({ text, at }: Word, kinds: RugKind[], passed?: string[]): string {
    const name = usedName(this.operation.declarations, text);
    const { line, column } = this.file.locate(at);
    this.references.push({ name, kinds, passed, line, column });
    return name;
  }

  #tests(action: Action | Step): Code[] {
    if (action.kind === "script") return [["!!", this.expressions.value(action)]];
    if (action.kind !== "with") {
      const { at } = action.kind === "do" ? action.call : action.name;
      throw this.file.fault(
        "A predicate only selects. Keep its with and when, and move this to an editor.",
        at,
      );
    }
    const later = action.steps?.flatMap((step) => this.#tests(step)) ?? [];
    return [scopeCall(action.type.at, "finds", ...this.#selection(action)), ...later];
  }

  #action(action: Action | Step): Code {
    switch (action.kind) {
      case "script":
        return this.expressions.value(action);
      case "do":
        return this.expressions.call(action.call, "perform");
      case "with":
        return this.#with(action);
      case "run":
        return this.#run(action);
      default:
        return this.#delegation(action);
    }
  }

  #with(selection: With): Code {
    const { steps, type, at } = selection;
    if (!steps) throw this.file.fault("This with does nothing. Follow it with do, or with begin … end.", at);
    const body = ["{\n", steps.map((step) => [this.#action(step), ";\n"]), "}"];
    return scopeCall(type.at, "each", ...this.#selection(selection), scopeFunction(body));
  }

  #selection({ type, alias, condition }: With): Code[] {
    const filter = scopeFunction(condition ? this.expressions.value(condition) : "true");
    return [quote(type.text), quote(alias ?? type.text.split(".").at(-1)), filter];
  }

  #run(run: Run): Code {
    const { kind } = this.operation;
    if (kind === "executor") {
      throw this.file.fault("An executor runs an editor as: with Services s editWith Name.", run.name.at);
    }
    return kind === "reviewer"
      ? this.#callOf(run, "reviewer", "review")
      : this.#callOf(run, "editor", "edit");
  }

  #delegation(delegation: Delegation): Code {
    const { kind, name, outcomes } = delegation;
    if (this.operation.kind !== "executor") {
      throw this.file.fault(
        `Only an executor has ${kind}. Name the Rug by itself, outside any with.`,
        name.at,
      );
    }
    const steps = Object.entries(outcomes).map(([key, step]) => [
      `${key}: `,
      scopeFunction(this.#action(step)),
    ]);
    if (kind === "editWith")
      return this.#callOf(delegation, "editor", "edit", ["{", joined(steps, ", "), "}"]);
    if (steps.length > 0) throw this.file.fault("A review has no outcomes to act on. Remove them.", name.at);
    return this.#callOf(delegation, "reviewer", "reviewService");
  }

  #callOf(run: Run | Delegation, kind: RugKind, method: string, ...more: Code[]): Code {
    const passed = run.args.map(({ name }) => name.text);
    const name = this.refer(run.name, [kind], passed);
    return scopeCall(run.name.at, method, quote(name), this.expressions.namedArguments(run), ...more);
  }
}
