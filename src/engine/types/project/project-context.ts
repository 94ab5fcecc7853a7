import { ProjectFiles } from "../../project/project-files.ts";
import { blockingMemorySource } from "../../project/source.ts";
import { Exposed, member } from "../members.ts";
import type { RugNode } from "../rug-node.ts";
import type { RunContext } from "../run-context.ts";

type OpenProject = (files: ProjectFiles) => RugNode;

/** `project.context`. */
export class ProjectContext extends Exposed {
  readonly typeName = "ProjectContext";

  constructor(
    readonly run: RunContext,
    readonly open: OpenProject,
  ) {
    super();
  }

  @member()
  get pathExpressionEngine(): Exposed {
    return this.run.pathExpressionEngine;
  }

  @member()
  get gitProjectLoader(): GitProjectLoader {
    return new GitProjectLoader(this.run, this.open);
  }

  @member()
  emptyProject(): RugNode {
    return this.open(new ProjectFiles(blockingMemorySource("empty", [])));
  }
}

export class GitProjectLoader extends Exposed {
  readonly typeName = "GitProjectLoader";

  constructor(
    readonly run: Pick<RunContext, "openRepository">,
    readonly open: OpenProject,
  ) {
    super();
  }

  @member("text", "text", "text?")
  loadBranch(owner: string, name: string, branch?: string): RugNode {
    return this.open(this.run.openRepository(owner, name, branch));
  }

  @member("text", "text", "text")
  loadSha(owner: string, name: string, sha: string): RugNode {
    return this.loadBranch(owner, name, sha);
  }
}
