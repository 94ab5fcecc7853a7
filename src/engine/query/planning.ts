import { groupBy } from "../group-by.ts";
import { FileNode } from "../types/file/file-node.ts";
import { FileBackedNode } from "../types/file-backed-node.ts";
import type { ResolveHint } from "../types/node-type.ts";
import type { RugNode } from "../types/rug-node.ts";
import { termsOf } from "./conditions.ts";
import type { Condition } from "./syntax.ts";

// Nothing here changes what a query matches, only how much it reads and in how many round trips.

const KNOWN_FROM_THE_PATH = new Set([
  ...["name", "nodeName", "filename", "path", "type"],
  ...["nameContains", "underPath", "isJava", "isScala"],
]);

export function hintFrom(predicates: readonly Condition[]): ResolveHint {
  // Positions count the candidates before any predicate, so none may be skipped.
  if (predicates.flatMap(termsOf).some(({ kind }) => kind === "position")) return {};
  return { name: predicates.map(requiredName).find((name) => name !== undefined) };
}

function requiredName(condition: Condition): string | undefined {
  if (condition.kind === "and") return requiredName(condition.left) ?? requiredName(condition.right);
  return condition.kind === "property" && condition.name === "name" ? String(condition.expected) : undefined;
}

/** Reads the files together if the condition is sure to look inside each. */
export function preloadFor(condition: Condition, nodes: readonly RugNode[]): void {
  const [first] = termsOf(condition);
  if (first?.kind === "exists") preloadTyped(nodes);
  if ((first?.kind === "call" || first?.kind === "property") && !KNOWN_FROM_THE_PATH.has(first.name)) {
    preload(nodes);
  }
}

/** A `Pom` or `Json` is asked for because of what is inside it; a `File` often only for its path. */
export function preloadTyped(nodes: readonly RugNode[]): void {
  preload(nodes.filter((node) => !(node instanceof FileNode)));
}

function preload(nodes: readonly RugNode[]): void {
  const files = nodes.filter((node) => node instanceof FileBackedNode).map(({ file }) => file);
  for (const [project, own] of groupBy(files, ({ owner }) => owner)) project.preload(own);
}
