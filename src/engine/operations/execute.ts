import type { ProjectFiles } from "../project/project-files.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import type { SharedSource } from "../sandbox/shared-sources.ts";
import { member } from "../types/members.ts";
import { ProjectNode } from "../types/project/project-node.ts";
import { RugNode } from "../types/rug-node.ts";
import { checkReturned } from "./apply-editor.ts";
import { withChecks } from "./edit.ts";
import type { ExecutionResult, Finding, RaisedIssue } from "./findings.ts";
import { type RunInput, runRug } from "./run-rug.ts";
import type { Session } from "./session.ts";

/** Runs an executor with one project as its only service. */
export function executeTask(
  input: RunInput & { project: SharedSource },
  parent: ParentLink,
): Promise<ExecutionResult> {
  return withChecks(input, parent.openProject(input.project), async (files) => {
    let finished: ServiceNode | undefined;
    const result = await runRug(input, parent, {
      kind: "executor",
      apply(session, rug, values) {
        const service = new ServiceNode(files, session, values);
        session.runAs(rug, values, (self) =>
          checkReturned(rug, self.invoke("execute", new ServicesNode(service), values)),
        );
        finished = service;
        return files.changes();
      },
    });
    return { ...result, issues: finished?.issues ?? [], findings: finished?.findings ?? [] };
  });
}

class ServicesNode extends RugNode {
  readonly tags = ["Services"];

  constructor(private readonly only: ServiceNode) {
    super(undefined);
  }

  @member()
  services(): ServiceNode[] {
    return [this.only];
  }

  override children(): RugNode[] {
    return this.services();
  }
}

class ServiceNode extends ProjectNode {
  // The DSL selects each service as `Services`.
  override readonly tags = ["Service", "Services", "services", "Project"];
  readonly issues: RaisedIssue[] = [];
  readonly findings: Finding[] = [];

  constructor(
    files: ProjectFiles,
    private readonly session: Session,
    private readonly values: Record<string, string>,
  ) {
    super(files, session);
  }

  @member()
  get project(): ProjectNode {
    return this;
  }

  @member("text", "text?")
  raiseIssue(title: string, body = ""): void {
    this.issues.push({ title, body });
  }

  @member("text")
  editUsing(editor: string): void {
    this.editWith(editor, this.values);
  }

  @member("text", "data?")
  reviewWith(reviewer: string, parameters?: unknown): void {
    for (const finding of this.session.reviewWith(this.projectFiles, reviewer, Object(parameters))) {
      this.findings.push(finding);
    }
  }
}
