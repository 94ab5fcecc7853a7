import { PathExpression } from "../../rug/tree/PathExpression";
import { ReviewComment, Severity } from "../reviews";
import { host, type Values } from "./host";
import { follow } from "./members";

type Named = Record<string, any>;

export type Compiled<Result = unknown> = (scope: Scope) => Result;
export type Lets = [name: string, value: Compiled][];

const PROBLEMS = new Map([
  ["minorProblem", Severity.Polish],
  ["majorProblem", Severity.Major],
  ["blockingProblem", Severity.Broken],
]);

/** A place in a running DSL Rug. Compiled code is calls to these methods. */
export class Scope {
  constructor(
    private readonly node: any,
    private readonly variables: Named,
    private readonly aliases: Named,
    /** Only a reviewer has them. */
    private readonly comments?: ReviewComment[],
  ) {}

  /** What a JavaScript block sees. */
  get names(): Named {
    const params = Object.create({ get: (name: string) => this.variables[name] ?? null });
    Object.assign(params, this.variables);
    return Object.assign(Object.create(null), { params }, this.variables, this.aliases);
  }

  withLets(lets: Lets): Scope {
    const variables = { ...this.variables };
    const scope = new Scope(this.node, variables, this.aliases, this.comments);
    for (const [name, value] of lets) variables[name] = value(scope.withRoot("x"));
    return scope;
  }

  /** Gives the current node a name, unless a variable has it. */
  withRoot(alias: string): Scope {
    return has(this.variables, alias) ? this : this.at(this.node, alias);
  }

  at(node: object, alias: string): Scope {
    return new Scope(node, this.variables, { ...this.aliases, [alias]: node }, this.comments);
  }

  /** The variables and then the explicit arguments, as the text that parameters take. */
  argumentsWith(explicit: Named = {}): Values {
    const entries = Object.entries({ ...this.variables, ...explicit });
    const plain = entries.filter(([, value]) => ["string", "number", "boolean"].includes(typeof value));
    return Object.fromEntries(plain.map(([name, value]) => [name, String(value)]));
  }

  each(type: string, alias: string, filter: Compiled, steps: Compiled): void {
    for (const scope of this.select(type, alias).filter((scope) => filter(scope))) steps(scope);
  }

  finds(type: string, alias: string, filter: Compiled): boolean {
    return this.select(type, alias).some((scope) => filter(scope));
  }

  variable(name: string): unknown {
    if (has(this.variables, name)) return this.variables[name];
    if (has(this.aliases, name)) return this.aliases[name];
    const known = Object.keys(this.variables);
    const advice = known.length > 0 ? `There are: ${known.join(", ")}.` : "Declare it with param or let.";
    throw new ReferenceError(`There is no variable ${name}. ${advice}`);
  }

  query(expression: string): PathExpression {
    return new PathExpression(expression);
  }

  queryProperty(expression: string, property: string): unknown {
    const { matches } = host.engine.evaluate(this.node, expression);
    if (matches.length !== 1) host.fail(`${expression} has ${matches.length} matches, but one is needed.`);
    return this.follow(matches[0], [property], []);
  }

  /** A call for its value. A lone name is a variable if there is one. */
  value(parts: string[], args: unknown[]): unknown {
    const [first = ""] = parts;
    const isVariable = parts.length === 1 && args.length === 0 && has(this.variables, first);
    return isVariable ? this.variables[first] : this.perform(parts, args);
  }

  perform(parts: string[], args: unknown[]): unknown {
    const [first = "", ...rest] = parts;
    if (rest.length === 0) return this.onNode(this.node, parts, args);
    if (has(this.aliases, first)) {
      // The original ignored the alias, so some archives name the wrong one.
      const lacks = (node: object): boolean => host.arity(node, rest[0] as string) === null;
      return this.onNode(
        lacks(this.aliases[first]) && !lacks(this.node) ? this.node : this.aliases[first],
        rest,
        args,
      );
    }
    const isVariable = has(this.variables, first);
    return isVariable ? this.follow(this.variables[first], rest, args) : this.onNode(this.node, parts, args);
  }

  edit(editor: string, explicit: Named, steps: Partial<Record<string, Compiled>> = {}): void {
    const isChanged = host.edit(this.node, editor, this.argumentsWith(explicit), "onFailure" in steps);
    steps[isChanged === null ? "onFailure" : isChanged ? "onSuccess" : "onNoChange"]?.(this);
  }

  review(reviewer: string, explicit: Named): void {
    for (const comment of host.review(this.node, reviewer, this.argumentsWith(explicit)))
      this.comments?.push(comment);
  }

  reviewService(reviewer: string, explicit: Named): void {
    this.follow(this.node, ["reviewWith"], [reviewer, this.argumentsWith(explicit)]);
  }

  private select(type: string, alias: string): Scope[] {
    const stored = this.variables[type];
    const nodes = host.select(
      this.node,
      type,
      stored instanceof PathExpression ? stored.expression : undefined,
    );
    return nodes.map((node) => this.at(node, alias));
  }

  /** Every node has the built-ins, besides its own members. */
  private onNode(node: object, parts: string[], args: unknown[]): unknown {
    const name = parts.join(".");
    if (name === "eval") return undefined;
    if (name === "fail") return host.fail(String(args[0]));
    if (name === "println") return console.log(...args);
    const severity = PROBLEMS.get(name);
    return severity === undefined ? this.follow(node, parts, args) : this.report(node, severity, args);
  }

  private report(node: object, severity: Severity, [message, editor]: unknown[]): void {
    if (!this.comments) throw new TypeError("Only a reviewer can report a problem. In an editor, use fail.");
    if (message === undefined) throw new TypeError("A problem needs its message.");
    const { path, line, column } = host.locate(node) ?? {};
    const comment = new ReviewComment(String(message), severity, path, line, column);
    this.comments.push(
      editor === undefined ? comment : comment.fixWith(String(editor), this.argumentsWith()),
    );
  }

  private follow(start: unknown, names: string[], args: unknown[]): unknown {
    return follow(start, names, args, () => this.argumentsWith());
  }
}

function has(named: Named, name: string): boolean {
  return Object.hasOwn(named, name);
}
