import type { PathExpressionEngine } from "../../rug/tree/PathExpression";
import type { ReviewComment } from "../reviews";

export type Values = Record<string, string>;

/** `DslHost` in the engine, which describes each member. */
interface Host {
  engine: PathExpressionEngine;
  select(from: object, name: string, storedQuery?: string): object[];
  arity(target: unknown, name: string): number | null;
  explainMissing(target: unknown, name: string): string;
  locate(node: object): { path: string; line?: number; column?: number } | undefined;
  edit(node: object, editor: string, values: Values, mayFail: boolean): boolean | null;
  review(node: object, reviewer: string, values: Values): ReviewComment[];
  fail(reason: string): never;
  describeChange(text: string): void;
  replace(text: string, pattern: string, replacement: string, isEvery: boolean): string;
  matches(text: string, pattern: string): boolean;
}

export const host: Host = (globalThis as any).__rugDsl;
