import type { ProjectFiles } from "../project/project-files.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import type { SharedSource } from "../sandbox/shared-sources.ts";
import type { Revision } from "../types/impact/impact-node.ts";
import type { OpenRevision } from "../types/impact/index.ts";
import type { ProjectNode } from "../types/project/project-node.ts";

/** The code that one run has opened. Each revision is asked for once, however often the expression is evaluated. */
export class Revisions {
  readonly #opened = new Map<string, { files: ProjectFiles; blobIds: Revision["blobIds"] }>();

  constructor(private readonly parent: ParentLink) {}

  opener(nodeFor: (files: ProjectFiles) => ProjectNode): OpenRevision {
    return (owner, name, ref) => {
      const key = JSON.stringify([owner, name, ref]);
      const opened = this.#opened.get(key) ?? this.#open(owner, name, ref);
      this.#opened.set(key, opened);
      return { project: nodeFor(opened.files), blobIds: opened.blobIds };
    };
  }

  #open(owner: string, name: string, ref?: string): { files: ProjectFiles; blobIds: Revision["blobIds"] } {
    const source = this.parent.ask("open", owner, name, ref) as SharedSource;
    const blobIds = this.parent.ask("blob-ids", source.id) as Map<string, string | undefined>;
    return { files: this.parent.openProject(source), blobIds };
  }
}
