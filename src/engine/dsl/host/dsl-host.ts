import { LimitError, RugError, type SourceLocation } from "../../errors.ts";
import { SEVERITIES } from "../../operations/findings.ts";
import type { Session } from "../../operations/session.ts";
import { changedPath } from "../../project/change-set.ts";
import type { ProjectFiles } from "../../project/project-files.ts";
import { applyEdits } from "../../project/text-edit.ts";
import type { PathExpressionEngine } from "../../query/path-expression-engine.ts";
import { preloadTyped } from "../../query/planning.ts";
import { javaRegex, wholeJavaRegex } from "../../regex/java-regex.ts";
import { replacementEdits } from "../../regex/replacement.ts";
import { noSuchMember } from "../../types/call-member.ts";
import { Exposed, member, membersOf } from "../../types/members.ts";
import { treeOf } from "../../types/project/container-node.ts";
import type { RugNode } from "../../types/rug-node.ts";
import { select } from "./select.ts";

/** The global by which `src/sdk/internal/dsl` reaches it. */
export const DSL_HOST = "__rugDsl";

type Values = Record<string, unknown>;

/** What compiled DSL needs beyond the SDK. Any Rug can reach it, so it allows nothing that the SDK does not. */
export class DslHost extends Exposed {
  readonly typeName = "DslHost";

  constructor(private readonly session: Session) {
    super();
  }

  @member()
  get engine(): PathExpressionEngine {
    return this.session.pathExpressionEngine;
  }

  @member("node", "text", "text?")
  select(from: RugNode, name: string, storedQuery?: string): RugNode[] {
    const nodes = select(from, name, storedQuery);
    preloadTyped(nodes);
    return nodes;
  }

  /** How many arguments a node's member takes at most. Null if it has no such member, or is no node. */
  @member("any", "text")
  arity(target: unknown, name: string): number | null {
    return (target instanceof Exposed ? membersOf(target).get(name)?.argumentKinds.length : null) ?? null;
  }

  @member("any", "text")
  explainMissing(target: unknown, name: string): string {
    if (target instanceof Exposed) return noSuchMember(target, name);
    return `${typeof target === "string" ? "This text" : "This value"} has no member "${name}".`;
  }

  @member("node")
  locate(node: RugNode): SourceLocation | undefined {
    return node.location();
  }

  /** Whether it changed anything. With `mayFail`, a failure is undone and logged, and gives null. */
  @member("node", "text", "data", "boolean")
  edit(node: RugNode, editor: string, values: Values, mayFail: boolean): boolean | null {
    const files = filesOf(node);
    const [revision, before] = [files.revision, mayFail ? files.fork() : undefined];
    try {
      this.session.editWith(files, editor, values);
      return files.revision !== revision;
    } catch (error) {
      if (!before || !(error instanceof RugError) || error instanceof LimitError) throw error;
      restore(files, before);
      this.session.log(`${editor} failed. ${error.message}`);
      return null;
    }
  }

  /** Another reviewer's findings, as the SDK's comments. */
  @member("node", "text", "data")
  review(node: RugNode, reviewer: string, values: Values): object[] {
    return this.session.reviewWith(filesOf(node), reviewer, values).map(({ fix, ...finding }) => ({
      comment: finding.message,
      severity: SEVERITIES.indexOf(finding.severity),
      ...{ fileName: finding.path, line: finding.line, column: finding.column },
      fix: fix && { editor: `${fix.archive}:${fix.editor}`, parameters: fix.parameters },
    }));
  }

  @member("text")
  fail(reason: string): never {
    return this.session.fail(reason);
  }

  @member("text")
  describeChange(text: string): void {
    this.session.describeChange(text);
  }

  @member("text", "text", "text", "boolean")
  replace(text: string, pattern: string, replacement: string, isEvery: boolean): string {
    return applyEdits(text, replacementEdits(text, javaRegex(pattern, isEvery ? "g" : ""), replacement));
  }

  @member("text", "text")
  matches(text: string, pattern: string): boolean {
    return wholeJavaRegex(pattern).test(text);
  }
}

function filesOf(node: RugNode): ProjectFiles {
  const tree = treeOf(node);
  if (!tree) throw new RugError("There is no project here. Select one first: with Services s.");
  return tree.files;
}

function restore(files: ProjectFiles, earlier: ProjectFiles): void {
  for (const file of files.all()) if (!earlier.find(file.path)) files.delete(file);
  // What differs from the original now, or is as the original again but was not then.
  const changed = new Set(files.changes().map(changedPath));
  for (const file of earlier.all()) {
    const current = files.find(file.path);
    if (!current || current.version > 0 || changed.has(file.path))
      files.writeBytes(file.path, file.bytes, file.mode);
  }
}
