// What compiled `.rug` and `.rt` files run on. It may change with the compiler: no Rug imports it.
import { declareRug, define } from "../metadata";
import { type ReviewComment, ReviewResult } from "../reviews";
import { host, type Values } from "./host";
import { addJavaRegexMethods } from "./java-strings";
import { type Compiled, type Lets, Scope } from "./scope";

const METHODS = {
  editor: "edit",
  generator: "populate",
  reviewer: "review",
  predicate: "holds",
  executor: "execute",
};

interface Metadata {
  kind: keyof typeof METHODS;
  name: string;
  description: string;
  parameters: { name: string; default?: unknown }[];
  success?: string;
}

addJavaRegexMethods();

export function defineRug(metadata: Metadata, lets: Lets, actions: Compiled[]): object {
  const { kind, name, description, success, ...rest } = metadata;
  // An optional parameter without a value is still a variable.
  const unset = Object.fromEntries(rest.parameters.map((parameter) => [parameter.name, parameter.default]));

  function run(root: object, values: Values): unknown {
    const variables = { ...unset, ...values };
    const rootName = kind === "executor" ? "services" : "project";
    const comments: ReviewComment[] | undefined = kind === "reviewer" ? [] : undefined;
    const scope = new Scope(root, variables, {}, comments);
    // The lets run again before each action, so that they see what earlier ones did.
    const act = (action: Compiled): unknown => action(scope.withLets(lets).withRoot(rootName));
    if (kind === "predicate") return actions.every(act);
    actions.forEach(act);
    if (success !== undefined) host.describeChange(success);
    return comments && new ReviewResult(name, comments);
  }

  // A class of its own, because namesakes of one class are taken for one Rug.
  const rug = new (class {})();
  // Values are also set on the Rug as fields, and one of them may bear the method's name.
  Object.defineProperty(rug, METHODS[kind], { get: () => run, set: () => undefined });
  declareRug(rug, kind, description, name);
  for (const [key, value] of Object.entries({ ...rest, isDsl: true })) define(rug, `__${key}`, value);
  return rug;
}

export function defineScenario(
  lets: Lets,
  runs: Compiled<object>[],
  checks: Compiled[],
): (given: object) => object {
  return (given) => {
    const scope = new Scope(given, {}, {}).withLets(lets);
    return {
      argumentsOf: (index: number) => scope.argumentsWith(runs[index]?.(scope)),
      check: (index: number, result: object) => checks[index]?.(scope.at(result, "result")),
    };
  };
}
