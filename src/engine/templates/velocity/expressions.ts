import { RugError } from "../../errors.ts";
import { display, ownValue, type Value } from "../template.ts";
import { callMethod } from "./methods.ts";
import type { Expression, Operator } from "./syntax.ts";

export interface Scope {
  readonly variables: ReadonlyMap<string, Value>;
  interpolate(text: string): string;
}

const LONGEST_RANGE = 100_000;

const OPERATIONS: Record<Operator, (left: Value, right: Value) => Value> = {
  "||": (left, right) => isTrue(left) || isTrue(right),
  "&&": (left, right) => isTrue(left) && isTrue(right),
  "==": areEqual,
  "!=": (left, right) => !areEqual(left, right),
  "<": onNumbers((left, right) => left < right),
  "<=": onNumbers((left, right) => left <= right),
  ">": onNumbers((left, right) => left > right),
  ">=": onNumbers((left, right) => left >= right),
  "+": (left, right) =>
    typeof left === "number" && typeof right === "number" ? left + right : display(left) + display(right),
  "-": onNumbers((left, right) => left - right),
  "*": onNumbers((left, right) => left * right),
  "/": onNumbers(divide),
  "%": onNumbers((left, right) => (right === 0 ? undefined : left % right)),
  "..": onNumbers(range),
};

export function evaluate(expression: Expression, scope: Scope): Value {
  const valueFor = (inner: Expression): Value => evaluate(inner, scope);
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "interpolation":
      return scope.interpolate(expression.text);
    case "list":
      return expression.items.map(valueFor);
    case "map":
      return Object.fromEntries(
        expression.entries.map(([key, value]) => [display(valueFor(key)), valueFor(value)]),
      );
    case "not":
      return !isTrue(valueFor(expression.operand));
    case "binary":
      return OPERATIONS[expression.operator](valueFor(expression.left), valueFor(expression.right));
    case "reference":
      return expression.accesses.reduce(
        (owner: Value, access) =>
          "key" in access
            ? ownValue(owner, display(valueFor(access.key)))
            : callMethod(owner, access.method, access.args.map(valueFor)),
        scope.variables.get(expression.name),
      );
  }
}

export function isTrue(value: Value): boolean {
  return value !== undefined && value !== null && value !== false;
}

function areEqual(left: Value, right: Value): boolean {
  const [a, b] = [left, right].map((value) =>
    value === undefined || value === null ? null : display(value),
  );
  return a === b;
}

function onNumbers(operation: (left: number, right: number) => Value): (left: Value, right: Value) => Value {
  return (left, right) => {
    const [a, b] = [left, right].map((value) => Number.parseFloat(display(value))) as [number, number];
    return Number.isNaN(a + b) ? undefined : operation(a, b);
  };
}

function divide(left: number, right: number): Value {
  if (right === 0) return undefined;
  return Number.isInteger(left) && Number.isInteger(right) ? Math.trunc(left / right) : left / right;
}

function range(first: number, last: number): Value {
  const length = Math.abs(last - first) + 1;
  if (length > LONGEST_RANGE)
    throw new RugError(`A template's range may hold ${LONGEST_RANGE} numbers at most.`);
  return Array.from({ length }, (_, index) => first + index * Math.sign(last - first));
}
