import { RugError, type SourceLocation } from "../errors.ts";
import { evaluatePath } from "../query/evaluate.ts";
import { PathExpressionEngine } from "../query/path-expression-engine.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import type { SharedSource } from "../sandbox/shared-sources.ts";
import { ProjectNode } from "../types/project/project-node.ts";
import type { RunContext } from "../types/run-context.ts";

export interface QueryMatch {
  name: string;
  tags: string[];
  value: string;
  location?: SourceLocation;
}

function refuse(): never {
  throw new RugError("A query only reads the project. Use an editor for this.");
}

/** For projects that are only queried, outside any sandbox. */
export const NO_RUN: RunContext = {
  pathExpressionEngine: new PathExpressionEngine(),
  archiveFiles: refuse,
  editWith: refuse,
  decline: refuse,
  fail: refuse,
  describeChange: refuse,
  log: refuse,
  openRepository: refuse,
};

export function queryTask(
  input: { project: SharedSource; expression: string },
  parent: ParentLink,
): QueryMatch[] {
  // No sandbox is needed, but the expression can hold a regex, so the clock must run.
  parent.newBudget();
  const project = new ProjectNode(parent.openProject(input.project), NO_RUN);
  return evaluatePath(project, input.expression).map((node) => ({
    name: node.nodeName(),
    tags: node.nodeTags(),
    value: node.value(),
    location: node.location(),
  }));
}
